"""Starting a run by hand, and the identifier clashes that runs have found."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from dedup.finding.job import start_matching
from dedup.models import Clash
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role, User
from union_catalog.web.paging import page_of
from union_catalog.web.redirects import back
from union_catalog.web.registry import WorkCard


@role_required(Role.CURATOR)
@require_POST
def find_again(request: UserRequest) -> HttpResponse:
    return redirect(start_matching(full=True, user=request.user))


@role_required(Role.CURATOR)
def clashes(request: UserRequest) -> HttpResponse:
    dismissed = request.GET.get("show") == "dismissed"
    rows = Clash.objects.waiting() if not dismissed else Clash.objects.filter(dismissed=True)
    rows = rows.select_related("left__source", "right__source").order_by("-pk")
    page = page_of(request, rows.defer("left__original", "right__original"))
    return render(request, "dedup/clashes.html", {"page": page, "dismissed": dismissed})


@role_required(Role.CURATOR)
@require_POST
def dismiss_clash(request: UserRequest, pk: int) -> HttpResponse:
    get_object_or_404(Clash, pk=pk).set_dismissed("restore" not in request.POST)
    return back(request, reverse("dedup:clashes"))


def work_cards(user: User) -> list[WorkCard]:
    if not user.has_role(Role.CURATOR):
        return []
    hint = _("Unrelated records that share an ISBN, DOI or control number")
    count = Clash.objects.waiting().count()
    return [WorkCard(_("Identifier clashes"), count, reverse("dedup:clashes"), hint)]
