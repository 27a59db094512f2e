"""Authorities, scientists and publications, as reconciliation clients see them."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from django.db.models import QuerySet

from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Authority, Publication, Scientist

_ID = re.compile(r"([a-z]+)-([0-9]{1,15})")


@dataclass(frozen=True)
class Entity:
    pk: int  # of the root of its group
    name: str
    description: str
    facts: Mapping[str, list[str]]  # by property


@dataclass(frozen=True)
class Query:
    text: str
    values: Mapping[str, list[str]] = field(default_factory=dict)  # by property

    def one(self, name: str) -> str:
        return next(iter(self.every(name)), "")

    def every(self, name: str) -> list[str]:
        return self.values.get(name, [])

    @property
    def year(self) -> int | None:
        found = re.search("[0-9]{4}", self.one("year"))
        return int(found[0]) if found else None


@dataclass(frozen=True)
class Scores:
    """The probability of each candidate, and the one that may be taken without a look."""

    probabilities: Mapping[int, float]
    match: int | None = None

    @classmethod
    def by_identifier(cls, holders: Collection[int]) -> "Scores":
        shares = dict.fromkeys(holders, 1 / len(holders))
        return cls(shares, min(holders) if len(holders) == 1 else None)


class EntityType(ABC):
    id: ClassVar[str]
    name: ClassVar[Any]
    model: ClassVar[type[Authority | Scientist | Publication]]
    # The properties that help to match, and those that can be fetched for a match.
    evidence: ClassVar[tuple[str, ...]]
    facts: ClassVar[tuple[str, ...]]

    @abstractmethod
    def score(self, query: Query) -> Scores: ...

    @abstractmethod
    def beginning_with(self, prefix: str) -> QuerySet[Any]:
        """For completion, in a fixed order."""

    @abstractmethod
    def describe(self, roots: Collection[int]) -> dict[int, Entity]: ...

    def load(self, ids: Collection[int]) -> dict[int, Entity]:
        """Those that exist. An id that was merged away gives what stands for it now."""
        roots = group_ids(self.model, ids)
        described = self.describe(set(roots.values()))
        return {pk: described[root] for pk, root in roots.items() if root in described}

    def entity_id(self, pk: int) -> str:
        return f"{self.id}-{pk}"

    def pk_in(self, entity_id: str) -> int | None:
        found = _ID.fullmatch(entity_id)
        return int(found[2]) if found and found[1] == self.id else None

    def to_json(self) -> dict[str, str]:
        return {"id": self.id, "name": str(self.name)}
