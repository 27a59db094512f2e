"""The labelled author sets, read straight into the engine's terms."""

import csv
import gzip
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from linking.authors.engine.bylines import Byline, Name
from linking.authors.engine.memory import Profile
from union_catalog.text.folding import fold
from union_catalog.text.names import parse_name


def _rows(path: Path) -> list[dict[str, str]]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _byline(row: dict[str, str], scientists: list[int | None]) -> Byline:
    names = map(parse_name, row["authors"].split("; "))
    return Byline(
        tuple(Name(n.family, n.given, known) for n, known in zip(names, scientists, strict=True)),
        row["title"],
        row["venue"],
        int(row["year"]),
    )


@dataclass
class AuthorSet:
    folder: Path

    def __post_init__(self) -> None:
        rows = _rows(self.folder / "scientists.csv")
        self._numbers = {row["id"]: number for number, row in enumerate(rows, 1)}
        names = [parse_name(row["name"]) for row in rows]
        self.profiles = [Profile(n, [(one.family, one.given)]) for n, one in enumerate(names, 1)]

    def history(self) -> list[Byline]:
        return [
            _byline(row, [self._numbers.get(code) for code in row["author_ids"].split("; ")])
            for row in _rows(self.folder / "history.csv.gz")
        ]

    def queries(self) -> tuple[list[Byline], list[list[int | None]]]:
        """The later papers, and who each of their names is (None: a newcomer)."""
        truth = {
            (row["id"], int(row["position"])): self._numbers.get(row["scientist_id"])
            for row in _rows(self.folder / "truth.csv.gz")
        }
        rows = _rows(self.folder / "queries.csv.gz")
        sizes = [len(row["authors"].split("; ")) for row in rows]
        return (
            [_byline(row, [None] * size) for row, size in zip(rows, sizes, strict=True)],
            [[truth[r["id"], n + 1] for n in range(k)] for r, k in zip(rows, sizes, strict=True)],
        )

    def namesakes(self) -> set[int]:
        """Those who share their surname and first initial with another registered person."""
        short = {
            profile.id: (fold(family).replace(" ", ""), fold(given)[:1])
            for profile in self.profiles
            for family, given in profile.names
        }
        bearers = Counter(short.values())
        return {number for number, name in short.items() if bearers[name] > 1}
