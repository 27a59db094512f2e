"""Seeded synthetic collections of three kinds: exports, typed citations and library records."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from random import Random

import numpy as np

from benchmarks.duplicates_model.articles import Papers, Style
from benchmarks.duplicates_model.books import Books
from benchmarks.duplicates_model.labelled import Collection, read_descriptions
from union_catalog.formats.description import Description
from union_catalog.text.folding import fold

_PAPERS = ("authors/robotics/history.csv.gz", "authors/nber/history.csv.gz")
_JOURNAL_PAPERS = ("translations/istina/records.csv", "translations/nuclear-cited/records.csv")
_BOOKS = (
    "formats/rusmarc/tatarstan_utf8.mrc",
    "formats/rusmarc/nlr_cp1251.iso",
    "formats/marc21/french_marc8.mrc",
    "formats/marc21/loc_books_100.mrc",
)
_REPORTS = ("formats/marc21/gpo_nist_marc8.mrc.gz",)
_ROUNDS = 16
_WORKS = 500


def collections(data: Path) -> Iterator[Collection]:
    random = Random(0)
    cited = _seeds(data, _JOURNAL_PAPERS)
    papers = _by_author(_seeds(data, _PAPERS) + cited)
    journals = sorted({seed.venue for seed in cited if len(seed.venue.split()) > 1})
    books, reports = _seeds(data, _BOOKS), _seeds(data, _REPORTS)
    reports.sort(key=lambda seed: seed.full_title)  # a series' titles differ by a word or two
    for _ in range(_ROUNDS):
        for _ in range(2):
            yield _exports(random, Papers(random, _stretch(random, papers, _WORKS), journals))
            seeds = random.sample(books, _WORKS // 2) + _stretch(random, reports, _WORKS // 5)
            yield _libraries(random, Books(random, seeds))
        yield _citations(random, Papers(random, _stretch(random, papers, _WORKS // 4), journals))


def _seeds(data: Path, files: Iterable[str]) -> list[Description]:
    """One record for each title, so that no two seeds are duplicates already."""
    found = [description for name in files for description in read_descriptions(data / name)]
    return list({fold(seed.full_title): seed for seed in found if fold(seed.title)}.values())


def _by_author(seeds: list[Description]) -> list[Description]:
    """One author's papers side by side: they are each other's natural look-alikes."""
    shelves = defaultdict(list)
    for seed in seeds:
        if seed.contributors:
            shelves[seed.contributors[0].heading].append(seed)
    return [seed for author in sorted(shelves) for seed in shelves[author]]


def _stretch(random: Random, seeds: list[Description], size: int) -> list[Description]:
    start = random.randrange(len(seeds) - size)
    return seeds[start : start + size]


def _collection(
    works: Iterable[Description], copies: Callable[[Description], list[Description]]
) -> Collection:
    groups = [copies(work) for work in works]
    truth = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    return Collection([copy for group in groups for copy in group], truth)


def _holders(random: Random, sources: int, coverage: float, repeats: float) -> list[int]:
    """Which sources hold a work; one that repeats itself is listed twice."""
    holders = [source for source in range(sources) if random.random() < coverage]
    holders = holders or [random.randrange(sources)]
    return holders + [source for source in holders if random.random() < repeats]


def _exports(random: Random, papers: Papers) -> Collection:
    pooled, sparse = random.random() < 0.4, random.random() < 0.35
    styles = [
        Style.draw(random, "" if pooled else str(n), random.uniform(0.005, 0.04), sparse)
        for n in range(random.randint(2, 4))
    ]
    coverage, repeats = random.uniform(0.15, 0.9), random.choice((0, 0, 0.003, 0.02, 0.1))
    return _collection(
        papers.works(random.uniform(0.02, 0.15)),
        lambda work: [
            papers.copy(work, styles[n]) for n in _holders(random, len(styles), coverage, repeats)
        ],
    )


def _citations(random: Random, papers: Papers) -> Collection:
    styles = [Style.draw(random, "", random.uniform(0.05, 0.14), False) for _ in range(30)]
    return _collection(
        papers.works(random.uniform(0.1, 0.4)),
        lambda work: [
            papers.copy(work, random.choice(styles)) for _ in range(random.choice((1, 2, 3, 6, 10)))
        ],
    )


def _libraries(random: Random, books: Books) -> Collection:
    sources, pooled = random.choice((1, 2, 3, 6)), random.random() < 0.4
    rate, repeats = random.uniform(0.03, 0.13), random.choice((0.002, 0.02, 0.1))
    coverage = random.uniform(0.2, 0.7)
    return _collection(
        books.works(random.uniform(0.1, 0.35)),
        lambda work: [
            books.copy(work, "" if pooled else str(n), rate)
            for n in _holders(random, sources, coverage, repeats)
        ],
    )
