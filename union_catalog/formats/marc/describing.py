"""From any MARC record to the neutral description."""

from union_catalog.formats.description import CARRIERS, TYPES, AuthorityDescription, Description
from union_catalog.formats.marc.authorities import describe_authority
from union_catalog.formats.marc.marc21 import describe_marc21
from union_catalog.formats.marc.record import LOCAL_SOURCE, LOCAL_TAG, MARC21, MarcRecord
from union_catalog.formats.marc.unimarc import describe_unimarc


def describe(record: MarcRecord) -> Description | AuthorityDescription:
    return describe_authority(record) if record.is_authority else describe_bibliographic(record)


def describe_bibliographic(record: MarcRecord) -> Description:
    description = describe_marc21(record) if record.dialect == MARC21 else describe_unimarc(record)
    for found in record.tagged(LOCAL_TAG):
        if LOCAL_SOURCE in found.subfields and found.all("tc"):
            kind, carrier = found.first("t"), found.first("c")
            description.type = kind if kind in TYPES else description.type
            description.carrier = carrier if carrier in CARRIERS else description.carrier
            break
    return description
