"""What a CQL query means in the catalogue."""

import re
from collections.abc import Callable
from functools import partial, reduce
from operator import and_, or_

from django.db.models import Q, QuerySet

from union_catalog.catalog.models import Identifier, Publication
from union_catalog.catalog.search import index
from union_catalog.catalog.search.query import has_words
from union_catalog.exchange.sru.cql import Boolean, Clause, parse, unescape
from union_catalog.exchange.sru.diagnostics import Diagnostic
from union_catalog.formats.vocabulary import language_code
from union_catalog.text.folding import words
from union_catalog.text.identifiers import normalise_doi, normalise_isbn, normalise_issn

CONTEXT_SETS = {
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
    "bath": "http://zing.z3950.org/cql/bath/2.0/",
    "rec": "info:srw/cql-context-set/2/rec-1.1",
}
_MOST_WORDS = 30
_ORDERINGS = {"=": "exact", "==": "exact", "<": "lt", "<=": "lte", ">": "gt", ">=": "gte"}


def _by_words(zone: str, clause: Clause) -> Q:
    # The index keeps no word order, so it cannot answer "adj" or "==".
    if clause.relation not in ("=", "all", "any", "scr"):
        raise Diagnostic(19, clause.relation)
    pieces = re.sub(r"\\[*?^\\]", " ", clause.term).split()
    if len(pieces) > _MOST_WORDS:
        raise Diagnostic(12, f"{_MOST_WORDS} words in a term")
    parts, plain = [], []
    for piece in pieces:
        if "^" in piece:
            raise Diagnostic(31, piece)
        if "?" in piece or "*" in piece[:-1] or piece == "*":
            raise Diagnostic(28, piece)
        if piece.endswith("*") and (folded := words(piece)):
            terms = [index.Term(word, zone, word == folded[-1]) for word in folded]
            parts.append(Q(pk__in=index.matching(terms)))
        else:
            plain.append(piece)
    if clause.relation == "any":
        return reduce(or_, [*parts, *(has_words(piece, zone) for piece in plain)], Q(pk__in=[]))
    if plain or not parts:
        parts.append(has_words(" ".join(plain), zone))
    return reduce(and_, parts)


def _value(clause: Clause) -> str:
    if clause.relation not in ("=", "==", "exact"):
        raise Diagnostic(19, clause.relation)
    return unescape(clause.term).strip()


def _numbers(clause: Clause, count: int) -> list[int]:
    found = clause.term.split()
    if len(found) != count or not all(re.fullmatch("[0-9]{1,18}", each) for each in found):
        raise Diagnostic(36, clause.term)
    return list(map(int, found))


def _by_year(clause: Clause) -> Q:
    if clause.relation == "within":
        first, last = _numbers(clause, 2)
        return Q(year__gte=first, year__lte=last)
    if clause.relation == "<>":
        return Q(year__isnull=False) & ~Q(year=_numbers(clause, 1)[0])
    if clause.relation not in _ORDERINGS:
        raise Diagnostic(19, clause.relation)
    return Q(**{f"year__{_ORDERINGS[clause.relation]}": _numbers(clause, 1)[0]})


def _by_identifier(clause: Clause) -> Q:
    text = _value(clause)
    forms = {text, normalise_doi(text), normalise_isbn(text), normalise_issn(text)} - {""}
    return Q(pk__in=Identifier.objects.filter(value__in=forms).values("record__publication"))


def _by_id(clause: Clause) -> Q:
    _value(clause)
    return Q(pk=_numbers(clause, 1)[0])


# Each index's title for the explain record, and its meaning.
INDEXES: dict[str, tuple[str, Callable[[Clause], Q]]] = {
    "cql.serverChoice": ("Any word", partial(_by_words, "")),
    "cql.anywhere": ("Any word", partial(_by_words, "")),
    "cql.keywords": ("Any word", partial(_by_words, "")),
    "cql.allRecords": ("Every publication", lambda clause: Q(pk__isnull=False)),
    "dc.title": ("Title", partial(_by_words, "title")),
    "dc.creator": ("Author", partial(_by_words, "author")),
    "dc.author": ("Author", partial(_by_words, "author")),
    "dc.date": ("Year", _by_year),
    "dc.identifier": ("DOI, ISBN, ISSN or another number", _by_identifier),
    "dc.language": ("Language", lambda clause: Q(language=language_code(_value(clause)) or None)),
    "dc.type": ("Type", lambda clause: Q(type=_value(clause).lower())),
    "bath.name": ("Author", partial(_by_words, "author")),
    "bath.isbn": ("ISBN", _by_identifier),
    "bath.issn": ("ISSN", _by_identifier),
    "rec.identifier": ("Number of the publication", _by_id),
}
# A name may come without its context set; the first index with that name takes it.
_MEANINGS = {
    form: meaning
    for name, (_, meaning) in reversed(INDEXES.items())
    for form in (name.lower(), name.lower().partition(".")[2])
} | {"rec.id": _by_id}


def find_by_cql(query: str) -> QuerySet[Publication]:
    condition = _condition(parse(query.replace("\0", "")))
    return Publication.objects.filter(condition, record_count__gt=0).order_by("pk")


def _condition(tree: Clause | Boolean) -> Q:
    if isinstance(tree, Boolean):
        left, right = _condition(tree.left), _condition(tree.right)
        return (
            left | right
            if tree.operator == "or"
            else left & (~right if tree.operator == "not" else right)
        )
    if tree.index not in _MEANINGS:
        raise Diagnostic(16, tree.index)
    if not tree.term.strip() and "allrecords" not in tree.index:
        raise Diagnostic(27)
    return _MEANINGS[tree.index](tree)
