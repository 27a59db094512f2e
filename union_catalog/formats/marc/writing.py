"""Write ISO 2709 and MARCXML, always in UTF-8 and always saying so."""

import re
from collections.abc import Iterable, Iterator
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

from union_catalog.formats.marc.foreign_fields import as_foreign
from union_catalog.formats.marc.oversize import MAX_FIELD_BYTES, MAX_RECORD_BYTES, split_record
from union_catalog.formats.marc.record import MARC21, Field, MarcRecord, insert_in_order
from union_catalog.formats.safe_xml import Element, without_forbidden

ISO2709_MEDIA_TYPE = "application/marc"
MARCXML_MEDIA_TYPE = "application/marcxml+xml"
MARCXML_NAMESPACE = "http://www.loc.gov/MARC21/slim"

_TAG = re.compile("[0-9A-Za-z]{3}")
_SEPARATORS = re.compile("[\x1d-\x1f]")
_RETURN = {"\r": "&#13;"}  # a parser would turn a bare one into a line feed


def write_iso2709(records: Iterable[MarcRecord]) -> Iterator[bytes]:
    for record in map(declaring_utf8, records):
        whole = _iso2709(record.leader, record.fields)
        yield whole or b"".join(_iso2709(record.leader, part) for part in split_record(record))


def write_marcxml(records: Iterable[MarcRecord]) -> Iterator[bytes]:
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<collection xmlns="{MARCXML_NAMESPACE}">\n'.encode()
    for record in records:
        yield f"<record>\n{_xml_content(record)}</record>\n".encode()
    yield b"</collection>\n"


def record_element(record: MarcRecord) -> Element:
    """One MARCXML `<record>`, to put inside another document."""
    return etree.fromstring(f'<record xmlns="{MARCXML_NAMESPACE}">{_xml_content(record)}</record>')


def declaring_utf8(record: MarcRecord) -> MarcRecord:
    """The record as it is written: leader/09 or 100$a says UTF-8, and every tag is legal."""
    leader = re.sub("[^ -~]", " ", record.leader).ljust(24)
    fields = [
        found if _TAG.fullmatch(found.tag) else as_foreign(found, record.dialect)
        for found in record.fields
    ]
    if record.dialect == MARC21:
        leader = f"{leader[:9]}a22{leader[12:20]}4500"
    else:
        leader = f"{leader[:10]}22{leader[12:20]}450 "
        _declare_in_coded_data(fields, authority=record.is_authority)
    return MarcRecord(leader, fields, record.dialect)


def _declare_in_coded_data(fields: list[Field], *, authority: bool) -> None:
    start, length = (13, 24) if authority else (26, 36)
    if not any(found.tag == "100" for found in fields):
        insert_in_order(fields, [Field("100", "  ")])
    at = next(number for number, found in enumerate(fields) if found.tag == "100")
    old = fields[at].first("a")
    if old[start : start + 2] == "50" and not old[start + 2 : start + 8].strip(" #-|"):
        return
    new = f"{old[:start].ljust(start)}50      {old[start + 8 :]}".ljust(length)
    subfields = list(fields[at].subfields)
    if ("a", old) in subfields:
        subfields[subfields.index(("a", old))] = ("a", new)
    else:
        subfields.append(("a", new))
    fields[at] = Field("100", fields[at].indicators or "  ", tuple(subfields))


def _iso2709(leader: str, fields: list[Field]) -> bytes:
    """Nothing, if the record or one of its fields is too long."""
    directory, contents, offset = [], [], 0
    for found in fields:
        content = _field_text(found).encode() + b"\x1e"
        if len(content) > MAX_FIELD_BYTES:
            return b""
        directory.append(f"{found.tag}{len(content):04}{offset:05}")
        contents.append(content)
        offset += len(content)
    base = 24 + 12 * len(fields) + 1
    if base + offset + 1 > MAX_RECORD_BYTES:
        return b""
    head = f"{base + offset + 1:05}{leader[5:12]}{base:05}{leader[17:24]}{''.join(directory)}\x1e"
    return b"".join([head.encode(), *contents, b"\x1d"])


def _field_text(found: Field) -> str:
    if found.is_control:
        return _SEPARATORS.sub(" ", found.data)
    subfields = [code + value for code, value in found.subfields]
    if _SEPARATORS.search("".join(subfields)):
        subfields = [_SEPARATORS.sub(" ", text) for text in subfields]
    return "\x1f".join([_indicators(found), *subfields])


def _indicators(found: Field) -> str:
    marks = found.indicators
    if len(marks) == 2 and marks.isascii() and marks.isprintable():
        return marks
    return re.sub("[^ -~]", " ", marks).ljust(2)[:2]


def _xml_content(record: MarcRecord) -> str:
    record = declaring_utf8(record)
    lines = [f"  <leader>{escape(record.leader)}</leader>"]
    for found in record.fields:
        if found.is_control:
            data = escape(found.data, _RETURN)
            lines.append(f'  <controlfield tag="{found.tag}">{data}</controlfield>')
            continue
        first, second = map(quoteattr, _indicators(found))
        lines.append(f'  <datafield tag="{found.tag}" ind1={first} ind2={second}>')
        lines += [
            f"    <subfield code={quoteattr(code)}>{escape(value, _RETURN)}</subfield>"
            for code, value in found.subfields
        ]
        lines.append("  </datafield>")
    return without_forbidden("\n".join(lines)) + "\n"
