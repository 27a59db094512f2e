"""What a reader yields for each record of a file, and how it refuses a whole file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.formats.marc.record import MarcRecord
from union_catalog.text.messages import Message, Refusal


@dataclass(slots=True)
class Entry:
    """One record that was read."""

    position: int  # in its file, from 1; damaged records count too
    description: Description | AuthorityDescription
    format: str  # the reader's name: "iso2709", "bibtex", "table"...
    marc: MarcRecord | None = None
    text: str = ""  # the original, where it is not MARC
    warnings: list[Message] = field(default_factory=list)


class Undescribed(Entry):
    """A sound bibliographic record with an id, of which nothing else has been read yet.

    Only `ReadOptions.describe_later` gives these. `iso2709.described` reads the rest of `text`.
    """

    __slots__ = ()


@dataclass(slots=True)
class Damaged:
    """One record that could not be read; the rest of the file still can."""

    position: int
    raw: bytes
    reason: Message
    offset: int | None = None  # of its first byte in the unpacked file


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """What a user may say about a file when its content does not settle it."""

    encoding: str = ""
    column_mapping: Mapping[str, Any] | None = None
    keep_truncated: bool = False  # take the whole records of an ISO 2709 file that is cut short
    describe_later: bool = False  # allow `Undescribed` entries


class UnreadableFile(Refusal):
    """The file as a whole is refused: nothing that was read from it should be kept."""


class UnknownColumns(UnreadableFile):
    """A table whose columns need a mapping from the user."""
