"""The first check: authors vouch for their own publications."""

from django.db.models import QuerySet

from linking.authors.links import names_of, publications_of
from linking.entry.models import Confirmation
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Contribution, Publication, Scientist, group_of


def confirmed(names: QuerySet[Contribution]) -> QuerySet[Contribution]:
    """Those of the names that their own scientists have confirmed."""
    vouched = names.filter(scientist__isnull=False, confirmation__isnull=False)
    return vouched.alias(holder=group_of("scientist")).filter(
        holder=group_of("confirmation__scientist")
    )


def unconfirmed_publications(scientist: Scientist) -> QuerySet[Publication]:
    vouched = confirmed(names_of(scientist)).values("record__publication")
    return publications_of(scientist).exclude(pk__in=vouched)


def note_confirmed(names: QuerySet[Contribution], scientist: Scientist) -> None:
    """For those of the names that are linked to this scientist."""
    own = names.filter(scientist__in=member_ids(Scientist, scientist.group_id))
    for pk, linked in own.values_list("pk", "scientist"):
        Confirmation.objects.update_or_create(contribution_id=pk, defaults={"scientist_id": linked})
