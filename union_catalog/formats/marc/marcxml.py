"""Read MARCXML and MarcXchange, bare or inside any envelope such as an SRU or OAI-PMH reply.

Records are cut out of the text and parsed one by one, so a malformed one costs only itself.
"""

import html
import re
from collections.abc import Iterator

from union_catalog.formats import limits, safe_xml
from union_catalog.formats.entries import Damaged, Entry, UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.marc.dialects import make_record
from union_catalog.formats.marc.mending import entry_for
from union_catalog.formats.marc.record import Field, MarcRecord, UnreadableRecord
from union_catalog.formats.safe_xml import Element, local_name
from union_catalog.text.messages import Message

NAME = "marcxml"

_PREFIX = r"(?:[\w.-]{1,40}:)?"
_MARC_CONTENT = re.compile(rf"(?:<|&lt;){_PREFIX}(?:leader|controlfield|datafield)[\s>&]")
_MARC_NAMESPACE = re.compile(r"loc\.gov/MARC21/slim|xmlns/marcxchange")
_BOUNDARY = re.compile(rf"<!--|(<|&lt;)(/?){_PREFIX}record(?=[\s>]|&gt;)")
_PREFIXED_TAG = re.compile(r"<(/?)[\w.-]+:")
_OPENING_TAG = re.compile(r"\A<[^>]*>")
_LONGEST_BOUNDARY = 64


def sniff(file: InputFile) -> bool:
    head = file.head_text
    marc = _MARC_CONTENT.search(head) or _MARC_NAMESPACE.search(head)
    return bool(marc and safe_xml.root_name(head))


def read(file: InputFile) -> Iterator[Entry | Damaged]:
    safe_xml.refuse_entities(file.head_text)
    for position, text in enumerate(_record_texts(file), 1):
        try:
            yield entry_for(position, record_from_element(_parse(text)), NAME, text)
        except (UnreadableRecord, UnreadableFile) as error:
            yield Damaged(position, text.encode(), error.message)


def record_from_element(element: Element) -> MarcRecord:
    """One `<record>` element, in any namespace or none."""
    leader, fields = "", []
    for child in element:
        name = local_name(child)
        if name == "datafield":
            fields.append(_data_field(child))
        elif name == "controlfield":
            fields.append(Field(_tag(child), data=child.text or ""))
        elif name == "leader":
            leader = (child.text or "").strip("\n\t")
    return make_record(leader, fields)


def _data_field(element: Element) -> Field:
    subfields = []
    for child in element:
        if local_name(child) == "embeddeddata":  # MarcXchange's spelling of UNIMARC's $1
            for inner in record_from_element(child).fields:
                subfields += [("1", inner.tag + inner.indicators + inner.data), *inner.subfields]
        elif isinstance(child.tag, str):
            text = "".join(map(str, child.itertext())) if len(child) else child.text or ""
            subfields.append(((child.get("code") or "a")[0], text))
    indicators = (element.get("ind1") or " ")[0] + (element.get("ind2") or " ")[0]
    return Field(_tag(element), indicators, tuple(subfields))


def _tag(element: Element) -> str:
    tag = (element.get("tag") or "").strip()
    if not tag:
        raise UnreadableRecord(Message("One of the record's fields has no tag."))
    return tag.zfill(3)


def _parse(text: str) -> Element:
    if text.startswith("&lt;"):  # SRU's recordPacking=string
        text = html.unescape(text)
    # The prefixes were declared outside the record.
    text = _PREFIXED_TAG.sub(r"<\1", _OPENING_TAG.sub("<record>", text))
    return safe_xml.parse_xml(text)


def _record_texts(file: InputFile) -> Iterator[str]:
    """Each innermost `<record>` that holds MARC; envelopes call their wrappers records too."""
    text, scanned, opened = "", 0, -1
    for chunk in file.text_chunks():
        text += chunk
        while match := _BOUNDARY.search(text, scanned):
            if match[0] == "<!--":
                end = text.find("-->", match.end())
                if end < 0:
                    scanned = match.start()
                    break
                scanned = end
                continue
            scanned = match.end()
            if (
                opened >= 0
                and match[1][0] != text[opened] == "<"
                and _holds_marc(text, opened, match)
            ):
                continue  # a note that quotes a tag
            if opened >= 0 and _holds_marc(text, opened, match):
                closing = "" if not match[2] else "</record>"
                yield text[opened : match.start()] + closing
            opened = -1 if match[2] else match.start()
        else:
            scanned = max(scanned, len(text) - _LONGEST_BOUNDARY)
        keep = opened if opened >= 0 else max(scanned - 4096, 0)
        text, scanned, opened = text[keep:], scanned - keep, min(opened, 0)
        if len(text) > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
    root = re.escape(safe_xml.root_name(file.head_text))
    if opened >= 0 or not re.search(rf"</{_PREFIX}{root}\s*>|<{_PREFIX}{root}[^<>]*/>", text):
        raise safe_xml.truncated()


def _holds_marc(text: str, opened: int, boundary: re.Match[str]) -> bool:
    return _MARC_CONTENT.search(text, opened, boundary.start()) is not None
