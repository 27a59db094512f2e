from typing import Any

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class ModelVersion(models.Model):
    """A trained or imported model. It never changes."""

    task = models.CharField(_("task"), max_length=40)
    number = models.PositiveIntegerField(_("version"))
    kind = models.CharField(_("kind"), max_length=40)
    content = models.TextField()
    training_set = models.ForeignKey(
        "training.TrainingSet", null=True, on_delete=models.SET_NULL, related_name="versions"
    )
    imported = models.BooleanField(default=False)
    figures = models.JSONField(default=dict)
    # The twin that was fitted without the test side, and the set's pairs with its answers.
    trial_content = models.TextField(blank=True)
    packed_trial = models.BinaryField(default=bytes)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )

    HEAVY_FIELDS = ("content", "trial_content", "packed_trial")

    class Meta:
        verbose_name = _("model version")
        verbose_name_plural = _("model versions")
        constraints = [models.UniqueConstraint(fields=["task", "number"], name="one_version")]

    def __str__(self) -> str:
        return _("Version %(number)s") % {"number": self.number}

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("a model version never changes; train a new one")
        super().save(*args, **kwargs)


class TaskSettings(models.Model):
    """The version that answers a task's questions (None: the starting model), and how boldly."""

    task = models.CharField(_("task"), max_length=40, unique=True)
    version = models.ForeignKey(ModelVersion, null=True, on_delete=models.PROTECT, related_name="+")
    apply_precision = models.FloatField(null=True)
    review_precision = models.FloatField(null=True)
    # What those precisions come to for this version. None: the task's own threshold.
    apply_threshold = models.FloatField(null=True)
    review_threshold = models.FloatField(null=True)

    class Meta:
        verbose_name = _("active model")
        verbose_name_plural = _("active models")

    def __str__(self) -> str:
        return self.task


class Activation(models.Model):
    """The history of what was active. Rolling back strikes out the latest entry."""

    task = models.CharField(max_length=40)
    version = models.ForeignKey(ModelVersion, null=True, on_delete=models.PROTECT, related_name="+")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)
    rolled_back_at = models.DateTimeField(null=True)
