"""A record's type and carrier, from its codes and, failing those, its words."""

import re

from union_catalog.formats.marc.record import FieldIndex

# By leader/06. The first letter of each type is the one that is written.
MARC21_TYPES = {"map": "ef", "score": "cd", "sound": "ji", "video": "g", "other": "pkor"}
UNIMARC_TYPES = {"map": "ef", "score": "cd", "sound": "ji", "video": "g", "other": "mkr"}

_FORMS = {"o": "online", "q": "disc", "f": "braille"} | dict.fromkeys("abc", "microform")
_RDA_MEDIA = {"h": "microform", "s": "audio", "v": "video", "c": "disc"}
_CARRIER_WORDS = re.compile(
    r"(?P<online>online|en ligne|онлайн|сетев)|(?P<microform>mi[ck]rof|микроф)"
    r"|(?P<braille>braille|брайл)|(?P<video>vid[eé]o|видео)"
    r"|(?P<disc>cd-rom|dvd-rom|computer (?:optical )?dis|опт\. диск|дискет)"
    r"|(?P<audio>sound (?:rec|dis|cas)|audio|звукозап|tonträger|enregistrement sonore)"
    r"|(?P<manuscript>manuscri|рукопис)"
)
_ELECTRONIC = re.compile("[eé]le[ck]troni|электрон")
_THESIS = re.compile(r"\b(?:автореф|дис(?:с|сертация)?\b.{0,40}(?:канд|д-ра|докт))", re.I)


def marc21_type(leader: str, fields: FieldIndex) -> str:
    kind, level, fixed = leader[6], leader[7], fields.one("008").data
    if found := _by_letter(MARC21_TYPES, kind):
        return found
    if kind == "m":
        return "book" if fixed[26:27] == "d" else "dataset"
    if level in "ab":
        host = fields.one("773")
        if fixed[29:30] == "1":
            return "conference"
        in_book = host.first("7")[3:4] == "m" or (host.first("z") and not host.first("x"))
        return "chapter" if in_book else "article"
    if level in "si":
        return "serial"
    contents = fixed[24:28]
    if "502" in fields or "m" in contents or _THESIS.search(fields.one("245").first("b")):
        return "thesis"
    if "j" in contents or "013" in fields:
        return "patent"
    return "report" if "t" in contents or "027" in fields or "088" in fields else "book"


def marc21_carrier(leader: str, fields: FieldIndex) -> str:
    kind = leader[6]
    at = 29 if kind in "efgkor" else 23
    form = fields.one("008").data[at : at + 1]
    if form in _FORMS:
        return _FORMS[form]
    rda = fields.one("338").first("b").strip()
    if rda == "cr":
        return "online"
    if rda[:1] in _RDA_MEDIA:
        return _RDA_MEDIA[rda[0]]
    medium = fields.one("245").first("h").lower()
    extent = fields.one("300").first("a").lower()
    if match := _CARRIER_WORDS.search(f"{medium} {extent} {fields.one('338').first('a')}"):
        return match.lastgroup or ""
    physical = [found.data[:2] for found in fields.every("007")]
    if form == "s" or kind == "m" or _ELECTRONIC.search(medium):
        return "online" if "cr" in physical or "856" in fields else "disc"
    # A record for print often carries an 007 for its online copy, so that counts for little.
    if "cr" in physical and not extent:
        return "online"
    if any(code.startswith("h") for code in physical):
        return "microform"
    return _by_material(kind, manuscripts="dft", stated=bool(extent or rda or form == "r"))


def unimarc_type(leader: str, fields: FieldIndex) -> str:
    kind, level = leader[6], leader[7]
    if found := _by_letter(UNIMARC_TYPES, kind):
        return found
    coded = fields.one("105").first("a")
    if level == "a":
        if coded[8:9] == "1":
            return "conference"
        hosts = [value for found in fields.every("461", "463") for value in found.subfields]
        has_isbn = any(code == "y" or (code == "1" and text[:3] == "010") for code, text in hosts)
        return "chapter" if has_isbn else "article"
    if level in "si":
        return "serial"
    contents = coded[4:8]
    subtitle = " ".join(fields.values("200", "e"))
    if "328" in fields or "m" in contents or "v" in contents or _THESIS.search(subtitle):
        return "thesis"
    if "k" in contents:
        return "patent"
    if kind == "l" and fields.one("135").first("a")[:1] in ("a", "b"):
        return "dataset"
    return "report" if "p" in contents or "015" in fields else "book"


def unimarc_carrier(leader: str, fields: FieldIndex) -> str:
    kind, form = leader[6], fields.one("106").first("a")[:1]
    if "130" in fields or form in ("g", "t"):
        return "microform"
    if form in ("f", "h"):
        return "braille" if form == "f" else "manuscript"
    if electronic := fields.one("135").first("a")[1:2].strip(" |u"):
        return "online" if electronic == "r" else "disc"
    medium = " ".join([*fields.values("200", "b"), *fields.values("203", "c")]).lower()
    extent = fields.one("215").first("a").lower()
    if match := _CARRIER_WORDS.search(f"{medium} {extent}"):
        return match.lastgroup or ""
    if kind == "l" or form == "s" or _ELECTRONIC.search(medium):
        return "online" if "856" in fields else "disc"
    return _by_material(kind, manuscripts="bdf", stated=bool("215" in fields or form == "r"))


def _by_letter(types: dict[str, str], letter: str) -> str:
    return next((name for name, letters in types.items() if letter in letters), "")


def _by_material(kind: str, *, manuscripts: str, stated: bool) -> str:
    if kind in "ij":
        return "audio"
    if kind == "g":
        return "video"
    if kind in manuscripts:
        return "manuscript"
    return "print" if stated and kind in "ace" else ""
