"""Read Aleph sequential: each line is a system number, a tag, indicators, "L" and the data."""

import re
from collections.abc import Iterator

from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.marc.dialects import make_record
from union_catalog.formats.marc.iso2709 import parse_field
from union_catalog.formats.marc.record import Field, MarcRecord
from union_catalog.formats.marc.text_records import not_a_field, read_lines

NAME = "aleph"

_LINE = re.compile(r"(\d{9})\s(\w\w[\w ])(..)\s[A-Z](?:\s(.*))?$", re.M)


def sniff(file: InputFile) -> bool:
    return _LINE.match(file.head_text.lstrip()) is not None


def read(file: InputFile) -> Iterator[Entry | Damaged]:
    return read_lines(file.lines(), NAME, _begins_record, _parse)


def _begins_record(record: list[str], line: str) -> bool:
    return line[:9] != record[0][:9] and _LINE.match(line) is not None


def _parse(lines: list[str]) -> MarcRecord:
    leader, fields = "", []
    for line in lines:
        match = _LINE.match(line)
        if not match:
            raise not_a_field(line)
        tag, indicators, data = match[2].strip(), match[3].replace("\xa0", " "), match[4] or ""
        if tag == "LDR":
            leader = re.sub("[-^]", " ", data)
        elif "$$" in data:
            fields.append(parse_field(tag, indicators + data.replace("$$", "\x1f")))
        elif tag in ("006", "007", "008"):
            # Blanks are written as ^ or, in some installations, as hyphens.
            fields.append(Field(tag, data=data.replace("^" if "^" in data else "-", " ")))
        else:
            fields.append(Field(tag, data=data.replace("^", " ")))
    if not any(found.tag == "001" for found in fields):
        fields.insert(0, Field("001", data=lines[0][:9]))
    return make_record(leader, fields)
