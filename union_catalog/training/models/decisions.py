from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class Answer(models.TextChoices):
    SAME = "same", _("same")
    DIFFERENT = "different", _("different")
    NOBODY = "nobody", _("nobody")


class BulkAcceptance(models.Model):
    """One "accept everything above this probability", which is undone as a whole."""

    task = models.CharField(max_length=40)
    threshold = models.FloatField()
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)
    undone_at = models.DateTimeField(null=True)


class Decision(models.Model):
    """A person's answer. It stands until a person undoes it, and stays in the history after."""

    task = models.CharField(max_length=40)
    # Plain ids: each task pairs other things, and a decision outlives them.
    left_id = models.BigIntegerField()
    right_id = models.BigIntegerField(null=True)
    # `right_id`, or 0 for an answer that ends a choice: a left thing has only one of those.
    slot = models.BigIntegerField()
    answer = models.CharField(max_length=10, choices=Answer)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    # What the person was shown.
    probability = models.FloatField(null=True)
    reasons = models.JSONField(default=list)
    candidate_ids = models.JSONField(default=list)

    options = models.JSONField(default=dict)
    effect = models.JSONField(default=dict)
    # False when the caller did the work itself and only had the decision recorded.
    applied = models.BooleanField(default=True)
    bulk = models.ForeignKey(
        BulkAcceptance, null=True, on_delete=models.PROTECT, related_name="decisions"
    )

    undone_at = models.DateTimeField(null=True)
    undone_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, related_name="+"
    )
    replaced_by = models.ForeignKey(
        "self", null=True, on_delete=models.SET_NULL, related_name="replaced"
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["task", "left_id", "slot"],
                condition=models.Q(undone_at=None),
                name="one_standing_decision",
            )
        ]
        indexes = [
            models.Index(fields=["task", "right_id"]),
            models.Index(fields=["task", "created_at"]),
        ]

    def __str__(self) -> str:
        return f"{self.task} {self.left_id}, {self.right_id}: {self.answer}"

    @property
    def is_same(self) -> bool:
        return self.answer == Answer.SAME
