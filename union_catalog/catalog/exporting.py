"""The catalogue as files: merged publications, single records, or authorities."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from django.db.models import QuerySet

from union_catalog.bulk import batched
from union_catalog.catalog.best_values import Combined
from union_catalog.catalog.models import Authority, Contribution, Publication, Record, SetBy
from union_catalog.catalog.publications import combined
from union_catalog.formats.description import Description, Person
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.editing import link_contributors
from union_catalog.formats.marc.merging import merged_record
from union_catalog.formats.marc.record import MARC21, MarcRecord
from union_catalog.formats.marc.writing import write_iso2709, write_marcxml
from union_catalog.formats.tables.output import write_csv, write_xlsx
from union_catalog.formats.writing import WRITERS
from union_catalog.text.messages import Message, Refusal

_BATCH_SIZE = 500
_MARC_WRITERS = {"iso2709": write_iso2709, "marcxml": write_marcxml}
_TABLE_WRITERS = {"csv": write_csv, "xlsx": write_xlsx}
_AUTHORITY_COLUMNS = ("id", "source", "name", "kind", "dates", "addition", "variants", "ids")


@dataclass(frozen=True)
class Format:
    name: str
    label: str
    extension: str
    media_type: str


FORMATS = {
    "iso2709": Format("iso2709", "MARC (ISO 2709)", "mrc", "application/marc"),
    "marcxml": Format("marcxml", "MARCXML", "xml", "application/marcxml+xml"),
    **{w.name: Format(w.name, w.label, w.extension, w.media_type) for w in WRITERS.values()},
}


def export_publications(
    publications: QuerySet[Publication], format: str, dialect: str = ""
) -> Iterator[bytes]:
    """One entry for each publication. Without `dialect`, MARC follows each one's best record."""
    batches = batched(publications.values_list("pk", flat=True).iterator(), _BATCH_SIZE)
    if format in _MARC_WRITERS:
        merged = (marc for ids in batches for marc in marc_records(ids, dialect).values())
        return _MARC_WRITERS[format](merged)
    described = (_named(pk, each) for ids in batches for pk, each in combined(ids).items())
    return WRITERS[format].write(described)


def export_records(records: QuerySet[Record], format: str, dialect: str = "") -> Iterator[bytes]:
    """One entry for each record, as its source gave it."""
    rows = records.select_related("source").order_by("pk")
    if format in _MARC_WRITERS:
        batches = batched(rows.iterator(_BATCH_SIZE), _BATCH_SIZE)
        return _MARC_WRITERS[format](m for b in batches for m in _own_marc(b, dialect))
    return WRITERS[format].write(
        replace(record.described, id=record.external_id, source=record.source.name)
        for record in rows.defer("original").iterator(_BATCH_SIZE)
    )


def export_authorities(
    authorities: QuerySet[Authority], format: str, dialect: str = ""
) -> Iterator[bytes]:
    """Each authority's own record; it is built anew only for a `dialect` that is not its own."""
    rows = authorities.select_related("source").order_by("pk").iterator(_BATCH_SIZE)
    if format in _MARC_WRITERS:
        return _MARC_WRITERS[format](_authority_marc(authority, dialect) for authority in rows)
    if format not in _TABLE_WRITERS:
        raise Refusal(Message("Authorities are exported as iso2709, marcxml, csv or xlsx."))
    return _TABLE_WRITERS[format](_AUTHORITY_COLUMNS, map(_authority_row, rows))


def marc_records(publication_ids: Sequence[int], dialect: str = "") -> dict[int, MarcRecord]:
    """One MARC record for each publication, with every field of each of its records."""
    records = list(Record.objects.filter(publication__in=publication_ids))
    links = _changed_links(record.pk for record in records)
    own = {record.pk: _with_links(record.marc, links[record.pk]) for record in records}
    return {
        pk: merged_record(
            replace(_named(pk, each), contributors=_linked_byline(each, links)),
            [marc for member in each.members if (marc := own.get(member.id))],
            dialect,
        )
        for pk, each in combined(publication_ids).items()
    }


def _named(pk: int, each: Combined) -> Description:
    # Sources' ids collide with each other; a publication's own does not.
    return replace(each.description, id=str(pk), source="")


def _with_links(marc: MarcRecord | None, links: dict[int, str]) -> MarcRecord | None:
    return link_contributors(marc, links) if marc and links else marc


def _linked_byline(each: Combined, links: dict[int, dict[int, str]]) -> list[Person]:
    """The best byline, each name with the link that the best record to link it has now."""
    by_heading = {
        member.description.contributors[position - 1].heading: authority_id
        for member in reversed(each.members)
        for position, authority_id in links[member.id].items()
    }
    byline = []
    for person in each.description.contributors:
        ids = (by_heading[f] for f in (person.heading, *person.other_forms) if f in by_heading)
        byline.append(replace(person, authority_id=next(ids, person.authority_id)))
    return byline


def _own_marc(records: Sequence[Record], dialect: str) -> Iterator[MarcRecord]:
    links = _changed_links(record.pk for record in records)
    for record in records:
        described = replace(record.described, id=record.external_id)
        marc = record.marc or build_record(described, dialect or MARC21)
        yield _with_links(marc, links[record.pk]) or marc


def _changed_links(record_ids: Iterable[int]) -> dict[int, dict[int, str]]:
    """By record and position, the authority ids that differ from what the source wrote."""
    links: dict[int, dict[int, str]] = defaultdict(dict)
    names = Contribution.objects.filter(record__in=list(record_ids), position__gt=0)
    for record_id, position, set_by, own_id, root_id in names.exclude(
        authority_set_by=""
    ).values_list(
        "record",
        "position",
        "authority_set_by",
        "authority__external_id",
        "authority__root__external_id",
    ):
        if root_id or set_by == SetBy.PERSON or (own_id and set_by == SetBy.MODEL):
            links[record_id][position] = root_id or own_id or ""
    return links


def _authority_marc(authority: Authority, dialect: str) -> MarcRecord:
    original = authority.marc
    if original and dialect in ("", original.dialect):
        return original
    return build_record(replace(authority.described, id=authority.external_id), dialect or MARC21)


def _authority_row(authority: Authority) -> list[str]:
    described = authority.described
    return [
        authority.external_id,
        authority.source.name,
        authority.heading,
        authority.kind,
        described.dates,
        described.addition,
        "; ".join(described.variants),
        "; ".join(f"{scheme}: {value}" for scheme, value in described.ids.items()),
    ]
