"""A person's named, dated relations."""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import QuerySet

from linking.authorities.groups import members_of
from linking.authorities.keys import bare_number, number_key, search_authorities
from linking.authorities.models import AuthorityKey, Relation
from linking.authorities.numbers import code_of
from union_catalog.bulk import batched, update_rows
from union_catalog.catalog.models import Authority
from union_catalog.formats.marc.person_ids import outside_id
from union_catalog.formats.marc.person_relations import read_relations
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message, Refusal

_MOST_CONSIDERED, _LONGEST_NAME = 50, 500


def add_relation(
    authority: Authority, kind: str, name: str, since: int | None = None, until: int | None = None
) -> Relation:
    """`name` leads to another authority if it is the number or the heading of exactly one."""
    if since and until and until < since:
        raise Refusal(Message("The last year is before the first."))
    of_kind = _kind_of_other(kind)
    named = [
        found
        for found in search_authorities(name).filter(kind=of_kind)[:_MOST_CONSIDERED]
        if fold(name) in map(fold, (found.heading, found.external_id, *found.described.variants))
        and found.pk != authority.group_id
    ]
    other = named[0] if len(named) == 1 else None
    return authority.relations.create(
        kind=kind,
        name=other.heading[:_LONGEST_NAME] if other else name,
        other=other,
        since=since,
        until=until,
    )


def read_stated_relations(ids: Collection[int]) -> None:
    """Bring these authorities' relations into step with what their MARC records state."""
    for batch in batched(ids):
        stated = {
            (person.pk, relation.fact): relation
            for person in Authority.objects.filter(pk__in=batch, kind="person").only("original")
            if (marc := person.marc)
            for relation in read_relations(marc)
            if len(relation.name) <= _LONGEST_NAME
        }
        stale = []
        for known in Relation.objects.filter(authority__in=batch):
            key = (known.authority_id, known.stated.fact)
            if not known.from_source or (
                key in stated and stated[key].reference == known.reference
            ):
                stated.pop(key, None)
            else:
                stale.append(known.pk)
        Relation.objects.filter(pk__in=stale).delete()
        added = Relation.objects.bulk_create(
            Relation(
                authority_id=pk,
                kind=relation.kind,
                name=relation.name,
                since=relation.since,
                until=relation.until,
                from_source=True,
                reference=relation.reference,
                number=bare_number(relation.reference),
            )
            for (pk, _), relation in stated.items()
        )
        resolve_relations({relation.number for relation in added})


def resolve_relations(numbers: Collection[str]) -> None:
    """Lead relations to the one authority that has both the number and the name that they give."""
    for batch in batched(filter(None, numbers)):
        citing = Relation.objects.filter(number__in=batch).select_related("authority__source")
        relations = list(citing.defer("authority__original"))
        keys = AuthorityKey.objects.filter(key__in={number_key(one.number) for one in relations})
        numbered = defaultdict(list)
        for row in keys.select_related("authority__source").defer("authority__original"):
            numbered[row.key].append(row.authority)
        changes = []
        for relation in relations:
            other = _other(relation, numbered[number_key(relation.number)])
            if other and other.pk != relation.other_id:
                changes.append((other.pk, relation.pk))
        update_rows(Relation, ("other",), changes)


def _other(relation: Relation, numbered: list[Authority]) -> Authority | None:
    """The number's own source comes first, as it does for a name's link."""
    named = [
        one
        for one in numbered
        if one.kind == _kind_of_other(relation.kind)
        and one.group_id != relation.authority.group_id
        and fold(relation.name) in map(fold, (one.heading, *one.described.variants))
    ]
    code = outside_id(relation.reference)[0] or code_of(relation.authority)
    meant = [one for one in named if code_of(one) == code]
    meant = meant or [one for one in named if one.source_id == relation.authority.source_id]
    meant = meant or named
    return meant[0] if len({one.group_id for one in meant}) == 1 else None


def _kind_of_other(kind: str) -> str:
    return "person" if kind == Relation.Kind.PUPIL_OF else "organisation"


def relations_of(root_id: int) -> QuerySet[Relation]:
    found = Relation.objects.filter(authority__in=members_of([root_id]))
    return found.order_by("kind", "since", "pk")


def relations_to(root_id: int) -> QuerySet[Relation]:
    """Pupils of a person; the people who worked, taught or studied at an organisation."""
    found = Relation.objects.filter(other__in=members_of([root_id]))
    return found.select_related("authority").order_by("kind", "authority__heading")
