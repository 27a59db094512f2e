"""Words that sound alike in two languages: «спектроскопия» and "spectroscopy"."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Indel, Prefix
from rapidfuzz.process import cdist

from union_catalog.text.stems import stem
from union_catalog.text.transliteration import to_latin

_SOUNDS = {
    "ph": "f", "th": "t", "rh": "r", "kh": "k", "ch": "k", "sh": "s", "zh": "g", "dzh": "g",
    "ts": "s", "qu": "kv", "ck": "k", "ce": "se", "ci": "si", "cy": "si", "c": "k", "q": "k",
    "x": "ks", "w": "v", "z": "s", "h": "g", "y": "i", "j": "i", "yu": "u", "ya": "a", "eu": "ei",
    "au": "av", "ou": "u", "ae": "e", "tion": "si", "sion": "si",
}  # fmt: skip
_SPELLING = re.compile("|".join(sorted(_SOUNDS, key=len, reverse=True)))
_DOUBLED = re.compile(r"([a-z])\1")
_RUSSIAN_SUFFIX = re.compile("(?<=...)(?:ическ|ирован|ионн|ичн|ческ|ск|ов|ев|н)$")
_ENGLISH_SUFFIX = re.compile("(?<=...)(?:ical|ics?|ium|ous|ing|ed|es|[saey])$")
_LEAST_LIKENESS = 0.76
_SHORTEST = 4
_LONG_BEGINNING = 6  # "formulation" and «формулировка» part ways only in their suffixes


@lru_cache(maxsize=262144)
def sound(word: str) -> str:
    """A folded word without its ending, spelled as it roughly sounds."""
    if word.isascii():
        root = _ENGLISH_SUFFIX.sub("", word)
    else:
        root = to_latin(_RUSSIAN_SUFFIX.sub("", stem(word)))
    return _DOUBLED.sub(r"\1", _SPELLING.sub(lambda match: _SOUNDS[match[0]], root))


def cognates(ours: Sequence[str], theirs: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The positions of the words that are spelled the same or sound alike."""
    spelled = {word: position for position, word in enumerate(theirs)}
    for position, word in enumerate(ours):
        if (same := spelled.get(to_latin(word))) is not None:
            yield position, same
    their_groups = _by_first_sounds(theirs)
    for start, (positions, sounds) in _by_first_sounds(ours).items():
        if start not in their_groups:
            continue
        their_positions, their_sounds = their_groups[start]
        likeness = cdist(
            sounds, their_sounds, scorer=Indel.normalized_similarity, score_cutoff=_LEAST_LIKENESS
        )
        likeness += cdist(sounds, their_sounds, scorer=Prefix.similarity) >= _LONG_BEGINNING
        for row, column in np.argwhere(likeness).tolist():
            if min(len(sounds[row]), len(their_sounds[column])) >= _SHORTEST or (
                sounds[row] == their_sounds[column]
            ):
                yield positions[row], their_positions[column]


def _by_first_sounds(words: Sequence[str]) -> dict[str, tuple[list[int], list[str]]]:
    groups: dict[str, tuple[list[int], list[str]]] = defaultdict(lambda: ([], []))
    for position, word in enumerate(words):
        if len(word) > 2 and word.isalpha():
            positions, sounds = groups[sound(word)[:2]]
            positions.append(position)
            sounds.append(sound(word))
    return groups
