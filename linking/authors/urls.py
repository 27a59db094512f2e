from django.urls import path

from linking.authors.audit import AUDIT
from linking.authors.duplicates import FINDING_DUPLICATES
from linking.authors.matching import MATCHING
from linking.authors.views import checking, departments, editing, personnel, scientists

app_name = "authors"
urlpatterns = [
    path("scientists/", scientists.scientists, name="scientists"),
    path("scientists/new/", editing.add_scientist, name="add"),
    path("scientists/upload/", personnel.upload, name="upload"),
    path("scientists/invitations/", personnel.invitation_links, name="invitations"),
    path("scientists/match/", checking.start_job, {"kind": MATCHING.name}, "match"),
    path("scientists/duplicates/", checking.start_job, {"kind": FINDING_DUPLICATES.name}, "find"),
    path("scientists/<int:pk>/", scientists.scientist, name="scientist"),
    path("scientists/<int:pk>/edit/", editing.edit_scientist, name="edit"),
    path("scientists/<int:pk>/affiliations/", editing.save_affiliation, name="affiliate"),
    path("scientists/<int:pk>/merge/", editing.choose_partner, name="choose-partner"),
    path("scientists/<int:kept>/merge/<int:absorbed>/", editing.merge, name="merge"),
    path("scientists/<int:pk>/split/", editing.split, name="split"),
    path("affiliations/<int:pk>/remove/", editing.remove_affiliation, name="remove-affiliation"),
    path("departments/", departments.departments, name="departments"),
    path("departments/new/", departments.edit_department, name="add-department"),
    path("departments/<int:pk>/", departments.department, name="department"),
    path("departments/<int:pk>/edit/", departments.edit_department, name="edit-department"),
    path("departments/<int:pk>/remove/", departments.remove_department, name="remove-department"),
    path("authorships/", checking.audit, name="audit"),
    path("authorships/run/", checking.start_job, {"kind": AUDIT.name}, "run-audit"),
    path("authorships/<int:pk>/", checking.resolve, name="resolve"),
    path("welcome/<uidb64>/<token>/", personnel.welcome, name="welcome"),
]
