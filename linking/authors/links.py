"""The link from a name on a record to a scientist."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.db.models import Exists, F, OuterRef, Q, QuerySet

from union_catalog.bulk import batched, update_rows
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Contribution, Mergeable, Publication, Scientist, SetBy

TASK = "authors"
# In place of a model's name, on a link taken over from another record of the same publication.
BORROWED = "merged record"
# The model's own links are not evidence, or one mistake would breed the next.
CONFIRMED = (SetBy.SOURCE.value, SetBy.PERSON.value)
IS_CONFIRMED = Q(scientist__isnull=False, scientist_set_by__in=CONFIRMED, position__gt=0)
LINK_FIELDS = (
    "scientist",
    "scientist_set_by",
    "scientist_model",
    "scientist_probability",
    "scientist_user",
)


class Link(NamedTuple):
    """The values of `LINK_FIELDS`."""

    scientist: int | None = None
    set_by: str = ""
    model: str = ""
    probability: float | None = None
    user: int | None = None


def write_links(links: Mapping[int, Link]) -> None:
    """Set the links of the contributions with these ids."""
    update_rows(Contribution, LINK_FIELDS, ((*link, pk) for pk, link in sorted(links.items())))


def return_borrowed(model: type[Mergeable], ids: Sequence[int]) -> None:
    """After a split, drop the links that only the other records had vouched for."""
    vouching = Contribution.objects.filter(
        IS_CONFIRMED,
        record__publication=OuterRef("record__publication"),
        name_key=OuterRef("name_key"),
    )
    for batch in batched(ids) if model is Publication else ():
        borrowed = Contribution.objects.filter(record__in=batch, scientist_model=BORROWED)
        orphaned = borrowed.filter(~Exists(vouching)).values_list("pk", flat=True)
        write_links(dict.fromkeys(orphaned, Link()))


def names_of(scientist: Scientist) -> QuerySet[Contribution]:
    """The names linked to a scientist, or to a profile merged with his or hers."""
    members = member_ids(Scientist, scientist.group_id)
    return Contribution.objects.filter(scientist__in=members, position__gt=0)


def publications_of(scientist: Scientist) -> QuerySet[Publication]:
    """Each publication once, the latest first."""
    held = names_of(scientist).values("record__publication")
    return Publication.objects.filter(pk__in=held).order_by(F("year").desc(nulls_last=True), "-pk")
