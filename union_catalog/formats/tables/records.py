"""One row of a table of records, to and from a description."""

import re
from collections.abc import Mapping

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import ROLES, Description, Person
from union_catalog.formats.vocabulary import language_code, publication_type
from union_catalog.text.messages import Message
from union_catalog.text.transliteration import has_cyrillic

# fmt: off
COLUMNS = (
    "id", "source", "type", "title", "authors", "year", "venue", "volume", "issue", "pages", "doi",
    "isbn", "issn", "publisher", "place", "edition",
    "subtitle", "part_number", "part_title", "parallel_titles", "roles", "author_ids", "orcids",
    "organisations", "series", "series_number", "language", "keywords", "identifiers", "citations",
    "urls", "notes", "abstract",
)
_TEXTS = frozenset({
    "title", "subtitle", "part_number", "part_title", "venue", "publisher", "place", "edition",
    "series", "series_number", "abstract",
})
_IMPRINT = (
    "type", "year", "venue", "volume", "issue", "pages", "publisher", "place", "edition", "doi",
    "isbn", "issn", "urls",
)
# fmt: on
_NUMBERS = frozenset({"volume", "issue", "pages", "first_page", "last_page", "pmid", "citations"})
_BY_LINE = ("parallel_titles", "notes")
_NO_VALUE = frozenset({"-", "–", "—", "NULL", "NaN", "nan", "N/A", "n/a", "NA", "#N/A", "#Н/Д"})
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}")
# A book's imprint opens with its place, and has no page range.
_PLACE_FIRST = re.compile(
    r"(?:[^\s:]{1,20}(?: [^\s:]{1,20})? ?: [^:]*|\S{1,20}), \d{4}(?!.*(?:№|\b[СCPТ]\.|Vol\.) ?\d)"
)
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+", re.I)


def row_of(description: Description) -> list[str | int | None]:
    """The cells under `COLUMNS`. The title is whole, so that the first columns stand alone."""
    people = description.contributors
    cells: dict[str, str | int | None] = {
        "title": description.full_title,
        "authors": "; ".join(person.heading.replace(";", ",") for person in people),
        "roles": _per_person([p.role for p in people], "author"),
        "author_ids": _per_person([p.ids.get("scientist", "") for p in people]),
        "orcids": _per_person([p.ids.get("orcid", "") for p in people]),
        "identifiers": "; ".join(
            f"{scheme}:{value}"
            for scheme, values in description.identifiers.items()
            for value in values
        ),
        "citations": "; ".join(f"{index}: {n}" for index, n in description.citations.items()),
        "urls": " ".join(description.urls),
    }
    for name in COLUMNS:
        if name not in cells:
            value = getattr(description, name)
            separator = "\n" if name in _BY_LINE else "; "
            cells[name] = separator.join(value) if isinstance(value, list) else value
    return [cells[name] for name in COLUMNS]


def shown_value(description: Description, field: str) -> str:
    """What a column mapped to `field` has become in the description."""
    people = description.contributors
    if field in ("authors", "editors"):
        return "; ".join(p.heading for p in people if (p.role == "editor") == (field == "editors"))
    if field == "affiliations":
        places = plain.distinct(place for person in people for place in person.affiliations)
        return "; ".join(places or description.notes)
    if field == "imprint":
        names = ("venue", "place", "publisher", "year", "volume", "issue", "pages")
        return ", ".join(str(value) for name in names if (value := getattr(description, name)))
    if field == "title":
        return description.title
    column = {"first_page": "pages", "last_page": "pages", "pmid": "identifiers"}.get(field, field)
    return str(row_of(description)[COLUMNS.index(column)] or "")


def _per_person(values: list[str], usual: str = "") -> str:
    return "; ".join(values) if any(value != usual for value in values) else ""


def describe_row(cells: Mapping[str, str]) -> tuple[Description, list[Message]]:
    """The description in a row's cells, by field, with warnings about what could not be used."""
    description = Description()
    if "reference" in cells:
        description = _parse_reference(cells["reference"])
    elif "imprint" in cells:
        description = _parse_imprint(cells["imprint"])
    description.id, description.source = cells.get("id", ""), cells.get("source", "")
    values = {
        name: plain.clean(text)
        for name, text in cells.items()
        if text not in _NO_VALUE or name == "title"
    }
    warnings: list[Message] = []
    for name, text in values.items():
        if name in _TEXTS:
            setattr(description, name, text)
        elif name in _NUMBERS:
            values[name] = plain.whole_number(text)
        elif name in _BY_LINE:
            setattr(description, name, plain.distinct(map(plain.clean, cells[name].split("\n"))))
    _take_parts_from_title(description)
    _read_numbers(description, values, warnings)
    _read_people(description, values, warnings)
    _read_lists(description, values)
    if not description.full_title:
        warnings.append(Message("The record has no title."))
    return description, warnings


