from django.urls import path

from linking.entry.views import adding, answering, checking, mine, reviewing

app_name = "entry"
urlpatterns = [
    path("add/", adding.add, name="add"),
    path("add/discard/", adding.discard, name="discard"),
    path("add/people/<int:position>/", reviewing.people, name="people"),
    path("add/<int:pk>/", reviewing.review, name="draft"),
    path("add/<int:pk>/names/", reviewing.refresh, {"part": "names"}, "names"),
    path("add/<int:pk>/matches/", reviewing.refresh, {"part": "matches"}, "matches"),
    path("add/<int:pk>/versions/", reviewing.versions, name="versions"),
    path("add/<int:pk>/restore/", adding.restore, name="restore"),
    path("my/", mine.publications, name="mine"),
    path("my/unconfirmed/", mine.publications, {"only_unconfirmed": True}, "unconfirmed"),
    path("my/possible/", mine.possible, name="possible"),
    path("my/not-mine/", mine.disowned, name="disowned"),
    path("my/entries/", mine.entered, name="entered"),
    path("my/export/", mine.export, name="export"),
    path("my/confirm/", answering.confirm, name="confirm"),
    path("my/claim/", answering.claim, name="claim"),
    path("my/claim/<int:pk>/", answering.choose_name, name="choose-name"),
    path("my/disown/<int:pk>/", answering.disown, name="disown"),
    path("entries/<int:pk>/edit/", answering.edit, name="edit"),
    path("entries/<int:pk>/withdraw/", answering.withdraw, name="withdraw"),
    path("entries/<int:pk>/compare/", answering.compare_again, name="compare"),
    path("verification/", checking.queue, name="queue"),
    path("verification/<int:pk>/", checking.verdict, name="verdict"),
    path("disputes/", checking.disputes, name="disputes"),
    path("disputes/<int:pk>/", checking.settle, name="settle"),
]
