"""Finding scientists, and the few facts by which people tell namesakes apart."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils import timezone

from linking.authors.engine.names import lookup_keys
from linking.authors.models import NameKey
from linking.authors.person_ids import normal_id
from union_catalog.bulk import batched
from union_catalog.catalog.models import Affiliation, Contribution, Scientist, group_of
from union_catalog.catalog.models.scientists import IdScheme, ScientistId
from union_catalog.text.folding import fold
from union_catalog.text.name_keys import GivenAgreement, compare_given, family_key
from union_catalog.text.names import parse_name


@dataclass(frozen=True, slots=True)
class Card:
    id: int
    code: str
    name: str
    department: str  # present departments, else the last one, else an outside organisation
    papers: int

    @property
    def url(self) -> str:
        return reverse("authors:scientist", args=[self.id])


def members_of(roots: Iterable[int]) -> dict[int, int]:
    """Each of these scientists and each profile merged into one, with the id that stands for it."""
    members = {pk: pk for pk in roots}
    for batch in batched(list(members)):
        members.update(Scientist.objects.filter(root__in=batch).values_list("pk", "root"))
    return members


def cards_of(ids: Iterable[int]) -> dict[int, Card]:
    """A card for each id that exists; that of a merged profile shows the one that stands for it."""
    cards = {}
    for batch in batched(set(ids)):
        rows = Scientist.objects.filter(pk__in=batch).select_related("root")
        roots = {row.pk: row.group for row in rows}
        members = members_of(root.pk for root in roots.values())
        workplaces = _workplaces(members)
        papers = dict(
            Contribution.objects.filter(scientist__in=list(members))
            .values_list(group_of("scientist"))
            .annotate(count=Count("record__publication", distinct=True))
        )
        for pk, root in roots.items():
            place = workplaces.get(root.pk) or root.organisation
            cards[pk] = Card(root.pk, root.code, str(root), place, papers.get(root.pk, 0))
    return cards


def _workplaces(members: dict[int, int]) -> dict[int, str]:
    today = timezone.localdate()
    places: dict[int, list[str]] = defaultdict(list)
    posts = Affiliation.objects.filter(scientist__in=list(members))
    latest_first = posts.order_by(F("end").desc(nulls_first=True), "pk")
    for pk, name, end in latest_first.values_list("scientist", "department__name", "end"):
        known = places[members[pk]]
        if name not in known and (not known or end is None or end >= today):
            known.append(name)
    return {pk: "; ".join(names) for pk, names in places.items()}


def matching_scientists(query: str) -> QuerySet[Scientist]:
    """By any id, by the beginning of a name, or by a name in either script and any order."""
    people = Scientist.objects.filter(root=None).order_by("family", "given", "pk")
    query = query.replace("\0", "").strip()[:200]
    if not query:
        return people
    values = {normal_id(scheme, query) for scheme in IdScheme.values}
    holding = ScientistId.objects.filter(value__in=values).values_list(group_of("scientist"))
    coded = Scientist.objects.filter(code=query).values_list("root", "pk")
    wanted = Q(pk__in=holding) | Q(pk__in=[root or pk for root, pk in coded])
    if folded := fold(query):
        begins = Q(folded__startswith=folded)
        if " " not in folded:
            begins |= Q(family_key__startswith=family_key(query))
        wanted |= Q(pk__in=NameKey.objects.filter(begins).values("group"))
        name, (first, _, rest) = parse_name(query), query.partition(" ")
        readings = {(name.family, name.given), (first.strip(","), rest)}
        wanted |= Q(pk__in=[pk for reading in readings for pk in _bearers(*reading)])
    return people.filter(wanted)


def _bearers(family: str, given: str) -> set[int]:
    rows = NameKey.objects.filter(key__in=lookup_keys(family, given))
    return {
        group
        for group, known in rows.values_list("group", "given")
        if compare_given(given, known) != GivenAgreement.CONFLICT
    }


def search_scientists(query: str, limit: int = 10) -> list[Card]:
    """For a search box: staff first."""
    if not query.strip():
        return []
    posts = Affiliation.objects.filter(scientist=OuterRef("pk"))
    found = matching_scientists(query).order_by(Exists(posts).desc(), "family", "given", "pk")
    ids = list(found.values_list("pk", flat=True)[:limit])
    cards = cards_of(ids)
    return [cards[pk] for pk in ids]
