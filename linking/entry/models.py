"""Entries on their way in, and what people and Crossref have said of them since."""

from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from union_catalog.catalog.models import Contribution, Record, Scientist
from union_catalog.formats.description import Description


class Draft(models.Model):
    """An entry under review. It is kept here, not in the page, so that nothing typed is lost."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False
    )
    batch = models.CharField(max_length=32)  # shared by the items of one paste or file
    position = models.IntegerField(default=1)
    text = models.TextField(blank=True)  # as it was pasted
    format = models.CharField(max_length=30, blank=True)
    description = models.JSONField(default=dict)
    warnings = models.JSONField(default=list)  # Messages
    awaits_doi = models.BooleanField(default=False)  # a bare DOI, not looked up yet
    for_others = models.BooleanField(default=False)  # its user is none of its authors
    choices = models.JSONField(default=dict)  # see `bylines.Choice`; by position
    versions = models.JSONField(default=dict)  # see `matches.VERSION_ANSWERS`; by publication
    # The entry being edited; once the draft is done, the record it became or turned out to be.
    record = models.ForeignKey(Record, models.SET_NULL, null=True, related_name="+")
    checksum = models.BigIntegerField(default=0)  # the record's, when the editing began
    first_choices = models.JSONField(default=dict)  # and its `choices` then
    # The row outlives its use for a while, so that a repeated request finds its answer.
    done_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "batch", "position"], name="one_draft_per_item")
        ]

    def get_absolute_url(self) -> str:
        return reverse("entry:draft", args=[self.pk])

    @cached_property
    def described(self) -> Description:
        return Description.from_json(self.description)

    @property
    def chosen(self) -> dict[int, int | str]:
        return {int(position): choice for position, choice in self.choices.items()}

    @property
    def is_unparsed(self) -> bool:
        return bool(self.text) and not self.awaits_doi and not self.described.type


class Confirmation(models.Model):
    """A scientist's own word that a name is his or hers. It counts while the link stands."""

    contribution = models.OneToOneField(Contribution, models.CASCADE, related_name="confirmation")
    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)


class Dispute(models.Model):
    """A scientist's "mine" or "not mine" that goes against someone else's word."""

    contribution = models.ForeignKey(Contribution, models.CASCADE, related_name="+")
    scientist = models.ForeignKey(Scientist, models.CASCADE, related_name="+")
    is_claim = models.BooleanField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    ground = models.JSONField()  # a Message: why it could not simply be done
    comment = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    is_granted = models.BooleanField(null=True)  # empty while it is open
    settled_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["contribution", "scientist"],
                condition=models.Q(is_granted=None),
                name="one_open_dispute",
            )
        ]


class Remark(models.Model):
    """Why a verifier sent a record back. It stands until the record is changed or verified."""

    record = models.OneToOneField(Record, models.CASCADE, related_name="remark")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    text = models.TextField()


class DoiCheck(models.Model):
    """How an entry compares with its DOI's metadata."""

    class State(models.TextChoices):
        PENDING = "pending"
        AGREES = "agrees"
        DIFFERS = "differs"
        UNKNOWN = "unknown"  # Crossref has nothing to compare it with

    record = models.OneToOneField(Record, models.CASCADE, related_name="doi_check")
    state = models.CharField(max_length=7, choices=State, default=State.PENDING)
    differences = models.JSONField(default=list)  # [field, the entry's value, Crossref's]
    attempts = models.IntegerField(default=0)
    due_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [models.Index(fields=["state", "due_at"])]
