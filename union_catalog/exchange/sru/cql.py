"""CQL, SRU's query language: quoting a term, and parsing a query."""

import re
from dataclasses import dataclass

from union_catalog.exchange.sru.diagnostics import Diagnostic

_LONGEST_QUERY = 2000
_MOST_BOOLEANS = 24
_DEEPEST_NESTING = 20
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|<>|<=|>=|==|[()=<>/"]|[^\s()=<>/"]+', re.S)
_COMPARISONS = frozenset({"=", "==", "<>", "<", ">", "<=", ">="})
_PUNCTUATION = _COMPARISONS | {"(", ")", "/", '"', ""}
_BOOLEANS = frozenset({"and", "or", "not", "prox"})


@dataclass(frozen=True)
class Clause:
    index: str  # in lower case, like the relation
    relation: str
    term: str  # with its backslashes, which tell a plain * from a mask


@dataclass(frozen=True)
class Boolean:
    operator: str
    left: "Clause | Boolean"
    right: "Clause | Boolean"


def quote(text: str) -> str:
    """A term that means exactly this text."""
    return '"' + re.sub(r'[\\"*?^]', r"\\\g<0>", text) + '"'


def unescape(term: str) -> str:
    return re.sub(r"\\(.)", r"\1", term, flags=re.S)


def parse(query: str) -> Clause | Boolean:
    """Raises the `Diagnostic` for bad syntax, and for what this server does not support."""
    if len(query) > _LONGEST_QUERY:
        raise Diagnostic(12, str(_LONGEST_QUERY))
    parser = _Parser(_TOKEN.findall(query))
    tree = parser.query(depth=0)
    if rest := parser.take():
        raise Diagnostic({"sortby": 80, ")": 13}.get(rest.lower(), 10), rest)
    return tree


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self._tokens = tokens[::-1]
        self._booleans = 0

    def take(self) -> str:
        return self._tokens.pop() if self._tokens else ""

    def _next(self) -> str:
        return self._tokens[-1].lower() if self._tokens else ""

    def query(self, depth: int) -> Clause | Boolean:
        """All booleans bind alike, from the left."""
        if self._next() == ">":
            raise Diagnostic(15, "prefix assignment")
        tree = self._clause(depth)
        while self._next() in _BOOLEANS:
            operator = self.take().lower()
            self._booleans += 1
            if operator == "prox":
                raise Diagnostic(39)
            if self._next() == "/":
                raise Diagnostic(46)
            if self._booleans > _MOST_BOOLEANS:
                raise Diagnostic(38, str(_MOST_BOOLEANS))
            tree = Boolean(operator, tree, self._clause(depth))
        return tree

    def _clause(self, depth: int) -> Clause | Boolean:
        if self._next() == "(":
            self.take()
            inner = self.query(depth + 1) if depth < _DEEPEST_NESTING else None
            if inner is None or self.take() != ")":
                raise Diagnostic(13)
            return inner
        first = self._term()
        if self._next() in _BOOLEANS | {"", ")", "sortby"}:
            return Clause("cql.serverchoice", "=", first)
        relation = self.take() if self._next() in _COMPARISONS else self._term()
        if self._next() == "/":
            self.take()
            raise Diagnostic(20, self.take())
        return Clause(first.lower(), relation.lower().removeprefix("cql."), self._term())

    def _term(self) -> str:
        token = self.take()
        if token in _PUNCTUATION:
            raise Diagnostic(10, f"a term is expected at {token or 'the end'}")
        return token[1:-1] if token.startswith('"') else token
