"""Turns the strings of lists and tables into the values of a description."""

import html
import re
import unicodedata
from collections.abc import Iterable

from union_catalog.formats.description import Description, Person
from union_catalog.text.identifiers import normalise_doi, normalise_orcid
from union_catalog.text.names import PersonalName, parse_name, split_names

_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[A-Za-z][A-Za-z\d]{1,30});")
_INLINE_TAG = re.compile(
    r"</?(?:jats:)?(?:[ibu]|em|strong|su[bp]|inf|scp?|span|italic|bold|tt|ovl|font|inline-formula"
    r"|tex-math|ext-link|(?:mml|jats):[\w-]+)(?:\s+[\w:-]+=(?:\"[^\"<>]*\"|'[^'<>]*'))*\s*/?>",
    re.I,
)
_BLOCK_TAG = re.compile(r"</?(?:jats:)?(?:p|br|div|sec|title|h\d)(?:\s+[\w:-]+=[^<>]*)?\s*/?>")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1b\x7f\u00ad\u200b\ufeff\ud800-\udfff]")
_YEAR = re.compile(r"(?<!\d)(1[4-9]\d\d|20\d\d)(?:[01]\d[0-3]\d)?(?!\d)")
_RANGE_DASH = re.compile(r"(?<=\w) ?[-‐‑‒–—−]{1,3} ?(?=\w)")
_STANDARD_NUMBER = re.compile(r"(?<![\w-])\d(?:[-‐–]?\d){6,11}[-‐–]?[\dXxХх](?!\w)")
_SPACED_DIGITS = re.compile(r"(?:\d ?){7,12}[\dXx]")
_DRESSED_NUMBER = re.compile(r"([0-9]+?|[0-9][ ,.'][0-9]{3})(?:[.,]0{1,2})?")
_DOI_NOTE = re.compile(r"doi: ?\S+", re.I)
_PAGE_RANGE = re.compile(r"(\w+)-(\w+)")


def clean(text: str) -> str:
    """One line of NFC text, without HTML entities, formatting tags or invisible characters."""
    if "&" in text:
        text = _ENTITY.sub(_character, _ENTITY.sub(_character, text))  # "&amp;amp;" is common
    if "<" in text:
        text = _INLINE_TAG.sub("", _BLOCK_TAG.sub(" ", text))
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _CONTROLS.sub("", text))
    elif "  " not in text:
        return text.strip()
    return " ".join(text.split())


def _character(entity: re.Match[str]) -> str:
    character = html.unescape(entity[0])
    # html.unescape would also read the start of "&notation;" as an entity.
    return entity[0] if len(character) > 2 else character


def distinct(values: Iterable[str]) -> list[str]:
    """The values that are not empty, each once, in order."""
    return list(dict.fromkeys(filter(None, values)))


def split_list(text: str, separators: str = ";") -> list[str]:
    """The items of a list, cut at the first of `separators` that it has."""
    separator = next((s for s in separators if s in text), separators[0])
    return distinct(item.strip() for item in text.split(separator))


def join_list(items: list[str]) -> str:
    """The inverse of `split_list(text, ";,")`: by commas, unless an item has one."""
    if any("," in item for item in items):
        return "; ".join(items) + (";" if len(items) == 1 else "")
    return ", ".join(items)


def read_year(text: str) -> int | None:
    """The year in "1990.", "c1948", "2019.0", "12.03.2019", "2019-03-12" or "20190312"."""
    text = whole_number(text)
    if found := _YEAR.search(text):
        return int(found[1])
    return int(text) if re.fullmatch("[12][0-9]{3}", text) else None


def whole_number(text: str) -> str:
    """The digits of a whole number that a spreadsheet has dressed as "12.0" or "2 019"."""
    if text.isascii() and text.isdecimal():
        return text
    digits = unicodedata.normalize("NFKC", text)
    found = _DRESSED_NUMBER.fullmatch(digits)
    return re.sub(r"\D", "", found[1]) if found else text


def read_count(text: str) -> int | None:
    text = whole_number(text)
    return int(text) if text.isdecimal() and len(text) < 10 else None


def read_pages(first: str, last: str = "") -> str:
    """A page range with a plain hyphen."""
    pages = f"{first}-{last}" if first and last and last != first else first or last
    return _RANGE_DASH.sub("-", pages)


def page_ends(pages: str) -> tuple[str, str]:
    """The first and last page of a simple range; anything else stays whole, as the first."""
    found = _PAGE_RANGE.fullmatch(pages)
    return (found[1], found[2]) if found and found[1] != found[2] else (pages, "")


def read_doi(*texts: str) -> str:
    """The first DOI in any of the texts, in the case in which it was printed."""
    for text in texts:
        if doi := normalise_doi(text):
            start = text.lower().find(doi)
            return text[start : start + len(doi)] if start >= 0 and text.isascii() else doi
    return ""


def noted_doi(description: Description) -> str:
    """The DOI in a note that holds nothing else, where programs put it for lack of a field."""
    return read_doi(*filter(_DOI_NOTE.fullmatch, description.notes))


def add_standard_numbers(description: Description, *texts: str) -> None:
    """File ISBNs and ISSNs by their length, since sources put either in the other's field."""
    for text in texts:
        for number in [text] if _SPACED_DIGITS.fullmatch(text) else _STANDARD_NUMBER.findall(text):
            digits = re.sub(r"\W", "", number).upper().replace("Х", "X")
            if len(digits) == 8:
                description.issn.append(f"{digits[:4]}-{digits[4:]}")
            else:
                description.isbn.append(number)
    description.isbn, description.issn = distinct(description.isbn), distinct(description.issn)


def add_identifier(description: Description, scheme: str, value: str) -> None:
    if value and value not in description.identifiers.setdefault(scheme, []):
        description.identifiers[scheme].append(value)


def add_citations(description: Description, index: str, count: str) -> None:
    if (number := read_count(count)) is not None:
        description.citations[index] = number


def add_orcid(person: Person, text: str) -> None:
    if orcid := normalise_orcid(text):
        person.ids["orcid"] = orcid


def read_person(name: str, role: str = "author") -> Person:
    return _person(parse_name(name), role)


def read_people(names: str, role: str = "author") -> list[Person]:
    """The people in a list of names, however it is punctuated."""
    pieces = names.split(";")
    if pieces[1:] and " and " not in names and {piece.count(",") for piece in pieces} == {1}:
        return [_person(parse_name(piece.strip()), role) for piece in pieces]
    return [_person(name, role) for name in split_names(names)]


def _person(name: PersonalName, role: str) -> Person:
    return Person(name.family, name.given, name.printed, role, addition=name.suffix)


def share_affiliations(description: Description, affiliations: list[str]) -> None:
    """Affiliations that the source ties to nobody: personal only where that cannot be wrong."""
    authors = [person for person in description.contributors if person.role == "author"]
    if authors and 1 in (len(authors), len(affiliations)):
        for person in authors:
            person.affiliations = list(affiliations)
    else:
        description.notes += affiliations
