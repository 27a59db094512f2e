"""The link from a name on a record to a scientist."""

from collections.abc import Mapping
from typing import NamedTuple

from django.db.models import F, Q, QuerySet

from union_catalog.bulk import update_rows
from union_catalog.catalog.grouping import member_ids
from union_catalog.catalog.models import Contribution, Publication, Scientist, SetBy

TASK = "authors"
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


def names_of(scientist: Scientist) -> QuerySet[Contribution]:
    """The names linked to a scientist, or to a profile merged with his or hers."""
    members = member_ids(Scientist, scientist.group_id)
    return Contribution.objects.filter(scientist__in=members, position__gt=0)


def publications_of(scientist: Scientist) -> QuerySet[Publication]:
    """Each publication once, the latest first."""
    held = names_of(scientist).values("record__publication")
    return Publication.objects.filter(pk__in=held).order_by(F("year").desc(nulls_last=True), "-pk")
