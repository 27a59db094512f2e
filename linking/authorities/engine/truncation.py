"""The paper's truncated forms: words cut so that a science and its practitioner agree."""

import re
from functools import lru_cache

from union_catalog.text.stems import content_words, stem

# Snowball removes endings only, and so keeps «биохимик» apart from «биохимия».
_DERIVATION = re.compile(r"(?<=...)(?:ическ|истик|ист|ик|евт|istri|ist|ician|ian|ic|i)$")


@lru_cache(maxsize=131072)
def truncate(word: str) -> str:
    """The truncated form of one folded word."""
    return _DERIVATION.sub("", stem(word))


@lru_cache(maxsize=65536)
def truncated(text: str) -> tuple[str, ...]:
    """The truncated forms of a text's words, in order, less its stop words."""
    return tuple(map(truncate, content_words(text)))


def occurs_in(phrase: tuple[str, ...], text: tuple[str, ...]) -> bool:
    """Whether a text has all the forms of a phrase, side by side."""
    return bool(phrase) and f" {' '.join(phrase)} " in f" {' '.join(text)} "
