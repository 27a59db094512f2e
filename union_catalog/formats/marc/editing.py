"""Change a record where it was edited, and nowhere else."""

from collections.abc import Mapping

from union_catalog.formats.description import AuthorityDescription, Person
from union_catalog.formats.marc.authorities import (
    LISTS,
    describe_authority,
    heading_field,
    identifier_in,
    list_value,
    variant_fields,
)
from union_catalog.formats.marc.name_fields import DATES_CODE, LINK_CODE, NAME_CODES, name_field
from union_catalog.formats.marc.names import CONTRIBUTOR_TAGS, person_from, split_name
from union_catalog.formats.marc.person_ids import PERSONAL, outside_id
from union_catalog.formats.marc.record import MARC21, UNIMARC, Field, MarcRecord, insert_in_order

_LINKAGE_CODES = "678"
_BEYOND_THE_NAME = {MARC21: "tvxyz2", UNIMARC: "jxyz"}


def link_contributors(record: MarcRecord, links: Mapping[int, str]) -> MarcRecord:
    """A copy with $0 or $3 set for the names at these positions; "" unlinks.

    Contributors count from 1, and the people that the record is about from -1.
    """
    fields, contributor, subject = [], 0, 0
    renumbered = {}
    for found in record.fields:
        if found.tag in CONTRIBUTOR_TAGS[record.dialect]:
            contributor += 1
            if contributor in links:
                renumbered[found.first("3")] = links[contributor]
                found = _linked(found, links[contributor], record.dialect)
        elif found.tag == "600":
            subject -= 1
            if subject in links:
                found = _linked_subject(found, links[subject], record.dialect)
        fields.append(found)
    if record.dialect != MARC21:
        # RUSMARC ties another form of a name to the name by their equal $3.
        for at, found in enumerate(fields):
            if found.tag == "790" and found.first("3") and found.first("3") in renumbered:
                fields[at] = _linked(found, renumbered[found.first("3")], record.dialect)
    return MarcRecord(record.leader, fields, record.dialect)


def edit_authority(original: MarcRecord, edited: AuthorityDescription) -> MarcRecord:
    """A copy that reads as `edited`. Records of anything but a person stay as they are."""
    record = MarcRecord(original.leader, list(original.fields), original.dialect)
    before = describe_authority(original)
    if before.kind != "person":
        return record
    if edited.id and edited.id != before.id:
        others = [found for found in record.fields if found.tag != "001"]
        record.fields = [Field("001", data=edited.id), *others]
    _edit_heading(record, before, edited)
    _edit_life_years(record, edited)
    _edit_variants(record, before, edited)
    for name in LISTS[record.dialect]:
        _edit_list(record, name, getattr(before, name), getattr(edited, name))
    _edit_ids(record, before.ids, edited.ids)
    return record


def with_subfields(found: Field, codes: str, source: Field) -> Field:
    """The field with its subfields of these codes replaced, in place, by those of `source`."""
    new = tuple(pair for pair in source.subfields if pair[0] in codes)
    old = found.subfields
    at = next((number for number, (code, _) in enumerate(old) if code in codes), None)
    if at is None:
        # After what precedes them in `source`, else after the linkage subfields.
        order = [code for code, _ in source.subfields]
        before = order[: order.index(new[0][0])] if new else []
        earlier = [n for n, (code, _) in enumerate(old, 1) if code in (before or _LINKAGE_CODES)]
        at = max(earlier, default=0)
    rest = tuple(pair for pair in old[at:] if pair[0] not in codes)
    return found._replace(subfields=old[:at] + new + rest)


def _linked(found: Field, authority_id: str, dialect: str) -> Field:
    old = person_from(found, dialect).authority_id
    if old == authority_id:
        return found
    # Other authority files' numbers name the person who was linked before; ORCID and the like
    # came with the name and stay.
    code = LINK_CODE[dialect]
    kept = [
        (own, value)
        for own, value in found.subfields
        if own != code or outside_id(value)[0] in PERSONAL
    ]
    if authority_id:
        kept.insert(len(kept) if dialect == MARC21 else 0, (code, authority_id))
    return found._replace(subfields=tuple(kept))


