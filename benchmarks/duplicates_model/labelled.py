"""Collections of records whose true groups are known."""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from dedup.engine.candidates import candidate_pairs
from dedup.engine.features import FEATURES
from dedup.engine.keys import Index
from dedup.engine.profiles import profile_of
from dedup.engine.scoring import Comparer, learn_habits
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Entry
from union_catalog.formats.reading import read_file
from union_catalog.matching.blocking import Ints, unpack
from union_catalog.matching.examples import Examples

SETS = ("swissbib", "dblp-acm", "cora", "respiratory", "digital-work")


@dataclass(frozen=True)
class Collection:
    descriptions: list[Description]
    truth: Ints

    def examples(self) -> Examples:
        """Every candidate pair, weighted so that a large group counts by its records."""
        profiles = [profile_of(description) for description in self.descriptions]
        index = Index.of(profiles)
        left, right = unpack(candidate_pairs(index))
        comparer = Comparer(profiles, index.title_bearers(), learn_habits(profiles, left, right))
        sizes = np.bincount(self.truth)[self.truth]
        weights = np.minimum(2 / np.sqrt(sizes[left] * sizes[right]), 1)
        labels = self.truth[left] == self.truth[right]
        matrix = comparer.compare(left, right)[0]
        return Examples(FEATURES, matrix, labels, weights, left=left, right=right)


def read_descriptions(path: Path) -> list[Description]:
    with path.open("rb") as file:
        found = [item.description for item in read_file(file, path.name) if isinstance(item, Entry)]
    return [description for description in found if isinstance(description, Description)]


def records_file(folder: Path) -> Path:
    return next(path for name in ("records.xml", "records.csv") if (path := folder / name).exists())


def read_truth(folder: Path) -> dict[str, str]:
    with (folder / "truth.csv").open(encoding="utf-8", newline="") as file:
        return {row["id"]: row["cluster"] for row in csv.DictReader(file)}


def read_set(folder: Path) -> Collection:
    descriptions, truth = read_descriptions(records_file(folder)), read_truth(folder)
    clusters = [truth[description.id] for description in descriptions]
    return Collection(descriptions, np.unique(clusters, return_inverse=True)[1])
