from union_catalog.training.models.decisions import Answer, BulkAcceptance, Decision
from union_catalog.training.models.questions import Candidate, Question
from union_catalog.training.models.sets import Correction, Origin, TrainingSet
from union_catalog.training.models.versions import Activation, ModelVersion, TaskSettings

__all__ = [
    "Activation",
    "Answer",
    "BulkAcceptance",
    "Candidate",
    "Correction",
    "Decision",
    "ModelVersion",
    "Origin",
    "Question",
    "TaskSettings",
    "TrainingSet",
]
