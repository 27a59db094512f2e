"""Finding, reading and exporting authorities."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Count, F, QuerySet
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from dedup.history import events_of
from linking.authorities.cards import cards_of
from linking.authorities.editing import RELATIONS
from linking.authorities.forms import AuthorityForm, RelationForm, SearchForm
from linking.authorities.groups import members_of, names_linked_to
from linking.authorities.keys import search_authorities
from linking.authorities.models import AuthorityEdit
from linking.authorities.relations import relations_of, relations_to
from linking.authorities.task_names import DUPLICATES_TASK
from union_catalog.accounts.access import EVERYONE, UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.exporting import FORMATS, export_authorities
from union_catalog.catalog.fields import ROLE_LABELS
from union_catalog.catalog.hooks import Event
from union_catalog.catalog.models import Authority, Publication
from union_catalog.formats.marc.record import MARC21, UNIMARC
from union_catalog.training.questions import open_questions
from union_catalog.web.downloads import download
from union_catalog.web.paging import page_of


@role_required(*EVERYONE)
def search(request: UserRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    page = page_of(request, _found(form).values_list("pk", flat=True))
    cards = cards_of(list(page), with_works=False)
    context = {
        "form": form,
        "page": page,
        "cards": [cards[pk] for pk in page if pk in cards],
        "is_empty": not Authority.objects.exists(),
    }
    return render(request, "authorities/list.html", context)


@role_required(Role.CURATOR)
def export(request: UserRequest) -> HttpResponseBase:
    roots = _found(SearchForm(request.GET)).order_by().values("pk")
    found = Authority.objects.filter(pk__in=roots) | Authority.objects.filter(root__in=roots)
    return _download(request, found, "authorities")


@role_required(*EVERYONE)
def export_one(request: UserRequest, pk: int) -> HttpResponseBase:
    authority = get_object_or_404(Authority, pk=pk)
    return _download(request, members_of([authority.group_id]), f"authority-{pk}")


@role_required(*EVERYONE)
def detail(request: UserRequest, pk: int) -> HttpResponse:
    authority = get_object_or_404(Authority, pk=pk)
    if authority.root_id:
        return redirect("authorities:detail", authority.root_id)
    names = names_linked_to([pk])
    counts = dict(names.values_list("role").annotate(Count("record__publication", distinct=True)))
    roles = [(role, label, counts[role]) for role, label in ROLE_LABELS.items() if role in counts]
    role = request.GET.get("role", "")
    if role not in counts:
        role = roles[0][0] if roles else ""
    works = Publication.objects.filter(pk__in=names.filter(role=role).values("record__publication"))
    pairs = open_questions(DUPLICATES_TASK)
    context = {
        "card": cards_of([pk], with_works=False)[pk],
        "authority": authority,
        "roles": roles,
        "role": role,
        "page": page_of(request, works.order_by(F("year").desc(nulls_last=True), "-pk")),
        "members": members_of([pk]).select_related("source").order_by("pk"),
        "relations": relations_of(pk),
        "inverse_relations": relations_to(pk),
        "relation_form": RelationForm(),
        "duplicate": (pairs.filter(left_id=pk) | pairs.filter(right_id=pk)).first(),
        "events": sorted(_events(pk), key=lambda event: event.at, reverse=True),
    }
    return render(request, "authorities/detail.html", context)


def _found(form: SearchForm) -> QuerySet[Authority]:
    if not form.is_valid():
        return Authority.objects.none()
    asked = form.cleaned_data
    found = search_authorities(asked["q"])
    if asked["source"]:
        merged = Authority.objects.filter(source=asked["source"]).values("root")
        found = found.filter(source=asked["source"]) | found.filter(pk__in=merged)
    return found.exclude(kind="person") if asked["others"] else found.filter(kind="person")


def _download(request: UserRequest, found: QuerySet[Authority], name: str) -> HttpResponseBase:
    format, dialect = request.GET.get("format", "iso2709"), request.GET.get("dialect", "")
    if format not in FORMATS or dialect not in ("", MARC21, UNIMARC):
        raise Http404
    content = export_authorities(found, format, dialect)
    return download(content, f"{name}.{FORMATS[format].extension}", FORMATS[format].media_type)


def _events(root_id: int) -> Iterator[Event]:
    yield from events_of(Authority, root_id)
    members = members_of([root_id])
    for member in members.exclude(first_import=None).select_related("source", "first_import__user"):
        load: Any = member.first_import
        values = {"source": member.source, "id": member.external_id}
        text = _("%(source)s %(id)s imported") % values
        yield Event(load.created_at, text, str(load.user or ""), load.get_absolute_url())
    labels = {name: str(field.label) for name, field in AuthorityForm.base_fields.items()}
    labels[RELATIONS] = _("Relations")
    for edit in AuthorityEdit.objects.filter(authority__in=members).select_related("user"):
        fields = ", ".join(labels.get(name, _("Identifiers")) for name in edit.changes)
        text = _("Edited: %(fields)s") % {"fields": fields} if fields else _("Created")
        yield Event(edit.created_at, text, str(edit.user or ""))
