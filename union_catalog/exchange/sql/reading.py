"""The rows of an admin's query as records: all of them, or those that a search wants.

The query runs as a subquery, so it can only be a SELECT. A user's words are always parameters.
"""

import re
import time
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing
from typing import Any

from union_catalog.exchange.answers import Answer, Wanted
from union_catalog.exchange.faults import TOO_LARGE, TOO_SLOW, Fault
from union_catalog.exchange.fetching import MAX_REPLY_BYTES
from union_catalog.exchange.models import Remote
from union_catalog.exchange.sql.connections import cell_text, dialect_of, open_cursor
from union_catalog.exchange.sql.mapping import mapping_for
from union_catalog.formats.entries import Entry
from union_catalog.formats.tables.mapping import ColumnMapping, RowReader
from union_catalog.formats.tables.records import describe_row
from union_catalog.formats.tables.rows import row_text
from union_catalog.text.folding import fold
from union_catalog.text.stems import stem

NAME = "sql"

_TITLES = ("title", "subtitle", "part_title", "parallel_titles", "reference")
_AUTHORS = ("authors", "editors", "organisations", "reference")
_MOST_SCANNED = 2000
_SHORTEST_STEM = 5
_Term = tuple[str, Sequence[str]]  # the start of a word, and the fields to find it in


class Table:
    """The result of a remote's query. Making one asks the database for its columns."""

    def __init__(self, remote: Remote) -> None:
        self._remote, self._dialect = remote, dialect_of(remote.address)
        query = remote.query.strip().rstrip(";").replace("%", self._dialect.percent)
        self._select = f"SELECT * FROM (\n{query}\n) AS publications"
        with open_cursor(remote, remote.timeout) as cursor:
            cursor.execute(f"{self._select} LIMIT 0", ())
            self.names = [column[0] for column in cursor.description]
        self.mapping: ColumnMapping = mapping_for(remote, self.names)
        self._reader = RowReader(self.mapping, self.names)

    def entries(self, seconds: float, limit: int | None = None) -> Generator[Entry, None, None]:
        ending = "" if limit is None else f"LIMIT {limit:d}"
        with closing(self._rows(ending, (), seconds)) as rows:
            for position, cells in enumerate(rows, 1):
                yield self._entry(position, cells)

    def search(self, answer: Answer, terms: Sequence[_Term], limit: int, seconds: float) -> None:
        conditions, params = [], []
        for word, fields in terms:
            columns = [self.names[at] for field, _, at in self._reader.pieces if field in fields]
            tests = [self._dialect.contains.format(self._quoted(name)) for name in columns]
            conditions.append(f"({' OR '.join(tests) or '1 = 0'})")
            params += [self._dialect.pattern(word)] * len(tests)
        ending = f"WHERE {' AND '.join(conditions)} LIMIT {_MOST_SCANNED}"
        size = 0
        with closing(self._rows(ending, params, seconds)) as rows:
            for position, cells in enumerate(rows, 1):
                if (size := size + sum(map(len, cells))) > MAX_REPLY_BYTES:
                    raise Fault(TOO_LARGE)
                answer.has_more = position == _MOST_SCANNED
                if _begin_words(terms, self._reader.values(cells)):
                    if len(answer.entries) == limit:
                        answer.has_more = True
                        return
                    answer.entries.append(self._entry(position, cells))

    def _quoted(self, name: str) -> str:
        mark = self._dialect.quote
        return mark + name.replace(mark, mark * 2).replace("%", self._dialect.percent) + mark

    def _rows(
        self, ending: str, params: Sequence[Any], seconds: float
    ) -> Generator[list[str], None, None]:
        deadline = time.monotonic() + seconds
        with open_cursor(self._remote, seconds) as cursor:
            cursor.execute(f"{self._select} {ending}", params)
            for row in cursor:
                if time.monotonic() > deadline:
                    raise Fault(TOO_SLOW)
                yield list(map(cell_text, row))

    def _entry(self, position: int, cells: Sequence[str]) -> Entry:
        description, warnings = describe_row(self._reader.values(cells))
        text = row_text(self.names, cells)
        return Entry(position, description, NAME, text=text, warnings=warnings)


def search(answer: Answer, wanted: Wanted, limit: int) -> None:
    remote = answer.remote
    terms: list[_Term] = [(_stemmed(word), _TITLES) for word in _runs(wanted.title)]
    terms += [(word, _AUTHORS) for word in _runs(wanted.author)]
    Table(remote).search(answer, terms, limit, remote.timeout)


def _runs(words: Sequence[str]) -> Iterator[str]:
    """Only letters and digits, so that nothing typed can act as a wildcard."""
    return (run for word in words for run in re.findall(r"[^\W_]+", word.lower()))


def _stemmed(word: str) -> str:
    root = stem(word)
    return root if len(root) >= _SHORTEST_STEM and word.startswith(root) else word


def _begin_words(terms: Sequence[_Term], values: Mapping[str, str]) -> bool:
    """The database has matched anywhere in a word, and «Иванов» is not «Селиванов»."""
    for word, fields in terms:
        text = " ".join(values.get(field, "") for field in fields)
        # Twice: folding joins the halves of "O'Brien", which were asked for apart.
        if f" {fold(word)}" not in " " + fold(" ".join((text, *_runs([text])))):
            return False
    return True
