"""The full-text index: FTS5 on SQLite, a tsvector on PostgreSQL.

Words are folded here in Python and both databases only match them, so both find the same.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from django.db import connection
from django.db.models.expressions import RawSQL

from union_catalog.bulk import id_list
from union_catalog.formats.description import Description
from union_catalog.text.folding import words

# Each zone's column in FTS5, and its weight letter in a tsvector.
ZONES = {"title": "A", "author": "B", "other": "C"}
_LONGEST_WORD = 60
_SHORT_ZONE = 300  # characters; both databases drop its few repeated words faster than we can
_FEW = 2000
_WORDS_PER_ZONE = 10_000  # a tsvector may not pass 1 MB


class Term(NamedTuple):
    word: str  # folded
    zone: str = ""  # one of ZONES, or any
    is_prefix: bool = False


class Matching(RawSQL):
    at_least = 0  # how many it is known to hold


def add(publications: Mapping[int, Sequence[Description]]) -> None:
    """Index publications that are not in the index, each by all these descriptions."""
    zoned = [(pk, _zones(descriptions)) for pk, descriptions in publications.items()]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            statement = "COPY catalog_search (id, words) FROM STDIN"
            with connection.wrap_database_errors, cursor.copy(statement) as copy:
                for pk, zones in zoned:
                    copy.write_row((pk, _tsvector(zones)))
        else:
            cursor.executemany(
                "INSERT INTO catalog_search (rowid, title, author, other) VALUES (%s, %s, %s, %s)",
                [(pk, *map(" ".join, zones)) for pk, zones in zoned],
            )


def remove(publication_ids: Sequence[int]) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DELETE FROM catalog_search WHERE id = ANY(%s)", [list(publication_ids)])
        else:
            rows = [(pk,) for pk in publication_ids]
            cursor.executemany("DELETE FROM catalog_search WHERE rowid = %s", rows)


def indexed() -> RawSQL:
    """A subquery of the ids of all the publications in the index."""
    column = "id" if connection.vendor == "postgresql" else "rowid"
    return RawSQL(f"SELECT {column} FROM catalog_search", [])


def matching(terms: Iterable[Term]) -> Matching:
    """A subquery of the ids of the publications that have every term."""
    if connection.vendor == "postgresql":
        query = " & ".join(
            _lexeme(word) + f":{'*' * is_prefix}{ZONES.get(zone, 'ABC')}"
            for word, zone, is_prefix in terms
        )
        return _matching_on_postgresql(query)
    query = " AND ".join(
        (f"{zone}: " if zone in ZONES else "") + _phrase(word) + "*" * is_prefix
        for word, zone, is_prefix in terms
    )
    return Matching("SELECT rowid FROM catalog_search WHERE catalog_search MATCH %s", [query])


def _matching_on_postgresql(query: str) -> Matching:
    """A few matches are listed outright.

    The planner takes any prefix for common, and would look for a rare one row by row.
    """
    statement = "SELECT id FROM catalog_search WHERE words @@ %s::tsquery"
    with connection.cursor() as cursor:
        # MATERIALIZED has it plan for all the matches, and still stop at the limit.
        first = f"WITH found AS MATERIALIZED ({statement}) SELECT id FROM found LIMIT {_FEW + 1}"
        cursor.execute(first, [query])
        ids = [pk for (pk,) in cursor.fetchall()]
    found = Matching(id_list(ids).sql, []) if len(ids) <= _FEW else Matching(statement, [query])
    found.at_least = len(ids)
    return found


def _lexeme(word: str) -> str:
    return "'" + word[:_LONGEST_WORD].replace("\\", "").replace("'", "") + "'"


def _phrase(word: str) -> str:
    return '"' + word[:_LONGEST_WORD].replace('"', "") + '"'


def _tsvector(zones: Sequence[Sequence[str]]) -> str:
    # A weight needs a position, and one word's positions must differ.
    # Folded words hold no quotes or backslashes.
    return " ".join(
        "'" + f"':{position}{weight} '".join(zone) + f"':{position}{weight}"
        for position, (weight, zone) in enumerate(zip(ZONES.values(), zones, strict=True), 1)
        if zone
    )


def _zones(descriptions: Sequence[Description]) -> list[list[str]]:
    titles: list[str] = []
    authors: list[str] = []
    others: list[str] = []
    for d in descriptions:
        titles += (d.title, d.subtitle, d.part_number, d.part_title, *d.parallel_titles)
        for person in d.contributors:
            authors += (person.heading, *person.other_forms)
        authors += d.organisations
        others += (d.venue, d.publisher, d.place, d.series, str(d.year or ""), *d.keywords)
        for person in d.subject_persons:
            others.append(person.heading)
    return [_indexed_words(titles), _indexed_words(authors), _indexed_words(others)]


def _indexed_words(texts: list[str]) -> list[str]:
    text = " ".join(texts)
    found = words(text)
    if len(text) > _SHORT_ZONE:
        found = list(dict.fromkeys(found))[:_WORDS_PER_ZONE]
    if found and max(map(len, found)) > _LONGEST_WORD:
        return [word[:_LONGEST_WORD] for word in found]
    return found
