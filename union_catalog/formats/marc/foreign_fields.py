"""Field 886, in which both dialects keep a field that has no place of its own in the record."""

from union_catalog.formats.marc.record import Field

FOREIGN_TAG = "886"


def as_foreign(found: Field, system: str) -> Field:
    """`system` names the format that the field is in."""
    if found.tag == FOREIGN_TAG and found.first("2"):
        return found
    head = (("2", system), ("a", found.tag), ("b", found.data or found.indicators))
    return Field(FOREIGN_TAG, "1 " if found.is_control else "2 ", head + found.subfields)


def foreign_leader(leader: str, system: str) -> Field:
    return Field(FOREIGN_TAG, "0 ", (("2", system), ("b", leader)))
