"""Names on records, and whom they stand for."""

from django.conf import settings
from django.db import models

from union_catalog.catalog.models.authorities import Authority
from union_catalog.catalog.models.base import SetBy
from union_catalog.catalog.models.records import Record
from union_catalog.catalog.models.scientists import Scientist
from union_catalog.formats.description import Person


class Contribution(models.Model):
    """One name on a record.

    A link's `*_set_by` may be "person" while the link is empty: someone said "nobody".
    """

    record = models.ForeignKey(Record, models.CASCADE, related_name="contributions")
    # From 1 among the record's contributors; from -1 down among the people it is about.
    position = models.IntegerField()
    role = models.CharField(max_length=15)
    family = models.TextField(blank=True)
    given = models.TextField(blank=True)
    printed = models.TextField(blank=True)
    name_key = models.CharField(max_length=100)  # see `catalog.contributions.name_key`

    authority_ref = models.TextField(blank=True)  # $3 or $0, as the source wrote it
    authority = models.ForeignKey(
        Authority, models.SET_NULL, null=True, related_name="contributions", db_index=False
    )
    authority_set_by = models.CharField(max_length=6, choices=SetBy, blank=True)
    authority_model = models.TextField(blank=True)  # the model version's name
    authority_probability = models.FloatField(null=True)
    authority_user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )

    scientist = models.ForeignKey(
        Scientist, models.SET_NULL, null=True, related_name="contributions", db_index=False
    )
    scientist_set_by = models.CharField(max_length=6, choices=SetBy, blank=True)
    scientist_model = models.TextField(blank=True)
    scientist_probability = models.FloatField(null=True)
    scientist_user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )

    class Meta:
        indexes = [
            models.Index(fields=["name_key", "record"], name="contribution_name"),
            models.Index(
                fields=["name_key"],
                condition=models.Q(scientist__isnull=False),
                name="contribution_linked_name",
            ),
            models.Index(
                fields=["authority", "record"],
                condition=models.Q(authority__isnull=False),
                name="contribution_authority",
            ),
            models.Index(
                fields=["scientist", "record"],
                condition=models.Q(scientist__isnull=False),
                name="contribution_scientist",
            ),
        ]

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.family, self.given))) or self.printed

    @property
    def person(self) -> Person:
        """All that the record says of this name: dates, affiliations, printed ids."""
        described = self.record.described
        people = described.contributors if self.position > 0 else described.subject_persons
        return people[abs(self.position) - 1]
