"""What the readers of tagged records share."""

import re
from collections.abc import Iterable

from union_catalog.formats import limits
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Entry, UnreadableFile
from union_catalog.formats.plain_values import clean
from union_catalog.text.messages import Message

NO_TITLE = Message("The record has no title.")

_GROUP = re.compile(
    r"(?i)\b(?:collaborations?|consortium|(?:study|working|research) group|investigators|committee"
    r"|organi[sz]ation|association|society|коллаборация|комитет|министерство)\b"
)


class Tags:
    """A record's values by tag. A value that ran over several lines keeps its line ends."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.pairs = list(pairs)
        self._values: dict[str, list[str]] = {}
        for tag, value in self.pairs:
            self._values.setdefault(tag, []).append(value)

    def raw(self, *tags: str) -> list[str]:
        return [value for tag in tags for value in self._values.get(tag, ())]

    def all(self, *tags: str) -> list[str]:
        return [text for value in self.raw(*tags) if (text := clean(value))]

    def first(self, *tags: str) -> str:
        """The value of the first of `tags` that has one."""
        return next(filter(None, map(clean, self.raw(*tags))), "")

    def lines(self, *tags: str) -> list[str]:
        """The values, where each line is an item of its own."""
        lines = (line for value in self.raw(*tags) for line in value.split("\n"))
        return [text for line in lines if (text := clean(line))]


class RecordLines:
    """Gathers one record's lines, within the limit on a record's size."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._values: list[tuple[str, list[str]]] = []
        self._size = 0

    def __bool__(self) -> bool:
        return bool(self._lines)

    def add(self, line: str, tag: str = "", value: str = "") -> None:
        """Without a tag, the line continues the value before it."""
        self._size += len(line)
        if self._size > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
        self._lines.append(line)
        if tag:
            self._values.append((tag, [value.strip()]))
        elif self._values and line.strip():
            self._values[-1][1].append(line.strip())

    def take(self) -> tuple[Tags, str]:
        """The record's tags and original text; the next record starts empty."""
        tags = Tags((tag, "\n".join(lines)) for tag, lines in self._values)
        text = "".join(self._lines).strip()
        self._lines, self._values, self._size = [], [], 0
        return tags, text


def make_entry(position: int, description: Description, format: str, text: str) -> Entry:
    _set_groups_apart(description)
    storable = text.replace("\x00", "").encode(errors="replace").decode()
    warnings = [] if description.full_title else [NO_TITLE]
    return Entry(position, description, format, text=storable, warnings=warnings)


def _set_groups_apart(description: Description) -> None:
    """Indexes list "CMD-3 Collaboration" among the people."""
    people = []
    for person in description.contributors:
        name = person.printed or f"{person.given} {person.family}".strip()
        if _GROUP.search(f"{person.given} {person.family}"):
            description.organisations.append(name)
        else:
            people.append(person)
    description.contributors = people


def cut_short(position: int) -> UnreadableFile:
    return UnreadableFile(
        Message(
            "The file stops in the middle of record %(position)s: it is truncated.",
            {"position": position},
        )
    )
