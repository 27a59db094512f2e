"""When enough answers have gathered for training again to be worth it."""

from dataclasses import dataclass

from union_catalog.training.decisions import standing
from union_catalog.training.models import ModelVersion
from union_catalog.training.protocol import LearningTask
from union_catalog.training.registry import learning_tasks

ANSWERS_WORTH_LEARNING = 25


@dataclass(frozen=True, slots=True)
class RetrainingOffer:
    task: LearningTask
    new_answers: int


def new_answers(task: str) -> int:
    """Decisions made since the task's last training."""
    answers = standing(task).filter(bulk=None)
    trained = ModelVersion.objects.filter(task=task, imported=False).order_by("-number")
    since = trained.values_list("created_at", flat=True).first()
    return (answers.filter(created_at__gt=since) if since else answers).count()


def retraining_offers() -> list[RetrainingOffer]:
    offers = (RetrainingOffer(task, new_answers(task.name)) for task in learning_tasks())
    return [offer for offer in offers if offer.new_answers >= ANSWERS_WORTH_LEARNING]
