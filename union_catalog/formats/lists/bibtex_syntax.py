"""Splits a BibTeX file into entries and fields.

It accepts what people really write and parsing libraries reject: repeated fields, missing commas
and keys, comments between fields.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from union_catalog.formats import limits
from union_catalog.formats.lists.tags import cut_short
from union_catalog.formats.lists.tex import closing_brace

ENTRY_AT_LINE_START = re.compile(r"^[ \t]*@[A-Za-z]+[ \t]*\n?[ \t]*[{(]", re.M)

_START = re.compile(r"^[ \t]*%.*|@([A-Za-z]+)[ \t]*\n?[ \t]*([{(])", re.M)
_KEY = re.compile(r"([^,={}\n]*+)(?:,|(?=\})|\n)")
_GAP = re.compile(r"(?:[\s,]|%.*)*+")
_NAME = re.compile(r"([^={}\",\n]++)\s*+=\s*+")
_BARE = re.compile(r"[^\s,#{}()\"]*")
_JOIN = re.compile(r"\s*+#\s*+")
_QUOTED = re.compile(r'\\.|[{}"]')
_LONGEST_ABBREVIATION = 10_000


@dataclass(slots=True)
class BibEntry:
    """Fields hold TeX, with abbreviations expanded. None where the entry is malformed."""

    kind: str
    key: str
    fields: list[tuple[str, str]] | None
    text: str


class _Malformed(Exception):
    pass


def split_entries(text: str) -> Iterator[BibEntry]:
    strings: dict[str, str] = {}
    at = end = count = 0
    while start := _START.search(text, at):
        at = start.end()
        if not start[1]:
            continue
        kind = start[1].lower()
        if kind in ("comment", "preamble"):
            at = max(at, closing_brace(text, at - 1, min(len(text), at + _LONGEST_ABBREVIATION)))
            continue
        if end < at:  # an unclosed entry must not swallow those after it
            following = ENTRY_AT_LINE_START.search(text, at)
            end = following.start() if following else len(text)
        scanner = _Scanner(text, at, end, strings)
        key = "" if kind == "string" else scanner.key()
        try:
            fields = scanner.fields("}" if start[2] == "{" else ")")
        except _Malformed:
            raw = text[start.start() : end].strip()
            if end == len(text) and raw.count("{") > raw.count("}") and not raw.endswith("\n}"):
                raise cut_short(count + 1) from None
            fields, scanner.at = None, end
        at = scanner.at
        if at - start.start() > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
        if kind == "string":
            strings |= {name: value[:_LONGEST_ABBREVIATION] for name, value in fields or ()}
        else:
            count += 1
            yield BibEntry(kind, key, fields, text[start.start() : at].strip())


class _Scanner:
    def __init__(self, text: str, at: int, end: int, strings: dict[str, str]) -> None:
        self._text, self.at, self._end, self._strings = text, at, end, strings
        self._expanded = 0

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self._text, self.at, self._end):
            self.at = found.end()
        return found

    def key(self) -> str:
        self._take(_GAP)
        found = self._take(_KEY)
        return found[1].strip() if found else ""

    def fields(self, closer: str) -> list[tuple[str, str]]:
        fields: list[tuple[str, str]] = []
        while True:
            self._take(_GAP)
            if self._text.startswith(closer, self.at, self._end):
                self.at += 1
                return fields
            if not (name := self._take(_NAME)):
                raise _Malformed
            pieces = [self._piece()]
            while self._take(_JOIN):
                pieces.append(self._piece())
            fields.append((name[1].strip().lower(), "".join(pieces)))

    def _piece(self) -> str:
        start = self.at
        if self._text.startswith("{", start, self._end):
            close = closing_brace(self._text, start, self._end)
        elif self._text.startswith('"', start, self._end):
            close = self._closing_quote()
        else:
            word = bare[0] if (bare := self._take(_BARE)) else ""
            value = self._strings.get(word.lower(), word)
            self._expanded += len(value)
            if self._expanded > 10 * _LONGEST_ABBREVIATION:
                raise _Malformed
            return value
        if close < 0:
            raise _Malformed
        self.at = close + 1
        return self._text[start + 1 : close]

    def _closing_quote(self) -> int:
        depth = 0
        for mark in _QUOTED.finditer(self._text, self.at + 1, self._end):
            depth += (mark[0] == "{") - (mark[0] == "}")
            if mark[0] == '"' and depth <= 0:
                return mark.start()
        return -1
