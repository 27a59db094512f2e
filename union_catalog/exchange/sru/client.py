"""Searching an SRU server."""

import time

from union_catalog.exchange.answers import Answer, Wanted
from union_catalog.exchange.faults import TOO_SLOW, Fault
from union_catalog.exchange.models import Remote
from union_catalog.exchange.replies import ask, find, find_all, read_record, text_at
from union_catalog.exchange.sru.cql import quote
from union_catalog.exchange.sru.diagnostics import NAMES, URI_PREFIX
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Entry
from union_catalog.formats.safe_xml import Element
from union_catalog.text.messages import Message

_PAGE_SIZE = 50


def search(answer: Answer, wanted: Wanted, limit: int) -> None:
    """Fill the answer page by page, so that a `Fault` leaves what had come."""
    remote = answer.remote
    deadline, seen = time.monotonic() + remote.timeout, 0
    while seen < limit:
        if (seconds := deadline - time.monotonic()) <= 0:
            raise Fault(TOO_SLOW)
        params = _request(remote, wanted, seen + 1, min(limit - seen, _PAGE_SIZE))
        reply = ask(remote, params, "searchRetrieveResponse", seconds)
        records = list(find_all(reply, "records/record"))[: limit - seen]
        diagnostic = find(reply, "diagnostics/diagnostic")
        if diagnostic is not None and not records and not _is_past_the_end(diagnostic):
            raise Fault(_reported(diagnostic))
        for position, record in enumerate(records, seen + 1):
            _take(answer, record, position)
        seen += len(records)
        total = text_at(reply, "numberOfRecords")[:12]
        answer.total = int(total) if total.isdecimal() else None
        goes_on = bool(text_at(reply, "nextRecordPosition")) and answer.total is None
        answer.has_more = bool(records) and (goes_on or seen < (answer.total or 0))
        if not answer.has_more:
            return


def _request(remote: Remote, wanted: Wanted, start: int, count: int) -> dict[str, str | int]:
    # A clause for each word: every server knows "=" and "and", but not every one knows "all".
    clauses = [f"{remote.title_index} = {quote(word)}" for word in wanted.title]
    clauses += [f"{remote.author_index} = {quote(word)}" for word in wanted.author]
    params: dict[str, str | int] = {
        "query": " and ".join(clauses),
        "startRecord": start,
        "maximumRecords": count,
        "recordSchema": remote.schema or "marcxml",
    }
    if remote.version == "2.0":
        return params
    return {"version": remote.version, "operation": "searchRetrieve", **params}


def _take(answer: Answer, record: Element, position: int) -> None:
    """A diagnostic may stand in place of one record; it counts as unreadable."""
    data = find(record, "recordData")
    entry = None if data is None else read_record(data, position)
    if isinstance(entry, Entry) and isinstance(entry.description, Description):
        entry.description.id = entry.description.id or text_at(record, "recordIdentifier")
        answer.entries.append(entry)
    else:
        answer.unreadable += 1


def _is_past_the_end(diagnostic: Element) -> bool:
    """Some servers say so even of the first position in an empty result."""
    return text_at(diagnostic, "uri") == f"{URI_PREFIX}61"


def _reported(diagnostic: Element) -> Message:
    uri = text_at(diagnostic, "uri")
    known = {f"{URI_PREFIX}{number}": name for number, name in NAMES.items()}
    said = (text_at(diagnostic, "message") or known.get(uri, uri), text_at(diagnostic, "details"))
    return Message("The server reports: %(text)s", {"text": ": ".join(filter(None, said))[:300]})
