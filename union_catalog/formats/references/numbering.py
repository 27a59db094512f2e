"""Year, volume, issue and pages, from the parts of a reference that hold numbers."""

import re

from union_catalog.formats.description import Description

YEAR = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)")

_SPAN = r"[A-Za-z]?\d+[A-Za-zА-я]?(?: ?[-–—‐‑/]+ ?[A-Za-z]?\d+)?"
_VOLUME = re.compile(rf"\b(?i:vol(?:ume)?|v|том|т|t|bd|tome)\.? ?((?=\d){_SPAN}|[IVXLC]+\b)")
_ISSUE = re.compile(
    rf"(?:№|#|\b(?:n[or°º]?|num(?:ber)?|iss(?:ue)?|вып(?:уск)?|heft)\.?)[ °]*({_SPAN})", re.I
)
_PART = re.compile(r"\b(?:ч|часть|кн|part|pt)\.? ?(?:\d+|[IVX]+\b)", re.I)
_BARE = re.compile(r"(\d+[A-Z]?|\b[IVXLC]+\b)(?: ?\(([^()]{1,20})\)|[.,] ?(\d{1,2})\b(?![-–]))?")
_VOLUME_AND_ISSUE = re.compile(r"(\d+):(\d{1,2}(?:[-–]\d{1,2})?)(?:\(\d+\))?\W*")  # Math-Net.Ru
_PAGES_AFTER = re.compile(rf"(?:: ?|\b(?:pp?|с)\. ?)({_SPAN})", re.I)
_EXTENT = re.compile(r"(\d+)(?:,? ?\[\d+\])? ?(?:стр|pages|pp|[сcpрsл])\b", re.I)
_PAGE_SIGN = re.compile(r"^\W*(?:pages?|стр|[pр]{1,2}|[сc]{1,2}|s)\.? ?", re.I)
_PAGE_LIST = re.compile(rf"{_SPAN}(?:, ?\d+[-–—]\d+)*")


def add_numbering(description: Description, numbers: str, pages: str) -> None:
    description.pages = _pages(pages)
    if description.pages and (both := _VOLUME_AND_ISSUE.fullmatch(numbers)):
        description.volume, description.issue = both[1], _dashed(both[2])
        return
    if trailing := _PAGES_AFTER.search(numbers):  # "42(2):59–65" is one word
        description.pages = description.pages or _dashed(trailing[1])
        numbers = numbers[: trailing.start()]
    volume, issue = _VOLUME.search(numbers), _ISSUE.search(numbers)
    if volume:
        description.volume = _dashed(volume[1])
    if issue:
        description.issue = _dashed(issue[1])
    start = volume.start(1) if volume else 0
    before_issue = numbers[start : issue.start() if issue else None]
    if bare := _BARE.search(_PART.sub("", before_issue)):
        description.volume = description.volume or bare[1]
        if not YEAR.search(second := bare[2] or bare[3] or ""):
            description.issue = description.issue or _dashed(second)


def _pages(text: str) -> str:
    """A range, or an extent with its unit so that it is not taken for a first page."""
    if not _PAGE_SIGN.match(text) and (extent := _EXTENT.search(text)):
        return f"{extent[1]} {'с.' if re.search('[сcл]', extent[0], re.I) else 'p.'}"
    found = _PAGE_LIST.search(_PAGE_SIGN.sub("", text))
    return _dashed(found[0]) if found else ""


def _dashed(text: str) -> str:
    return re.sub(r" ?[-–—‐‑]+ ?", "-", text)
