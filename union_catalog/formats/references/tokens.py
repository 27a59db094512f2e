"""A reference cut into words, each with the punctuation that clings to it."""

import re
from typing import NamedTuple

_TOKEN = re.compile(
    r"""//?|[–—-]+
    |[(\[“„"«‘']*[\w\u0300-\u036f]+(?:[-’'–][\w\u0300-\u036f]+)*[.,;:!?…)\]”"»’']*
    |\.+|\S""",
    re.X,
)
_EDGES = re.compile(r"(\W*)(.*\w)?(\W*)", re.S)


class Token(NamedTuple):
    start: int
    end: int
    opening: str
    word: str  # empty for punctuation that stands alone, which is then all in `closing`
    closing: str


def tokenise(text: str) -> list[Token]:
    tokens = []
    for found in _TOKEN.finditer(text):
        edges = _EDGES.match(found[0])
        assert edges
        opening, word, closing = edges.groups("")
        if not word:
            opening, closing = "", opening
        tokens.append(Token(found.start(), found.end(), opening, word, closing))
    return tokens
