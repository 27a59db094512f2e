"""The buttons beside a publication: mine, not mine, edit, withdraw."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from linking.authors.registry import scientist_of
from linking.entry import claims, editing
from linking.entry.bylines import NAMES_AT_ONCE
from linking.entry.doi_checks import schedule_check
from linking.entry.models import Dispute
from linking.entry.own_names import OwnNames
from linking.entry.verification import verifiable
from linking.entry.views.posted import numbers_in
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.catalog.models import Contribution, Record
from union_catalog.web.redirects import back

_LONGEST_COMMENT = 1000


def comment_in(request: UserRequest) -> str:
    return request.POST.get("comment", "").replace("\0", "").strip()[:_LONGEST_COMMENT]


@role_required(*EVERYONE)
@require_POST
def confirm(request: UserRequest) -> HttpResponse:
    count = claims.confirm(numbers_in(request.POST.getlist("publication")), request.user)
    text = ngettext("%(count)s publication confirmed.", "%(count)s publications confirmed.", count)
    messages.success(request, text % {"count": count})
    return back(request, "entry:mine")


@role_required(*EVERYONE)
@require_POST
def disown(request: UserRequest, pk: int) -> HttpResponse:
    publication_id = get_object_or_404(Record, pk=pk).publication_id
    done = _("Removed from your publications. It stays under “Not mine”, should you want it back.")
    _report(request, claims.disown(publication_id, request.user), done)
    return back(request, "entry:mine")


@role_required(*EVERYONE)
def choose_name(request: UserRequest, pk: int) -> HttpResponse:
    """Which of a publication's names is the user's; those that fit come first."""
    publication = get_object_or_404(Record, pk=pk).publication
    if (me := scientist_of(request.user)) is None:
        return redirect("entry:mine")
    own = OwnNames(me)
    names = Contribution.objects.filter(record__publication=publication, position__gt=0)
    first_record = names.order_by("record").values_list("record", flat=True).first()
    rows = [
        (name, fits)
        for name in names.select_related("scientist").order_by("record", "position")
        if (fits := own.fit(name.family, name.given)) or name.record_id == first_record
    ]
    rows.sort(key=lambda row: not row[1])
    context = {"publication": publication, "rows": rows[:NAMES_AT_ONCE]}
    return render(request, "entry/choose_name.html", context)


@role_required(*EVERYONE)
@require_POST
def claim(request: UserRequest) -> HttpResponse:
    chosen = numbers_in(request.POST.getlist("name"))[:1]
    name = get_object_or_404(Contribution, pk__in=chosen, position__gt=0)
    if request.POST.get("answer") == "not-mine":
        claims.dismiss(name, request.user)
        messages.success(request, _("It will not be suggested to you again."))
    else:
        dispute = claims.claim(name, request.user, comment_in(request))
        _report(request, dispute, _("The publication is now among yours."))
    # The page that asks for a comment has done its job.
    return redirect("entry:mine") if "comment" in request.POST else back(request, "entry:mine")


@role_required(*EVERYONE)
@require_POST
def edit(request: UserRequest, pk: int) -> HttpResponse:
    return redirect(editing.start_editing(get_object_or_404(Record, pk=pk), request.user))


@role_required(*EVERYONE)
@require_POST
def withdraw(request: UserRequest, pk: int) -> HttpResponse:
    editing.withdraw(pk, request.user)
    messages.success(request, _("The entry has left the catalogue and is among your drafts."))
    return redirect("entry:add")


@role_required(*EVERYONE)
@require_POST
def compare_again(request: UserRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(Record, pk=pk)
    if not verifiable(request.user).filter(pk=pk).exists():
        editing.check_editable(record, request.user)
    schedule_check(record, request.user)
    return back(request, "entry:entered")


def _report(request: UserRequest, dispute: Dispute | None, done: str) -> None:
    if dispute:
        messages.warning(request, _("Your request has gone to a curator."))
    else:
        messages.success(request, done)
