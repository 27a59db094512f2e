"""XML from strangers: streamed, with entities never expanded and nothing ever fetched."""

import re
from collections.abc import Iterator
from html.entities import name2codepoint
from typing import Any

from lxml import etree

from union_catalog.formats import limits
from union_catalog.formats.entries import UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.text.messages import Message

Element = etree._Element

_SAFE: dict[str, Any] = {
    "resolve_entities": False,
    "no_network": True,
    "load_dtd": False,
    "remove_comments": True,
    "remove_pis": True,
    "encoding": "utf-8",
}
_DECLARATION = re.compile(r"\A\s*(<\?xml\s[^>]*>)?")
_PROLOGUE = re.compile(r"(?:\s|<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>)*+", re.S)
_ROOT = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)[\s/>]")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_AMPERSAND = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?!(?:amp|lt|gt|quot|apos);)(#\d{1,7};|#x[\da-fA-F]{1,6};|\w+;)?",
    re.S,
)


def root_name(head: str) -> str:
    """The root element's name without its prefix; "" if the text is not XML."""
    prologue = _PROLOGUE.match(head)
    root = _ROOT.match(head, prologue.end() if prologue else 0)
    return root[1] if root else ""


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def without_forbidden(text: str) -> str:
    """The text less the characters that XML 1.0 cannot hold."""
    return _FORBIDDEN.sub("", text)


def refuse_entities(text: str) -> None:
    if "<!ENTITY" in text:
        raise UnreadableFile(
            Message("The XML declares entities of its own, which are not accepted for safety.")
        )


def truncated() -> UnreadableFile:
    return UnreadableFile(Message("The XML stops before its end: the file is truncated."))


def parse_xml(text: str) -> Element:
    """One small document or fragment, forgiving bare ampersands and control characters."""
    refuse_entities(text)
    try:
        return etree.fromstring(_mended(_DECLARATION.sub("", text)), etree.XMLParser(**_SAFE))
    except etree.XMLSyntaxError as error:
        raise _malformed(error) from error


def iter_elements(file: InputFile, *names: str) -> Iterator[Element]:
    """Each complete element with one of these local names, emptied once the caller moves on.

    Its ancestors can be reached, with whatever else they held before it.
    """
    parser = etree.XMLPullParser(events=("start", "end"), **_SAFE)
    depth = wanted_depth = pending = 0
    try:
        for piece in _pieces(file):
            refuse_entities(piece)
            pending += len(piece)
            if pending > limits.MAX_RECORD_BYTES:
                raise limits.record_too_large()
            parser.feed(_mended(piece))
            events: Iterator[Any] = parser.read_events()
            for event, element in events:
                wanted = local_name(element) in names
                step = 1 if event == "start" else -1
                depth += step
                wanted_depth += step * wanted
                if depth > limits.MAX_NESTING:
                    raise limits.nested_too_deeply()
                if wanted and event == "end":
                    yield element
                    pending = 0
                    if not wanted_depth and (parent := element.getparent()) is not None:
                        element.clear()
                        parent.remove(element)
    except etree.XMLSyntaxError as error:
        raise _malformed(error) from error
    try:
        parser.close()
    except etree.XMLSyntaxError as error:
        raise truncated() from error


def _pieces(file: InputFile) -> Iterator[str]:
    """The text, cut only after a tag and outside CDATA, so that each piece can be mended."""
    rest, first = "", True
    for chunk in file.text_chunks():
        rest += chunk
        if first:
            rest, first = _DECLARATION.sub("", rest), False
        if len(rest) > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
        cut = rest.rfind(">") + 1
        if (opened := rest.rfind("<![CDATA[")) > rest.rfind("]]>"):
            cut = opened
        yield rest[:cut]
        rest = rest[cut:]
    yield rest


def _mended(text: str) -> bytes:
    if "&" in text:
        text = _AMPERSAND.sub(_mend_reference, text)
    return without_forbidden(text).encode()


def _mend_reference(match: re.Match[str]) -> str:
    if match[0].startswith("<"):
        return match[0]
    name = (match[1] or ";")[:-1]
    if name.startswith("#"):
        code = int(name[2:], 16) if name[1] == "x" else int(name[1:])
        return f"&#{code};" if code <= 0x10FFFF and without_forbidden(chr(code)) else ""
    return f"&#{name2codepoint[name]};" if name in name2codepoint else f"&amp;{match[1] or ''}"


def _malformed(error: etree.XMLSyntaxError) -> UnreadableFile:
    if "Excessive depth" in str(error):
        return limits.nested_too_deeply()
    return UnreadableFile(
        Message("The XML is not well-formed: %(detail)s", {"detail": str(error.msg)[:200]})
    )
