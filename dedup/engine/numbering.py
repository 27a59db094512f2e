"""The numbers in a description: pages, extents, volumes and parts."""

import re
from functools import lru_cache

from union_catalog.text.folding import fold
from union_catalog.text.parts import read_number

_DIGIT = re.compile("[0-9]")  # found many times faster than `_NUMBER`
_NUMBER = re.compile(r"[0-9]{1,9}")
_RANGE = re.compile(r"([0-9]{1,7})\s*(?:[-‐‑–—−{]+\s*[a-z]?([0-9]{1,7}))?", re.IGNORECASE)
_COUNTED_PAGES = re.compile(
    r"([0-9]{1,5})\]?\s*(?:unnumbered\s+)?(?:,\s*\[?[0-9ivxl]+\]?\s*)*"
    r"(?:(?:p|pp|s|с|c|л|стр|bl|f|ff|l)\b|page|seite|lea[fv]|bl[aä]tt|feuillet|страниц)",
    re.IGNORECASE,
)
_VOLUMES = re.compile(r" (?:т|томах|кн|книгах|ч|частях|v|vol|vols|volumes|bde|bande|banden)\b")
_MANY_VOLUMES = re.compile(
    r"\b(?:в |in )?(?:[2-9]|[1-9][0-9]|двух|трех|четырех|пяти|two|three|four|five)(?: х| ти| ми)?"
    + _VOLUMES.pattern
)
_VOLUME_AND_ISSUE = re.compile(r"([0-9]{1,5})\s*(?:\(|,?\s*no?\b\.?|,?\s*№)\s*([0-9]{1,4})")


def numbers_in(text: str) -> list[str]:
    return [str(int(digits)) for digits in _NUMBER.findall(text)] if _DIGIT.search(text) else []


@lru_cache(maxsize=4096)
def first_number(text: str) -> int:
    """The first number, in digits or else in Roman numerals or words; 0 if there is none."""
    if digits := _NUMBER.search(text):
        return int(digits[0])
    return next(filter(None, map(read_number, fold(text).split())), 0)


def volume_and_issue(volume: str, issue: str) -> tuple[int, int]:
    """Citations often give both in one field, as "48(3)"."""
    if not issue and (both := _VOLUME_AND_ISSUE.search(volume)):
        return int(both[1]), int(both[2])
    return first_number(volume), first_number(issue)


def page_range(pages: str) -> tuple[int, int]:
    """The first and the last page, 0 where unknown; "253-62" ends on page 262."""
    found = _RANGE.search(pages)
    if not found:
        return 0, 0
    first, last = found[1], found[2] or ""
    if not last and len(first) == 6 and 0 < int(first[3:]) - int(first[:3]) < 60:
        return int(first[:3]), int(first[3:])  # the dash was lost in copying
    if last and len(last) < len(first):
        last = first[: len(first) - len(last)] + last
    return int(first), int(last or 0)


def page_count(extent: str) -> int:
    """The length of the main sequence: 346 for "XVI, 346 p., 48 pl."; 0 if there is none."""
    if extent.strip().isdecimal():
        return first_number(extent)
    counted = _COUNTED_PAGES.search(extent)
    return max(map(int, _NUMBER.findall(counted[0]))) if counted else 0


def counts_volumes(folded: str) -> bool:
    """Whether a folded title or extent speaks of several volumes: «в 3 т», "2 v"."""
    return bool(_VOLUMES.search(folded) and _MANY_VOLUMES.search(folded))  # the first is quicker


def without_volume_count(folded: str) -> str:
    return _MANY_VOLUMES.sub(" ", folded) if counts_volumes(folded) else folded


def part_designation(part_number: str) -> list[int]:
    """The numbers in a field that holds nothing but the designation of a part."""
    if digits := _NUMBER.findall(part_number):
        words = fold(part_number).split()
        return [n for n in map(read_number, words) if n is not None] or list(map(int, digits))
    return [n for n in map(read_number, fold(part_number).split()) if n is not None]