def _parse_reference(text: str) -> Description:
    from union_catalog.formats.references.parser import parse_reference

    return parse_reference(text)


def _parse_imprint(text: str) -> Description:
    """The tail of a reference, which the parser reads behind a stand-in heading and title."""
    text = plain.clean(text).lstrip("/ ")
    heading = "Иванов И.И. Заглавие" if has_cyrillic(text) else "Smith J. Title"
    found = _parse_reference(f"{heading}{'.' if _PLACE_FIRST.match(text) else ' //'} {text}")
    description = Description(**{name: getattr(found, name) for name in _IMPRINT})
    description.doubtful = [name for name in found.doubtful if name in _IMPRINT]
    return description


def _take_parts_from_title(description: Description) -> None:
    d = description
    for mark, part in ((". ", d.part_title), (". ", d.part_number), (": ", d.subtitle)):
        if part:
            d.title = "" if d.title == part else d.title.removesuffix(mark + part)


def _read_numbers(d: Description, values: Mapping[str, str], warnings: list[Message]) -> None:
    if year := values.get("year"):
        d.year = plain.read_year(year)
        if d.year is None:
            warnings.append(Message("No year could be read in “%(text)s”.", {"text": year[:50]}))
    d.volume, d.issue = values.get("volume", d.volume), values.get("issue", d.issue)
    if "pages" in values:
        d.pages = plain.read_pages(values["pages"])
    elif "first_page" in values:
        d.pages = plain.read_pages(values["first_page"], values.get("last_page", ""))
    for name in ("volume", "issue", "pages"):
        if name in values and _DATE.fullmatch(values[name]):
            d.doubtful.append(name)
            warnings.append(
                Message(
                    "A spreadsheet seems to have turned a volume, issue or pages into the date "
                    "%(text)s. Format that column as text.",
                    {"text": values[name]},
                )
            )
    if doi := values.get("doi"):
        d.doi = plain.read_doi(doi)
        if not d.doi:
            warnings.append(Message("“%(text)s” is not a DOI.", {"text": doi[:100]}))
    for name in ("isbn", "issn"):
        if name in values and _ROUNDED.fullmatch(values[name]):
            warnings.append(
                Message(
                    "A spreadsheet has rounded the number %(text)s. Format that column as text.",
                    {"text": values[name]},
                )
            )
        elif name in values:
            plain.add_standard_numbers(d, values[name])


def _read_lists(d: Description, values: Mapping[str, str]) -> None:
    if "type" in values:
        d.type = publication_type(values["type"])
    if "language" in values:
        d.language = language_code(values["language"])
    if "keywords" in values:
        d.keywords = plain.split_list(values["keywords"])
    if "organisations" in values:
        d.organisations = plain.split_list(values["organisations"])
    if "urls" in values:
        d.urls = plain.distinct(url.rstrip(";") for url in values["urls"].split())
    if "pmid" in values:
        plain.add_identifier(d, "pmid", values["pmid"])
    if "citations" in values:
        for item in values["citations"].split(";"):
            index, _, count = item.rpartition(":")
            plain.add_citations(d, index.strip().lower() or "other", count.strip())
    if "identifiers" in values:
        for item in values["identifiers"].split("; "):
            scheme, _, value = item.partition(":")
            plain.add_identifier(d, scheme, value)


def _read_people(d: Description, values: Mapping[str, str], warnings: list[Message]) -> None:
    if "authors" in values:
        d.contributors = plain.read_people(values["authors"])
    for name in ("author_ids", "orcids", "roles"):
        if name not in values:
            continue
        items = [item.strip() for item in values[name].split(";")]
        names = values.get("authors", "").split(";")
        if len(d.contributors) != len(items) == len(names) and all(map(str.strip, names)):
            d.contributors = [plain.read_person(name) for name in names]
        if any(items[len(d.contributors) :]) or len(items) < len(d.contributors):
            warnings.append(
                Message(
                    "The row has %(authors)s authors but %(items)s values in %(column)s, "
                    "so those values were not used.",
                    {"authors": len(d.contributors), "items": len(items), "column": name},
                )
            )
            continue
        for person, item in zip(d.contributors, items, strict=False):
            _set_detail(person, name, item)
    if "affiliations" in values:
        plain.share_affiliations(d, plain.split_list(values["affiliations"]))
    if "editors" in values:
        d.contributors += plain.read_people(values["editors"], "editor")


def _set_detail(person: Person, column: str, item: str) -> None:
    if column == "orcids":
        plain.add_orcid(person, item)
    elif column == "roles":
        person.role = item if item in ROLES else "author"
    elif item:
        person.ids["scientist"] = item
