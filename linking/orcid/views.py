"""Scientists see their own suggestions; curators see anyone's."""

from collections.abc import Iterator

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from linking.authors.profiles import search_scientists
from linking.authors.registry import scientist_of
from linking.orcid import fetching, suggestions
from linking.orcid.models import Suggestion
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import Role, User
from union_catalog.catalog.models import Scientist, group_of
from union_catalog.catalog.models.scientists import IdScheme, ScientistId
from union_catalog.exchange.orcid import is_enabled
from union_catalog.web.paging import page_of
from union_catalog.web.redirects import origin_of
from union_catalog.web.registry import WorkCard


@role_required(*EVERYONE)
def mine(request: UserRequest) -> HttpResponse:
    if me := scientist_of(request.user):
        return _page(request, me)
    return render(request, "orcid/works.html")


@role_required(*EVERYONE)
def works(request: UserRequest, pk: int) -> HttpResponse:
    return _page(request, _allowed(request.user, get_object_or_404(Scientist, pk=pk)))


def _page(request: UserRequest, scientist: Scientist) -> HttpResponse:
    job = fetching.latest_fetch(scientist)
    context = {
        "scientist": scientist,
        "orcids": suggestions.orcids_of(scientist),
        "is_enabled": is_enabled(),
        "job": job,
        "live": job and job.is_active,
        "waiting": suggestions.open_suggestions(scientist),
        "dismissed": suggestions.suggestions_of(scientist).filter(is_dismissed=True).order_by("pk"),
    }
    return render(request, "orcid/works.html", context)


@role_required(Role.CURATOR)
def scientists(request: UserRequest) -> HttpResponse:
    holders = ScientistId.objects.filter(scheme=IdScheme.ORCID).values(group=group_of("scientist"))
    found = Scientist.objects.filter(pk__in=holders).order_by("family", "given", "pk")
    if query := request.GET.get("q", "").strip():
        found = found.filter(pk__in=[card.id for card in search_scientists(query)])
    return render(
        request, "orcid/scientists.html", {"page": page_of(request, found), "query": query}
    )


@role_required(*EVERYONE)
@require_POST
def fetch(request: UserRequest, pk: int) -> HttpResponse:
    scientist = _allowed(request.user, get_object_or_404(Scientist, pk=pk))
    fetching.start_fetch(scientist, request.user)
    return _back(request, scientist)


@role_required(*EVERYONE)
@require_POST
def answer(request: UserRequest, pk: int) -> HttpResponse:
    suggestion = get_object_or_404(Suggestion, pk=pk)
    scientist = _allowed(request.user, suggestion.scientist)
    if request.POST.get("answer") == "add":
        return redirect(suggestions.accept(suggestion.pk, request.user))
    suggestions.set_dismissed(suggestion, request.POST.get("answer") == "dismiss")
    return _back(request, scientist)


def _allowed(user: User, scientist: Scientist) -> Scientist:
    if not user.is_curator and scientist_of(user) != scientist.group:
        raise PermissionDenied
    return scientist.group


def _back(request: UserRequest, scientist: Scientist) -> HttpResponse:
    return redirect(origin_of(request) or reverse("orcid:works", args=[scientist.pk]))


def has_own_page(user: User) -> bool:
    return is_enabled() and scientist_of(user) is not None


def work_cards(user: User) -> Iterator[WorkCard]:
    if is_enabled() and (me := scientist_of(user)):
        count = len(suggestions.open_suggestions(me))
        hint = _("They are not among your publications here")
        yield WorkCard(_("Works at ORCID"), count, reverse("orcid:mine"), hint)
