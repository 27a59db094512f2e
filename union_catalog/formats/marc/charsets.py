"""Decode ISO 2709 records one by one: a file may be pasted together from several systems."""

import re
from collections import Counter

from union_catalog.formats.encodings import (
    PRIORS,
    STRAY_BYTES,
    cyrillic_scores,
    has_cyrillic_words,
    is_mostly_utf8,
    naturalness,
    telling_words,
)
from union_catalog.formats.marc.marc8 import (
    decode_iso5426,
    decode_marc8,
    expand_references,
    restore_escapes,
)
from union_catalog.formats.marc.record import MARC21, MarcRecord
from union_catalog.text.messages import Message

ASCII, UTF8, MARC8, ISO5426 = "ascii", "utf-8", "marc-8", "iso-5426"

_UNIMARC_SETS = {"50": UTF8, "89": "cp1251", "79": "cp866", "99": "koi8-r", "03": ISO5426}
_ESCAPE = re.compile(rb"\x1b(?:[(,)$-]|[gbps])")
_CODES = re.compile(rb"\x1f.")
# Log-likelihoods; the file's habit is worth one or two telling letters.
_PRIORS = PRIORS | {MARC8: 1.5, ISO5426: 0.0}
_HABIT_BONUS = 4.0
_CLOSE_CALL = 15.0


class RecordDecoder:
    """Leans on the file's earlier records where one has too few letters to tell by."""

    def __init__(self, chosen: str = "") -> None:
        names = {"marc8": MARC8, "iso5426": ISO5426}
        self._chosen = names.get(chosen.lower().replace("-", ""), chosen)
        self._seen: Counter[str] = Counter()

    def decode(self, data: bytes) -> tuple[str, str]:
        """The text, and the encoding that it was in."""
        data = restore_escapes(data)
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
        legacy = (name for name in self._seen if name != UTF8)
        habit = max(legacy, default="", key=self._seen.__getitem__)
        if is_mostly_utf8(data):
            # A short word in cp866 can pass for UTF-8.
            rivals = (UTF8, habit) if habit == "cp866" else ()
            return max(rivals, default=UTF8, key=lambda name: naturalness(_decode(data, name)))
        if _ESCAPE.search(data):
            return MARC8
        candidates = list(_PRIORS)
        if has_cyrillic_words(data):
            candidates = _cyrillic_candidates(data, habit)
        if len(candidates) == 1:
            return candidates[0]
        words = telling_words(_CODES.sub(b" ", data))
        scores = {name: naturalness(_decode(words, name)) for name in candidates}
        if habit in scores:
            scores[habit] += _HABIT_BONUS + _PRIORS[MARC8] - _PRIORS[habit]
        return max(scores, key=lambda name: scores[name] + _PRIORS[name])


def declaration_warning(record: MarcRecord, encoding: str) -> Message | None:
    declared = _declared(record)
    if not declared or encoding in (ASCII, declared):
        return None
    return Message(
        "The record declares the encoding %(declared)s, but its bytes are %(actual)s.",
        {"declared": declared.upper(), "actual": encoding.upper()},
    )


def _cyrillic_candidates(data: bytes, habit: str) -> list[str]:
    """Nearly always one page, which spares the slower comparison."""
    scores = cyrillic_scores(data)
    best = max(scores.values())
    return [page for page, score in scores.items() if score > best - _CLOSE_CALL or page == habit]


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
