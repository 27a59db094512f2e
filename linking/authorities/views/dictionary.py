"""The page of the abbreviation dictionary."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from linking.authorities import dictionary
from linking.authorities.forms import AbbreviationForm
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.web.paging import page_of


@role_required(Role.CURATOR)
def abbreviations(request: UserRequest) -> HttpResponse:
    if short := request.POST.get("remove", ""):
        if dictionary.meanings_of(short):
            dictionary.define(short, [])
        messages.success(request, _("The abbreviation is removed."))
        return redirect("authorities:abbreviations")
    edited = request.GET.get("edit", "")
    initial = {"short": edited, "meanings": list(dictionary.meanings_of(edited))}
    form = AbbreviationForm(request.POST or None, initial=initial)
    if form.is_valid():
        short, meanings = form.cleaned_data["short"], form.cleaned_data["meanings"]
        # Typed anew, a known abbreviation gains meanings and loses none.
        kept = [] if short == edited else dictionary.meanings_of(short)
        dictionary.define(short, [*kept, *meanings])
        messages.success(request, _("Saved. It counts the next time names are linked."))
        return redirect("authorities:abbreviations")
    context = {"form": form, "page": page_of(request, dictionary.entries(), 100), "edited": edited}
    return render(request, "authorities/abbreviations.html", context)
