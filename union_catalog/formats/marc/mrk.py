"""Read MARCMaker text (.mrk), as MarcEdit writes it: "=245  10$aTitle"."""

import re
from collections.abc import Iterator

from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.marc.dialects import make_record
from union_catalog.formats.marc.iso2709 import parse_field
from union_catalog.formats.marc.mnemonics import expand_mnemonics
from union_catalog.formats.marc.record import Field, MarcRecord
from union_catalog.formats.marc.text_records import not_a_field, read_lines

NAME = "mrk"

_FIELD = re.compile(r"=(\w{3})(?:\s\s?|$)(.*)")
_LEADER_TAGS = ("LDR", "000")


def sniff(file: InputFile) -> bool:
    return re.match(r"\s*=(?:LDR|\d{3})[ \xa0\t]{1,2}\S", file.head_text) is not None


def read(file: InputFile) -> Iterator[Entry | Damaged]:
    # Where records have no leaders, the first one's first tag begins each of them.
    opening = ("=LDR", "=000", file.head_text.lstrip()[:4])
    return read_lines(file.lines(), NAME, lambda _, line: line.startswith(opening), _parse)


def _parse(lines: list[str]) -> MarcRecord:
    tagged: list[list[str]] = []
    for line in lines:
        if match := _FIELD.match(line.lstrip()):
            tagged.append([match[1], match[2]])
        elif tagged and not line.startswith("="):  # a long field, wrapped
            tagged[-1].append(line)
        else:
            raise not_a_field(line)
    leader, fields = "", []
    for tag, *pieces in tagged:
        text = " ".join(map(str.strip, pieces)) if len(pieces) > 1 else pieces[0]
        if tag in _LEADER_TAGS:
            leader = text.replace("\\", " ")
        elif tag.startswith("00") and text[2:3] != "$":
            # In a control number such as RU\NLR\1, a backslash within a word is itself.
            blank = r"(?<![\w])\\|\\(?!\w)" if tag in ("001", "004") else r"\\"
            fields.append(Field(tag, data=expand_mnemonics(re.sub(blank, " ", text))))
        else:
            text = (text[:2].replace("\\", " ") + text[2:]).replace("$", "\x1f")
            fields.append(parse_field(tag, expand_mnemonics(text)))
    return make_record(leader, fields)
