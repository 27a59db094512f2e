"""Reading merged authorities as one person."""

from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Q, QuerySet

from linking.authorities.engine.combining import combined
from linking.authorities.models import Relation
from union_catalog.bulk import batched
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Authority, Contribution
from union_catalog.catalog.models.base import group_of
from union_catalog.formats.description import AuthorityDescription


def members_of(roots: Iterable[int]) -> QuerySet[Authority]:
    roots = list(roots)
    return Authority.objects.filter(Q(pk__in=roots) | Q(root__in=roots))


def names_linked_to(roots: Iterable[int]) -> QuerySet[Contribution]:
    return Contribution.objects.filter(authority__in=members_of(roots).values("pk"))


def describe_groups(ids: Iterable[int]) -> dict[int, AuthorityDescription]:
    """By root: the combined description of each group that holds one of these authorities."""
    members: defaultdict[int, list[AuthorityDescription]] = defaultdict(list)
    for roots in batched(sorted(set(group_ids(Authority, ids).values()))):
        rows = members_of(roots).order_by("pk").values_list("pk", "root", "description")
        for pk, root, stored in rows:
            group = members[root or pk]
            group.insert(len(group) if root else 0, AuthorityDescription.from_json(stored))
    return {root: combined(group) for root, group in members.items()}


def add_workplaces(descriptions: dict[int, AuthorityDescription]) -> None:
    """Count where a person worked, taught or studied among the affiliations of these groups."""
    for roots in batched(descriptions):
        places = Relation.objects.filter(authority__in=members_of(roots).values("pk"))
        places = places.exclude(kind=Relation.Kind.PUPIL_OF)
        for root, name in places.values_list(group_of("authority"), "name"):
            descriptions[root].affiliations.append(name)


def full_heading(authority: AuthorityDescription) -> str:
    """The heading with what tells it from a namesake's."""
    details = ", ".join(filter(None, (life_span(authority), authority.addition)))
    return f"{authority.heading} ({details})" if details else authority.heading


def life_span(authority: AuthorityDescription) -> str:
    if authority.birth or authority.death:
        return f"{authority.birth or '?'}–{authority.death or ''}"
    return authority.dates
