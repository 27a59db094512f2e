"""Read MARC-in-JSON: one record, an array of them, one to a line, or inside any wrapper."""

import json
import re
from collections.abc import Iterator
from typing import Any

from union_catalog.formats import limits
from union_catalog.formats.entries import Damaged, Entry, UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.marc.dialects import make_record
from union_catalog.formats.marc.mending import entry_for
from union_catalog.formats.marc.record import Field, MarcRecord, UnreadableRecord
from union_catalog.text.messages import Message

NAME = "marc-json"

_MARC_FIELDS = re.compile(r'"fields"\s*:\s*\[\s*\{\s*"\w{3}"\s*:')
_LEADER = re.compile(r'"leader"\s*:\s*"[\d ]{5}')
# A string, finished or not, or a bracket.
_TOKEN = re.compile(r'"(?:[^"\\\n]++|\\.)*+(?:["\n]|\\?\Z)|[][{}]', re.S)
_SURROGATE = re.compile("[\ud800-\udfff]")
_NOT_MARC = Message("The record is not laid out as MARC-in-JSON.")


def sniff(file: InputFile) -> bool:
    head = file.head_text.lstrip()
    marc = _MARC_FIELDS.search(head) or (_LEADER.search(head) and '"fields"' in head)
    return head.startswith(("[", "{")) and bool(marc)


def read(file: InputFile) -> Iterator[Entry | Damaged]:
    for position, text in enumerate(_record_texts(file), 1):
        try:
            yield entry_for(position, _parse(text), NAME)
        except UnreadableRecord as error:
            yield Damaged(position, text.encode(), error.message)


def _record_texts(file: InputFile) -> Iterator[str]:
    """Each object that has a "leader" or "fields" key, found without parsing its wrapper."""
    text, scanned = "", 0
    opened: list[int] = []  # where each open bracket is; below 0 once its text is dropped
    record_depth = 0
    for chunk in file.text_chunks():
        text += chunk
        for match in _TOKEN.finditer(text, scanned):
            token = match[0]
            if token[0] == '"' and match.end() == len(text):
                break  # the string may go on in the next chunk
            scanned = match.end()
            if token in ("[", "{"):
                opened.append(match.start())
                if len(opened) > limits.MAX_NESTING:
                    raise limits.nested_too_deeply()
            elif token in ("]", "}") and opened:
                if len(opened) == record_depth:
                    yield text[max(opened[-1], 0) : scanned]
                    record_depth = 0
                opened.pop()
            elif token in ('"leader"', '"fields"') and not record_depth and opened:
                record_depth = len(opened) if text[max(opened[-1], 0)] == "{" else 0
        keep = max(opened[record_depth - 1], 0) if record_depth else max(scanned - 4096, 0)
        text, scanned, opened = text[keep:], scanned - keep, [at - keep for at in opened]
        if len(text) > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
    if opened:
        raise UnreadableFile(Message("The JSON stops before its end: the file is truncated."))


def _parse(text: str) -> MarcRecord:
    try:
        stored = json.loads(text, strict=False)
        fields = [_field(tag, value) for item in stored["fields"] for tag, value in item.items()]
        return make_record(_text(stored.get("leader")), fields)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise UnreadableRecord(_NOT_MARC) from error


def _field(tag: str, value: Any) -> Field:
    if not isinstance(value, dict):
        return Field(_text(tag), data=_text(value))
    indicators = "".join((_text(value.get(name)) or " ")[0] for name in ("ind1", "ind2"))
    subfields = tuple(
        ((_text(code) or "a")[0], _text(text))
        for item in value["subfields"]
        for code, text in item.items()
    )
    return Field(_text(tag), indicators, subfields)


def _text(value: Any) -> str:
    if isinstance(value, dict | list):
        raise TypeError
    return "" if value is None else _SURROGATE.sub("\ufffd", str(value))
