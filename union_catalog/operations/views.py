from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.operations.audit import find_entries
from union_catalog.web.paging import page_of

_DAY = forms.DateInput(attrs={"type": "date"})


class AuditForm(forms.Form):
    q = forms.CharField(
        label=_("User, action, file or address"),
        required=False,
        widget=forms.SearchInput(attrs={"data-key": "/"}),
    )
    since = forms.DateField(label=_("From date"), required=False, widget=_DAY)
    until = forms.DateField(label=_("To date"), required=False, widget=_DAY)


@role_required(Role.ADMIN)
def audit_log(request: UserRequest) -> HttpResponse:
    form = AuditForm(request.GET)
    form.is_valid()  # the valid fields filter; the page shows the errors of the others
    entries = find_entries(form.cleaned_data.get("q", ""))
    for field, lookup in (("since", "at__date__gte"), ("until", "at__date__lte")):
        if day := form.cleaned_data.get(field):
            entries = entries.filter(**{lookup: day})
    page = page_of(request, entries, size=50, count_up_to=10_000)
    return render(request, "operations/audit.html", {"form": form, "page": page})
