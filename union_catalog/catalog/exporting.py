"""The catalogue as files: merged publications, single records, or authorities."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from django.db.models import QuerySet

from union_catalog.bulk import batched
from union_catalog.catalog import hooks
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
        held = Record.objects.filter(publication__in=publications.values("pk"))
        source = cache(partial(_only_source, held))
        merged = (marc for ids in batches for marc in _merged(ids, dialect, source).values())
        return _MARC_WRITERS[format](merged)
    described = (_named(pk, each) for ids in batches for pk, each in combined(ids).items())
    return WRITERS[format].write(described)


def export_records(records: QuerySet[Record], format: str, dialect: str = "") -> Iterator[bytes]:
    """One entry for each record, as its source gave it."""
    rows = records.select_related("source").order_by("pk")
    if format in _MARC_WRITERS:
        batches = batched(rows.iterator(_BATCH_SIZE), _BATCH_SIZE)
        source = cache(partial(_only_source, records))
        return _MARC_WRITERS[format](m for b in batches for m in _own_marc(b, dialect, source))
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
        batches = batched(rows, _BATCH_SIZE)
        return _MARC_WRITERS[format](m for b in batches for m in _authorities_marc(b, dialect))
    if format not in _TABLE_WRITERS:
        raise Refusal(Message("Authorities are exported as iso2709, marcxml, csv or xlsx."))
    return _TABLE_WRITERS[format](_AUTHORITY_COLUMNS, map(_authority_row, rows))


def marc_records(publication_ids: Sequence[int], dialect: str = "") -> dict[int, MarcRecord]:
    """One MARC record for each publication, with every field of each of its records."""
    return _merged(publication_ids, dialect, partial(_only_source, Record.objects.all()))


def _only_source(records: QuerySet[Record]) -> str:
    """The name of the source that gave all these records; "" if several did."""
    names = records.values_list("source__name", flat=True)
    first, last = (names.order_by(order).first() for order in ("source_id", "-source_id"))
    return first if first and first == last else ""


def _merged(
    publication_ids: Sequence[int], dialect: str, only_source: Callable[[], str]
) -> dict[int, MarcRecord]:
    records = list(Record.objects.filter(publication__in=publication_ids))
    links = _Links(records, only_source)
    own = {record.pk: links.written(record.pk, marc) for record in records if (marc := record.marc)}
    return {
        pk: merged_record(
            replace(
                _named(pk, each),
                contributors=links.of_best(each, "contributors"),
                subject_persons=links.of_best(each, "subject_persons"),
            ),
            [marc for member in each.members if (marc := own.get(member.id))],
            dialect,
        )
        for pk, each in combined(publication_ids).items()
    }


def _named(pk: int, each: Combined) -> Description:
    # Sources' ids collide with each other; a publication's own does not.
    return replace(each.description, id=str(pk), source="")


class _Links:
    """By record and position, the authority ids that differ from what the source wrote."""

    def __init__(self, records: Sequence[Record], only_source: Callable[[], str]) -> None:
        ids = [record.pk for record in records]
        self._changed = _changed_links(ids)
        self._respelled: dict[int, dict[int, str]] = defaultdict(dict)
        for hook in hooks.distinct_links:
            for (record_id, position), link in hook(ids, only_source).items():
                is_changed = position in self._changed[record_id]
                (self._changed if is_changed else self._respelled)[record_id][position] = link

    def written(self, record_id: int, marc: MarcRecord) -> MarcRecord:
        links = self._respelled[record_id] | self._changed[record_id]
        return link_contributors(marc, links) if links else marc

    def of_best(self, each: Combined, field: str) -> list[Person]:
        """The best names, each with the link that the best record to link it has now."""
        sign = 1 if field == "contributors" else -1
        changed, respelled = {}, {}
        for member in reversed(each.members):
            people = getattr(member.description, field)
            for number, (person, nth) in enumerate(_counted(people), 1):
                if (link := self._changed[member.id].get(sign * number)) is not None:
                    changed[person.heading, nth] = link
                written = self._respelled[member.id].get(sign * number, person.authority_id)
                respelled[person.heading, person.authority_id] = written
        linked = []
        for person, nth in _counted(getattr(each.description, field)):
            forms = (person.heading, *person.other_forms)
            ids = [changed[form, nth] for form in forms if (form, nth) in changed]
            ids += filter(None, (respelled.get((form, person.authority_id)) for form in forms))
            linked.append(replace(person, authority_id=ids[0]) if ids else person)
        return linked


def _counted(people: Iterable[Person]) -> Iterator[tuple[Person, int]]:
    """Two co-authors can have one heading; each name comes with its number among those."""
    seen: dict[str, int] = {}
    for person in people:
        seen[person.heading] = seen.get(person.heading, 0) + 1
        yield person, seen[person.heading]


def _own_marc(
    records: Sequence[Record], dialect: str, only_source: Callable[[], str]
) -> Iterator[MarcRecord]:
    links = _Links(records, only_source)
    for record in records:
        described = replace(record.described, id=record.external_id)
        yield links.written(record.pk, record.marc or build_record(described, dialect or MARC21))


def _changed_links(record_ids: Sequence[int]) -> dict[int, dict[int, str]]:
    links: dict[int, dict[int, str]] = defaultdict(dict)
    names = Contribution.objects.filter(record__in=record_ids)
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


def _authorities_marc(authorities: Sequence[Authority], dialect: str) -> Iterable[MarcRecord]:
    records = {authority: _authority_marc(authority, dialect) for authority in authorities}
    for hook in hooks.authorities_exported:
        hook(records)
    return records.values()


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
