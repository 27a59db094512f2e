"""Fit the starting model of the translations task, and score each set with a model of the others.

python -m benchmarks.translations_model [--data ../shared/data] [--write] [--held-out FOLDER]
"""

import argparse
import csv
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from linking.translations.engine import paper_method
from linking.translations.engine.articles import Article
from linking.translations.engine.features import FEATURES
from linking.translations.engine.model import STARTING_MODEL, TranslationModel
from linking.translations.engine.search import Pair, assign, compare_articles
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Entry
from union_catalog.formats.reading import read_file
from union_catalog.matching.examples import Examples
from union_catalog.matching.model_files import write_model

SETS = ("istina", "nuclear-cited", "labs")


@dataclass
class LabelledSet:
    articles: list[Article]
    truth: set[Pair]

    @classmethod
    def read(cls, folder: Path) -> "LabelledSet":
        with (folder / "records.csv").open("rb") as file:
            read = [e.description for e in read_file(file, "records.csv") if isinstance(e, Entry)]
        records = [each for each in read if isinstance(each, Description)]
        positions = {record.id: n for n, record in enumerate(records)}
        with (folder / "truth.csv").open(encoding="utf-8") as table:
            truth = {
                (positions[row["original_id"]], positions[row["translation_id"]])
                for row in csv.DictReader(table)
            }
        return cls([Article.of(record) for record in records], truth)

    def examples(self) -> Iterator[tuple[np.ndarray, list[bool]]]:
        for articles in self._views():
            found = compare_articles(articles)
            yield found.matrix, [pair in self.truth for pair in found.pairs]

    def _views(self) -> Iterator[list[Article]]:
        """The set as it is, and as poorer or smaller catalogues would hold it."""
        chance = random.Random(0)
        bare = [replace(a, volume=None, issue=None, page_count=None) for a in self.articles]
        lone = {chance.choice(pair) for pair in sorted(self.truth) if chance.random() < 0.5}
        yield self.articles
        yield [replace(article, authors=article.authors[:1]) for article in bare]
        yield [chance.choice(pair) for pair in zip(self.articles, bare, strict=True)]
        # An article without a title takes no part in the search.
        yield [replace(a, words=()) if n in lone else a for n, a in enumerate(self.articles)]
        yield [replace(a, words=()) if chance.random() < 0.5 else a for a in self.articles]
        yield [replace(a, journal=f"{a.journal} {chance.randrange(30)}") for a in self.articles]


def fit(parts: Sequence[tuple[np.ndarray, list[bool]]]) -> TranslationModel:
    matrices, labels = zip(*parts, strict=True)
    examples = Examples(FEATURES, np.vstack(matrices), np.concatenate(labels))
    # Calibrating would hold out rows whose other views stay in, and so overstate certainty.
    return TranslationModel.fit(examples, calibrate=False)


def proposed(labelled: LabelledSet, model: TranslationModel) -> set[Pair]:
    found = compare_articles(labelled.articles)
    probabilities = assign(found.pairs, model.predict(found.matrix, FEATURES))
    return {pair for pair, p in zip(found.pairs, probabilities, strict=True) if p > 0.5}


def report(method: str, results: dict[str, tuple[set[Pair], set[Pair]]]) -> None:
    counts = {name: (len(a & b), len(a), len(b)) for name, (a, b) in results.items()}
    if len(counts) > 1:
        counts["pooled"] = tuple(np.sum(list(counts.values()), axis=0))
    for name, (right, found, true) in counts.items():
        print(
            f"{method:8} {name:20} precision {right / max(found, 1):.3f}  "
            f"recall {right / true:.3f}  ({right} right of {found}; {true} true)"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--write", action="store_true", help="replace the shipped model")
    parser.add_argument("--held-out", type=Path, help="keep the models fitted without each set")
    options = parser.parse_args()
    folder = options.data / "translations"
    sets = {name: LabelledSet.read(folder / name) for name in SETS}
    parts = {name: list(labelled.examples()) for name, labelled in sets.items()}
    learned = {}
    for name, labelled in sets.items():
        model = fit([part for other in SETS if other != name for part in parts[other]])
        learned[name] = proposed(labelled, model), labelled.truth
        if options.held_out:
            options.held_out.mkdir(parents=True, exist_ok=True)
            write_model(model, options.held_out / f"without-{name}.json")
    report("learned", learned)
    report("paper", {n: (set(paper_method.propose(s.articles)), s.truth) for n, s in sets.items()})
    model = fit([part for name in SETS for part in parts[name]])
    unseen = LabelledSet.read(folder / "nuclear-constructed")
    report("learned", {"nuclear-constructed": (proposed(unseen, model), unseen.truth)})
    if options.write:
        write_model(model, STARTING_MODEL)


if __name__ == "__main__":
    main()
