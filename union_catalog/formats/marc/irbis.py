"""Read IRBIS text exports: "#200: ^AЗаглавие", with ***** after each record."""

import re
from collections.abc import Iterator

from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.marc.irbis_rusmarc import to_rusmarc
from union_catalog.formats.marc.record import Field, MarcRecord
from union_catalog.formats.marc.text_records import not_a_field, read_lines

NAME = "irbis"

_FIELD = re.compile(r"#(\d{1,9}): ?(.*)")
_END = "*****"


def sniff(file: InputFile) -> bool:
    head = file.head_text.lstrip()
    return _FIELD.match(head) is not None and (_END in head or "^" in head)


def read(file: InputFile) -> Iterator[Entry | Damaged]:
    return read_lines(file.lines(), NAME, _begins_record, _parse)


def _begins_record(record: list[str], line: str) -> bool:
    return record[-1].startswith(_END) and not line.startswith(_END)


def _parse(lines: list[str]) -> MarcRecord:
    tagged: list[list[str]] = []
    for line in lines:
        if match := _FIELD.match(line.lstrip()):
            tagged.append([match[1], match[2]])
        elif not line.startswith(_END):
            if not tagged:
                raise not_a_field(line)
            tagged[-1].append(line)
    return to_rusmarc([_field(tag, " ".join(pieces)) for tag, *pieces in tagged])


def _field(number: str, text: str) -> Field:
    tag = f"{int(number):03}"
    if tag < "010" and "^" not in text:
        return Field(tag, data=text.strip())
    bare, *coded = text.split("^")
    subfields = [("a", bare)] if bare.strip() else []
    subfields += [(piece[0].lower()[0], piece[1:]) for piece in coded if piece]
    return Field(tag, "  ", tuple(subfields))
