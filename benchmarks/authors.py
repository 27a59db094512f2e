"""Accuracy of the author ranker and of the paper's method, with and without a signed-in author.

    python -m benchmarks.authors [--data ../shared/data] [--sets acl nber] [--models DIR]

For each set the ranker is adapted on the history, as `train_model` does, and asked about the later
papers. `--models` takes the output of tools/build_author_models.py, to try models that never saw
the set. Latency is measured by benchmarks/author_latency.py.
"""

import argparse
import random
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from benchmarks.author_sets import AuthorSet
from linking.authors.engine.batch.hearing import Hearing
from linking.authors.engine.bylines import OWN_ENTRIES, Byline, Suggestion
from linking.authors.engine.corrections import Corrections
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.features import FEATURES
from linking.authors.engine.lessons import lessons
from linking.authors.engine.memory import MemoryHistory
from linking.authors.engine.models import SHIPPED, Rounds, adapt, contenders
from linking.authors.engine.names import name_key
from linking.authors.engine.paper_method import PaperMethod
from linking.authors.engine.ranking import rank
from union_catalog.matching.examples import Examples
from union_catalog.matching.models import Model

SURE = 0.95
Truth = Sequence[Sequence[int | None]]


def adapted(history: MemoryHistory, rounds: Rounds) -> Model:
    parts = []
    for lesson in lessons(history):
        evidence = Evidence(lesson.bylines, history)
        rounds.prepare(evidence)
        parts.append(lesson.examples(evidence, FEATURES, contenders(evidence)))
    return adapt(Examples.joined(FEATURES, parts))


def entered_by_someone(queries: Sequence[Byline], truth: Truth, registered: int) -> list[Byline]:
    """Four papers in five are entered by a registered author, if any; the rest by anybody."""
    chance, entered = random.Random(0), []
    for byline, people in zip(queries, truth, strict=True):
        authors = [person for person in people if person]
        is_own = authors and chance.random() < OWN_ENTRIES
        user = chance.choice(authors) if is_own else chance.randint(1, registered)
        entered.append(replace(byline, signed_in=user))
    return entered


def figures(answers: list[list[Suggestion]], truth: Truth, namesakes: set[int]) -> dict[str, float]:
    names = [
        (answer, person, len(people))
        for each, people in zip(answers, truth, strict=True)
        for answer, person in zip(each, people, strict=True)
    ]
    right = [(a.believed.scientist if a.believed else None) == person for a, person, _ in names]
    best = [(a.best.probability, a.best.scientist == person) for a, person, _ in names if a.best]
    linked = [is_right for probability, is_right in best if probability >= SURE]
    bins = [[p - hit for p, hit in best if min(int(p * 10), 9) == tenth] for tenth in range(10)]
    return {
        "all": fmean(right),
        "namesakes_top1": fmean(
            a.best is not None and a.best.scientist == p for a, p, _ in names if p in namesakes
        ),
        "single_author": fmean(hit for hit, name in zip(right, names, strict=True) if name[2] == 1),
        "linked_precision": fmean(linked or [0]),
        "linked_recall": sum(linked) / sum(person is not None for _, person, _ in names),
        "calibration_error": sum(abs(sum(errors)) for errors in bins) / len(best),
    }


def last_name(byline: Byline) -> str:
    return name_key(byline.names[-1].family, byline.names[-1].given)


def report(folder: Path, rounds: Rounds, hearing: Hearing | None = None) -> None:
    data = AuthorSet(folder)
    history, (queries, truth) = MemoryHistory(data.profiles, data.history()), data.queries()
    # In the order of their last authors, as the job that links stored names takes them.
    order = sorted(range(len(queries)), key=lambda number: last_name(queries[number]))
    queries, truth = [queries[n] for n in order], [truth[n] for n in order]
    signed = entered_by_someone(queries, truth, len(data.profiles))
    trained, namesakes = adapted(history, rounds), data.namesakes()
    runs = {
        "paper's method": (PaperMethod(), queries, True),
        "paper's method, signed in": (PaperMethod(), signed, False),
        "shipped ranker": (Corrections(), queries, True),
        "trained ranker": (trained, queries, True),
        "trained ranker, one by one": (trained, queries, False),
        "trained ranker, signed in": (trained, signed, False),
    }
    for label, (model, bylines, together) in runs.items():
        answers = rank(
            bylines, history, model, rounds=rounds, together=together, hearing=hearing
        ).suggestions
        measured = (f"{k}={v:.4f}" for k, v in figures(answers, truth, namesakes).items())
        print(f"{folder.name:15}{label:28}", *measured, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--sets", nargs="+", default=["istina-physics", "nber", "robotics", "acl"])
    parser.add_argument("--models", type=Path, default=SHIPPED)
    options = parser.parse_args()
    batch = options.models / "batch"
    hearing = Hearing.read(batch) if batch.exists() else None
    for name in options.sets:
        report(options.data / "authors" / name, Rounds.read(options.models), hearing)


if __name__ == "__main__":
    main()
