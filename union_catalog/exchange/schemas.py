"""The formats that publications are published in."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from union_catalog.catalog.exporting import marc_records
from union_catalog.catalog.publications import combined
from union_catalog.exchange import dublin_core
from union_catalog.exchange.markup import root_element
from union_catalog.formats.marc.record import MARC21
from union_catalog.formats.marc.writing import MARCXML_NAMESPACE, record_element
from union_catalog.formats.safe_xml import Element

Writer = Callable[[Sequence[int]], dict[int, Element]]


@dataclass(frozen=True)
class Schema:
    title: str
    namespace: str
    location: str
    write: Writer  # by publication; one that holds no records is left out


def _marcxml(ids: Sequence[int]) -> dict[int, Element]:
    written = {}
    for pk, marc in marc_records(ids, MARC21).items():
        written[pk] = root_element(MARCXML_NAMESPACE, "record", MARCXML.location)
        written[pk].extend(record_element(marc))
    return written


def _dublin_core_schema(prefix: str, namespace: str, location: str) -> Schema:
    prefixes = {prefix: namespace, "dc": dublin_core.NAMESPACE}
    new_record = partial(root_element, namespace, "dc", location, **prefixes)

    def write(ids: Sequence[int]) -> dict[int, Element]:
        written = {}
        for pk, each in combined(ids).items():
            written[pk] = new_record()
            dublin_core.fill(written[pk], each.description)
        return written

    return Schema("Dublin Core", namespace, location, write)


MARCXML = Schema(
    "MARCXML",
    MARCXML_NAMESPACE,
    "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd",
    _marcxml,
)
OAI_DC = _dublin_core_schema(
    "oai_dc",
    "http://www.openarchives.org/OAI/2.0/oai_dc/",
    "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
)
SRU_DC = _dublin_core_schema(
    "srw_dc",
    "info:srw/schema/1/dc-schema",
    "http://www.loc.gov/standards/sru/recordSchemas/dc-schema.xsd",
)
