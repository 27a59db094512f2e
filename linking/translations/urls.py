from django.urls import path

from linking.translations.views import answering, journals, overview

app_name = "translations"
urlpatterns = [
    path("translations/", overview.overview, name="overview"),
    path("translations/search/", overview.search, name="search"),
    path("translations/settings/", overview.settings, name="settings"),
    path("translations/mine/", answering.mine, name="mine"),
    path("translations/answer/", answering.answer, name="answer"),
    path("translations/answers/<int:pk>/undo/", answering.undo, name="undo"),
    path("translations/link/<int:pk>/", answering.link_by_hand, name="link"),
    path("journals/", journals.pair_list, name="journal_pairs"),
    path("journals/pairs/<int:pk>/", journals.pair, name="journal_pair"),
    path("journals/pairs/add/", journals.add_pair, name="add_journal_pair"),
    path("journals/pairs/import/", journals.import_pairs, name="import_journal_pairs"),
    path("journals/pairs/export/", journals.export_pairs, name="export_journal_pairs"),
    path("journals/all/", journals.journal_list, name="journals"),
    path("journals/<int:pk>/", journals.journal, name="journal"),
    path("journals/<int:pk>/names/<int:alias>/remove/", journals.remove_alias, name="remove_alias"),
    path("journals/<int:pk>/merges/<int:merge>/undo/", journals.undo_merge, name="undo_merge"),
]
