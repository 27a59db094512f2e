"""Any number of synthetic records, as a stream, with the truth about each."""

import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from union_catalog.demo.sample import sources
from union_catalog.demo.sample.cases import staged_records
from union_catalog.demo.sample.people import Population, populate
from union_catalog.demo.sample.works import Press
from union_catalog.formats.description import Description

_ID_PREFIXES = {sources.LIBRARY: "LIB", sources.PARTNER: "PRT", sources.REGISTER: "REG"}


class SampleRecord(NamedTuple):
    description: Description  # with its source, and an id that is unique across sources
    cluster: str  # the same for all records of one publication
    original: str = ""  # for a translation, the cluster of its original


def synthetic_records(count: int, seed: int = 1) -> Iterator[SampleRecord]:
    """Exactly `count` records. Those of one publication come together."""
    population = populate(count, seed)
    staged = (SampleRecord(record, record.id) for record in staged_records(population))
    generated = _generated(population, seed, largest_cluster=max(4, count // 2000))
    held: Counter[str] = Counter()
    for record in islice(chain(staged, generated), count):
        source = record.description.source
        held[source] += 1
        yield record._replace(
            description=replace(record.description, id=f"{_ID_PREFIXES[source]}{held[source]:07d}")
        )


def _generated(population: Population, seed: int, largest_cluster: int) -> Iterator[SampleRecord]:
    rng = random.Random(f"records {seed}")
    for related in Press(population, seed).works():
        for work in related:
            original = related[0].id if work.language != related[0].language else ""
            # A third of books and a fifth of articles are held twice or more; a few, very often.
            copies = int(rng.paretovariate(1.7 if work.type == "book" else 2.3))
            for number, source in enumerate(
                sources.holders(rng, work, min(copies, largest_cluster))
            ):
                record = sources.as_catalogued(rng, work, source)
                if number:
                    record = sources.with_mistakes(rng, record)
                yield SampleRecord(record, work.id, original)
