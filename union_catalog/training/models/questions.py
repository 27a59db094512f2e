from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from django.db import models
from django.urls import reverse

from union_catalog.matching.reasons import Reason


@dataclass(frozen=True, slots=True)
class Candidate:
    """One of the answers that a choice offers."""

    id: int
    probability: float
    reasons: Sequence[Reason] = ()

    def to_json(self) -> dict[str, Any]:
        reasons = [reason.to_json() for reason in self.reasons]
        return {"id": int(self.id), "probability": float(self.probability), "reasons": reasons}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        reasons = [Reason.from_json(reason) for reason in stored["reasons"]]
        return cls(stored["id"], stored["probability"], reasons)


class Question(models.Model):
    """What a model is unsure of. For a choice, the right side is the best candidate left."""

    task = models.CharField(max_length=40)
    left_id = models.BigIntegerField()
    right_id = models.BigIntegerField()
    # `right_id`, or 0 for a choice: a left thing has only one of those.
    slot = models.BigIntegerField()
    probability = models.FloatField()
    instructiveness = models.FloatField()
    # False: not work waiting, and asked only of someone who sets out to teach the model.
    listed = models.BooleanField(default=True)
    reasons = models.JSONField(default=list)
    candidates = models.JSONField(default=list)
    rejected_ids = models.JSONField(default=list)
    # An answered question is kept, so that undoing the decision asks it again.
    decision = models.ForeignKey(
        "training.Decision", null=True, on_delete=models.SET_NULL, related_name="questions"
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["task", "left_id", "slot"], name="one_question")
        ]
        indexes = [
            models.Index(fields=["task", "right_id"]),
            models.Index(fields=["task", "listed", "-probability", "id"]),
            models.Index(fields=["task", "-instructiveness", "id"]),
            models.Index(  # every queue page counts these
                fields=["task"],
                condition=models.Q(decision__isnull=True, listed=True),
                name="question_waiting",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.task} {self.left_id}, {self.right_id}"

    def get_absolute_url(self) -> str:
        return reverse("training:question", args=[self.task, self.pk])

    @property
    def offered(self) -> list[Candidate]:
        """The candidates that nobody has rejected, best first; a pair has its right side."""
        only = {"id": self.right_id, "probability": self.probability, "reasons": self.reasons}
        stored = self.candidates or [only]
        return [Candidate.from_json(one) for one in stored if one["id"] not in self.rejected_ids]

    @property
    def cautions(self) -> list[Reason]:
        return [Reason.from_json(reason) for reason in self.reasons if not reason["weight"]]

    def reject(self, ids: Sequence[int]) -> bool:
        """Set a choice's rejected candidates, without saving; False if none is left."""
        self.rejected_ids = list(ids)
        best = next((one for one in self.candidates if one["id"] not in ids), None)
        if best:
            self.right_id, self.probability = best["id"], best["probability"]
            self.reasons = best["reasons"]
        return best is not None
