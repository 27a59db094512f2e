"""What people and sources have said of pairs, in terms of today's publications."""

from collections.abc import Collection
from dataclasses import dataclass

from django.db.models import Q, QuerySet

from union_catalog.bulk import batched
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Publication, Record, SetBy, TranslationLink
from union_catalog.training.decisions import standing
from union_catalog.training.models import Answer

TASK = "translations"
Pair = tuple[int, int]


@dataclass(frozen=True)
class Decided:
    linked: set[Pair]  # by a person or a source
    rejected: set[Pair]  # in both orders

    def excludes(self, pair: Pair) -> bool:
        return pair in self.rejected or pair in self.linked or pair[::-1] in self.linked


def records_of(publications: Collection[int]) -> QuerySet:
    """A subquery. Questions and decisions may name a publication by any of its records' ids."""
    return Record.objects.filter(publication__in=publications).values("pk")


def between(first: int, second: int) -> Q:
    """For questions and decisions about two publications, in either order."""
    ours, theirs = records_of([first]), records_of([second])
    return Q(left_id__in=ours, right_id__in=theirs) | Q(left_id__in=theirs, right_id__in=ours)


def touching(publications: Collection[int]) -> Q:
    """For questions and decisions about any of these publications."""
    records = records_of(publications)
    return Q(left_id__in=records) | Q(right_id__in=records)


def links_of(publications: Collection[int]) -> QuerySet[TranslationLink]:
    records = records_of(publications)
    return TranslationLink.objects.filter(Q(original__in=records) | Q(translation__in=records))


def read_decided(about: Collection[int] | None = None) -> Decided:
    """Everything that is decided, or what touches the publications `about`."""
    linked: set[Pair] = set()
    refused: list[Pair] = []
    for batch in [None] if about is None else batched(about):
        links = TranslationLink.objects.all() if batch is None else links_of(batch)
        linked.update(
            links.exclude(set_by=SetBy.MODEL).values_list(
                "original__publication", "translation__publication"
            )
        )
        decisions = standing(TASK).filter(Q() if batch is None else touching(batch))
        rows = decisions.filter(answer=Answer.DIFFERENT).values_list("left_id", "right_id")
        refused += [(left, right) for left, right in rows if right is not None]
    roots = group_ids(Publication, {pk for pair in refused for pk in pair})
    rejected = {(roots[a], roots[b]) for a, b in refused if a in roots and b in roots}
    return Decided(linked, rejected | {(b, a) for a, b in rejected})
