"""ISO 2709 as an older Russian library system saves it: RUSMARC in Windows-1251."""

from collections.abc import Iterable, Iterator
from typing import Any

import pymarc

from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.record import UNIMARC, Field

_ENCODING = "cp1251"
_DECLARATION = "0189"  # RUSMARC's codes for ISO 646 and Windows-1251, in 100$a
_LEADER_BYTES = 24


def write_rusmarc(
    descriptions: Iterable[Description | AuthorityDescription], *, damaged_at: int = 0
) -> Iterator[bytes]:
    """`damaged_at` puts an extra, unreadable record at that position, counted from 1."""
    for position, description in enumerate(descriptions, 1):
        record = build_record(description, UNIMARC)
        declared_at = 26 if isinstance(description, Description) else 13
        raw = pymarc.Record(to_unicode=False)
        raw.leader = pymarc.Leader(record.leader)
        raw.add_field(*(_encoded(found, declared_at) for found in record.fields))
        data = raw.as_marc()
        if position == damaged_at:
            yield data[:_LEADER_BYTES] + b"?" * (len(data) - _LEADER_BYTES - 1) + data[-1:]
        yield data


def _encoded(found: Field, declared_at: int) -> pymarc.RawField:
    if not found.subfields:
        return pymarc.RawField(found.tag, data=_bytes(found.data))
    subfields = []
    for code, value in found.subfields:
        if (found.tag, code) == ("100", "a"):
            value = value[:declared_at] + _DECLARATION + value[declared_at + len(_DECLARATION) :]
        subfields.append(pymarc.Subfield(code, _bytes(value)))
    return pymarc.RawField(found.tag, pymarc.Indicators(*found.indicators), subfields)


def _bytes(text: str) -> Any:  # pymarc declares str, but its raw fields take bytes
    return text.replace("ü", "ue").encode(_ENCODING)
