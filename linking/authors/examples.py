"""What the catalogue can teach the ranker."""

from collections import defaultdict
from dataclasses import replace
from itertools import groupby
from operator import itemgetter

import numpy as np

from linking.authors.engine.bylines import Byline, Name
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.features import FEATURES
from linking.authors.engine.history import NAMES_PER_PAPER
from linking.authors.engine.lessons import lessons
from linking.authors.engine.memory import MemoryHistory, Profile
from linking.authors.engine.models import contenders, shipped_rounds
from linking.authors.links import IS_CONFIRMED
from linking.authors.name_index import name_forms
from linking.authors.stored_bylines import load_bylines, one_byline, stored_names
from linking.authors.stored_history import StoredHistory
from union_catalog.bulk import batched
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Affiliation, Contribution, Publication, Scientist, group_of
from union_catalog.matching.examples import Examples


def linked_examples() -> Examples:
    """The latest confirmed authorships, each weighed against the history before its paper."""
    papers, name_ids = _papers()
    history, parts = MemoryHistory(_profiles(), papers), []
    for lesson in lessons(history):
        evidence = Evidence(lesson.bylines, history)
        if len(evidence.found):
            shipped_rounds().prepare(evidence)
            part = lesson.examples(evidence, FEATURES, contenders(evidence))
            stored = (history.papers[byline.paper].paper for byline in lesson.bylines)
            ids = np.array([pk for paper in stored for pk in name_ids[paper][:NAMES_PER_PAPER]])
            parts.append(part.replace(left=ids[part.left]))
    return Examples.joined(FEATURES, parts)


def _papers() -> tuple[list[Byline], dict[int, list[int]]]:
    confirmed = Contribution.objects.filter(IS_CONFIRMED).values("record__publication")
    rows = Publication.objects.filter(pk__in=confirmed).values_list("pk", "title", "venue", "year")
    described = {pk: Byline((), title, venue, year, paper=pk) for pk, title, venue, year in rows}
    papers, name_ids = [], {}
    for pk, own in groupby(stored_names(record__publication__in=confirmed), itemgetter(0)):
        if pk in described:
            names = one_byline([(*name[:3], name.confirmed, *name[4:]) for name in own])
            byline = tuple(
                Name(family, given, known) for _, _, _, known, *_, family, given in names
            )
            papers.append(replace(described[pk], names=byline))
            name_ids[pk] = [name[5] for name in names]
    return papers, name_ids


def _profiles() -> list[Profile]:
    names: dict[int, list[tuple[str, str]]] = defaultdict(list)
    departments = defaultdict(list)
    for pk, root, *name in Scientist.objects.values_list(
        "pk", "root", "family", "given", "variants"
    ):
        names[root or pk] += name_forms(*name)
    posts = Affiliation.objects.values_list(group_of("scientist"), "department", "department__name")
    for pk, number, department in posts:
        departments[pk].append((number, department))
    # Where only staff are ever linked, half of them must stand in for newcomers at their debut.
    return [
        Profile(pk, forms, departments[pk], is_staff=bool(departments[pk]) and pk % 2 == 0)
        for pk, forms in names.items()
    ]


def compare_pairs(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Rows for (contribution, scientist) pairs, from the papers stored before each name's own."""
    roots = group_ids(Scientist, right.tolist())
    pairs = [(name, roots[pk]) for name, pk in zip(left.tolist(), right.tolist(), strict=True)]
    wanted = defaultdict(set)
    for name, scientist in pairs:
        wanted[name].add(scientist)
    records: set[int] = set()
    for batch in batched(wanted):
        records.update(Contribution.objects.filter(pk__in=batch).values_list("record", flat=True))
    rows = {}
    for batch in batched(sorted(records), 500):
        loaded, bylines = load_bylines(batch, settled=False), []
        for stored in loaded:
            names = tuple(
                replace(asked, listed=frozenset(wanted.get(name.id, ())))
                for name, asked in zip(stored.names, stored.byline.names, strict=True)
            )
            bylines.append(replace(stored.byline, names=names, before=stored.byline.paper))
        evidence = Evidence(bylines, StoredHistory())
        if len(evidence.found):
            matrix = shipped_rounds().prepare(evidence)
            ids = np.array([name.id for stored in loaded for name in stored.names])
            found = zip(
                ids[evidence.found.mention].tolist(), evidence.found.scientist.tolist(), strict=True
            )
            rows.update(
                {pair: row for pair, row in zip(found, matrix, strict=True) if pair[0] in wanted}
            )
    unrelated = np.full(len(FEATURES), np.nan, np.float32)
    return np.array([rows.get(pair, unrelated) for pair in pairs]).reshape(-1, len(FEATURES))
