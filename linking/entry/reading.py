"""What staff paste or upload, as items to review. A line that is not understood is an item too."""

import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from union_catalog.formats import foreign_files
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Damaged, Entry, UnknownColumns, UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.limits import MEGABYTE, file_too_large
from union_catalog.formats.plain_values import read_doi
from union_catalog.formats.reading import read_file
from union_catalog.formats.references.marks import LIST_NUMBER, without_number
from union_catalog.formats.references.numbering import YEAR
from union_catalog.formats.references.parser import parse_reference
from union_catalog.text.messages import Message, Refusal

MOST_ITEMS = 500
MOST_BYTES = 10 * MEGABYTE

_TYPED = "references"
_MOST_WRAPPED_LINES = 6
_BARE_DOI = re.compile(r"(?i)(?:doi\W*)?(?:https?://)?(?:(?:dx\.|www\.)?doi\.org/)?10\.\d{4,9}\S+")
_DOI = re.compile(r"10\.\d{4,9}/\S+")
_MARKUP = re.compile(r"\s*(?:@\w+\s*[{(]|TY +-|[{<\\]|\[\s*\{)")
_BINARY = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_NOT_UNDERSTOOD = Message("This was not understood as a reference. Correct it or fill in the form.")


@dataclass(slots=True)
class Item:
    description: Description
    text: str = ""
    format: str = ""
    warnings: list[Message] = field(default_factory=list)
    is_bare_doi: bool = False


def read_pasted(text: str) -> list[Item]:
    """One reference or several, DOIs, or the text of any format that can be imported."""
    text = text.replace("\0", "").strip()
    lines = [line for line in text.splitlines() if line.strip()]
    if not lines:
        raise Refusal(Message("Paste a reference or choose a file."))
    if not _MARKUP.match(text) and _is_one_reference(lines):
        return [_typed("\n".join(lines))]
    return read_upload(text.encode(errors="replace"))


def read_upload(content: bytes, name: str = "") -> list[Item]:
    if len(content) > MOST_BYTES:
        raise file_too_large(MOST_BYTES)
    try:
        return _limited(map(_item, read_file(io.BytesIO(content), name)))
    except UnknownColumns:
        raise Refusal(
            Message(
                "The table's columns were not recognised. Name them in its first row: "
                "title, authors, year, venue, volume, issue, pages, doi."
            )
        ) from None
    except UnreadableFile as refusal:
        # An import wants most lines to be references. Here a person reviews each of them.
        if refusal.message != foreign_files.UNKNOWN:
            raise
        text = InputFile(io.BytesIO(content)).whole_text()
        if _BINARY.search(text) or _MARKUP.match(text):
            raise
        lines = (line for line in text.splitlines() if any(map(str.isalnum, line)))
        if items := _limited(map(_typed, lines)):
            return items
        raise


def _is_one_reference(lines: list[str]) -> bool:
    """Text copied from a PDF breaks a reference into lines, with one year among them."""
    if len(lines) == 1:
        return True
    dated = [bool(YEAR.search(_DOI.sub("", line))) for line in lines]
    if len(lines) > _MOST_WRAPPED_LINES or sum(dated) != 1 or "\t" in lines[0]:
        return False
    if LIST_NUMBER.match(lines[0]) and LIST_NUMBER.match(lines[1]):
        return False
    whole = parse_reference("\n".join(lines))
    alone = parse_reference(lines[dated.index(True)])
    if not whole.type or not whole.contributors or any(_BARE_DOI.fullmatch(x) for x in lines[:-1]):
        return False
    is_complete = alone.contributors and alone.title and (alone.pages or alone.publisher)
    return not is_complete or (dated[0] and all(map(_DOI.search, lines[1:])) and not alone.doi)


def _limited(items: Iterator[Item]) -> list[Item]:
    read = list(islice(items, MOST_ITEMS + 1))
    if len(read) > MOST_ITEMS:
        message = Message(
            "A list may hold up to %(most)s items. Split it, or ask a curator to import it.",
            {"most": MOST_ITEMS},
        )
        raise Refusal(message)
    return read


def _typed(text: str) -> Item:
    return _from_text(text, parse_reference(text), ())


def _from_text(text: str, found: Description, warnings: Iterable[Message]) -> Item:
    line = text.strip()
    is_doi = _BARE_DOI.fullmatch(line) or _BARE_DOI.fullmatch(without_number(line).strip())
    if is_doi and (doi := read_doi(line)):
        return Item(Description(doi=doi), text, is_bare_doi=True)
    return Item(found, text, _TYPED, list(warnings) if found.type else [_NOT_UNDERSTOOD])


def _item(read: Entry | Damaged) -> Item:
    if isinstance(read, Damaged):
        text = InputFile(io.BytesIO(read.raw)).whole_text()
        return Item(Description(), text or "?", warnings=[read.reason])
    found = read.description
    if not isinstance(found, Description):
        raise Refusal(Message("This file holds authorities, not publications."))
    if read.format == _TYPED:
        return _from_text(read.text, found, read.warnings)
    # The file's id must not name somebody's stored entry.
    found.id, found.source = "", ""
    if found.doi and not found.title:
        return Item(found, read.text, read.format, is_bare_doi=True)
    if not found.type:
        found.type = "article" if found.venue else "other"
        found.doubtful.append("type")
    return Item(found, read.text, read.format, read.warnings)
