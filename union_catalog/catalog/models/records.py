"""Records, and the publications that group them."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from union_catalog.catalog.models.base import Mergeable
from union_catalog.catalog.models.sources import SourceEntry
from union_catalog.formats.description import Description


class Publication(Mergeable):
    """A group of records. The fields repeat its best values, for lists and counts.

    Every record is born with a publication of the same id. Once that is merged away it holds
    no records, and its address leads to its root.
    """

    title = models.TextField(blank=True)
    authors = models.TextField(blank=True)  # the first few, for display
    year = models.IntegerField(null=True)
    type = models.CharField(max_length=15, blank=True)
    venue = models.TextField(blank=True)
    imprint = models.TextField(blank=True)  # edition, place and publisher; or volume and pages
    language = models.CharField(max_length=15, blank=True)
    record_count = models.IntegerField(default=1)
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [models.Index(fields=["updated_at", "id"]), models.Index(fields=["year", "id"])]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("catalog:publication", args=[self.pk])


class Record(SourceEntry):
    id = models.BigIntegerField(primary_key=True)  # that of the publication it was born with
    publication = models.ForeignKey(Publication, models.PROTECT, related_name="records")
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    verified_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    verified_at = models.DateTimeField(null=True)

    class Meta(SourceEntry.Meta):
        indexes = [
            models.Index(
                fields=["entered_by"],
                condition=models.Q(entered_by__isnull=False),
                name="record_entered_by",
            )
        ]

    def __str__(self) -> str:
        return self.described.full_title

    def get_absolute_url(self) -> str:
        return reverse("catalog:publication", args=[self.publication_id], fragment=f"r{self.pk}")

    @cached_property
    def described(self) -> Description:
        return Description.from_json(self.description)


class Identifier(models.Model):
    """A record's number in normal form, to find the record by. See `catalog.identifiers`."""

    record = models.ForeignKey(Record, models.CASCADE, related_name="identifiers")
    scheme = models.CharField(max_length=20)
    value = models.CharField(max_length=255)

    class Meta:
        indexes = [models.Index(fields=["value"])]


class FieldChoice(models.Model):
    """A curator's word on one field; a publication shows the latest among its records.

    It hangs on a record, so it follows that record through merges and splits.
    """

    record = models.ForeignKey(Record, models.CASCADE, related_name="choices")
    field = models.CharField(max_length=30)
    is_correction = models.BooleanField(default=False)  # else: show this record's own value
    value = models.JSONField(null=True)  # of a correction
    merge_id = models.BigIntegerField(null=True)  # the merge it was made in, and is undone with
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
