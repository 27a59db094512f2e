from django.apps import apps
from django.conf import settings
from django.db import models
from django.utils import timezone

from union_catalog.catalog.models import Mergeable


class Merge(models.Model):
    """One line of the history: two groups were joined, or one row was split from its group."""

    kind = models.CharField(max_length=30)  # the catalogue model: "publication", "authority"...
    is_split = models.BooleanField(default=False)
    # The two roots at the time. Of a split: the group that remained, and the row that left.
    kept_id = models.BigIntegerField(db_index=True)
    absorbed_id = models.BigIntegerField(db_index=True)
    ties = models.JSONField(default=list)  # of a split: [row, tie before, tie after]
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    model_name = models.TextField(blank=True)  # the model version that made an automatic merge
    probability = models.FloatField(null=True)
    reasons = models.JSONField(default=list)  # as `matching.reasons.Reason` stores them
    decision_ids = models.JSONField(default=list)  # what was recorded with it, and falls with it
    created_at = models.DateTimeField(default=timezone.now)
    undone_at = models.DateTimeField(null=True)
    undone_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )

    @property
    def model(self) -> type[Mergeable]:
        return apps.get_model("catalog", self.kind)
