"""The catalogue as the engine's `History`: only the rows that a byline needs, by index."""

import time
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import groupby
from operator import itemgetter

import numpy as np
from django.db.models import Count, Exists, OuterRef

from linking.authors.engine.arrays import Ints
from linking.authors.engine.bylines import NO_PAPER
from linking.authors.engine.history import (
    NAMES_PER_PAPER,
    NOBODY,
    STRAY_YEARS,
    Authorships,
    Places,
    Spelling,
)
from linking.authors.engine.names import text_code
from linking.authors.engine.titles import TITLE_SAMPLE, word_weights
from linking.authors.links import CONFIRMED, IS_CONFIRMED
from linking.authors.models import NameKey
from linking.authors.stored_bylines import one_byline
from union_catalog.bulk import batched
from union_catalog.catalog.models import Affiliation, Contribution, Publication, Scientist
from union_catalog.text.folding import fold

_BACKGROUND_SECONDS = 600


class StoredHistory:
    """Make a new one for each call: it remembers which profiles are merged."""

    def __init__(self) -> None:
        self._roots = dict(Scientist.objects.filter(root__gt=0).values_list("pk", "root"))

    def _members(self, scientists: Ints) -> list[int]:
        wanted = set(scientists.tolist())
        return sorted(wanted.union(pk for pk, root in self._roots.items() if root in wanted))

    def spellings(self, keys: Collection[str]) -> Mapping[str, Sequence[Spelling]]:
        found, root = defaultdict(list), self._roots.get
        for batch in batched(keys):
            registered = NameKey.objects.filter(key__in=batch)
            for key, pk, family, given in registered.values_list("key", "group", "family", "given"):
                found[key].append(Spelling(pk, family, given, NO_PAPER, False))
            printed = Contribution.objects.filter(
                name_key__in=batch, scientist__isnull=False, scientist_set_by__in=CONFIRMED
            )
            for key, pk, family, given, paper in printed.values_list(
                "name_key", "scientist", "family", "given", "record__publication"
            ):
                if pk:
                    found[key].append(Spelling(root(pk, pk), family, given, paper, True))
        return found

    def family_sizes(self, families: Sequence[str], before: Sequence[int]) -> Sequence[int]:
        sizes: dict[str, int] = {}
        for batch in batched(set(families) - {""}):
            bearers = NameKey.objects.filter(family_key__in=batch).values_list("family_key")
            sizes.update(bearers.annotate(count=Count("group", distinct=True)))
        return [sizes.get(family, 0) for family in families]

    def last_years(self, before: Ints) -> Ints:
        return np.full(len(before), self._background[0], np.int64)

    def word_weights(self) -> Mapping[str, float]:
        return self._background[1]

    @cached_property
    def _background(self) -> tuple[int, dict[str, float]]:
        # In a large catalogue these hardly move, and are slow to count.
        if Publication.objects.values("pk")[TITLE_SAMPLE:].exists():
            return _recent_background(int(time.monotonic() // _BACKGROUND_SECONDS))
        return _background()

    def authorships(self, scientists: Ints) -> Authorships:
        rows: set[tuple[int, int, int, int]] = set()
        root = self._roots.get
        paper = ("record__publication", "record__publication__year", "record__publication__venue")
        for batch in batched(self._members(scientists)):
            names = Contribution.objects.filter(IS_CONFIRMED, scientist__in=batch)
            rows.update(
                (root(pk, pk), number, year or 0, _venue_code(venue))
                for pk, number, year, venue in names.values_list("scientist", *paper)
            )
        return Authorships(*np.array(sorted(rows), np.int64).reshape(-1, 4).T)

    def places(self, papers: Ints) -> Places:
        rows, root = [], self._roots.get
        for batch in batched(papers.tolist()):
            names = Contribution.objects.filter(record__publication__in=batch)
            found = names.filter(position__range=(1, NAMES_PER_PAPER)).values_list(
                "record__publication",
                "record",
                "position",
                "scientist",
                "scientist_set_by",
                "name_key",
            )
            listed = sorted(
                (paper, record, position, root(pk, pk) if pk and by in CONFIRMED else NOBODY, key)
                for paper, record, position, pk, by, key in found
            )
            for paper, own in groupby(listed, itemgetter(0)):
                rows += [(paper, *name[2:]) for name in one_byline(list(own))]
        return Places.from_rows(rows)

    def titles(self, papers: Ints) -> Sequence[str]:
        titles: dict[int, str] = {}
        for batch in batched(papers.tolist()):
            titles.update(Publication.objects.filter(pk__in=batch).values_list("pk", "title"))
        return [fold(titles.get(paper, "")) for paper in papers.tolist()]

    def departments(self, scientists: Ints) -> Mapping[int, Sequence[tuple[int, str]]]:
        found = defaultdict(list)
        for batch in batched(self._members(scientists)):
            posts = Affiliation.objects.filter(scientist__in=batch)
            for pk, number, name in posts.values_list(
                "scientist", "department", "department__name"
            ):
                found[self._roots.get(pk, pk)].append((number, name))
        return found


@lru_cache(maxsize=20_000)
def _venue_code(venue: str) -> int:
    return text_code(fold(venue))


def _background() -> tuple[int, dict[str, float]]:
    """The year that confirmed papers have reached, and the weights of their titles' words."""
    confirmed = Contribution.objects.filter(IS_CONFIRMED, record__publication=OuterRef("pk"))
    dated = Publication.objects.filter(Exists(confirmed), year__isnull=False)
    latest = list(dated.order_by("-year", "-pk").values_list("year", "title")[:TITLE_SAMPLE])
    year = latest[len(latest) // STRAY_YEARS][0] if latest else 0
    return year or 0, word_weights([fold(title) for _, title in latest])


@lru_cache(maxsize=1)
def _recent_background(period: int) -> tuple[int, dict[str, float]]:
    return _background()
