"""A plain-text list of references, one to a line or numbered and wrapped."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from union_catalog.formats.description import Description
from union_catalog.formats.entries import Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.references.marks import LIST_NUMBER, tidy, without_number
from union_catalog.formats.references.numbering import YEAR
from union_catalog.formats.references.parser import MAX_LINE_CHARACTERS, parse_reference
from union_catalog.text.messages import Message

_NAME = "references"
_SNIFFED_REFERENCES = 30
_MOST_WRAPPED_LINES = 12

_NOT_PARSED = Message("This line was not understood as a reference. It is kept whole, as a title.")
_RUN_TOGETHER = Message("This line seems to hold several references. Only the first was read.")

_HEADING = re.compile(
    r"\W*(?:(?:библиографический )?список(?: [а-яё]+){0,4}|литература|библиография|источники"
    r"|references?(?: list)?|bibliography|works cited|literature(?: cited)?|publications)\W*",
    re.I,
)
_SECTION = re.compile(r"\s*(?:[A-ZА-ЯЁ][^\d./]{3,70})?(?:\d{4}(?: г\.| год)?)?:?")
# A rule in the place of the heading stands for the authors of the reference before.
_DITTO = re.compile(r"[-_–—]{3,}|—{2}|[⸺⸻]")
_INITIALLED_NAME = re.compile(
    r"[^\W\d_]{2},? (?:[A-ZА-ЯЁ]\.|[A-Z]{1,3}[,.])|\b[A-ZА-ЯЁ]\. ?[A-ZА-ЯЁ][^\W\d_]"
)
_APPARATUS = re.compile(
    r"//|\b(?:pp?|vol|с|т)\. ?\d|\d ?[сp]\.|№ ?\d|\d ?[(:] ?\d|\bdoi\b|ISBN", re.I
)
_IMPRINT = re.compile(r"[A-ZА-Я][\w.]* ?: ?[A-ZА-Я][^,:]{1,60}, \d{4}")


def _number(line: str) -> int | None:
    found = LIST_NUMBER.match(line)
    return int(found[found.lastindex or 0]) if found else None


def _references(lines: Iterable[str]) -> Iterator[str]:
    """Each reference's own lines, joined by line breaks."""
    filled = (
        line.rstrip()
        for line in lines
        if any(map(str.isalnum, line)) and not (len(line) < 80 and _HEADING.fullmatch(line))
    )
    ahead = deque(islice(filled, _MOST_WRAPPED_LINES))
    current: list[str] = []
    while ahead:
        line = ahead.popleft()
        ahead.extend(islice(filled, 1))
        if _heads_a_section(current, line, ahead):
            continue
        if current and not _continues(current, line, ahead):
            yield "\n".join(current)
            current = []
        current.append(line)
    if current:
        yield "\n".join(current)


def _heads_a_section(current: list[str], line: str, ahead: Iterable[str]) -> bool:
    """«Монографии» or "2020", after a finished reference and before a new number 1."""
    finished = not current or (current[-1].endswith((".", ")")) and any(map(YEAR.search, current)))
    if not (finished and _SECTION.fullmatch(line)):
        return False
    return _number(next((other for other in ahead if not _SECTION.fullmatch(other)), "")) == 1


def _continues(current: list[str], line: str, ahead: Iterable[str]) -> bool:
    """Whether a line is the rest of the reference before it, wrapped by a PDF or an editor."""
    if len(current) >= _MOST_WRAPPED_LINES:
        return False
    own, number = _number(line), _number(current[0])
    if own is not None:  # unless it is only a page number that has wrapped
        return number is not None and not any(map(str.isalpha, line))
    finished = any(map(YEAR.search, current))
    if finished and YEAR.search(line) and _INITIALLED_NAME.search(line[:40]):
        return False
    if number is None:
        hangs = line[0].isspace() and not current[0][0].isspace()
        return hangs and not (finished and YEAR.search(line) and line.lstrip()[0].isupper())
    following = next((n for n in map(_number, ahead) if n is not None), None)
    if following == number + 1 or line[0].isspace():
        return True
    return not finished or not (YEAR.search(line) and len(line) > 60)


def _looks_like_reference(text: str) -> bool:
    text = text[:MAX_LINE_CHARACTERS]
    if (
        text.count("\t") > 2
        or text.count("|") > 2
        or len(re.findall(r"[^\d\s.],[^\s\d]|[^\d\s];[^\s\d]|\D[,;]\d{4}[,;]", text)) > 1
    ):
        return False  # a row of a table
    if "{" in text or "\x1e" in text:
        return False  # markup, a program or a scrap of MARC
    found = parse_reference(text)
    if found.doi or found.isbn or (found.carrier and found.title):
        return True
    line = tidy(text)
    if not found.year or not (found.venue or found.publisher or found.place or found.pages):
        return False
    if _APPARATUS.search(line) or _IMPRINT.search(line):
        return True
    return bool(found.contributors) and not {"contributors", "title"} & set(found.doubtful)


def _sniff(file: InputFile) -> bool:
    head = file.head_text.split("\n")
    # One reference with thousands of authors can fill the head by itself.
    lines = head if len(head) > _MOST_WRAPPED_LINES else file.lines()
    sample = list(islice(_references(lines), _SNIFFED_REFERENCES))
    return bool(sample) and sum(map(_looks_like_reference, sample)) * 3 > len(sample)


def _first_of_several(text: str) -> str:
    """The text up to the next number of the list, where a line break was lost before it."""
    number = _number(text)
    if number is None:
        return text
    ending = r"(?:(?<=[\d)]\.)|(?<=\d [сcp]\.))"
    following = re.search(rf"{ending}\s+{number + 1}\.\s+(?=[A-ZА-ЯЁ][^\d]{{20}})", text)
    return text[: following.start()] if following else text


def _is_unparsed(found: Description) -> bool:
    return "title" in found.doubtful and not found.type


def _read(file: InputFile) -> Iterator[Entry]:
    previous = Description()
    for position, text in enumerate(_references(file.lines()), 1):
        first = _first_of_several(text)
        description = parse_reference(first)
        if _DITTO.match(without_number(first[:100]).lstrip()) and not _is_unparsed(description):
            authors = [replace(p) for p in previous.contributors if p.role == "author"]
            description.contributors[:0] = authors
        previous = description
        warnings = [_NOT_PARSED] * _is_unparsed(description) + [_RUN_TOGETHER] * (first != text)
        yield Entry(position, description, _NAME, text=text, warnings=warnings)


READERS = (Reader(_NAME, "Typed references", _sniff, _read),)
