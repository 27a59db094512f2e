"""One CSL-JSON item or Crossref work as a description. Crossref's JSON is a dialect of CSL."""

import math
import re
from collections.abc import Mapping
from typing import Any

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Link, Person
from union_catalog.formats.lists import index_ids
from union_catalog.formats.vocabulary import language_code, publication_type

ROLES = {
    "author": "author",
    "editor": "editor",
    "translator": "translator",
    "compiler": "compiler",
    "illustrator": "illustrator",
    "contributor": "other",
}
_DATES = ("published-print", "issued", "published", "published-online", "posted", "approved")
_RELATIONS = {"has-translation": "translated_as", "is-translation-of": "translation_of"}


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _objects(value: Any) -> list[dict[str, Any]]:
    return [item for item in _list(value) if isinstance(item, dict)]


def _scalar(value: Any) -> str:
    if type(value) is float:
        return plain.whole_number(str(value)) if math.isfinite(value) else ""
    return plain.clean(str(value)) if type(value) in (str, int) else ""


def _texts(item: Mapping[str, Any], *keys: str) -> list[str]:
    """Programs write a field as a string, a number or a list of either."""
    values = (value for key in keys for value in _list(item.get(key)))
    return plain.distinct(map(_scalar, values))


def _text(item: Mapping[str, Any], *keys: str) -> str:
    return next(iter(_texts(item, *keys)), "")


def describe_item(item: Mapping[str, Any]) -> Description:
    """A CSL-JSON item. Values of an unexpected shape are passed over."""
    title, *other_titles = _texts(item, "title") or [""]
    containers = _texts(item, "container-title")
    d = Description(
        id=_text(item, "id", "citation-key"),
        type=publication_type(_text(item, "type")),
        title=title,
        subtitle=_text(item, "subtitle"),
        parallel_titles=[t for t in other_titles + _texts(item, "original-title") if t != title],
        year=_year(item),
        # Crossref names a chapter's series first and its book last.
        venue=containers[-1] if containers else _text(item, "event-title", "event"),
        series=containers[0] if containers[1:] else _text(item, "collection-title"),
        series_number=_text(item, "collection-number"),
        volume=_text(item, "volume"),
        issue=_text(item, "issue"),
        pages=plain.read_pages(_text(item, "page", "article-number", "number-of-pages")),
        publisher=_text(item, "publisher"),
        place=_text(item, "publisher-place", "publisher-location"),
        edition=_text(item, "edition", "edition-number"),
        language=language_code(_text(item, "language")),
        doi=plain.read_doi(_text(item, "DOI", "doi")),
        abstract=_text(item, "abstract"),
        notes=plain.distinct(map(plain.clean, _note_lines(item))),
        urls=_texts(item, "URL"),
    )
    links = (url for url in d.urls if "doi.org/" in url)
    d.doi = d.doi or plain.noted_doi(d) or plain.read_doi(*links)
    keywords = _texts(item, "keyword")
    d.keywords = plain.split_list(keywords[0], ";,") if len(keywords) == 1 else keywords
    d.keywords = plain.distinct(d.keywords + _texts(item, "subject", "categories"))
    for key, role in ROLES.items():
        for name in _list(item.get(key)):
            _add_name(d, name, role)
    plain.add_standard_numbers(d, *_texts(item, "ISSN", "ISBN"))
    plain.add_identifier(d, "pmid", _text(item, "PMID"))
    plain.add_identifier(d, "pmc", _text(item, "PMCID"))
    index_ids.add_record_ids(d, *d.notes, *d.urls)
    return d


def describe_work(work: Mapping[str, Any]) -> Description:
    """A Crossref work, or the API's whole reply to a request for one DOI."""
    work = next(iter(_objects(work.get("message"))), work)
    d = describe_item(work)
    d.id = d.doi
    d.abstract = d.abstract.removeprefix("Abstract ")
    plain.add_citations(d, "crossref", _text(work, "is-referenced-by-count"))
    for relations in _objects(work.get("relation")):
        for key, relation in _RELATIONS.items():
            for other in _objects(relations.get(key)):
                if doi := plain.read_doi(_text(other, "id")):
                    d.links.append(Link(relation, details={"doi": doi}))
    return d


def _note_lines(item: Mapping[str, Any]) -> list[str]:
    return note.split("\n") if isinstance(note := item.get("note"), str) else []


def _year(item: Mapping[str, Any]) -> int | None:
    for key in _DATES:
        texts = _texts(item, key)
        for date in _objects(item.get(key)):
            for parts in _list(date.get("date-parts"))[:1]:
                texts += [str(part) for part in _list(parts)[:1]]
            texts += _texts(date, "raw", "literal")
        if year := next(filter(None, map(plain.read_year, texts)), None):
            return year
    return None


def _add_name(d: Description, name: Any, role: str) -> None:
    if isinstance(name, str):
        d.contributors += plain.read_people(plain.clean(name), role)
    if not isinstance(name, dict):
        return
    family = " ".join(_texts(name, "dropping-particle", "non-dropping-particle", "family"))
    given = _text(name, "given")
    if not family and not given:
        literal = _text(name, "literal", "name")
        # Reference managers put a name they could not split where a body's name belongs.
        if _looks_personal(literal):
            d.contributors.append(plain.read_person(literal, role))
        elif literal:
            d.organisations.append(literal)
        return
    person = Person(family or given, given if family else "", role=role)
    person.addition = _text(name, "suffix")
    for place in _list(name.get("affiliation")):
        person.affiliations += _texts(place if isinstance(place, dict) else {"name": place}, "name")
    plain.add_orcid(person, _text(name, "ORCID", "orcid"))
    d.contributors.append(person)


def _looks_personal(name: str) -> bool:
    return len(name.split()) <= 4 and bool(re.search(r"\b\w\.|^\S+, \S+$", name))
