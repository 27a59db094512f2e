from django.urls import path

from dedup import views
from dedup.finding import views as finding

app_name = "dedup"
urlpatterns = [
    path("publications/<int:pk>/merge/", views.choose_partner, name="choose-partner"),
    path("publications/<int:kept>/merge/<int:absorbed>/", views.merge_two, name="merge"),
    path("records/<int:pk>/split/", views.split_record, name="split"),
    path("merges/", views.merge_history, name="history"),
    path("merges/<int:pk>/", views.history_step, name="step"),
    path("merges/<int:pk>/undo/", views.undo, name="undo"),
    path("duplicates/find/", finding.find_again, name="find"),
    path("clashes/", finding.clashes, name="clashes"),
    path("clashes/<int:pk>/dismiss/", finding.dismiss_clash, name="dismiss-clash"),
]
