"""Reading the XML that SRU and OAI-PMH servers send. Namespaces, often wrong, are ignored."""

import io
from collections.abc import Iterator, Mapping

from lxml import etree

from union_catalog.exchange import dublin_core
from union_catalog.exchange.faults import BadStatus, Fault
from union_catalog.exchange.fetching import fetch
from union_catalog.exchange.models import Remote
from union_catalog.formats import safe_xml
from union_catalog.formats.entries import Damaged, Entry, UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.marc import marcxml
from union_catalog.formats.marc.mending import entry_for
from union_catalog.formats.safe_xml import Element, local_name
from union_catalog.text.messages import Message, Refusal

_MARC_PARTS = ("{*}leader", "{*}controlfield", "{*}datafield")
_UNKNOWN_FORMAT = Message("The record is neither MARCXML nor Dublin Core.")


def ask(remote: Remote, params: Mapping[str, str | int], root: str, seconds: float) -> Element:
    """The remote's reply, which must have this root element."""
    credentials = (remote.username, remote.password)
    try:
        body = fetch(remote.address, params, seconds=seconds, credentials=credentials)
    except BadStatus as error:
        # Some servers send the protocol's own errors, even "no records", with a status of 4xx.
        if safe_xml.root_name(error.body[:2000].decode(errors="replace")) != root:
            raise
        body = error.body
    try:
        text = InputFile(io.BytesIO(body)).whole_text()
        if safe_xml.root_name(text) == root:
            return safe_xml.parse_xml(text)
    except UnreadableFile as error:
        raise Fault(error.message) from None
    protocol = remote.get_kind_display()
    raise Fault(
        Message("The answer is not %(protocol)s. Check the address.", {"protocol": protocol})
    )


def find_all(element: Element, path: str) -> Iterator[Element]:
    """The elements at a path of local names, such as "header/identifier"."""
    return element.iterfind("/".join(f"{{*}}{name}" for name in path.split("/")))


def find(element: Element, path: str) -> Element | None:
    return next(find_all(element, path), None)


def text_at(element: Element, path: str) -> str:
    found = find(element, path)
    return "" if found is None else (found.text or "").strip()


def read_record(wrapper: Element, position: int) -> Entry | Damaged:
    """The MARCXML or Dublin Core record in this element, as XML or escaped as a string."""
    try:
        content = wrapper if len(wrapper) else safe_xml.parse_xml(wrapper.text or "")
        for element in content.iter():
            if local_name(element) == "record" and len(list(element.iterchildren(*_MARC_PARTS))):
                return entry_for(position, marcxml.record_from_element(element), marcxml.NAME)
            if dublin_core.is_record(element):
                original = etree.tostring(element, encoding="unicode", with_tail=False)
                described = dublin_core.describe(element)
                return Entry(position, described, dublin_core.NAME, text=original)
        reason = _UNKNOWN_FORMAT
    except Refusal as refusal:
        reason = refusal.message
    return Damaged(position, etree.tostring(wrapper, encoding="utf-8"), reason)
