"""What several models share."""

from typing import Self, cast

from django.db import models
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _


class SetBy(models.TextChoices):
    """Who made a link. A model never overrides a person, nor a source."""

    SOURCE = "source", _("the source")
    MODEL = "model", _("a model")
    PERSON = "person", _("a person")


class Mergeable(models.Model):
    """A row that can be merged into another of its kind without being changed or deleted.

    Merged rows form a tree, whose root stands for them all. Links keep pointing at the row
    they were made to and are read through `group_id`, so undoing a merge restores them.
    Only `catalog.grouping` writes these fields.
    """

    id = models.BigAutoField(primary_key=True)
    merged_into = models.ForeignKey(
        "self", models.DO_NOTHING, null=True, editable=False, related_name="+"
    )
    merged_by = models.BigIntegerField(null=True, editable=False)  # the merge, in the history
    root = models.ForeignKey(  # empty in the root itself
        "self", models.DO_NOTHING, null=True, editable=False, related_name="merged"
    )
    root_id: int | None

    class Meta:
        abstract = True

    @property
    def group_id(self) -> int:
        return self.root_id or self.pk

    @property
    def group(self) -> Self:
        """The row that stands for this one: its root, or itself."""
        return cast(Self, self.root or self)


def group_of(link: str) -> Coalesce:
    """For queries: the id of the root that a foreign key to a `Mergeable` leads to."""
    return Coalesce(f"{link}__root_id", f"{link}_id", output_field=models.BigIntegerField())
