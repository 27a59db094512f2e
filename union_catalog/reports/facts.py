"""What reports need to know of each publication, as arrays sorted by its id.

A change to a layout or to a rule here needs a new version number in `tracking`.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from hashlib import blake2b
from typing import Any, NamedTuple, Self

import numpy as np

from union_catalog.bulk import batched
from union_catalog.catalog.best_values import Combined
from union_catalog.catalog.contributions import name_key
from union_catalog.catalog.models import Contribution, Record
from union_catalog.catalog.publications import combined
from union_catalog.formats.description import Description
from union_catalog.reports.vocabulary import CITATION_SOURCES, INDEXES, LAST_YEAR, ROLES, TYPES
from union_catalog.text.folding import fold
from union_catalog.text.journal_names import journal_key

UNKNOWN = -1  # citations that no record gives
MOST_CITATIONS = 10**8

_ID = ("publication", "<i8")
_LAYOUTS: tuple[list[Any], ...] = (
    [
        _ID,
        ("venue", "<i8"),
        ("year", "<i4"),  # 0 if unknown
        ("records", "<i4"),
        ("citations", "<i4", len(CITATION_SOURCES)),
        ("byline", "<i4", len(ROLES)),  # how many people it names in each role
        ("indexed", "?", len(INDEXES)),
        ("verified", "?"),
        ("type", "u1"),
    ],
    [_ID, ("record", "<i8")],
    [_ID, ("scientist", "<i4"), ("role", "<i4")],
    [_ID, ("topic", "<i8")],
)


class Facts(NamedTuple):
    publications: np.ndarray
    duplicates: np.ndarray  # the records beyond the one that a publication was born with
    names: np.ndarray  # links to scientists, as they were made
    topics: np.ndarray

    @classmethod
    def unpack(cls, packed: Iterable[Any]) -> Self:
        return cls(*map(np.frombuffer, packed, _LAYOUTS))

    @classmethod
    def joined(cls, parts: Sequence["Facts"]) -> Self:
        return cls.unpack(b"".join(part[n].data for part in parts) for n in range(len(_LAYOUTS)))

    def between(self, first: int, end: int) -> "Facts":
        return Facts(*(t[slice(*t["publication"].searchsorted([first, end]))] for t in self))

    def replacing(self, ids: Sequence[int], fresh: "Facts") -> "Facts":
        """These facts, with all that they say of `ids` given up for `fresh`."""
        kept = Facts(*(t.compress(~np.isin(t["publication"], ids)) for t in self))
        both = Facts.joined([kept, fresh])
        return Facts(*(t.take(t["publication"].argsort(kind="stable")) for t in both))


def read_facts(publication_ids: Iterable[int]) -> Facts:
    """From the catalogue itself. Publications that are deleted or merged away give nothing."""
    publications, duplicates, names, topics = [], [], [], []
    for ids in batched(sorted(publication_ids)):
        live = combined(ids)
        checked = Record.objects.filter(publication__in=ids, verified_at__isnull=False)
        verified = set(checked.values_list("publication", flat=True))
        for pk, one in live.items():
            publications.append(_summary(pk, one, pk in verified))
            duplicates += sorted((pk, member.id) for member in one.members if member.id != pk)
            codes = set(map(topic_code, one.description.keywords)) - {0}
            topics += [(pk, code) for code in sorted(codes)]
        names += sorted(set(_names(live)))
    return Facts(*map(np.array, (publications, duplicates, names, topics), _LAYOUTS))


def key_code(key: str) -> int:
    """A number for a folded text, the same in every process; 0 for no text."""
    digest = blake2b(key.encode(errors="replace"), digest_size=8).digest()
    return int.from_bytes(digest, signed=True) if key else 0


@lru_cache(maxsize=65536)
def topic_code(keyword: str) -> int:
    return key_code(fold(keyword))


def venue_code(venue: str) -> int:
    return key_code(journal_key(venue))


def _summary(pk: int, publication: Combined, is_verified: bool) -> tuple[Any, ...]:
    best = publication.description
    roles = [person.role for person in best.contributors]
    citations = dict.fromkeys(CITATION_SOURCES, UNKNOWN)
    for name, count in best.citations.items():
        source = name if name in citations else "other"
        citations[source] = max(citations[source], min(count, MOST_CITATIONS))
    return (
        pk,
        venue_code(best.venue),
        best.year if best.year and 0 < best.year <= LAST_YEAR else 0,
        len(publication.members),
        list(citations.values()),
        [roles.count(role) for role in ROLES],
        [_is_indexed(best, index) for index in INDEXES],
        is_verified,
        TYPES.index(best.type if best.type in TYPES else "other") if best.type else 0,
    )


def _is_indexed(best: Description, index: str) -> bool:
    """A record may give the number of a translation that the catalogue does not hold."""
    return (
        bool(best.identifiers.get(index))
        or index in best.citations
        or any(link.relation == "translated_as" and link.details.get(index) for link in best.links)
    )


def _names(live: dict[int, Combined]) -> Iterator[tuple[int, int, int]]:
    holders = {member.id: pk for pk, one in live.items() for member in one.members}
    for records in batched(holders):
        named = Contribution.objects.filter(record__in=records, position__gt=0)
        for record, scientist, role, key in named.values_list(
            "record", "scientist", "role", "name_key"
        ):
            if scientist is not None:
                pk = holders[record]
                shown = _shown_role(live[pk], record, key, role)
                if shown != "editor" or not _is_part(live[pk].description):
                    yield pk, scientist, ROLES.index(shown if shown in ROLES else "other")


def _is_part(best: Description) -> bool:
    """A paper's record often names the editors of the volume that holds it."""
    if best.type in ("article", "chapter"):
        return True
    has_authors = any(person.role == "author" for person in best.contributors)
    return best.type != "book" and bool(best.venue) and has_authors


def _shown_role(publication: Combined, record: int, key: str, role: str) -> str:
    """Where duplicates disagree on whether someone wrote or edited, the byline shown decides."""
    if publication.origins["contributors"] == record:
        return role
    shown = [
        person.role
        for person in publication.description.contributors
        if name_key(person.family or person.printed, person.given) == key
    ]
    return shown[0] if shown and role not in shown else role
