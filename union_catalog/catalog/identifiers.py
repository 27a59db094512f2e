"""The numbers that a record can be looked up by."""

from collections.abc import Iterator

from union_catalog.formats.description import Description
from union_catalog.text.identifiers import find_isbns, normalise_doi, normalise_issn

_LONGEST = 255


def identifiers_of(description: Description) -> set[tuple[str, str]]:
    """(scheme, value) pairs. ISBNs, ISSNs and DOIs are normalised, and left out if invalid."""
    return {
        (scheme[:20], value) for scheme, value in _all(description) if 0 < len(value) <= _LONGEST
    }


def _all(description: Description) -> Iterator[tuple[str, str]]:
    if description.doi:
        yield "doi", normalise_doi(description.doi)
    for text in description.isbn:
        for isbn in find_isbns(text):
            yield "isbn", isbn
    for text in description.issn:
        yield "issn", normalise_issn(text)
    for scheme, values in description.identifiers.items():
        for value in values:
            yield scheme, value
