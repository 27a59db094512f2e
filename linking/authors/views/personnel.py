"""Uploading the personnel table, and letting its people into their new accounts."""

from django.contrib.auth.views import PasswordResetConfirmView
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache

from linking.authors.duplicates import FINDING_DUPLICATES
from linking.authors.forms import PersonnelForm
from linking.authors.models import PersonnelReport
from linking.authors.personnel import uploads
from linking.authors.personnel.accounts import INVITATION_COLUMNS, invitations, uninvited
from linking.authors.personnel.loading import import_personnel
from union_catalog.accounts.access import UserRequest, public, role_required
from union_catalog.accounts.models import Role
from union_catalog.formats.tables.output import CSV_MEDIA_TYPE, write_csv
from union_catalog.jobs.services import submit
from union_catalog.text.messages import Refusal
from union_catalog.web.downloads import download


@role_required(Role.CURATOR)
def upload(request: UserRequest) -> HttpResponse:
    is_admin, outcome = request.user.has_role(Role.ADMIN), None
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = PersonnelForm(*sent, with_accounts=is_admin)
    if form.is_valid():
        file, accounts = form.cleaned_data["file"], form.cleaned_data.get("accounts", False)
        try:
            if file.size > uploads.LARGEST_AT_ONCE:
                job = uploads.start_upload(file, file.name, accounts=accounts, user=request.user)
                return redirect(job)
            outcome = import_personnel(file.file, file.name, accounts=accounts)
        except Refusal as refusal:
            form.add_error("file", refusal.message.render(gettext))
    if outcome and outcome.added + outcome.changed:
        submit(FINDING_DUPLICATES.name, user=request.user)
    if not sent and (number := request.GET.get("job", "")).isdecimal():
        report = PersonnelReport.objects.filter(job=int(number[:18])).first()
        if report is None:
            return redirect("jobs:detail", int(number[:18]))
        outcome = uploads.outcome_of(report)
    context = {"form": form, "outcome": outcome, "uninvited": is_admin and uninvited().count()}
    return render(request, "authors/upload.html", context)


@never_cache
@role_required(Role.ADMIN)
def invitation_links(request: UserRequest) -> HttpResponseBase:
    rows = list(invitations(request.build_absolute_uri))
    return download(
        write_csv(INVITATION_COLUMNS, rows, bom=True), "invitations.csv", CSV_MEDIA_TYPE
    )


welcome = public(
    PasswordResetConfirmView.as_view(
        template_name="authors/welcome.html",
        success_url=reverse_lazy("accounts:login"),
    )
)
