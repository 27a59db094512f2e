"""Links from translations to their originals."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from union_catalog.catalog.models.base import SetBy
from union_catalog.catalog.models.records import Record


class TranslationLink(models.Model):
    """Joins two records, and through them whichever publications hold them now.

    Every link counts; suggestions are questions in the review queue. Merges can leave a link
    within one publication, two originals for one translation, or a circle.
    """

    original = models.ForeignKey(Record, models.CASCADE, related_name="translation_links")
    translation = models.ForeignKey(Record, models.CASCADE, related_name="original_links")
    set_by = models.CharField(max_length=6, choices=SetBy)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    # What the link stands on, according to `set_by`.
    probability = models.FloatField(null=True)
    decision_id = models.BigIntegerField(null=True, db_index=True)
    declared_by_id = models.BigIntegerField(null=True, db_index=True)  # one of the two records
