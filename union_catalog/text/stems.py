"""Russian and English stems, and the words too common to tell titles apart."""

from functools import lru_cache

import Stemmer

from union_catalog.text.folding import words
from union_catalog.text.transliteration import has_cyrillic

_STOP_WORDS = """
    a an and are as at be between by for from in into is it its of on or over than that the their
    this through to under upon via was were which with within
    а без бы в во для до его ее же за и из или их к как ко между на над о об обо от по под при про
    с со у через что это
    das dem den der des die ein eine fur im mit und von zu zum zur
    au aux de du en et la le les pour sur un une del di el il los
"""
STOP_WORDS = frozenset(words(_STOP_WORDS))


@lru_cache(maxsize=262144)
def stem(word: str) -> str:
    """The stem of one folded word: Russian if it is Cyrillic, else English."""
    # A stemmer must not be shared between threads, and a new one costs about a microsecond.
    return Stemmer.Stemmer("russian" if has_cyrillic(word) else "english", 0).stemWord(word) or word


def content_words(text: str) -> list[str]:
    """The folded words of a text, less its stop words."""
    return [word for word in words(text) if word not in STOP_WORDS]


def stems(text: str) -> list[str]:
    """The stems of a text's words, in order, less its stop words."""
    return [stem(word) for word in words(text) if word not in STOP_WORDS]
