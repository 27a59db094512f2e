"""The queues of those who check other people's entries and claims."""

from collections import defaultdict
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from linking.authors.profiles import cards_of
from linking.entry import verification
from linking.entry.claims import open_disputes, settle_dispute
from linking.entry.confirmations import confirmed
from linking.entry.models import Dispute, DoiCheck
from linking.entry.statuses import statuses_of
from linking.entry.views.answering import comment_in
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.fields import shown
from union_catalog.catalog.models import Contribution
from union_catalog.formats.lists.gost import format_reference
from union_catalog.web.paging import page_of
from union_catalog.web.redirects import back

_DIFFERING = "differing"
_TABS = {
    verification.WAITING: _("To verify"),
    _DIFFERING: _("Differ from the DOI"),
    verification.RETURNED: _("Sent back"),
    verification.VERIFIED: _("Already verified"),
}
_AUTHORS_SHOWN = 12


@role_required(*EVERYONE)
def queue(request: UserRequest) -> HttpResponse:
    if not verification.is_verifier(request.user):
        raise PermissionDenied
    tab = request.GET.get("state", "")
    tab = tab if tab in _TABS else verification.WAITING
    records = verification.verifiable(request.user)
    if tab == _DIFFERING:
        records = records.filter(doi_check__state=DoiCheck.State.DIFFERS, verified_at=None)
    else:
        records = records.filter(verification.STATES[tab])
    order = "-verified_at" if tab == verification.VERIFIED else "pk"
    page: Any = page_of(request, records.order_by(order, "pk"))
    statuses = statuses_of(page.object_list)
    listed = [status.record for status in statuses]
    stamps, linked = verification.stamps_of(listed), defaultdict(list)
    names = Contribution.objects.filter(record__in=listed, scientist__isnull=False)
    for record_id, scientist_id in names.order_by("position").values_list("record", "scientist"):
        linked[record_id].append(scientist_id)
    cards = cards_of(pk for ids in linked.values() for pk in ids[:_AUTHORS_SHOWN])
    rows = [
        {
            "status": status,
            "stamp": stamps[record.pk],
            "type": shown(record.described, "type"),
            "reference": format_reference(record.described),
            "numbers": shown(record.described, "identifiers"),
            "authors": [cards[pk] for pk in linked[record.pk][:_AUTHORS_SHOWN]],
            "more": max(len(linked[record.pk]) - _AUTHORS_SHOWN, 0),
        }
        for status, record in zip(statuses, listed, strict=True)
    ]
    context = {"page": page, "rows": rows, "tab": tab, "tabs": _TABS.items()}
    return render(request, "entry/queue.html", context)


@role_required(*EVERYONE)
@require_POST
def verdict(request: UserRequest, pk: int) -> HttpResponse:
    answer = request.POST.get("answer")
    if answer == "verify":
        verification.verify(pk, request.user, request.POST.get("stamp", ""))
        messages.success(request, _("The entry is verified."))
    elif answer == "reopen":
        verification.reopen(pk, request.user)
        messages.success(request, _("The entry is back in the queue."))
    else:
        verification.send_back(pk, request.user, comment_in(request))
        messages.success(request, _("The entry has been sent back with your remark."))
    return back(request, "entry:queue")


@role_required(Role.CURATOR)
def disputes(request: UserRequest) -> HttpResponse:
    page = page_of(request, open_disputes().select_related("contribution__record__publication"))
    sides = [(each, each.scientist_id, each.contribution.scientist_id or 0) for each in page]
    cards = cards_of(pk for _each, *ids in sides for pk in ids)
    names = Contribution.objects.filter(pk__in=[each.contribution_id for each in page])
    vouched = set(confirmed(names).values_list("pk", flat=True))
    rows = [
        (each, cards[asking], cards.get(holder), each.contribution_id in vouched)
        for each, asking, holder in sides
    ]
    return render(request, "entry/disputes.html", {"page": page, "rows": rows})


@role_required(Role.CURATOR)
@require_POST
def settle(request: UserRequest, pk: int) -> HttpResponse:
    grant = request.POST.get("answer") == "grant"
    settle_dispute(get_object_or_404(Dispute, pk=pk), request.user, grant=grant)
    messages.success(request, _("The dispute is settled."))
    return back(request, "entry:disputes")
