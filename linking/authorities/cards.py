"""What a curator needs to see of an authority, or of a name, to tell namesakes apart."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, F, Max, Min

from linking.authorities.groups import describe_groups, life_span, names_linked_to
from union_catalog.catalog.fields import ROLE_LABELS
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Authority, Contribution, Publication
from union_catalog.catalog.models.base import group_of
from union_catalog.formats.description import AuthorityDescription

_WORKS_SHOWN = 4
_NAMES_SHOWN = 12
_Span = tuple[int, int | None, int | None]


@dataclass(frozen=True)
class Card:
    authority: Authority  # the root of its group
    described: AuthorityDescription
    work_count: int
    first_year: int | None
    last_year: int | None
    works: list[Publication]  # the latest

    @property
    def life(self) -> str:
        return life_span(self.described)


def cards_of(ids: Collection[int], *, with_works: bool = True) -> dict[int, Card]:
    """A card for each of a page's authorities, showing the whole group it is merged into."""
    roots = group_ids(Authority, ids)
    described = describe_groups(ids)
    rows = Authority.objects.select_related("source").defer("original").in_bulk(list(described))
    year = "record__publication__year"
    linked = names_linked_to(described).values(group=group_of("authority"))
    spans: defaultdict[int, _Span] = defaultdict(lambda: (0, None, None))
    for row in linked.annotate(
        count=Count("record__publication", distinct=True), first=Min(year), last=Max(year)
    ):
        spans[row["group"]] = row["count"], row["first"], row["last"]
    return {
        pk: Card(rows[root], described[root], *spans[root], _latest(root) if with_works else [])
        for pk, root in roots.items()
    }


def _latest(root_id: int) -> list[Publication]:
    works = Publication.objects.filter(
        pk__in=names_linked_to([root_id]).values("record__publication")
    )
    return list(works.order_by(F("year").desc(nulls_last=True), "-pk")[:_WORKS_SHOWN])


def name_in_context(name_id: int) -> dict[str, Any]:
    """For authorities/name_on_record.html."""
    name = Contribution.objects.select_related("record__source").get(pk=name_id)
    person, record = name.person, name.record.described
    others = [one.heading for n, one in enumerate(record.contributors, 1) if n != name.position]
    published = (record.venue, record.place, record.publisher, record.year, record.series)
    return {
        "name": name,
        "person": person,
        "role": ROLE_LABELS.get(name.role, name.role),
        "record": record,
        "published": [str(part) for part in published if part],
        "other_names": others[:_NAMES_SHOWN],
    }
