"""Where records come from, and the imports that brought them."""

import zlib
from functools import cached_property
from typing import Any

import orjson
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from isal import isal_zlib

from union_catalog.formats.marc.record import MarcRecord
from union_catalog.jobs.models import Job, StoredFile

_WORTH_COMPRESSING = 300  # bytes; a shorter text shrinks by a tenth or so


def compress(json: bytes) -> bytes:
    """In zlib's format, which ISA-L writes three times as fast."""
    if len(json) < _WORTH_COMPRESSING:
        return zlib.compress(json, level=0)
    return isal_zlib.compress(json, level=1)


class Source(models.Model):
    name = models.CharField(_("name"), max_length=255, unique=True)
    priority = models.IntegerField(
        _("priority"),
        default=0,
        help_text=_("Where records disagree, the source with the higher number is shown."),
    )
    column_mapping = models.JSONField(null=True, editable=False)  # for its tables

    class Meta:
        ordering = ["-priority", "name"]
        verbose_name = _("source")
        verbose_name_plural = _("sources")

    def __str__(self) -> str:
        return self.name


class Import(models.Model):
    """One file's way into the catalogue. Failure and cancellation are its job's state."""

    class State(models.TextChoices):
        READING = "reading", _("Reading")
        NEEDS_MAPPING = "needs_mapping", _("Needs a column mapping")
        PREVIEWED = "previewed", _("Preview ready")
        STORING = "storing", _("Storing")
        IMPORTED = "imported", _("Imported")
        REVERTING = "reverting", _("Reverting")
        REVERTED = "reverted", _("Reverted")

    source = models.ForeignKey(Source, models.PROTECT, related_name="imports")
    file_name = models.TextField()
    file = models.ForeignKey(StoredFile, models.SET_NULL, null=True, related_name="+")
    encoding = models.CharField(max_length=30, blank=True)  # only where the user named one
    keep_truncated = models.BooleanField(default=False)
    match = models.BooleanField(default=True)
    state = models.CharField(max_length=15, choices=State, default=State.READING)
    format = models.CharField(max_length=30, blank=True)
    counts = models.JSONField(default=dict)  # new, changed, unchanged, damaged
    warnings = models.JSONField(default=list)  # {"message", "count", "first"}
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # the latest
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("catalog:import", args=[self.pk])


class StagedBatch(models.Model):
    """Records that have been read but not yet stored."""

    load = models.ForeignKey(Import, models.CASCADE, related_name="batches")
    data = models.BinaryField()


class ImportProblem(models.Model):
    """A damaged record, set aside whole."""

    load = models.ForeignKey(Import, models.CASCADE, related_name="problems")
    position = models.IntegerField()
    offset = models.BigIntegerField(null=True)
    raw = models.BinaryField()
    reason = models.JSONField()  # a Message


class Revision(models.Model):
    """A record or authority as it was before an import changed it."""

    load = models.ForeignKey(Import, models.CASCADE, related_name="revisions")
    is_authority = models.BooleanField()
    entry_id = models.BigIntegerField(db_index=True)
    data = models.BinaryField()


class SourceEntry(models.Model):
    """What one source said, with its original. Only that source ever changes it."""

    source = models.ForeignKey(Source, models.PROTECT, related_name="+", db_index=False)
    external_id = models.TextField()  # the source's id, or else its position
    key = models.CharField(max_length=255)  # what a later file finds it by: see imports/staging.py
    description = models.JSONField()
    format = models.CharField(max_length=30, blank=True)
    original = models.BinaryField(default=b"")  # compressed: {"marc": ...} or {"text": ...}
    checksum = models.BigIntegerField(default=0)
    first_import = models.ForeignKey(Import, models.PROTECT, null=True, related_name="+")
    last_import = models.ForeignKey(Import, models.PROTECT, null=True, related_name="+")
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint(fields=["source", "key"], name="%(class)s_key")]

    @cached_property
    def _original(self) -> dict[str, Any]:
        return orjson.loads(zlib.decompress(self.original)) if self.original else {}

    @property
    def marc(self) -> MarcRecord | None:
        return MarcRecord.from_json(self._original["marc"]) if "marc" in self._original else None

    @property
    def original_text(self) -> str:
        return self._original.get("text", "")
