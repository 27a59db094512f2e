"""What is indexed of a record so that its possible duplicates can be found."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple, Self
from zlib import crc32

import numpy as np
from anyascii import anyascii

from dedup.engine.profiles import Profile
from union_catalog.matching.blocking import (
    BIGRAM_WORDS,
    Bits,
    Ints,
    bigram_bits,
    hash_key,
    hash_keys,
    minhash_keys,
)

SKETCH_WORDS = BIGRAM_WORDS + 1
# A rank sorts a large block by first author, then year, then everything else.
AUTHOR_SHIFT = 21

# A key's two lowest bits give its kind.
_HINT, _IDENTIFIER, _TITLE = 0, 1, 2
_BANDS, _ROWS = 4, 4
_OPENING = 16
_NOT_LETTERS = bytes(code for code in range(256) if not ord("a") <= code <= ord("z"))


@dataclass(frozen=True, slots=True)
class Index:
    """The keys of some records, which are numbered from 0."""

    keys: Ints
    owners: Ints  # the record of each key, ascending
    ranks: Ints  # one for each record
    sketches: Bits  # a row for each record: its title's bigrams, then one word for its authors

    @classmethod
    def of(cls, profiles: Sequence[Profile]) -> Self:
        titles = [_letters(profile.title) for profile in profiles]
        numbers = np.arange(len(profiles))
        keys = [(minhash_keys(titles, _BANDS, _ROWS) & ~3).ravel()]
        owners = [np.repeat(numbers, _BANDS)]
        for kind, texts in (
            (_HINT, list(map(_hints, profiles, titles))),
            (_IDENTIFIER, list(map(_identifiers, profiles))),
            (_TITLE, [[_title_text(p)] if p.title else [] for p in profiles]),
        ):
            keys.append(hash_keys(chain.from_iterable(texts)) & ~3 | kind)
            owners.append(np.repeat(numbers, np.fromiter(map(len, texts), np.int64)))
        authors = np.array([_author_bits(profile) for profile in profiles], dtype=np.uint64)
        return cls(
            *_each_once(np.concatenate(keys), np.concatenate(owners)),
            np.array([_rank(profile) for profile in profiles], dtype=np.int64),
            np.column_stack([bigram_bits(titles), authors]),
        )

    def key_rows(self, ids: Ints) -> Ints:
        """Rows of key, rank and id, given the id of each record."""
        return np.column_stack([self.keys, self.ranks[self.owners], ids[self.owners]])

    def title_bearers(self) -> Ints:
        """For each record, how many first authors have a record of exactly its title."""
        titled = self.keys & 3 == _TITLE
        owners = self.owners[titled]
        _, title = np.unique(self.keys[titled], return_inverse=True)
        seen = np.unique(title << 32 | self.ranks[owners] >> AUTHOR_SHIFT)
        bearers = np.ones(len(self.ranks), dtype=np.int64)
        bearers[owners] = np.bincount(seen >> 32)[title]
        return bearers


class Bearers(NamedTuple):
    """`Index.title_bearers` by title key, for the titles that several first authors have."""

    keys: Ints  # ascending
    counts: Ints

    @classmethod
    def counted(cls, index: Index) -> Self:
        titled = index.keys & 3 == _TITLE
        keys, counts = index.keys[titled], index.title_bearers()[index.owners[titled]]
        shared, first = np.unique(keys[counts > 1], return_index=True)
        return cls(shared, counts[counts > 1][first])

    def of(self, profiles: Sequence[Profile]) -> Ints:
        counts = dict(zip(self.keys.tolist(), self.counts.tolist(), strict=True))
        return np.array([counts.get(title_key(p), 1) for p in profiles], dtype=np.int64)


def is_identifier(keys: Ints) -> np.ndarray:
    """Records that share such a key are compared whatever their titles."""
    return keys & 3 == _IDENTIFIER


def title_key(profile: Profile) -> int:
    return hash_key(_title_text(profile)) & ~3 | _TITLE if profile.title else 0


def _title_text(profile: Profile) -> str:
    return profile.title.replace(" ", "")


def _each_once(keys: Ints, owners: Ints) -> tuple[Ints, Ints]:
    """Sorted by owner and then by key, without repeats or the 0 that stands for no key."""
    order = np.lexsort((keys, owners))
    keys, owners = keys[order], owners[order]
    kept = keys != 0
    kept[1:] &= (keys[1:] != keys[:-1]) | (owners[1:] != owners[:-1])
    return keys[kept], owners[kept]


def _letters(title: str) -> str:
    plain = title if title.isascii() else anyascii(title).lower()
    return plain.encode().translate(None, _NOT_LETTERS).decode()


def _hints(profile: Profile, letters: str) -> list[str]:
    p = profile
    hints = {letters[:_OPENING]}
    for other in (p.main_title, p.parallel_title):
        if other and other != p.title:
            hints.add(_letters(other)[:_OPENING])
    if families := p.families.split():
        # The first by alphabet is the same in whichever order a source lists the authors.
        least = min(families)
        if p.year:
            hints |= {f"{families[0]} {p.year}", f"{least} {p.year}"}
        for word in sorted(p.title.split(), key=len, reverse=True)[:2]:
            hints.add(f"{least} {word[:7]}")
    if not p.hosted:
        hints.update(p.codes.split()[:3])
    if p.type == "serial":
        hints.update(p.issns.split())
    if p.volume and p.first_page:
        hints.add(f"{p.year} {p.volume} {p.first_page}")
    hints.discard("")
    return list(hints)


def _identifiers(profile: Profile) -> list[str]:
    p = profile
    identifiers = [*p.isbns.split(), *p.controls.split()]
    if p.doi:
        identifiers.append(p.doi)
    # Many articles start on page 1 of some volume 1: the title or the author must agree too.
    if p.volume and p.first_page and p.families:
        identifiers.append(f"{p.volume} {p.first_page} {p.families.split()[0][:3]}")
    return identifiers


def _rank(profile: Profile) -> int:
    author = crc32(profile.families.partition(" ")[0].encode()) % 1024
    place = f"{profile.volume} {profile.issue} {profile.first_page} {profile.parts}"
    rest = crc32(f"{place} {profile.title}".encode()) % 8192
    return author << AUTHOR_SHIFT | profile.year % 256 << 13 | rest


def _author_bits(profile: Profile) -> int:
    return sum({1 << crc32(family.encode()) % 64 for family in profile.families.split()[:6]})
