"""Turn a subfield's text into a plain value, the same way in both dialects."""

import html
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from union_catalog.formats.marc.record import Field

# Non-sort marks in their several spellings, and other control characters.
_MARKS = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\u200e\u200f\u202a-\u202e\ufeff]|<<|>>|≠NS[BE]≠")
_ABBREVIATED = re.compile(
    r"(?:\.|(?<![^\s.\[(-])(?:[^\W\d_]|[^\W\d_]\ufe20?[^\W\d_][\ufe21\u0361]"
    r"|Yu|Ya|Zh|Kh|Sh|Ch|Th|Ph|Jr|Sr|St|Inc|Co|Ltd|Corp|Dept|Off|[Ee]ds?|etc|al|rev|pp|vols?"
    r"|Aufl|Ausg|éd|Вл|Ал|Дж|Вс|СПб|др|изд|доп|испр|перераб|стер|гг|вв|ред|им|обл))\.\Z"
)
_ENTITY = re.compile("&(?:amp|apos|quot|lt|gt);")  # left by a careless conversion from XML
_YEAR = re.compile(r"(?<!\d)(1[0-9]|20)\d\d(?!\d)")
_ISBN = re.compile(r"\d[\d -]{7,16}[\dXxХх]")
_ISSN = re.compile(r"(?<!\d)(\d{4})[- ]?(\d{3}[\dXxХх])(?!\d)")
_DOI = re.compile(r"10\.\d{4,9}/\S+")
_CHECK_LETTER = str.maketrans("xХх", "XXX")


def plain(text: str) -> str:
    """NFC, single-spaced, without non-sort marks."""
    if "&" in text:
        text = _ENTITY.sub(lambda match: html.unescape(match[0]), text)
    if not (text.isascii() and text.isprintable()) or "<<" in text:
        text = unicodedata.normalize("NFC", " ".join(_MARKS.sub("", text).split()))
    return " ".join(text.split()) if "  " in text else text.strip()


def tidy(text: str) -> str:
    """`plain`, less the punctuation that only leads on to the next subfield."""
    return _tidy_common(text) if len(text) < 100 else _tidy(text)


def _tidy(text: str) -> str:
    text = plain(text).rstrip(" /:;=,")
    if text.endswith(".") and not _ABBREVIATED.search(text, max(len(text) - 9, 0)):
        return text[:-1].rstrip(" /:;=,")
    return text


# Places, publishers and subject terms recur in record after record.
_tidy_common = lru_cache(maxsize=4096)(_tidy)


def unbracketed(text: str) -> str:
    """`tidy`, less the brackets that mark what the cataloguer supplied."""
    if "[" in text or "]" in text:
        text = text.replace("[", "").replace("]", "")
    return tidy(text)


def joined(found: Field, codes: str, separator: str = " ") -> str:
    parts = found.all(codes)
    if len(parts) < 2:
        return tidy(parts[0]) if parts else ""
    if separator == " ":
        return tidy(" ".join(parts))
    return separator.join(filter(None, map(tidy, parts)))


def distinct(values: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, values)))


def year_in(text: str) -> int | None:
    match = _YEAR.search(text)
    return int(match[0]) if match else None


def isbns(values: Iterable[str]) -> list[str]:
    """The numbers without their qualifiers: "5-02-013850-9 (в пер.)"."""
    found = []
    for value in values:
        if match := _ISBN.search(value):
            number = match[0].translate(_CHECK_LETTER)
            first = number.split()[0]
            found.append(first if len(first.replace("-", "")) in (10, 13) else number)
    return distinct(found)


def issns(values: Iterable[str]) -> list[str]:
    matches = filter(None, map(_ISSN.search, values))
    return distinct(f"{match[1]}-{match[2].translate(_CHECK_LETTER)}" for match in matches)


def doi_in(values: Iterable[str]) -> str:
    return next((match[0].rstrip(".,;") for match in map(_DOI.search, values) if match), "")


def doi_in_urls(urls: Iterable[str]) -> str:
    return doi_in(url for url in urls if "doi.org/" in url)


def language_code(text: str) -> str:
    code = text.strip()[:3].lower()
    usable = len(code) == 3 and code.isascii() and code.isalpha() and code not in ("und", "zxx")
    return code if usable else ""
