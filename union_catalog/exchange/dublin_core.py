"""Simple Dublin Core, to and from a description.

It has no place for a journal's volume and pages. They go into dc:source the way Open Journal
Systems puts them: "Journal; Vol. 3 No. 2 (2001); 10-20".
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from union_catalog.exchange.markup import add
from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Person
from union_catalog.formats.safe_xml import Element, local_name
from union_catalog.formats.vocabulary import language_code, publication_type

NAME = "dublin_core"
NAMESPACE = "http://purl.org/dc/elements/1.1/"

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_VOLUME = re.compile(r"(?i)(?<!\w)(?:vol(?:ume)?|том|т)(?:\.\s*|\s+)([\w/-]+)")
_ISSUE = re.compile(r"(?i)(?<!\w)(?:(?:no|issue|вып(?:уск)?)(?:\.\s*|\s+)|№\s*)([\w/-]+)")
_PAGES = re.compile(r"[A-Za-z]?\d+(?:\s*[-–—]\s*[A-Za-z]?\d+)?")
_STANDARD_NUMBER = re.compile(r"(?i)(?:urn:)?is[bs]n\b.*|\d{4}-\d{3}[\dx]|97[89][\d-]{10,14}")
_HYPHENATED_ISBN = re.compile(r"(?i)(?=.{13}$)\d+-\d+-\d+-[\dx]")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_Values = dict[str, list[tuple[str, str]]]  # by element: (language, text)


def is_record(element: Element) -> bool:
    if local_name(element) == "dc":
        return any(child.text and child.text.strip() for child in element)
    return element.find(f"{{{NAMESPACE}}}title") is not None


def describe(record: Element) -> Description:
    tagged: _Values = defaultdict(list)
    for child in record:
        if text := plain.clean(child.text or ""):
            tagged[local_name(child)].append((child.get(_LANGUAGE, ""), text))

    def texts(name: str) -> list[str]:
        return plain.distinct(text for _, text in tagged[name])

    def first(name: str) -> str:
        return next(iter(texts(name)), "")

    found = Description(
        title=first("title"),
        parallel_titles=texts("title")[1:],
        type=_type(texts("type")),
        year=_year(texts("date")),
        publisher=first("publisher"),
        language=language_code(first("language")),
        keywords=plain.distinct(
            word for text in texts("subject") for word in plain.split_list(text)
        ),
        abstract=first("description"),
        notes=texts("description")[1:],
    )
    language = tagged["title"][0][0] if tagged["title"] else ""
    found.contributors = _people(tagged["creator"], language, "author")
    found.contributors += _people(tagged["contributor"], language, "other")
    for text in texts("identifier"):
        _read_identifier(found, text)
    for text in texts("source"):
        _read_source(found, text)
    return found


def _type(names: list[str]) -> str:
    # As in "info:eu-repo/semantics/bookPart".
    words = [_CAMEL_HUMP.sub(" ", name.rpartition("/")[2]).lower() for name in names]
    words = ["thesis" if "thesis" in w else w.replace("conference object", "conf") for w in words]
    kind = publication_type(*words)
    return "" if kind == "other" else kind  # "Text" says nothing


def _year(dates: list[str]) -> int | None:
    """Repositories also give the moment of deposit, which has a time and comes later."""
    published = [date for date in dates if not re.search(r"T\d\d:", date)] or dates
    return min(filter(None, map(plain.read_year, published)), default=None)


def _people(names: list[tuple[str, str]], language: str, role: str) -> list[Person]:
    """Bilingual journals repeat the whole byline in each language."""
    bylines: dict[str, list[Person]] = defaultdict(list)
    for tag, name in names:
        bylines[tag] += (
            plain.read_people(name, role) if ";" in name else [plain.read_person(name, role)]
        )
    if len(set(map(len, bylines.values()))) != 1 or "" in bylines:
        return [person for byline in bylines.values() for person in byline]
    main = bylines.pop(language if language in bylines else names[0][0])
    for byline in bylines.values():
        for person, twin in zip(main, byline, strict=True):
            if twin.heading != person.heading:
                person.other_forms.append(twin.heading)
    return main


def _read_identifier(found: Description, text: str) -> None:
    is_address = text.startswith(("http://", "https://"))
    if (not is_address or "doi.org/" in text) and (doi := plain.read_doi(text)):
        found.doi = found.doi or doi
    elif is_address:
        found.urls.append(text)
    elif _STANDARD_NUMBER.fullmatch(text) or _HYPHENATED_ISBN.fullmatch(text):
        plain.add_standard_numbers(found, text)


def _read_source(found: Description, text: str) -> None:
    if _STANDARD_NUMBER.fullmatch(text):
        plain.add_standard_numbers(found, text)
    elif not found.venue and not text.startswith(("http://", "https://", "10.")):
        found.venue, *parts = text.split("; ")
        for part in parts:
            if _PAGES.fullmatch(part):
                found.pages = found.pages or plain.read_pages(part)
            if volume := _VOLUME.search(part):
                found.volume = found.volume or volume[1]
            if issue := _ISSUE.search(part):
                found.issue = found.issue or issue[1]


def fill(record: Element, description: Description) -> None:
    """Add the description's elements to an empty `<dc>`."""
    for name, texts in _elements(description):
        for text in filter(None, texts):
            add(record, f"{{{NAMESPACE}}}{name}", text)


def _elements(d: Description) -> Iterator[tuple[str, list[str]]]:
    yield "title", [d.full_title, *d.parallel_titles]
    yield "creator", [person.heading for person in d.contributors if person.role == "author"]
    yield "subject", [*d.keywords, *(person.heading for person in d.subject_persons)]
    yield "description", [d.abstract, d.edition, *d.notes]
    yield "publisher", [d.publisher]
    others = [person.heading for person in d.contributors if person.role != "author"]
    yield "contributor", [*others, *d.organisations]
    yield "date", [str(d.year or "")]
    yield "type", [d.type]
    doi = d.doi and f"https://doi.org/{d.doi}"
    yield "identifier", [doi, *(f"urn:isbn:{isbn}" for isbn in d.isbn), *d.urls]
    numbers = (
        d.volume and f"Vol. {d.volume}",
        d.issue and f"No. {d.issue}",
        d.year and f"({d.year})",
    )
    place = (d.venue, " ".join(filter(None, numbers)), d.pages)  # type: ignore[arg-type]
    yield "source", [d.venue and "; ".join(filter(None, place)), *(f"urn:issn:{n}" for n in d.issn)]
    yield "language", [d.language]
    yield "relation", [d.series]
