"""Asking an OAI-PMH repository."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from lxml import etree

from union_catalog.exchange.faults import UNREADABLE, Fault
from union_catalog.exchange.models import Remote
from union_catalog.exchange.oai.protocol import SECONDS, OaiError, datestamp
from union_catalog.exchange.replies import ask, find, find_all, read_record, text_at
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.marc.writing import MARCXML_NAMESPACE
from union_catalog.formats.safe_xml import Element
from union_catalog.text.messages import Message

# A server may commit a change some time after stamping it. Hearing of one twice does no harm.
_OVERLAP = timedelta(minutes=5)


@dataclass(frozen=True)
class Identity:
    name: str
    now: datetime | None  # by the server's clock
    counts_seconds: bool


@dataclass(frozen=True)
class Item:
    identifier: str
    datestamp: str
    content: Entry | Damaged | None  # None if it is deleted


@dataclass(frozen=True)
class Page:
    items: list[Item]
    token: str = ""  # empty on the last page


def identify(remote: Remote) -> Identity:
    reply = _ask(remote, {"verb": "Identify"})
    try:
        now = datetime.fromisoformat(text_at(reply, "responseDate"))
        now = now.replace(tzinfo=now.tzinfo or UTC)
    except ValueError:
        now = None
    counts_seconds = text_at(reply, "Identify/granularity") == SECONDS
    return Identity(text_at(reply, "Identify/repositoryName"), now, counts_seconds)


def first_request(remote: Remote, identity: Identity, since: datetime | None) -> dict[str, str]:
    """The arguments that list the records changed since then, or all of them."""
    arguments = {"metadataPrefix": remote.schema or _richest_format(remote)}
    if remote.set_spec:
        arguments["set"] = remote.set_spec
    if since and identity.counts_seconds:
        arguments["from"] = datestamp(since - _OVERLAP)
    elif since:  # its days may be local ones
        arguments["from"] = datestamp(since - timedelta(days=1))[:10]
    return arguments


def list_records(remote: Remote, arguments: dict[str, str], first_position: int = 1) -> Page:
    try:
        listed = find(_ask(remote, {"verb": "ListRecords", **arguments}), "ListRecords")
    except OaiError as error:
        if error.code == "noRecordsMatch":
            return Page([])
        raise
    if listed is None:
        raise Fault(UNREADABLE)
    items = [_item(each, n) for n, each in enumerate(find_all(listed, "record"), first_position)]
    return Page(items, text_at(listed, "resumptionToken"))


def _ask(remote: Remote, params: dict[str, str]) -> Element:
    reply = ask(remote, params, "OAI-PMH", remote.timeout)
    if (error := find(reply, "error")) is not None:
        raise OaiError(error.get("code", ""), (error.text or "").strip())
    return reply


def _richest_format(remote: Remote) -> str:
    reply = _ask(remote, {"verb": "ListMetadataFormats"})
    for offered in find_all(reply, "ListMetadataFormats/metadataFormat"):
        if text_at(offered, "metadataNamespace") == MARCXML_NAMESPACE:
            return text_at(offered, "metadataPrefix")
    return "oai_dc"  # every repository has it


def _item(record: Element, position: int) -> Item:
    identifier, stamp = text_at(record, "header/identifier"), text_at(record, "header/datestamp")
    header, metadata = find(record, "header"), find(record, "metadata")
    if identifier and header is not None and header.get("status") == "deleted":
        return Item(identifier, stamp, None)
    if not identifier or metadata is None:
        reason = Message("The record has no identifier or no metadata.")
        raw = etree.tostring(record, encoding="utf-8")
        return Item(identifier, stamp, Damaged(position, raw, reason))
    return Item(identifier, stamp, read_record(metadata, position))