def _linked_subject(found: Field, authority_id: str, dialect: str) -> Field:
    """Numbers of a subdivision, or of the whole heading in a thesaurus, stay after the person's."""
    old, code = person_from(found, dialect).authority_id, LINK_CODE[dialect]
    if old == authority_id or not old or not found.all(_BEYOND_THE_NAME[dialect]):
        return _linked(found, authority_id, dialect)
    subfields = list(found.subfields)
    at = next(n for n, pair in enumerate(subfields) if (pair[0], pair[1].strip()) == (code, old))
    link = [(code, authority_id)] if authority_id else []
    if dialect == MARC21:
        subfields[at : at + (not authority_id)] = link
    elif any(own == "a" for own, _ in subfields[at:]):
        subfields[at : at + 1] = link
    else:
        subfields = link + subfields
    return found._replace(subfields=tuple(subfields))


def _edit_heading(
    record: MarcRecord, before: AuthorityDescription, edited: AuthorityDescription
) -> None:
    heading = heading_field(record)
    at = record.fields.index(heading)
    name = (edited.family, edited.given) if edited.family else split_name(edited.heading)
    person = Person(*name, dates=edited.dates, addition=edited.addition)
    wanted = name_field(heading.tag, person, record.dialect)
    if name != (before.family, before.given):
        heading = with_subfields(heading, NAME_CODES[record.dialect], wanted)
        heading = heading._replace(indicators=wanted.indicators)
    if edited.addition != before.addition:
        heading = with_subfields(heading, "c", wanted)
    if edited.dates != before.dates:
        heading = with_subfields(heading, DATES_CODE[record.dialect], wanted)
    record.fields[at] = heading


def _edit_life_years(record: MarcRecord, edited: AuthorityDescription) -> None:
    tag, codes = ("046", "fg") if record.dialect == MARC21 else ("103", "ab")
    now = describe_authority(record)
    years = zip(codes, (now.birth, now.death), (edited.birth, edited.death), strict=True)
    for code, old, new in years:
        if old == new:
            continue
        if not any(record.tagged(tag)):
            insert_in_order(record.fields, [Field(tag, "  ")])
        found = next(record.tagged(tag))
        changed = found.without(code)
        if new:
            subfields = sorted([*changed.subfields, (code, f"{new:04}")], key=_digits_last)
            changed = changed._replace(subfields=tuple(subfields))
        at = record.fields.index(found)
        record.fields[at : at + 1] = [changed] if changed.subfields else []


def _digits_last(subfield: tuple[str, str]) -> tuple[bool, str]:
    return subfield[0].isdigit(), subfield[0]


def _edit_variants(
    record: MarcRecord, before: AuthorityDescription, edited: AuthorityDescription
) -> None:
    removed = set(before.variants) - set(edited.variants)
    for found in variant_fields(record):
        if person_from(found, record.dialect).heading in removed:
            record.fields.remove(found)
    now = describe_authority(record)
    for form in dict.fromkeys(edited.variants):
        if form not in now.variants and form != now.heading:
            family, _, given = form.partition(", ")
            variant = name_field("400", Person(family, given), record.dialect)
            insert_in_order(record.fields, [variant])


def _edit_list(record: MarcRecord, name: str, before: list[str], edited: list[str]) -> None:
    places = LISTS[record.dialect][name]
    removed, codes_by_tag = set(before) - set(edited), dict(places)
    fields = []
    for found in record.fields:
        codes = codes_by_tag.get(found.tag, "")
        kept = tuple(
            (code, value)
            for code, value in found.subfields
            if code not in codes or list_value(name, value) not in removed
        )
        # A tracing's $i and $w say nothing once its name is gone.
        left = (code for code, _ in kept if found.tag != "510" or code not in "iw")
        if kept == found.subfields or any(map(str.isalpha, left)):
            fields.append(found._replace(subfields=kept))
    tag, codes = places[0]
    added = [text for text in dict.fromkeys(edited) if text and text not in before]
    insert_in_order(fields, [Field(tag, "  ", ((codes[0], text),)) for text in added])
    record.fields = fields


def _edit_ids(record: MarcRecord, before: dict[str, str], edited: dict[str, str]) -> None:
    stale = {scheme for scheme, number in before.items() if edited.get(scheme) != number}
    record.fields = [f for f in record.fields if identifier_in(f, record.dialect)[0] not in stale]
    own_field, tag = ("lccn", "024") if record.dialect == MARC21 else ("isni", "017")
    for scheme, number in edited.items():
        if number and before.get(scheme) != number:
            found = Field(tag, "7 ", (("a", number), ("2", scheme)))
            if scheme == own_field:
                found = Field("010", "  ", (("a", number),))
            insert_in_order(record.fields, [found])
