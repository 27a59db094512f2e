"""IRBIS borrows RUSMARC's tags but lays many fields out its own way; this converts them.

Whatever is rewritten or has no RUSMARC tag is also kept, as it was, in an 886.
"""

import re

from union_catalog.formats.marc.foreign_fields import as_foreign
from union_catalog.formats.marc.names import split_name
from union_catalog.formats.marc.record import UNIMARC, Field, FieldIndex, MarcRecord, data_field
from union_catalog.formats.marc.unimarc_links import linking_field

_SYSTEM = "irbis"
# IRBIS tag: the RUSMARC tag, and each RUSMARC subfield with the IRBIS one that fills it.
_RENAMED = {
    "330": ("327", "af ac"),
    "331": ("330", "aa"),
    "510": ("510", "ad ee"),
    "606": ("606", "aa xb xc xd yg ye yo zh j9 33"),
    "607": ("607", "aa xb xc xd yg ye yo zh j9 33"),
    "951": ("856", "ui 2t"),
    "962": ("712", "aa bb"),
    "971": ("711", "aa bb"),
    "972": ("711", "aa dd ff ee"),
}
# IRBIS tag: the RUSMARC linking tag, and the IRBIS subfield with the other work's title.
_LINKS = {"454": ("454", "a"), "481": ("481", "c"), "922": ("464", "c"), "925": ("464", "a")}
_INDICATORS = {"101": "0 ", "200": "1 ", "225": "1 ", "700": " 1", "701": " 1", "702": " 1"}
_OWN_LAYOUT = {"100", "423", "470", "488", "963"}
_LEVELS = {"ASP": "a2", "AUNTD": "a2", "SPEC": "m2", "J": "s1"}
_LEVELS |= dict.fromkeys(("NJ", "NJP", "NJK"), "s2")  # a journal's issues, loose or bound
_TYPE_CODES = "abcdefgijklmr"
_ISSUE_TAGS = ("933", "934", "935", "936")


def to_rusmarc(source: list[Field]) -> MarcRecord:
    index = FieldIndex(source)
    worksheet = index.one("920").first("a").strip().upper()
    if not source or worksheet.startswith("ATHR") or _is_authority(index):
        return _authority(source, index)
    level = _LEVELS.get(worksheet, "a2" if index.one("463").first("c") else "m0")
    fields = _identity(index)
    for found in source:
        converted = _convert(found, index, level)
        fields += converted
        if [(f.tag, f.subfields) for f in converted] != [(found.tag, found.subfields)]:
            fields.append(as_foreign(found, _SYSTEM))
    if "200" not in index:
        fields += _issue_fields(index)
    # A stable sort that leaves the names in the order in which they came.
    fields.sort(key=lambda found: "700" if found.tag in ("701", "702") else found.tag)
    kind = index.one("900").first("t")[:1].lower()
    kind = kind if kind and kind in _TYPE_CODES else "c" if worksheet == "MUSP" else "a"
    return MarcRecord(f"00000n{kind}{level} 2200000 i 450 ", fields, UNIMARC)


def _identity(index: FieldIndex) -> list[Field]:
    """903, the document's code, is what IRBIS records refer to each other by."""
    code = index.one("903").first("a").strip()
    return [Field("001", data=code)] if code and "001" not in index else []


def _convert(found: Field, index: FieldIndex, level: str) -> list[Field]:
    tag = found.tag
    if len(tag) > 3 or tag in _OWN_LAYOUT:
        return []
    if tag in _RENAMED:
        new_tag, pairs = _RENAMED[tag]
        subfields = [(pair[0], value) for pair in pairs.split() for value in found.all(pair[1])]
        return data_field(new_tag, "  ", *subfields) if new_tag != "856" or found.first("i") else []
    if tag in _LINKS:
        new_tag, code = _LINKS[tag]
        return linking_field(new_tag, "", *data_field("200", "1 ", ("a", found.first(code))))
    if tag == "200":
        return _title(found, index)
    if tag == "215" and re.fullmatch(r"[\d\s,\[\]IVXL]+", found.first("a")):
        unit = found.first("1").rpartition("=")[2] or "с."  # a menu's code may precede it
        extent = f"{found.first('a').strip()} {unit}"
        return data_field(
            tag, "  ", ("a", extent), ("c", found.first("c")), ("d", found.first("d"))
        )
    if tag == "461":
        return _set(found, index)
    if tag == "463":
        return _host(found, index) if level == "a2" else []
    if tag == "961":
        return _set_contributor(found, index)
    return [found._replace(indicators=_INDICATORS.get(tag, found.indicators))]


