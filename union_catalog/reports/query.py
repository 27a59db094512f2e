"""What a report is asked for. Its fields are the parameters in a report's address."""

from dataclasses import dataclass, fields, replace
from typing import Any, Self
from urllib.parse import urlencode

from union_catalog.reports.vocabulary import By, Counting, Measure


@dataclass(frozen=True)
class Query:
    by: str = By.YEAR.value
    scope: str = ""  # a `Scope`; if empty, the university, unless no name is linked to anyone
    department: tuple[int, ...] = ()
    direct: bool = False  # without the departments' parts
    scientist: int | None = None
    name: str = ""  # the scientists with these words, or their beginnings, in their names
    role: str = "author"
    year_from: int | None = None
    year_to: int | None = None
    undated: bool = False
    type: str = ""
    journal: str = ""  # any of its names
    topic: str = ""
    indexed: str = ""
    verified: bool = False
    counting: str = Counting.WHOLE.value
    citations: str = ""  # their source; if empty, the one that gives the most
    versus_from: int | None = None  # the period to compare with
    versus_to: int | None = None
    sort: str = ""  # a `Measure`

    def but(self, **changes: Any) -> Self:
        return replace(self, **changes)

    @property
    def counted(self) -> str:
        """The measure that charts and comparisons show."""
        return Measure.SHARE if self.counting == Counting.FRACTIONAL else Measure.WORKS

    @property
    def versus(self) -> Self | None:
        """The same question about the period to compare with."""
        if self.versus_from is None and self.versus_to is None:
            return None
        return self.but(
            year_from=self.versus_from,
            year_to=self.versus_to,
            undated=False,
            versus_from=None,
            versus_to=None,
        )

    def parameters(self) -> dict[str, Any]:
        """Those that differ from the defaults."""
        given = ((field, getattr(self, field.name)) for field in fields(self))
        return {f.name: "on" if v is True else v for f, v in given if v != f.default}

    def urlencode(self) -> str:
        return urlencode(self.parameters(), doseq=True)
