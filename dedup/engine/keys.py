"""What is indexed of a record so that its possible duplicates can be found."""

from collections.abc import Sequence
from dataclasses import dataclass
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
        bands = (minhash_keys(titles, _BANDS, _ROWS) & ~3).tolist()
        keys = [
            sorted({*_keys(profile, title), *similar} - {0})
            for profile, title, similar in zip(profiles, titles, bands, strict=True)
        ]
        authors = np.array([_author_bits(profile) for profile in profiles], dtype=np.uint64)
        return cls(
            np.array([key for own in keys for key in own], dtype=np.int64),
            np.repeat(np.arange(len(keys)), [len(own) for own in keys]),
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
    return _key(_TITLE, profile.title.replace(" ", "")) if profile.title else 0


def _key(kind: int, text: str) -> int:
    return hash_key(text) & ~3 | kind


def _letters(title: str) -> str:
    plain = title if title.isascii() else anyascii(title).lower()
    return plain.encode().translate(None, _NOT_LETTERS).decode()


def _keys(profile: Profile, letters: str) -> list[int]:
    p = profile
    openings = (letters, _letters(p.main_title), _letters(p.parallel_title))
    hints = {opening[:_OPENING] for opening in openings if opening}
    if families := p.families.split():
        # The first by alphabet is the same in whichever order a source lists the authors.
        if p.year:
            hints.update(f"{family} {p.year}" for family in (families[0], min(families)))
        longest = sorted(p.title.split(), key=len, reverse=True)[:2]
        hints.update(f"{min(families)} {word[:7]}" for word in longest)
    identifiers = [p.doi, *p.isbns.split(), *p.controls.split()]
    if not p.hosted:
        hints.update(p.codes.split()[:3])
    if p.type == "serial":
        hints.update(p.issns.split())
    if p.volume and p.first_page:
        # Many articles start on page 1 of some volume 1: the title or the author must agree too.
        hints.add(f"{p.year} {p.volume} {p.first_page}")
        if families:
            identifiers.append(f"{p.volume} {p.first_page} {families[0][:3]}")
    return [
        title_key(p),
        *[_key(_HINT, hint) for hint in hints],
        *[_key(_IDENTIFIER, identifier) for identifier in identifiers if identifier],
    ]


def _rank(profile: Profile) -> int:
    author = crc32(profile.families.partition(" ")[0].encode()) % 1024
    place = f"{profile.volume} {profile.issue} {profile.first_page} {profile.parts}"
    rest = crc32(f"{place} {profile.title}".encode()) % 8192
    return author << AUTHOR_SHIFT | profile.year % 256 << 13 | rest


def _author_bits(profile: Profile) -> int:
    return sum({1 << crc32(family.encode()) % 64 for family in profile.families.split()[:6]})
