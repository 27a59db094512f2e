"""A MARC record for a description that came from another format, or from a form."""

from dataclasses import replace
from datetime import date

from union_catalog.formats.description import AuthorityDescription, Description
from union_catalog.formats.marc.authorities import HEADING_KINDS
from union_catalog.formats.marc.describing import describe_bibliographic
from union_catalog.formats.marc.editing import edit_authority
from union_catalog.formats.marc.marc21_fields import marc21_fields, marc21_leader
from union_catalog.formats.marc.parts import is_component
from union_catalog.formats.marc.record import (
    LOCAL_SOURCE,
    LOCAL_TAG,
    MARC21,
    Field,
    MarcRecord,
    data_field,
    insert_in_order,
)
from union_catalog.formats.marc.unimarc_fields import unimarc_fields, unimarc_leader

_ENTITY_TYPES = {"person": "a", "organisation": "b", "place": "c", "family": "e", "work": "f"}


def build_record(item: Description | AuthorityDescription, dialect: str = MARC21) -> MarcRecord:
    if isinstance(item, AuthorityDescription):
        return _authority_record(item, dialect)
    if not is_component(item) and (item.volume or item.issue):
        numbers = filter(None, (item.part_number, item.volume, item.issue))
        item = replace(item, part_number=", ".join(numbers))
    if dialect == MARC21:
        leader, fields = marc21_leader(item), marc21_fields(item)
    else:
        leader, fields = unimarc_leader(item), unimarc_fields(item)
    # 700, 701 and 702 stay in the contributors' order.
    fields.sort(key=lambda found: "700" if found.tag in ("701", "702") else found.tag)
    record = MarcRecord(leader, _control_number(item.id) + fields, dialect)
    state_kind(record, item)
    return record


def state_kind(record: MarcRecord, item: Description) -> None:
    """Name the type and carrier in the local field, if the record's codes don't say them."""
    coded = describe_bibliographic(record)
    kind = item.type if item.type != coded.type else ""
    carrier = item.carrier if item.carrier != coded.carrier else ""
    if kind or carrier:
        record.fields[:] = [found for found in record.fields if LOCAL_SOURCE not in found.subfields]
        stated = data_field(LOCAL_TAG, "  ", ("t", item.type), ("c", item.carrier), LOCAL_SOURCE)
        insert_in_order(record.fields, stated)


def _control_number(number: str) -> list[Field]:
    return [Field("001", data=number)] if number else []


def _authority_record(item: AuthorityDescription, dialect: str) -> MarcRecord:
    tags = {kind: tag for tag, kind in reversed(HEADING_KINDS[dialect].items())}
    if dialect == MARC21:
        leader = "00000nz  a2200000oc 4500"
        coded = Field("008", data=f"{date.today():%y%m%d}n| a||nnaabn          |n a||     d")
        tag = "100" if item.kind == "family" else tags.get(item.kind, "150")
        indicators = {"family": "3 ", "organisation": "2 ", "work": " 0"}.get(item.kind, "  ")
    else:
        leader = f"00000nx  {_ENTITY_TYPES.get(item.kind, 'j')}22000003  450 "
        coded = Field("100", "  ", (("a", f"{date.today():%Y%m%d}aundy50        0"),))
        tag, indicators = tags.get(item.kind, "250"), "02" if item.kind == "organisation" else "  "
    record = MarcRecord(leader, [*_control_number(item.id), coded], dialect)
    if item.kind == "person":
        record.fields.append(Field(tag, indicators))
        return edit_authority(record, item)
    record.fields.append(Field(tag, indicators, (("a", item.heading),)))
    record.fields += [Field(f"4{tag[1:]}", indicators, (("a", form),)) for form in item.variants]
    return record
