"""From any MARC record to the neutral description."""

from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.formats.marc.authorities import describe_authority
from union_catalog.formats.marc.marc21 import describe_marc21
from union_catalog.formats.marc.record import MARC21, MarcRecord
from union_catalog.formats.marc.unimarc import describe_unimarc


def describe(record: MarcRecord) -> Description | AuthorityDescription:
    return describe_authority(record) if record.is_authority else describe_bibliographic(record)


def describe_bibliographic(record: MarcRecord) -> Description:
    return describe_marc21(record) if record.dialect == MARC21 else describe_unimarc(record)
