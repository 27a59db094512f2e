"""A synthetic university for the benchmark of reports, written straight into the tables.

Every publication has one to six authors, one to four of them staff, and three keywords. A tenth
have a duplicate, a tenth are translations, and there is one open suggestion to twenty.
"""

import random
from collections import Counter
from datetime import date
from typing import Any

from django.db import transaction
from django.utils import timezone

from union_catalog.bulk import batched, insert_rows
from union_catalog.catalog import models
from union_catalog.catalog.models.journals import Journal, JournalAlias
from union_catalog.training.models import Question

_FACULTIES, _DEPARTMENTS, _SCIENTISTS, _JOURNALS, _TOPICS = 30, 400, 10_000, 5_000, 50_000


@transaction.atomic
def fill(publications: int) -> None:
    chance = random.Random(1)
    _add_registers(chance)
    source = models.Source.objects.create(name="synthetic")
    for ids in batched(range(1, publications + 1), 10_000):
        _add_publications({pk: _description(chance, pk) for pk in ids}, publications, source.pk)
    links = ((pk - 1, pk, "person") for pk in range(5, publications, 10))
    insert_rows(models.TranslationLink, ("original", "translation", "set_by"), links)
    tasks = ("duplicates", "translations", "authors")
    insert_rows(
        Question,
        ("task", "left_id", "right_id", "slot", "probability", "instructiveness"),
        (
            (tasks[pk % 3], pk, chance.randint(1, _SCIENTISTS), 0, 0.6, 0.5)
            for pk in range(1, publications, 20)
        ),
    )


def _add_registers(chance: random.Random) -> None:
    departments = (
        (pk, f"Department {pk}", pk % _FACULTIES + 1 if pk > _FACULTIES else None)
        for pk in range(1, _DEPARTMENTS + 1)
    )
    insert_rows(models.Department, ("id", "name", "parent"), departments)
    people = range(1, _SCIENTISTS + 1)
    insert_rows(models.Scientist, ("id", "code", "family"), ((n, n, f"Name{n}") for n in people))
    posts = []
    for pk in people:  # half of them have moved once
        moved = date(chance.randint(2000, 2020), 9, 1)
        for period in [(None, None)] if pk % 2 else [(None, moved), (moved, None)]:
            posts.append((pk, chance.randint(1, _DEPARTMENTS), *period))
    insert_rows(models.Affiliation, ("scientist", "department", "start", "end"), posts)
    journals = [(pk, f"journal {pk}") for pk in range(1, _JOURNALS + 1)]
    insert_rows(Journal, ("id", "name"), journals)
    insert_rows(JournalAlias, ("journal", "text", "key"), ((*row, row[1]) for row in journals))


def _description(chance: random.Random, pk: int) -> dict[str, Any]:
    staff = chance.sample(range(1, _SCIENTISTS + 1), chance.randint(1, 4))
    people: list[dict[str, Any]] = [{"family": f"Name{n}", "ids": {"scientist": n}} for n in staff]
    return {
        "title": f"Synthetic publication {pk}",
        "year": chance.randint(1995, 2025),
        "type": chance.choice(("article", "article", "conference", "book")),
        "venue": f"Journal {chance.randint(1, _JOURNALS)}",
        "contributors": people + [{"family": "Outsider"}] * chance.randint(0, 2),
        "keywords": [f"topic {int(_TOPICS * chance.random() ** 3)}" for _ in range(3)],
        "citations": {chance.choice(("scopus", "wos", "rsci")): int(chance.paretovariate(1))},
    }


def _add_publications(described: dict[int, dict[str, Any]], last_id: int, source: int) -> None:
    holders = {pk: pk for pk in described} | {last_id + pk: pk for pk in described if pk % 10 == 0}
    shown = ("title", "year", "type", "venue")
    sizes = Counter(holders.values())
    roots = {pk: at for pk, at in holders.items() if pk != at}
    insert_rows(
        models.Publication,
        ("id", "root", "merged_into", "record_count", *shown),
        (
            (pk, roots.get(pk), roots.get(pk), sizes[pk], *map(described[at].get, shown))
            for pk, at in holders.items()
        ),
    )
    now = timezone.now()
    insert_rows(
        models.Record,
        ("id", "key", "external_id", "publication", "source", "description", "verified_at"),
        (
            (pk, pk, pk, at, source, described[at], now if pk % 3 else None)
            for pk, at in holders.items()
        ),
    )
    insert_rows(
        models.Contribution,
        ("record", "position", "role", "family", "name_key", "scientist"),
        (
            (pk, position, "author", one["family"], "", one.get("ids", {}).get("scientist"))
            for pk, at in holders.items()
            for position, one in enumerate(described[at]["contributors"], 1)
        ),
    )
