"""One MARC record for a publication, showing its best values and losing no member's field."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from union_catalog.formats.description import Description
from union_catalog.formats.marc.building import build_record, state_kind
from union_catalog.formats.marc.describing import describe_bibliographic
from union_catalog.formats.marc.editing import link_contributors, with_subfields
from union_catalog.formats.marc.foreign_fields import as_foreign, foreign_leader
from union_catalog.formats.marc.merge_rules import AREAS, CODED_POSITIONS, HOST, UNREPEATABLE, Area
from union_catalog.formats.marc.parts import is_component
from union_catalog.formats.marc.record import MARC21, Field, MarcRecord, insert_in_order

_Member = tuple[MarcRecord, Description]
_NAME_TAGS = ("700", "701", "702")
_LISTED = ("isbn", "issn", "parallel_titles", "organisations", "keywords", "notes", "urls")


def merged_record(
    best: Description, members: Sequence[MarcRecord], dialect: str = ""
) -> MarcRecord:
    """`members` are in order of priority; the first in the wanted dialect is the base.

    The dialect defaults to that of the first member. Contributors carry the authority ids that
    `best` gives them. Fields that are displaced, cannot be repeated or are in the other dialect
    go into 886.
    """
    dialect = dialect or (members[0].dialect if members else MARC21)
    native = [(m, describe_bibliographic(m)) for m in members if m.dialect == dialect]
    if len(members) == len(native) == 1 and replace(best, source="") == native[0][1]:
        return MarcRecord(members[0].leader, list(members[0].fields), dialect)
    built = build_record(best, dialect)
    base, described = native[0] if native else (built, best)
    record = MarcRecord(base.leader, list(base.fields), dialect)
    if native:
        _show_best(record, described, best, native, built)
    links = {number: person.authority_id for number, person in enumerate(best.contributors, 1)}
    record = link_contributors(record, links)
    for member in members:
        _keep_fields(record, member, is_base=member is base)
    _add_listed(record, best)
    state_kind(record, best)
    return record


def _show_best(
    record: MarcRecord,
    base: Description,
    best: Description,
    native: list[_Member],
    built: MarcRecord,
) -> None:
    if best.id and best.id != base.id:
        others = [found for found in record.fields if found.tag not in ("001", "003")]
        record.fields = [Field("001", data=best.id), *others]
    if best.type != base.type or (best.venue and not base.venue):
        record.leader = record.leader[:6] + built.leader[6:8] + record.leader[8:]
    for area in AREAS[record.dialect]:
        wanted = _values(best, area)
        if _values(base, area) == wanted:
            continue
        # A cataloguer's own field says more than one that is generated.
        donor = next((member for member, said in native if _values(said, area) == wanted), None)
        old = _area_fields(record, area)
        new = _area_fields(donor or built, area)
        if not donor and old and new and area.codes:
            changed = (n for n in area.codes if getattr(best, n) != getattr(base, n))
            new = [_corrected(old[0], new[0], [area.codes[name] for name in changed])]
        _replace_fields(record, old, new)
        if _values(describe_bibliographic(record), area) != wanted:
            # The values came from elsewhere in the record, such as its link to a set.
            _replace_fields(record, new, _area_fields(built, area))
    _correct_coded_data(record, base, best, built)


def _values(item: Description, area: Area) -> list[Any]:
    if area.names == ("contributors",):
        return [(person.heading, person.role, person.dates) for person in item.contributors]
    if area.names == HOST and not is_component(item):
        return [link.title for link in item.links if link.relation == "set"][:1]
    return [getattr(item, name) for name in area.names]


def _area_fields(record: MarcRecord, area: Area) -> list[Field]:
    return [found for found in record.fields if _own_tag(found) in area.tags]


def _own_tag(found: Field) -> str:
    """An 880 goes wherever the field that it transcribes goes."""
    return found.first("6")[:3] if found.tag == "880" else found.tag


def _corrected(old: Field, new: Field, changed_codes: list[str]) -> Field:
    for codes in changed_codes:
        old = with_subfields(old, codes, new)
    if old.tag == "245" and "ak" in changed_codes:  # the count of non-filing characters is stale
        old = old._replace(indicators=old.indicators[:1] + "0")
    return old.without("6")


def _replace_fields(record: MarcRecord, old: list[Field], new: list[Field]) -> None:
    displaced = set(old)
    record.fields = [found for found in record.fields if found not in displaced]
    names = [found for found in new if found.tag in _NAME_TAGS]
    insert_in_order(record.fields, [f for f in new if f.tag not in _NAME_TAGS] + names[:1])
    if names:  # together, in the contributors' order
        at = record.fields.index(names[0]) + 1
        record.fields[at:at] = names[1:]


def _correct_coded_data(
    record: MarcRecord, base: Description, best: Description, built: MarcRecord
) -> None:
    tag, positions = CODED_POSITIONS[record.dialect]
    old, wanted = next(record.tagged(tag), None), next(built.tagged(tag))
    if old is None:
        return
    text = original = old.data or old.first("a")
    for name, (start, end) in positions.items():
        if getattr(best, name) != getattr(base, name) and len(text) >= end:
            text = text[:start] + (wanted.data or wanted.first("a"))[start:end] + text[end:]
    if text != original:
        new = Field(tag, data=text) if old.is_control else Field(tag, "  ", (("a", text),))
        record.fields[record.fields.index(old)] = new


def _keep_fields(record: MarcRecord, member: MarcRecord, *, is_base: bool) -> None:
    shown = {tag for area in AREAS[record.dialect] for tag in area.tags}
    closed = UNREPEATABLE[record.dialect] & {found.tag for found in record.fields}
    closed |= shown | {"001", "003", CODED_POSITIONS[record.dialect][0]}
    present = set(record.fields)
    native = member.dialect == record.dialect
    extra = _former_number(record, member)
    if not native or member.leader[6:8] != record.leader[6:8]:
        extra.append(foreign_leader(member.leader, member.dialect))
    for found in member.fields:
        if native and found in present:
            continue
        # Another record's $6 numbers would tie its 880s to the wrong fields here.
        fits = native and not is_base and _own_tag(found) not in closed and not found.first("6")
        extra.append(found if fits else as_foreign(found, member.dialect))
    insert_in_order(
        record.fields, [found for found in dict.fromkeys(extra) if found not in present]
    )


def _former_number(record: MarcRecord, member: MarcRecord) -> list[Field]:
    number = next(member.tagged("001"), None)
    if number is None or number in record.fields:
        return []
    agency = next(member.tagged("003"), None) if member.dialect == MARC21 else None
    prefix = f"({agency.data.strip()})" if agency else ""
    return [Field("035", "  ", (("a", prefix + number.data.strip()),))]


def _add_listed(record: MarcRecord, best: Description) -> None:
    """Numbers, notes and the like that only a record in another format, or a curator, gave."""
    now = describe_bibliographic(record)
    missing = Description(doi=best.doi if best.doi != now.doi else "")
    for name in _LISTED:
        setattr(missing, name, [v for v in getattr(best, name) if v not in getattr(now, name)])
    for scheme, numbers in best.identifiers.items():
        missing.identifiers[scheme] = [
            n for n in numbers if n not in now.identifiers.get(scheme, ())
        ]
    known = {person.heading for person in now.subject_persons}
    missing.subject_persons = [p for p in best.subject_persons if p.heading not in known]
    coded_tag = CODED_POSITIONS[record.dialect][0]
    for found in build_record(missing, record.dialect).fields:
        if found.tag == coded_tag:
            continue
        # A corrected number goes ahead of the one it corrects.
        first = next(record.tagged(found.tag), None) if found.tag < "025" else None
        if first:
            record.fields.insert(record.fields.index(first), found)
        else:
            insert_in_order(record.fields, [found])
