from functools import cached_property

from django.db import models

from linking.entry.models import Draft
from union_catalog.catalog.models import Record, Scientist
from union_catalog.formats.description import Description


class Suggestion(models.Model):
    """A work on a scientist's ORCID record. It enters the catalogue only through the entry form."""

    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=64)  # see `suggestions.key_of`
    description = models.JSONField()
    is_dismissed = models.BooleanField(default=False)
    match = models.ForeignKey(Record, models.SET_NULL, null=True, related_name="+")  # a likely one
    draft = models.ForeignKey(Draft, models.SET_NULL, null=True, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["scientist", "key"], name="one_suggestion_a_work")
        ]

    @cached_property
    def described(self) -> Description:
        return Description.from_json(self.description)
