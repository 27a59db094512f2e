"""MARC-8 and ISO 5426, the library encodings that put a diacritic before its letter."""

import re
import unicodedata
from functools import cache
from xml.sax.saxutils import unescape

_BASIC_LATIN, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:(\$?[(,]|\$?[)-]|\$)!?([0-~])|([gbps]))")
# The non-sort marks and joiners are the same in every character set.
_CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
_MARKS_FIRST = re.compile("([\u0300-\u036f\ufe20-\ufe2f]+)([^\x1e\x1f])")
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")
_BARE_EAST_ASIAN = re.compile(rb"\$1([!'i][!-~]{2}[ -~]{0,600}?)\(B")
_QUOTES = {"&apos;": "'", "&quot;": '"'}
_ISO_5426 = {
    0xA1: "¡„£$¥†§′‘“«♭©℗®ʻʼ‚",
    0xB6: "‡·″’”»♯ʹʺ¿",
    0xC0: "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b"
    "\u031b\u030c\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d",
    0xDD: "\ufe20\ufe21\ufe23",  # the halves of a tie, as in romanised Russian
    0xE1: "ÆĐ",
    0xE6: "Ĳ",
    0xE8: "ŁØŒ",
    0xEC: "Þ",
    0xF1: "æđð",
    0xF5: "ıĳ",
    0xF8: "łøœßþ",
}


def decode_marc8(data: bytes) -> str:
    """Fields with their delimiters, or any part of one. An unknown byte becomes U+FFFD."""
    if b"\x1b" in data:
        text = "\x1e".join(map(_decode_escaped, data.split(b"\x1e")))
    else:
        text = _compose(data.decode("latin-1").translate(_table(_BASIC_LATIN, _ANSEL)))
    return expand_references(text)


def decode_iso5426(data: bytes) -> str:
    return _compose(data.decode("latin-1").translate(_iso5426_table()))


def restore_escapes(data: bytes) -> bytes:
    """East Asian text that passed through XML, which drops its escape bytes."""
    if b"$1" not in data or b"\x1b" in data:
        return data
    return _BARE_EAST_ASIAN.sub(
        lambda match: b"\x1b$1%b\x1b(B" % unescape(match[1].decode(), _QUOTES).encode(), data
    )


def expand_references(text: str) -> str:
    """MARC-8 spells the characters that it lacks as "&#x2019;"."""
    if "&#x" not in text:
        return text
    return _REFERENCE.sub(
        lambda match: char if (char := chr(int(match[1], 16))).isprintable() else match[0], text
    )


def _compose(text: str) -> str:
    return unicodedata.normalize("NFC", _MARKS_FIRST.sub(r"\2\1", text))


def _decode_escaped(field: bytes) -> str:
    decoded = []
    g0, g1 = _BASIC_LATIN, _ANSEL
    for number, subfield in enumerate(field.split(b"\x1f")):
        # A subfield's code is ASCII whichever set is in force.
        start = min(number, 1)
        parts = ["\x1f" * start + subfield[:start].decode("latin-1")]
        for escape in _ESCAPE.finditer(subfield, start):
            parts.append(_decode_run(subfield[start : escape.start()], g0, g1))
            start = escape.end()
            if escape[3]:
                g0 = _BASIC_LATIN if escape[3] == b"s" else escape[3][0]
            elif escape[1][-1] in b")-":
                g1 = escape[2][0]
            else:
                g0 = escape[2][0]
        parts.append(_decode_run(subfield[start:], g0, g1))
        decoded.append(parts[0] + _compose("".join(parts[1:])))
    return "".join(decoded)


def _decode_run(run: bytes, g0: int, g1: int) -> str:
    if g0 != _EAST_ASIAN:
        return run.decode("latin-1").translate(_table(g0, g1))
    characters = _character_set(_EAST_ASIAN)
    return "".join(
        " " if code == b" " else characters.get(int.from_bytes(code), "\ufffd")
        for code in re.findall(rb" |.{1,3}", run, re.S)
    )


@cache
def _character_set(name: int) -> dict[int, str]:
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    found = {code: chr(point) for code, (point, _) in CODESETS.get(name, {}).items()}
    if name == _EAST_ASIAN:
        return found | {code: chr(point) for code, point in ODD_MAP.items()}
    return {code & 0x7F: char for code, char in found.items() if code & 0x7F > 0x20}


@cache
def _table(g0: int, g1: int) -> dict[int, str]:
    # Text that names an unknown set is nearly always plain Latin after a mistyped escape.
    low = _character_set(g0) or _character_set(_BASIC_LATIN)
    high = _character_set(g1) or _character_set(_ANSEL)
    table = {byte: low.get(byte, chr(byte)) for byte in range(0x21, 0x7F)}
    table |= {byte: high.get(byte & 0x7F, "\ufffd") for byte in range(0x80, 0x100)}
    return table | _CONTROLS | {0x1B: "", 0xA0: " "}


@cache
def _iso5426_table() -> dict[int, str]:
    table = dict.fromkeys(range(0x80, 0x100), "\ufffd") | _CONTROLS | {0xA0: " "}
    for first, chars in _ISO_5426.items():
        table |= dict(enumerate(chars, first))
    return table
