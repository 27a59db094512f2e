from collections.abc import Collection
from dataclasses import replace
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from catalog_api.reconciliation.entities import Entity, EntityType, Query, Scores
from union_catalog.catalog.fields import shown
from union_catalog.catalog.models import Identifier, Publication
from union_catalog.catalog.publications import combined
from union_catalog.catalog.search.query import Search, find_publications
from union_catalog.formats.description import Description, Person
from union_catalog.text.folding import fold
from union_catalog.text.identifiers import normalise_doi, normalise_isbn
from union_catalog.text.names import split_names

_PLAIN = ("venue", "volume", "issue", "pages", "publisher", "edition")
_MOST_WEIGHED = 25
# A title that is alike, and nothing more, is never likelier than this.
_BY_TITLE_ALONE = 0.5
_AUTHORS_SHOWN = 3


class Publications(EntityType):
    id = "publication"
    name = _("Publication")
    model = Publication
    evidence = facts = ("authors", "year", *_PLAIN, "doi", "isbn")

    def score(self, query: Query) -> Scores:
        numbers = _numbers([query.text] if query.text else query.every("doi") + query.every("isbn"))
        held = Identifier.objects.filter(value__in=numbers)
        if holders := set(held.values_list("record__publication", flat=True)):
            return Scores.by_identifier(holders)
        return _weighed(_described(query)) if query.text else Scores({})

    def beginning_with(self, prefix: str) -> QuerySet[Any]:
        return find_publications(Search(text=prefix))

    def describe(self, roots: Collection[int]) -> dict[int, Entity]:
        entities = {}
        for pk, each in combined(roots).items():
            best = each.description
            facts = {name: [shown(best, name)] for name in ("year", *_PLAIN, "doi")}
            facts |= {"authors": [name.heading for name in best.contributors], "isbn": best.isbn}
            names = "; ".join(facts["authors"][:_AUTHORS_SHOWN])
            about = (names, best.venue or best.publisher, best.edition, *facts["year"])
            entities[pk] = Entity(pk, best.full_title, " · ".join(filter(None, about)), facts)
        return entities


def _numbers(texts: list[str]) -> set[str]:
    """A text with words in it is a title or a reference, even if it ends in a DOI."""
    bare = [text for text in texts if len(text.split()) <= 2]
    return {normal(text) for text in bare for normal in (normalise_doi, normalise_isbn)} - {""}


def _described(query: Query) -> Description:
    from union_catalog.formats.references.parser import parse_reference

    if not query.values and (parsed := parse_reference(query.text)).contributors and parsed.year:
        return parsed
    names = [name for text in query.every("authors") for name in split_names(text)]
    plain: dict[str, Any] = {name: query.one(name) for name in _PLAIN}
    return replace(
        Description(title=query.text, year=query.year, **plain),
        contributors=[Person(name.family, name.given) for name in names],
        doi=normalise_doi(query.one("doi")),
        isbn=list(filter(None, map(normalise_isbn, query.every("isbn")))),
    )


def _weighed(description: Description) -> Scores:
    from rapidfuzz.fuzz import ratio

    from dedup.lookup import stored_duplicates

    title = fold(description.full_title)
    worded = find_publications(Search(title=description.title)) if title else None
    rows = worded.values_list("pk", "title")[: _MOST_WEIGHED * 8] if worded is not None else ()
    alike = {pk: _BY_TITLE_ALONE * ratio(title, fold(other)) / 100 for pk, other in rows}
    duplicates = stored_duplicates(description, _MOST_WEIGHED)
    for duplicate in duplicates:
        pk = duplicate.publication_id
        alike[pk] = max(duplicate.probability, alike.get(pk, 0))
    return Scores(alike, _match(title, duplicates))


def _match(title: str, duplicates: list[Any]) -> int | None:
    """A spreadsheet seldom has the pages or numbers that make the model sure enough to merge.

    So the very same title also does, if nothing else is likely and there is no caution.
    """
    sure = [each for each in duplicates if each.is_sure]
    likely = sure or [each for each in duplicates if each.probability > _BY_TITLE_ALONE]
    if len(likely) != 1:
        return None
    [only] = likely
    titles = only.record.described.full_title, only.record.publication.title
    is_plain = title in map(fold, titles) and all(reason.weight for reason in only.reasons)
    return only.publication_id if sure or is_plain else None
