"""The record in which the SRU server describes itself, and the limits that it states."""

from urllib.parse import urlsplit

from union_catalog.exchange.markup import add, root_element
from union_catalog.exchange.models import Publishing
from union_catalog.exchange.schemas import MARCXML, SRU_DC
from union_catalog.exchange.sru.indexes import CONTEXT_SETS, INDEXES
from union_catalog.formats.safe_xml import Element

NAMESPACE = "http://explain.z3950.org/dtd/2.0/"
USUAL_RECORDS = 10
MOST_RECORDS = 100
# By short name: the identifier and the schema.
SCHEMAS = {
    "marcxml": ("info:srw/schema/1/marcxml-v1.1", MARCXML),
    "dc": ("info:srw/schema/1/dc-v1.1", SRU_DC),
}


def explain_record(base_url: str, version: str, publishing: Publishing) -> Element:
    record, address = root_element(NAMESPACE, "explain"), urlsplit(base_url)
    server = add(record, "serverInfo", protocol="SRU", version=version, transport=address.scheme)
    add(server, "host", address.hostname)
    add(server, "port", address.port or (443 if address.scheme == "https" else 80))
    add(server, "database", address.path.lstrip("/"))
    database = add(record, "databaseInfo")
    add(database, "title", publishing.name)
    if publishing.contact:
        add(database, "contact", publishing.contact)
    indexes = add(record, "indexInfo")
    for name, identifier in CONTEXT_SETS.items():
        add(indexes, "set", name=name, identifier=identifier)
    for full_name, (title, _) in INDEXES.items():
        context, _dot, name = full_name.partition(".")
        listed = add(indexes, "index", search="true", scan="false", sort="false")
        add(listed, "title", title)
        add(add(listed, "map"), "name", name, set=context)
    schemas = add(record, "schemaInfo")
    for name, (identifier, schema) in SCHEMAS.items():
        listed = add(schemas, "schema", name=name, identifier=identifier, location=schema.location)
        add(listed, "title", schema.title)
    limits = add(record, "configInfo")
    add(limits, "default", USUAL_RECORDS, type="numberOfRecords")
    add(limits, "default", "marcxml", type="retrieveSchema")
    add(limits, "setting", MOST_RECORDS, type="maximumRecords")
    return record
