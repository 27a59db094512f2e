from union_catalog.catalog.models.authorities import Authority
from union_catalog.catalog.models.base import Mergeable, SetBy, group_of
from union_catalog.catalog.models.contributions import Contribution
from union_catalog.catalog.models.records import FieldChoice, Identifier, Publication, Record
from union_catalog.catalog.models.scientists import Affiliation, Department, Scientist
from union_catalog.catalog.models.sources import (
    Import,
    ImportProblem,
    Revision,
    Source,
    SourceEntry,
    StagedBatch,
)
from union_catalog.catalog.models.translations import TranslationLink

__all__ = [
    "Affiliation",
    "Authority",
    "Contribution",
    "Department",
    "FieldChoice",
    "Identifier",
    "Import",
    "ImportProblem",
    "Mergeable",
    "Publication",
    "Record",
    "Revision",
    "Scientist",
    "SetBy",
    "Source",
    "SourceEntry",
    "StagedBatch",
    "TranslationLink",
    "group_of",
]
