"""The page to paste or upload on, with the drafts that wait."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from linking.entry import drafts
from linking.entry.forms import SourceForm
from linking.entry.models import Draft
from linking.entry.reading import Item
from linking.entry.views.posted import numbers_in
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.formats.description import Description
from union_catalog.text.messages import Refusal
from union_catalog.web.paging import page_of


@role_required(*EVERYONE)
def add(request: UserRequest) -> HttpResponse:
    form = SourceForm(request.POST, request.FILES) if request.method == "POST" else SourceForm()
    if form.is_valid():
        try:
            return _start(request, form)
        except Refusal as refusal:
            form.add_error(None, refusal.message.render(_))
    discarded = Draft.objects.filter(user=request.user, record=None, checksum=0)
    context = {
        "form": form,
        "page": page_of(request, drafts.open_drafts(request.user)),
        "discarded": discarded.exclude(done_at=None).order_by("-done_at", "pk")[:10],
    }
    return render(request, "entry/add.html", context)


def _start(request: UserRequest, form: SourceForm) -> HttpResponse:
    items = [Item(Description(type="article"))] if "blank" in request.POST else form.items()
    options = {name: form.cleaned_data[name] for name in ("token", "for_others")}
    started = drafts.start_drafts(request.user, items, **options)
    if len(started) == 1:
        return redirect(started[0])
    count = len(started)
    text = ngettext("%(count)s item was read.", "%(count)s items were read.", count)
    messages.success(request, text % {"count": count})
    if count := sum(draft.is_unparsed for draft in started):
        text = ngettext(
            "%(count)s was not understood; it is kept for you to correct.",
            "%(count)s were not understood; they are kept for you to correct.",
            count,
        )
        messages.warning(request, text % {"count": count})
    return redirect("entry:add")


@role_required(*EVERYONE)
@require_POST
def discard(request: UserRequest) -> HttpResponse:
    chosen = numbers_in(request.POST.getlist("draft"))
    drafts.discard(drafts.open_drafts(request.user).filter(pk__in=chosen))
    return redirect("entry:add")


@role_required(*EVERYONE)
@require_POST
def restore(request: UserRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(Draft, pk=pk, user=request.user)
    drafts.restore(draft)
    return redirect(draft)
