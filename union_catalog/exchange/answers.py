"""What a remote source is asked in a search, and what it answers."""

from dataclasses import dataclass, field
from typing import Self

from union_catalog.exchange.models import Remote
from union_catalog.formats.entries import Entry
from union_catalog.formats.plain_values import clean
from union_catalog.text.messages import Message

_MOST_WORDS = 10


@dataclass(frozen=True)
class Wanted:
    """Publications that have all these words, as the user spelled them."""

    title: tuple[str, ...] = ()
    author: tuple[str, ...] = ()

    @classmethod
    def typed(cls, title: str = "", author: str = "") -> Self:
        names = _words(author.replace(".", " "))
        # One source has "D." where another has "Dmitri", so initials are left out.
        return cls(_words(title), tuple(name for name in names if len(name) > 1) or names)

    def __bool__(self) -> bool:
        return bool(self.title or self.author)


def _words(text: str) -> tuple[str, ...]:
    pieces = (piece.strip(".,:;«»()[]") for piece in clean(text).split())
    return tuple(piece for piece in pieces if any(map(str.isalnum, piece)))[:_MOST_WORDS]


@dataclass
class Answer:
    remote: Remote
    entries: list[Entry] = field(default_factory=list)
    total: int | None = None  # where the source tells
    has_more: bool = False
    unreadable: int = 0
    fault: Message | None = None  # what came before it is still in `entries`
