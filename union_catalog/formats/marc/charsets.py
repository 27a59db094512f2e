"""Decode ISO 2709 records one by one: a file may be pasted together from several systems."""

import re
from collections import Counter

from union_catalog.formats.encodings import (
    CYRILLIC_PAGES,
    LATIN_PAGES,
    STRAY_BYTES,
    code_page_scores,
    is_mostly_utf8,
    looks_cyrillic,
)
from union_catalog.formats.marc.marc8 import decode_iso5426, decode_marc8, expand_references
from union_catalog.formats.marc.record import MARC21, MarcRecord
from union_catalog.text.messages import Message

ASCII, UTF8, MARC8, ISO5426 = "ascii", "utf-8", "marc-8", "iso-5426"

_UNIMARC_SETS = {"50": UTF8, "89": "cp1251", "79": "cp866", "99": "koi8-r", "03": ISO5426}
_ESCAPE = re.compile(rb"\x1b(?:[(,)$-]|[gbps])")
_CYRILLIC_WORD = re.compile(rb"[\x80-\xff]{4}")
_CODES = re.compile(rb"\x1f.")
_LETTER = re.compile("[À-ÖØ-öø-ɏḀ-ỿʹ-ʿ\ufe20-\ufe23]")
_ODD = re.compile("[\ufffd\u0300-\u036f]|[a-z][À-ÖØ-ÞĐŁŒĲƠƯ]")
# In tenths of a log-likelihood: one or two letters' worth.
_HABIT_BONUS = 60


class RecordDecoder:
    """Leans on the file's earlier records where one has too few letters to tell by."""

    def __init__(self, chosen: str = "") -> None:
        names = {"marc8": MARC8, "iso5426": ISO5426}
        self._chosen = names.get(chosen.lower().replace("-", ""), chosen)
        self._seen: Counter[str] = Counter()

    def decode(self, data: bytes) -> tuple[str, str]:
        """The text, and the encoding that it was in."""
        encoding = self._chosen or self._detect(data)
        if encoding == ASCII:
            return expand_references(data.decode()), ASCII
        self._seen[encoding] += 1
        if encoding == UTF8:
            return _decode_utf8(data), UTF8
        return _decode(data, encoding), encoding

    def _detect(self, data: bytes) -> str:
        if data.isascii():
            return MARC8 if _ESCAPE.search(data) else ASCII
        if is_mostly_utf8(data):
            return UTF8
        if _ESCAPE.search(data):
            return MARC8
        habit = max(self._seen, key=self._seen.__getitem__, default="")
        words = _CODES.sub(b" ", data)
        if habit in CYRILLIC_PAGES:
            cyrillic = looks_cyrillic(words) or bool(_CYRILLIC_WORD.search(words))
            cyrillic = cyrillic or _latin_fit(data, MARC8) <= 0
        else:
            cyrillic = len(_CYRILLIC_WORD.findall(words)) > 1 or (
                looks_cyrillic(words) and _latin_fit(data, MARC8) <= 0
            )
        if cyrillic:
            scores = code_page_scores(data, CYRILLIC_PAGES)
            scores[habit if habit in scores else "cp1251"] += _HABIT_BONUS
            return max(scores, key=scores.__getitem__)
        scores = code_page_scores(data, LATIN_PAGES)
        scores["cp1252"] += _HABIT_BONUS
        candidates = [MARC8, ISO5426, max(scores, key=scores.__getitem__)]
        return max(candidates, key=lambda name: _latin_fit(data, name) + _lead(name, habit))


def declaration_warning(record: MarcRecord, encoding: str) -> Message | None:
    declared = _declared(record)
    if not declared or encoding in (ASCII, declared):
        return None
    return Message(
        "The record declares the encoding %(declared)s, but its bytes are %(actual)s.",
        {"declared": declared.upper(), "actual": encoding.upper()},
    )


def _declared(record: MarcRecord) -> str:
    if record.dialect == MARC21:
        return UTF8 if record.leader[9] == "a" else MARC8
    start = 13 if record.is_authority else 26
    coded = next((found.first("a") for found in record.tagged("100")), "")
    sets = coded[start : start + 2], coded[start + 2 : start + 4]
    known = [_UNIMARC_SETS[code] for code in sets if code in _UNIMARC_SETS]
    return known[0] if known else "iso-646" if sets[0] == "01" else ""


def _decode(data: bytes, encoding: str) -> str:
    if encoding == MARC8:
        return decode_marc8(data)
    if encoding == ISO5426:
        return decode_iso5426(data)
    return data.decode(encoding, "replace")


def _decode_utf8(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return "\x1e".join(map(_decode_mixed_field, data.split(b"\x1e")))


def _decode_mixed_field(data: bytes) -> str:
    """A field that another system added to a UTF-8 record in its own encoding."""
    if is_mostly_utf8(data):
        return data.decode("utf-8", STRAY_BYTES)
    return RecordDecoder().decode(data)[0]


def _latin_fit(data: bytes, encoding: str) -> float:
    """From -1 to 1: how much of what is beyond ASCII comes out as well-placed letters."""
    text = _decode(data, encoding)
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return (len(_LETTER.findall(text)) - 2 * len(_ODD.findall(text))) / max(beyond_ascii, 1)


def _lead(encoding: str, habit: str) -> float:
    """A head start, since a MARC-8 diacritic is also a good Latin-1 letter."""
    if encoding == habit:
        return 0.9 if encoding in (MARC8, ISO5426) else 0.4
    return {MARC8: 0.3, ISO5426: 0.2}.get(encoding, 0.0)
