"""Answering harvesters."""

import re
from collections.abc import Sequence

from django.db.models import Exists, OuterRef
from django.http import QueryDict

from union_catalog.catalog.models import Record, Source
from union_catalog.exchange.markup import add, document, root_element
from union_catalog.exchange.models import PastSet, Publishing
from union_catalog.exchange.oai import items
from union_catalog.exchange.oai.arguments import SET_PREFIX, Place, checked_arguments
from union_catalog.exchange.oai.items import Item
from union_catalog.exchange.oai.protocol import SECONDS, OaiError, datestamp
from union_catalog.exchange.schemas import MARCXML, OAI_DC, Schema
from union_catalog.formats.safe_xml import Element

RECORDS_PER_PAGE = 200
HEADERS_PER_PAGE = 1000

_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
# "marc21" is the prefix that the OAI's guidelines give MARCXML; many harvesters ask for the other.
_FORMATS = {"oai_dc": OAI_DC, "marc21": MARCXML, "marcxml": MARCXML}


def respond(given: QueryDict, base_url: str, publishing: Publishing) -> bytes:
    root = root_element(_NAMESPACE, "OAI-PMH", f"{_NAMESPACE}OAI-PMH.xsd")
    add(root, "responseDate", datestamp(items.settled_time()))
    arguments: dict[str, str] = {}  # a malformed request's are not repeated in the reply
    try:
        arguments = checked_arguments(given)
        body = _Repository(base_url, publishing).answer(arguments)
    except OaiError as error:
        body = add(root, "error", error.detail, code=error.code)
    add(root, "request", base_url, **arguments)
    root.append(body)
    return document(root)


class _Repository:
    def __init__(self, base_url: str, publishing: Publishing) -> None:
        self._base_url, self._publishing = base_url, publishing
        self._prefix = f"oai:{publishing.namespace}:"

    def answer(self, arguments: dict[str, str]) -> Element:
        verb = arguments["verb"]
        body = root_element(_NAMESPACE, verb)
        if verb == "Identify":
            self._identify(body)
        elif verb == "ListMetadataFormats":
            self._list_formats(body, arguments)
        elif verb == "ListSets":
            self._list_sets(body, arguments)
        elif verb == "GetRecord":
            self._add_items(body, [self._item(arguments["identifier"])], _schema(arguments))
        else:
            self._list(body, Place.of(arguments), with_metadata=verb == "ListRecords")
        return body

    def _identify(self, body: Element) -> None:
        add(body, "repositoryName", self._publishing.name)
        add(body, "baseURL", self._base_url)
        add(body, "protocolVersion", "2.0")
        add(body, "adminEmail", self._publishing.contact)
        add(body, "earliestDatestamp", datestamp(items.earliest_change()))
        add(body, "deletedRecord", "persistent")
        add(body, "granularity", SECONDS)
        namespace = f"{_NAMESPACE}oai-identifier"
        naming = root_element(namespace, "oai-identifier", f"{namespace}.xsd")
        add(naming, "scheme", "oai")
        add(naming, "repositoryIdentifier", self._publishing.namespace)
        add(naming, "delimiter", ":")
        add(naming, "sampleIdentifier", f"{self._prefix}1")
        add(body, "description").append(naming)

    def _list_formats(self, body: Element, arguments: dict[str, str]) -> None:
        if "identifier" in arguments:
            self._item(arguments["identifier"])
        for prefix, schema in _FORMATS.items():
            listed = add(body, "metadataFormat")
            add(listed, "metadataPrefix", prefix)
            add(listed, "schema", schema.location)
            add(listed, "metadataNamespace", schema.namespace)

    def _list_sets(self, body: Element, arguments: dict[str, str]) -> None:
        if "resumptionToken" in arguments:
            raise OaiError("badResumptionToken", "The sets are always listed whole.")
        now, once = (Exists(m.objects.filter(source=OuterRef("pk"))) for m in (Record, PastSet))
        for source in Source.objects.filter(now | once).order_by("pk"):
            listed = add(body, "set")
            add(listed, "setSpec", f"{SET_PREFIX}{source.pk}")
            add(listed, "setName", source.name)
        if not len(body):
            raise OaiError("noSetHierarchy", "The catalogue has no records yet.")

    def _list(self, body: Element, place: Place, with_metadata: bool) -> None:
        schema, selection = _schema(place.arguments), place.selection()
        limit = RECORDS_PER_PAGE if with_metadata else HEADERS_PER_PAGE
        found = selection.after(place.last, limit + 1)
        if not found:
            raise OaiError("noRecordsMatch", "Nothing has changed in this set and period.")
        page, has_more = found[:limit], len(found) > limit
        self._add_items(body, page, schema if with_metadata else None)
        if has_more or place.last:
            known = place.cursor + len(found)
            size = max(place.size or selection.count(), known) if has_more else known
            token = place.token_after(page[-1], len(page), size) if has_more else ""
            add(body, "resumptionToken", token, completeListSize=size, cursor=place.cursor)

    def _item(self, identifier: str) -> Item:
        found = re.fullmatch(re.escape(self._prefix) + "([1-9][0-9]{0,17})", identifier)
        if found and (item := items.item_with_id(int(found[1]))):
            return item
        raise OaiError("idDoesNotExist", "No publication has this identifier.")

    def _add_items(self, body: Element, page: Sequence[Item], schema: Schema | None) -> None:
        """Whole records, or with no schema their headers."""
        sources = items.sources_of(page)
        written = schema.write([item.id for item in page if item.is_live]) if schema else {}
        for item in page:
            parent = add(body, "record") if schema else body
            header = add(parent, "header")
            add(header, "identifier", f"{self._prefix}{item.id}")
            add(header, "datestamp", datestamp(item.changed_at))
            for source_id in sorted(sources[item.id]):
                add(header, "setSpec", f"{SET_PREFIX}{source_id}")
            if item.id in written:
                add(parent, "metadata").append(written[item.id])
            elif schema or not item.is_live:
                header.set("status", "deleted")


def _schema(arguments: dict[str, str]) -> Schema:
    if schema := _FORMATS.get(arguments["metadataPrefix"]):
        return schema
    raise OaiError("cannotDisseminateFormat", f"The formats are {', '.join(_FORMATS)}.")
