"""Answering SRU clients."""

import re
from collections.abc import Mapping

from lxml import etree

from union_catalog.exchange.markup import add, document, root_element
from union_catalog.exchange.models import Publishing
from union_catalog.exchange.schemas import Schema
from union_catalog.exchange.sru import explain
from union_catalog.exchange.sru.diagnostics import URI_PREFIX, Diagnostic
from union_catalog.exchange.sru.indexes import find_by_cql
from union_catalog.formats.safe_xml import Element

_OASIS = "http://docs.oasis-open.org/ns/search-ws/"
_FIRST = (
    "http://www.loc.gov/zing/srw/",
    "http://www.loc.gov/zing/srw/diagnostic/",
    "recordPacking",
)
# Each version's namespaces for replies and diagnostics, and its name for "xml or string".
_VERSIONS = {
    "1.1": _FIRST,
    "1.2": _FIRST,
    "2.0": (f"{_OASIS}sruResponse", f"{_OASIS}diagnostic", "recordXMLEscaping"),
}
_UNSUPPORTED = {"sortKeys": 80, "recordXPath": 72, "stylesheet": 110}
_PARAMETERS = frozenset(
    {"operation", "version", "query", "queryType", "startRecord", "maximumRecords"}
    | {"recordSchema", "recordPacking", "recordXMLEscaping", "resultSetTTL", "httpAccept"}
)


def respond(params: Mapping[str, str], base_url: str, publishing: Publishing) -> bytes:
    # Version 2.0 has dropped both of these parameters.
    version = params.get("version") or ("1.2" if "operation" in params else "2.0")
    operation = params.get("operation") or ("searchRetrieve" if "query" in params else "explain")
    reply = _Reply(version, is_search=operation == "searchRetrieve")
    try:
        if version not in _VERSIONS:
            raise Diagnostic(5, max(_VERSIONS))
        if operation not in ("searchRetrieve", "explain") or "scanClause" in params:
            raise Diagnostic(4, "scan" if "scanClause" in params else operation)
        _check_names(params)
        reply.choose_escaping(params)
        if operation == "explain":
            record = explain.explain_record(base_url, version, publishing)
            reply.add_record(reply.root, explain.NAMESPACE, record)
        else:
            _search(reply, params)
    except Diagnostic as diagnostic:
        reply.add_diagnostic(diagnostic)
    return document(reply.root)


class _Reply:
    def __init__(self, version: str, is_search: bool) -> None:
        if version not in _VERSIONS:
            version = "1.1" if version < "1.1" else "1.2" if version < "2" else "2.0"
        namespace, self._diagnostics, self._escaping_name = _VERSIONS[version]
        self._escaping = "xml"
        name = "searchRetrieveResponse" if is_search else "explainResponse"
        self.root = root_element(namespace, name, zs=namespace)
        if version != "2.0":
            add(self.root, "version", version)
        if is_search:
            self.count = add(self.root, "numberOfRecords", 0)

    def choose_escaping(self, params: Mapping[str, str]) -> None:
        self._escaping = params.get(self._escaping_name) or "xml"
        if self._escaping not in ("xml", "string"):
            raise Diagnostic(71, self._escaping)

    def add_record(self, parent: Element, schema: str, content: Element) -> Element:
        record = add(parent, "record")
        add(record, "recordSchema", schema)
        add(record, self._escaping_name, self._escaping)
        if self._escaping == "string":
            add(record, "recordData", etree.tostring(content, encoding="unicode"))
        else:
            add(record, "recordData").append(content)
        return record

    def add_diagnostic(self, diagnostic: Diagnostic) -> None:
        element = root_element(self._diagnostics, "diagnostic")
        add(element, "uri", f"{URI_PREFIX}{diagnostic.number}")
        if diagnostic.details:
            add(element, "details", diagnostic.details)
        add(element, "message", diagnostic)
        add(self.root, "diagnostics").append(element)


def _check_names(params: Mapping[str, str]) -> None:
    for name, value in params.items():
        if value and name not in _PARAMETERS and not name.startswith("x-"):
            raise Diagnostic(_UNSUPPORTED.get(name, 8), name)


def _search(reply: _Reply, params: Mapping[str, str]) -> None:
    if not params.get("query"):
        raise Diagnostic(7, "query")
    if params.get("queryType", "cql") != "cql":
        raise Diagnostic(6, "queryType")
    start = _number(params, "startRecord", usual=1, least=1)
    most = min(_number(params, "maximumRecords", explain.USUAL_RECORDS, 0), explain.MOST_RECORDS)
    identifier, schema = _schema(params.get("recordSchema") or "marcxml")
    found = find_by_cql(params["query"])
    total = found.count()
    reply.count.text = str(total)
    if most and start > max(total, 1):
        raise Diagnostic(61, str(start))
    ids = list(found.values_list("pk", flat=True)[start - 1 : start - 1 + most])
    if written := schema.write(ids):
        records = add(reply.root, "records")
        for position, pk in enumerate(ids, start):
            if pk in written:  # else it was merged away this moment
                add(reply.add_record(records, identifier, written[pk]), "recordPosition", position)
    if ids and start + len(ids) <= total:
        add(reply.root, "nextRecordPosition", start + len(ids))


def _number(params: Mapping[str, str], name: str, usual: int, least: int) -> int:
    text = params.get(name) or str(usual)
    if not re.fullmatch("[0-9]{1,15}", text) or int(text) < least:
        raise Diagnostic(6, name)
    return int(text)


def _schema(asked: str) -> tuple[str, Schema]:
    for name, (identifier, schema) in explain.SCHEMAS.items():
        if asked in (name, identifier, schema.namespace):
            return identifier, schema
    raise Diagnostic(66, asked)
