from django.urls import path

from union_catalog.training.views import answering, history, queues, spreadsheets

app_name = "training"
urlpatterns = [
    path("review/", queues.queues, name="queues"),
    path("review/<slug:task>/", queues.queue, name="queue"),
    path("review/<slug:task>/accept/", queues.accept, name="accept"),
    path("review/<slug:task>/next/", answering.next_question, name="next"),
    path("review/<slug:task>/<int:pk>/", answering.question, name="question"),
    path("review/<slug:task>/<int:pk>/answer/", answering.answer, name="answer"),
    path("review/<slug:task>/decisions/", history.decisions, name="decisions"),
    path("review/<slug:task>/decisions/<int:pk>/undo/", history.undo_decision, name="undo"),
    path("review/<slug:task>/accepted/<int:pk>/undo/", history.undo_acceptance, name="undo_bulk"),
    path("review/<slug:task>/spreadsheet/", spreadsheets.spreadsheet, name="spreadsheet"),
    path("review/<slug:task>/spreadsheet/export/", spreadsheets.export, name="export"),
]
