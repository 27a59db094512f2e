"""What authority control adds to MARC exports: relations, and numbers that mean one person."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence

from linking.authorities.keys import bare_number
from linking.authorities.models import Relation
from linking.authorities.numbers import code_of, distinct_number, groups_numbered, source_code
from union_catalog.bulk import batched
from union_catalog.catalog.models import Authority, Contribution, SetBy
from union_catalog.catalog.models.base import group_of
from union_catalog.formats.marc.authorities import identifier_in
from union_catalog.formats.marc.person_ids import outside_id
from union_catalog.formats.marc.person_relations import add_relations
from union_catalog.formats.marc.record import Field, MarcRecord, insert_in_order


def distinct_links(
    record_ids: Sequence[int], only_source: Callable[[], str]
) -> dict[tuple[int, int], str]:
    """Links whose number is also another authority's, with their source's code before it.

    An export of one source's records may go back to that library, so its own numbers stay plain.
    """
    names = Contribution.objects.filter(record__in=record_ids)
    rows = names.exclude(authority=None, authority_ref="").values_list(
        "record",
        "position",
        "record__source__name",
        "authority_ref",
        "authority_set_by",
        "authority",
        group_of("authority"),
    )
    linked, dangling = {}, {}
    for record, position, source, ref, set_by, own, group in rows:
        names_its_scheme = outside_id(ref)[0]
        if group and not (set_by == SetBy.SOURCE and own == group and names_its_scheme):
            linked[record, position] = group
        elif not set_by and not names_its_scheme:
            dangling[record, position] = source, ref
    ambiguous = _ambiguous(set(linked.values()))
    taken = groups_numbered(ref for _, ref in dangling.values())
    coded = {
        place: (code_of(one), one.external_id)
        for place, group in linked.items()
        if (one := ambiguous.get(group))
    }
    for place, (source, ref) in dangling.items():
        if bare_number(ref) in taken:
            coded[place] = source_code(source), ref
    home = source_code(name) if coded and (name := only_source()) else ""
    return {place: f"({code}){number}" for place, (code, number) in coded.items() if code != home}


def complete_authorities(records: Mapping[Authority, MarcRecord]) -> None:
    people = {one.pk: marc for one, marc in records.items() if one.kind == "person"}
    relations = list(
        Relation.objects.filter(authority__in=list(people)).select_related("other").order_by("pk")
    )
    ambiguous = _ambiguous({*people, *(one.other_id for one in relations if one.other_id)})
    by_person = defaultdict(list)
    for relation in relations:
        stated = relation.stated
        if other := relation.other:
            coded = ambiguous.get(other.pk)
            reference = distinct_number(coded) if coded else other.external_id
            stated = stated._replace(reference=reference, dates=other.described.dates)
        by_person[relation.authority_id].append(stated)
    for pk, marc in people.items():
        add_relations(marc, by_person[pk])
        if pk in ambiguous:
            _state_number(marc, ambiguous[pk])


def _ambiguous(ids: Collection[int]) -> dict[int, Authority]:
    """Those of these authorities whose number is another's too."""
    found: dict[int, Authority] = {}
    for batch in batched(ids):
        numbers = dict(Authority.objects.filter(pk__in=batch).values_list("pk", "external_id"))
        groups = groups_numbered(numbers.values())
        shared = [pk for pk, own in numbers.items() if len(groups[bare_number(own)]) > 1]
        found |= Authority.objects.select_related("source").defer("original").in_bulk(shared)
    return found


def _state_number(marc: MarcRecord, authority: Authority) -> None:
    if code_of(authority) not in (identifier_in(found, marc.dialect)[0] for found in marc.fields):
        insert_in_order(marc.fields, [Field("035", "  ", (("a", distinct_number(authority)),))])