def _title(found: Field, index: FieldIndex) -> list[Field]:
    """^V is the volume's number, and 923 the number and title of a part."""
    part = index.one("923")
    title, number = found.first("a"), found.first("v")
    if "461" in index and number and not title:
        return data_field("200", "0 ", ("a", number), *found.without("av").subfields)
    own = found.without("v") if "461" in index else found
    return data_field("200", "1 ", *own.subfields, ("h", part.first("h")), ("i", part.first("i")))


def _set(found: Field, index: FieldIndex) -> list[Field]:
    get = found.first
    number = index.one("200").first("v")
    return linking_field(
        "461",
        "",
        *data_field("010", "  ", ("a", get("i"))),
        *data_field("011", "  ", ("a", get("j"))),
        *data_field("200", "1 ", ("a", get("c")), ("e", get("e")), ("f", get("f")), ("v", number)),
        *data_field("205", "  ", ("a", get("p"))),
        *data_field("210", "  ", ("a", get("d")), ("c", get("g")), ("d", get("h"))),
    )


def _host(found: Field, index: FieldIndex) -> list[Field]:
    get = found.first
    numbering = [_labelled("Т.", get("v")), _labelled("№", get("h"))]
    standard_number = index.one("963").first("i")
    is_issn = len(re.sub(r"\W", "", standard_number)) == 8
    title = (("a", get("c")), ("h", ", ".join(filter(None, numbering))))
    return linking_field(
        "463",
        get("w"),
        *data_field("011" if is_issn else "010", "  ", ("a", standard_number)),
        *data_field("200", "1 ", *title, ("v", _labelled("С.", get("s")))),
        *data_field("210", "  ", ("a", get("d")), ("c", get("g")), ("d", get("j"))),
    )


def _labelled(label: str, number: str) -> str:
    return f"{label} {number}" if number[:1].isdigit() else number


def _set_contributor(found: Field, index: FieldIndex) -> list[Field]:
    """The set's authors are the volume's too, unless the volume names them itself."""
    family = found.first("a") or split_name(found.first("x"))[0]
    if not family or family in (own.first("a") for own in index.every("700", "701", "702")):
        return []
    role = found.first("4")
    tag = "702" if role and not role.startswith("070") else "700" if found.first("z") else "701"
    rest = found.without("axz").subfields
    return data_field(tag, " 1", ("a", found.first("a") or found.first("x")), *rest)


def _issue_fields(index: FieldIndex) -> list[Field]:
    """A journal's issue has no title: only the journal's code, a year, a volume and a number."""
    journal, year, volume, number = (index.one(tag).first("a") for tag in _ISSUE_TAGS)
    numbering = ", ".join(filter(None, (year, _labelled("Т.", volume), _labelled("№", number))))
    return [
        *data_field("200", "0 ", ("a", numbering and f"{journal} {numbering}".strip())),
        *data_field("210", "  ", ("d", year)),
        *linking_field("461", journal),
    ]


def _is_authority(index: FieldIndex) -> bool:
    """The authors' file keeps its heading in 210, where a book has its imprint."""
    heading = index.one("210")
    named = heading.first("a") and heading.all("bg") and not heading.all("d")
    return bool(named) and not any(tag in index for tag in ("200", "215", "461", "463", "700"))


def _authority(source: list[Field], index: FieldIndex) -> MarcRecord:
    personal = not index.one("920").first("a").upper().startswith(("ATHRC", "ATHRS"))
    tags = {"210": "200", "410": "400", "510": "500", "710": "700"} if personal else {}
    fields = _identity(index)
    for found in source:
        if found.tag in tags:
            fields.append(Field(tags[found.tag], " 1", found.subfields))
        else:
            fields.append(found if len(found.tag) == 3 else as_foreign(found, _SYSTEM))
    fields.sort(key=lambda found: found.tag)
    return MarcRecord(f"00000nx  {'a' if personal else 'b'}2200000   450 ", fields, UNIMARC)
