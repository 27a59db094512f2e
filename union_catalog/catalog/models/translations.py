"""Links from translations to their originals."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from union_catalog.catalog.models.base import SetBy
from union_catalog.catalog.models.records import Record


class TranslationLink(models.Model):
    """Joins two records, and through them whichever publications hold them now."""

    original = models.ForeignKey(Record, models.CASCADE, related_name="translation_links")
    translation = models.ForeignKey(Record, models.CASCADE, related_name="original_links")
    set_by = models.CharField(max_length=6, choices=SetBy)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
