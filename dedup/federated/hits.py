"""What a search finds: hits in each source, and results that gather one publication's hits."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from union_catalog.catalog.best_values import Member, combine
from union_catalog.catalog.models import Source
from union_catalog.catalog.storing import Incoming
from union_catalog.formats.description import Description


@dataclass(frozen=True)
class Hit:
    description: Description
    source: Source | None = None  # None for a publication of the catalogue
    priority: int = 0
    publication_id: int | None = None  # where the catalogue holds this very record
    incoming: Incoming | None = None  # what importing would store, if it does not


class Result:
    def __init__(self, hits: Sequence[Hit]) -> None:
        best = combine(Member(n, hit.priority, hit.description) for n, hit in enumerate(hits))
        self.description = best.description  # gaps in the best hit are filled from the others
        self.hits = [hits[member.id] for member in best.members]  # best first

    @cached_property
    def publication_id(self) -> int | None:
        return next((hit.publication_id for hit in self.hits if hit.publication_id), None)

    @property
    def sources(self) -> list[Source]:
        """The remote sources that have it, best first."""
        return list(dict.fromkeys(hit.source for hit in self.hits if hit.source))

    @property
    def importable(self) -> list[Incoming]:
        return [hit.incoming for hit in self.hits if hit.incoming]
