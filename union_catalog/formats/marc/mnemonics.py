"""MARCMaker's names for characters: "{acute}e" is é, "{dollar}" is $."""

import re
import unicodedata
from html.entities import html5

from union_catalog.formats.marc.marc8 import decode_marc8, expand_references

# Names in the order of their MARC-8 bytes, from the byte given.
_MARC8_NAMES = {
    0x1B: "esc",
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn"
    " mlrhring",
    0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac"
    " candra cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
    0xFE: "commaa",
}
_BYTES = {
    name: byte
    for first, names in _MARC8_NAMES.items()
    for byte, name in enumerate(names.split(), first)
}
_BYTES |= {"dollar": 0x24, "curren": 0x24, "bsol": 0x5C, "lcub": 0x7B, "rcub": 0x7D, "diaer": 0xE8}
_MNEMONIC = re.compile(r"\{(U\+[0-9A-Fa-f]{4,5}|[A-Za-z0-9]{2,10})\}")
_DIACRITICS_FIRST = re.compile("((?:\ue000.)+)([^\x1f])", re.S)


def expand_mnemonics(text: str) -> str:
    """Braces around anything that is not a mnemonic stay."""
    if "{" not in text:
        return expand_references(text)
    if "{esc}" in text and text.isascii():  # other scripts, in MARC-8's own way
        raw = _MNEMONIC.sub(lambda match: chr(b) if (b := _byte(match[1])) else match[0], text)
        return decode_marc8(raw.encode("latin-1"))
    text = _DIACRITICS_FIRST.sub(r"\2\1", _MNEMONIC.sub(_character, text))
    return unicodedata.normalize("NFC", expand_references(text.replace("\ue000", "")))


def _byte(name: str) -> int:
    if re.fullmatch("[2-9A-F][0-9A-F]", name):
        return int(name, 16)
    return _BYTES.get(name, 0)


def _character(match: re.Match[str]) -> str:
    name = match[1]
    if name.startswith("U+"):
        return expand_references(f"&#x{name[2:]};")
    if name.isdigit() or not (byte := _byte(name)):
        return html5.get(f"{name};", match[0])  # "{eacute}", "{mdash}" and the Cyrillic letters
    char = decode_marc8(bytes([byte]))
    # A private-use flag tells these diacritics from any that already follow their letter.
    return f"\ue000{char}" if byte >= 0xE0 else char
