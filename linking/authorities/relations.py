"""A person's named, dated relations."""

from django.db.models import QuerySet

from linking.authorities.groups import members_of
from linking.authorities.keys import search_authorities
from linking.authorities.models import Relation
from union_catalog.catalog.models import Authority
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message, Refusal

_MOST_CONSIDERED = 50


def add_relation(
    authority: Authority, kind: str, name: str, since: int | None = None, until: int | None = None
) -> Relation:
    """`name` leads to another authority if it is the number or the heading of exactly one."""
    if since and until and until < since:
        raise Refusal(Message("The last year is before the first."))
    of_kind = "person" if kind == Relation.Kind.PUPIL_OF else "organisation"
    named = [
        found
        for found in search_authorities(name).filter(kind=of_kind)[:_MOST_CONSIDERED]
        if fold(name) in map(fold, (found.heading, found.external_id, *found.described.variants))
        and found.pk != authority.group_id
    ]
    other = named[0] if len(named) == 1 else None
    return authority.relations.create(
        kind=kind,
        name=other.heading[:500] if other else name,
        other=other,
        since=since,
        until=until,
    )


def relations_of(root_id: int) -> QuerySet[Relation]:
    found = Relation.objects.filter(authority__in=members_of([root_id]))
    return found.order_by("kind", "since", "pk")


def relations_to(root_id: int) -> QuerySet[Relation]:
    """Pupils of a person; the people who worked, taught or studied at an organisation."""
    found = Relation.objects.filter(other__in=members_of([root_id]))
    return found.select_related("authority").order_by("kind", "authority__heading")
