"""What the spellings of a journal's name have in common."""

import re
from functools import lru_cache

from union_catalog.text.folding import words

_TRANSLATION_NOTE = re.compile(r"\(english translation[^)]*\)?", re.I)
# Single letters stay: they tell "Physical Review A" from "Physical Review B".
_OPTIONAL = frozenset({"серия", "сер", "series", "ser", "the", "of", "and", "и"})
_LONGEST = 250


@lru_cache(maxsize=65536)
def journal_key(name: str) -> str:
    """The key that a name is filed under in `catalog.JournalAlias`."""
    kept = [word for word in words(_TRANSLATION_NOTE.sub("", name)) if word not in _OPTIONAL]
    return " ".join(kept)[:_LONGEST]
