"""What a scientist has published, and with whom."""

from dataclasses import dataclass

from django.db.models import Count, QuerySet

from linking.authors.links import names_of, publications_of
from linking.authors.profiles import Card, cards_of
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Contribution, Publication, Scientist, group_of
from union_catalog.catalog.models.scientists import ScientistId

_YEARS_SHOWN = 30


@dataclass(frozen=True)
class Glance:
    """Enough of a profile to tell it from a namesake's."""

    card: Card
    ids: list[ScientistId]
    coauthors: list[tuple[Card, int]]
    latest: list[Publication]


def glance_at(scientist_id: int) -> Glance | None:
    scientist = Scientist.objects.filter(pk=scientist_id).first()
    if scientist is None:
        return None
    return Glance(
        cards_of([scientist_id])[scientist_id],
        list(ids_held_by(scientist)),
        coauthors_of(scientist, 5),
        list(publications_of(scientist)[:3]),
    )


def ids_held_by(scientist: Scientist) -> QuerySet[ScientistId]:
    members = member_ids(Scientist, scientist.group_id)
    return ScientistId.objects.filter(scientist__in=members).order_by("scheme", "value")


def coauthors_of(scientist: Scientist, limit: int) -> list[tuple[Card, int]]:
    """The most frequent first, each with the number of joint publications."""
    papers = names_of(scientist).values("record__publication")
    rows = list(
        Contribution.objects.filter(record__publication__in=papers, scientist__isnull=False)
        .values_list(group_of("scientist"))
        .annotate(joint=Count("record__publication", distinct=True))
        .order_by("-joint")[: limit + 1]
    )
    cards = cards_of(pk for pk, _ in rows)
    return [(cards[pk], joint) for pk, joint in rows if pk != scientist.group_id][:limit]


def output_by_year(scientist: Scientist) -> list[tuple[int, int]]:
    """(year, publications) for the latest years, with no gaps."""
    dated = publications_of(scientist).filter(year__isnull=False).order_by().values_list("year")
    counts = {year or 0: count for year, count in dated.annotate(count=Count("pk"))}
    if not counts:
        return []
    first = min(year for year in counts if year > max(counts) - _YEARS_SHOWN)
    return [(year, counts.get(year, 0)) for year in range(first, max(counts) + 1)]
