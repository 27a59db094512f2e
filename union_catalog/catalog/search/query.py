"""From what a user typed to a list of publications."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import F, Q, QuerySet

from union_catalog.catalog.models import Identifier, Publication, Record
from union_catalog.catalog.search import index
from union_catalog.text.folding import words
from union_catalog.text.identifiers import normalise_doi, normalise_isbn, normalise_issn
from union_catalog.text.stems import stem

ORDERS: dict[str, tuple[Any, ...]] = {
    "added": ("-id",),
    "newest": (F("year").desc(nulls_last=True), "-id"),
    "oldest": (F("year").asc(nulls_last=True), "id"),
}
_MOST_WORDS = 30
_SHORTEST_PREFIX = 4


@dataclass(frozen=True)
class Search:
    text: str = ""  # words from anywhere, or an ISBN, ISSN, DOI or other number
    title: str = ""
    author: str = ""
    year_from: int | None = None
    year_to: int | None = None
    type: str = ""
    language: str = ""
    source_id: int | None = None
    merged_only: bool = False
    order: str = "added"


class Found(NamedTuple):
    publications: QuerySet[Publication]
    at_least: int  # so many are known to be there, without counting them


def find_publications(search: Search) -> QuerySet[Publication]:
    return run_search(search).publications


def run_search(search: Search) -> Found:
    found = Publication.objects.filter(record_count__gte=2 if search.merged_only else 1)
    at_least = 0
    for field, zone in (("text", ""), ("title", "title"), ("author", "author")):
        if not (text := getattr(search, field)).strip():
            continue
        if not zone and (numbered := _by_number(text)):
            found = found.filter(numbered)
            continue
        matches = _matching(text, zone)
        found = found.filter(pk__in=matches or [])
        if matches and search == Search(order=search.order, **{field: text}):
            at_least = matches.at_least
    equal = {
        "year__gte": search.year_from,
        "year__lte": search.year_to,
        "type": search.type,
        "language": search.language,
    }
    found = found.filter(**{name: value for name, value in equal.items() if value})
    if search.source_id:
        held = Record.objects.filter(source=search.source_id)
        found = found.filter(pk__in=held.values("publication"))
    return Found(found.order_by(*ORDERS.get(search.order, ORDERS["added"])), at_least)


def has_words(text: str, zone: str = "") -> Q:
    """For publications: all these words, in any of their forms, in a zone of `index.ZONES`."""
    return Q(pk__in=_matching(text, zone) or [])


def _matching(text: str, zone: str) -> index.Matching | None:
    terms = [_term(word, zone) for word in words(text)[:_MOST_WORDS]]
    return index.matching(terms) if terms else None


def _term(word: str, zone: str) -> index.Term:
    if len(word) < _SHORTEST_PREFIX or word.isdigit():
        return index.Term(word, zone)
    root = stem(word)
    # Stemming a surname would make «Иванов» find every «Иван».
    is_usable = zone != "author" and len(root) > _SHORTEST_PREFIX and word.startswith(root)
    return index.Term(root if is_usable else word, zone, is_prefix=True)


def _by_number(text: str) -> Q | None:
    text = text.replace("\0", "").strip()
    if not any(map(str.isdigit, text)) or (text.isdigit() and len(text) <= 4):
        return None
    forms = {text, normalise_doi(text), normalise_isbn(text), normalise_issn(text)} - {""}
    numbered = Identifier.objects.filter(value__in=forms)
    return Q(pk__in=numbered.values("record__publication")) if numbered.exists() else None
