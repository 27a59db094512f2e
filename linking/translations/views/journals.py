"""The register of journals and their pairs."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from linking.translations.forms import AliasForm, PairForm, PairsFileForm
from linking.translations.journals import merging, pairs, register
from linking.translations.showing import publications_of
from linking.translations.views.small_forms import cleaned
from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.models.journals import Journal, JournalPair
from union_catalog.formats.tables.output import CSV_MEDIA_TYPE
from union_catalog.web.downloads import download
from union_catalog.web.paging import page_of
from union_catalog.web.redirects import back

_STRONGEST_FIRST = ("-sure_count", "-doi_count", "-score", "pk")
curators_only = role_required(Role.CURATOR)


@curators_only
def journal_list(request: UserRequest) -> HttpResponse:
    query = request.GET.get("q", "")
    journals = register.journals_named(query).order_by("-article_count", "pk")
    page = page_of(request, journals.prefetch_related("aliases"))
    return render(request, "translations/journals.html", {"page": page, "query": query})


@curators_only
def journal(request: UserRequest, pk: int) -> HttpResponse:
    shown = get_object_or_404(Journal, pk=pk)
    form = AliasForm(request.POST or None)
    if form.is_valid():
        register.add_alias(shown, form.cleaned_data["text"], absorb=form.cleaned_data["absorb"])
        return redirect(shown)
    own = JournalPair.objects.filter(Q(original=shown) | Q(translation=shown))
    context = {
        "journal": shown,
        "aliases": shown.aliases.order_by("is_issn", "pk"),
        "pairs": own.select_related("original", "translation").order_by(*_STRONGEST_FIRST),
        "merges": merging.merges_into(shown),
        "form": form,
    }
    return render(request, "translations/journal.html", context)


@curators_only
@require_POST
def remove_alias(request: UserRequest, pk: int, alias: int) -> HttpResponse:
    shown = get_object_or_404(Journal, pk=pk)
    register.remove_alias(shown, alias)
    return redirect(shown)


@curators_only
@require_POST
def undo_merge(request: UserRequest, pk: int, merge: int) -> HttpResponse:
    return redirect(merging.undo_journal_merge(get_object_or_404(Journal, pk=pk), merge))


@curators_only
def pair_list(request: UserRequest) -> HttpResponse:
    state, query = request.GET.get("state"), request.GET.get("q", "")
    state = state if state in JournalPair.State.values else JournalPair.State.SUGGESTED
    found = JournalPair.objects.all()
    if query:
        named = register.journals_named(query)
        found = found.filter(Q(original__in=named) | Q(translation__in=named))
    listed = found.filter(state=state).select_related("original", "translation")
    context = {
        "page": page_of(request, listed.order_by(*_STRONGEST_FIRST)),
        "state": state,
        "query": query,
        "counts": dict(found.values_list("state").annotate(Count("pk"))),
        "pair_form": PairForm(),
        "file_form": PairsFileForm(),
    }
    return render(request, "translations/journal_pairs.html", context)


@curators_only
def pair(request: UserRequest, pk: int) -> HttpResponse:
    shown = get_object_or_404(JournalPair, pk=pk)
    if request.method == "POST":
        pairs.decide_pair(pk, request.POST.get("state", ""), request.user)
        return back(request, shown.get_absolute_url())
    holders = publications_of(
        end for _kind, *ends in shown.examples for end in ends if isinstance(end, int)
    )
    examples: dict[str, list] = {"sure": [], "authors": [], "doi": []}
    for kind, original, other in shown.examples:
        if original in holders and (kind == "doi" or other in holders):
            examples[kind].append((holders[original], holders.get(other, other)))
    return render(request, "translations/journal_pair.html", {"pair": shown, "examples": examples})


@curators_only
@require_POST
def add_pair(request: UserRequest) -> HttpResponse:
    given = cleaned(PairForm(request.POST))
    original, translation = (register.Venue.typed(given[n]) for n in ("original", "translation"))
    return redirect(pairs.add_pair(original, translation, request.user))


@curators_only
@require_POST
def import_pairs(request: UserRequest) -> HttpResponse:
    upload = cleaned(PairsFileForm(request.POST, request.FILES))["file"]
    count = pairs.import_pairs(upload.file, upload.name, request.user)
    messages.success(request, _("Journal pairs imported: %(count)s.") % {"count": count})
    return redirect(reverse("translations:journal_pairs", query={"state": "confirmed"}))


@curators_only
def export_pairs(request: UserRequest) -> HttpResponseBase:
    return download(pairs.export_pairs(), "journal-pairs.csv", CSV_MEDIA_TYPE)
