"""A record's place within a larger whole: a volume of a set, an article in a journal."""

import re

from union_catalog.formats.description import Description, Link
from union_catalog.formats.marc.values import tidy, year_in

_UNIT = (
    r"(?:т|том|ч|часть|вып|выпуск|кн|книга|сб|отд|разд|№|v|vol|volume|pt|part|partie|no|nr|bd|band"
    r"|t|tome|teil|heft|book)"
)
_ORDINAL = r"(?:перв|втор|трет|четв[её]рт|пят|шест|седьм|восьм|девят|десят)(?:ая|ый|ой|ий|ья)"
_NUMBER = rf"(?:\d+(?:[-/–]\d+)?(?:-?[а-я]\b)?|(?-i:[IVXLC]+)\b|{_ORDINAL})"
_DESIGNATION = re.compile(
    rf"\[?((?:{_UNIT}\.?\s*\[?{_NUMBER}\]?(?:[,.]\s*(?={_UNIT}\.?\s*\d))?)+|\d{{1,4}}$)\]?"
    r"(?:\s*[.:,]\s*|\s+(?=\()|$)(.*)",
    re.I,
)
_VOLUME = re.compile(
    r"\b(?:т|том|v|vol|volume|bd|band|jg|jahrg|t)\b\.?\s*(\d[\w/-]*|[IVXL]+\b)", re.I
)
_ISSUE = re.compile(
    r"(?:№|\b(?:no|nr|n|n°|issue|iss|heft|h|вып|fasc)(?![^\W\d_]))\.?\s*(\d[\w/-]*)", re.I
)
_PAGES = re.compile(
    r"\b(?:с|c|стр|p|pp|pages?|s|seiten?)\b\.?\s*\[?(\w?\d+)\]?(?:\s*[-–—]+\s*(\w?\d+))?", re.I
)
_BARE_CITATION = re.compile(r"(\d+)(?:/(\d+))?\s*\(\d{4}[^)]*\)(?:, *(\d+)(?=,))?(?:, *(\d+-\d+))?")


def is_designation(title: str) -> bool:
    """Whether a title begins with a mere number within a set: "Вып. 13", "Vol. 2: Poems"."""
    return _DESIGNATION.match(title) is not None


def place_in_set(description: Description, whole: Link, *, own_title: bool) -> None:
    """Give a volume what only its set's record says."""
    if not whole.title:
        return
    match = _DESIGNATION.match(description.title)
    if match or not own_title or not description.title:
        number, name = (match[1], match[2]) if match else (whole.number, description.title)
        names = (name if name != number else "", description.subtitle, description.part_title)
        description.part_number = ", ".join(filter(None, (number, description.part_number)))
        description.part_title = ". ".join(filter(None, names))
        description.title = whole.title
        description.subtitle = whole.details.get("subtitle", "")
        whole.number = whole.number or number
        for name in ("responsibility", "edition"):
            _inherit(description, whole, name)
    elif not description.series:
        description.series, description.series_number = whole.title, whole.number
    for name in ("place", "publisher"):
        _inherit(description, whole, name)


def place_in_host(description: Description, host: Link) -> None:
    description.venue = host.title
    for name in ("volume", "issue", "pages"):
        setattr(description, name, host.details.get(name) or getattr(description, name))
    description.year = description.year or year_in(host.details.get("year", ""))
    if (issn := host.details.get("issn")) and issn not in description.issn:
        description.issn.append(issn)
    for name in ("place", "publisher"):
        _inherit(description, host, name)


def is_component(item: Description) -> bool:
    return bool(item.venue) or item.type in ("article", "chapter", "conference")


def citation(item: Description) -> tuple[str, str, str]:
    """The volume, issue and pages, each with the label that `citation_details` knows it by."""
    labels = ("Т.", "№", "С.") if item.language == "rus" else ("Vol.", "no.", "p.")
    volume, issue, pages = (
        value and f"{label} {value}"
        for label, value in zip(labels, (item.volume, item.issue, item.pages), strict=True)
    )
    return volume, issue, pages


def citation_details(text: str) -> dict[str, str]:
    """The year, volume, issue and pages in "Vol. 5, no. 2 (1999), p. 10-15"."""
    details = {}
    if bare := _BARE_CITATION.match(text):
        details = {"volume": bare[1], "issue": bare[2] or bare[3], "pages": bare[4]}
    if pages := _PAGES.search(text):
        details["pages"] = "-".join(filter(None, pages.groups()))
        text = text[: pages.start()] + text[pages.end() :]
    for name, pattern in (("volume", _VOLUME), ("issue", _ISSUE)):
        if match := pattern.search(text):
            details[name] = match[1]
            text = text[: match.start()] + text[match.end() :]
    details["year"] = str(year_in(text.partition("(")[2]) or year_in(text) or "")
    return {name: value for name, value in details.items() if value}


def imprint_details(text: str) -> dict[str, str]:
    """The place, publisher and year in "Москва : Наука, 1990"."""
    names = re.sub(r",?\s*\[?c?\d{4}.*", "", text)
    place, _, publisher = names.partition(":")
    return {"place": tidy(place), "publisher": tidy(publisher), "year": str(year_in(text) or "")}


def _inherit(description: Description, whole: Link, name: str) -> None:
    if not getattr(description, name):
        setattr(description, name, whole.details.get(name, ""))
