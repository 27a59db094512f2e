from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class Origin(models.TextChoices):
    """Where a label comes from. Of two labels for one pair, the one listed later wins."""

    IDENTIFIERS = "identifiers", _("identifiers")
    LINKS = "links", _("existing links")
    TABLE = "table", _("an uploaded table")
    DECISIONS = "decisions", _("curators' decisions")
    CORRECTIONS = "corrections", _("corrections")


class TrainingSet(models.Model):
    """Labelled pairs with their comparison vectors, as they were when the set was built."""

    task = models.CharField(_("task"), max_length=40)
    name = models.CharField(_("name"), max_length=200, blank=True)
    origins = models.JSONField(default=list)
    feature_names = models.JSONField(default=list)
    same_count = models.PositiveIntegerField(_("same pairs"), default=0)
    different_count = models.PositiveIntegerField(_("different pairs"), default=0)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        null=True,
        on_delete=models.SET_NULL,
        related_name="+",
        verbose_name=_("created by"),
    )
    # Packed arrays (see `training.packing`); browsing needs only the first.
    packed_pairs = models.BinaryField()
    packed_matrix = models.BinaryField()

    HEAVY_FIELDS = ("packed_pairs", "packed_matrix")

    class Meta:
        verbose_name = _("training set")
        verbose_name_plural = _("training sets")

    def __str__(self) -> str:
        return self.name or _("Training set %(number)s") % {"number": self.pk}


class Correction(models.Model):
    """A label that an admin put right; sets built later take it over. None drops the pair."""

    task = models.CharField(max_length=40)
    left_id = models.BigIntegerField()
    right_id = models.BigIntegerField()
    same = models.BooleanField(null=True)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    made_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["task", "left_id", "right_id"], name="one_correction")
        ]
