"""Fit the models that ship with the author ranker.

    python -m tools.build_author_models [--data ../shared/data] [--sets acl nber] [--output DIR]

Only the sets' histories are read, never their queries.
"""

import argparse
import random
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from benchmarks.author_sets import AuthorSet
from linking.authors.engine.bylines import Byline
from linking.authors.engine.evidence import Evidence
from linking.authors.engine.features import FEATURES, FIRST_FEATURES
from linking.authors.engine.lessons import Lesson, lessons
from linking.authors.engine.memory import MemoryHistory
from linking.authors.engine.models import SHIPPED, Panel, Rounds
from linking.authors.engine.network import Network
from tools.author_batches import fit_hearing, replays
from union_catalog.matching.boosted import BoostedModel
from union_catalog.matching.examples import Examples
from union_catalog.matching.features import Feature
from union_catalog.matching.model_files import write_model

NAMES_PER_SET = 150_000
# Some people are registered before their first paper, as a university's staff are.
STAFF_SHARE = 0.04
# These sets' papers all have a title and a venue, and a half-filled form does not.
GAPS = 0.05
SETTINGS = {"min_data_in_leaf": 100, "lambda_l2": 20.0, "feature_fraction": 0.5}
Batches = Sequence[tuple[Lesson, Evidence]]


def read_history(folder: Path, chance: random.Random) -> MemoryHistory:
    data = AuthorSet(folder)
    for profile in data.profiles:
        profile.is_staff = chance.random() < STAFF_SHARE
    return MemoryHistory(data.profiles, data.history())


def prepare(folder: Path) -> Batches:
    chance = random.Random(0)
    history = read_history(folder, chance)
    taught = [
        one._replace(bylines=[with_gaps(byline, chance) for byline in one.bylines])
        for one in lessons(history, NAMES_PER_SET)
    ]
    return [(one, Evidence(one.bylines, history)) for one in taught]


def with_gaps(byline: Byline, chance: random.Random) -> Byline:
    title, venue = ("" if chance.random() < GAPS else text for text in (byline.title, byline.venue))
    return replace(byline, title=title, venue=venue)


def examples(batches: Batches, features: Sequence[Feature]) -> Examples:
    return Examples.joined(features, [one.examples(seen, features) for one, seen in batches])


def fit_trees(taught: Examples, trees: int, leaves: int, rate: float) -> BoostedModel:
    size = {"num_iterations": trees, "num_leaves": leaves, "learning_rate": rate}
    return BoostedModel.fit(taught, settings=SETTINGS | size, calibrate=False)


def fit_panel(batches: Batches, trees: int, leaves: int, rate: float) -> Panel:
    taught = examples(batches, FEATURES)
    return Panel(fit_trees(taught, trees, leaves, rate), Network.fit(taught))


def build(batches: Batches, output: Path) -> None:
    model = fit_trees(examples(batches[::3], FIRST_FEATURES), 60, 24, 0.2)
    write_model(model, output / "shortlisting.json")
    for _, seen in batches:
        seen.revise(seen.shortlist(model.log_odds(seen.matrix(FIRST_FEATURES), FIRST_FEATURES)))
    weighing = fit_panel(batches, 220, 31, 0.08)
    weighing.write(output / "weighing")
    for _, seen in batches:
        weighing.revise(seen)
    fit_panel(batches, 100, 20, 0.1).write(output / "reweighing")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--sets", nargs="+", default=["acl", "robotics", "nber"])
    parser.add_argument("--output", type=Path, default=SHIPPED)
    parser.add_argument("--batch-only", action="store_true", help="keep the earlier rounds")
    options = parser.parse_args()
    options.output.mkdir(exist_ok=True)
    folders = [options.data / "authors" / name for name in options.sets]
    if not options.batch_only:
        build([batch for folder in folders for batch in prepare(folder)], options.output)
    rounds = Rounds.read(options.output)
    histories = (read_history(folder, random.Random(0)) for folder in folders)
    imports = [one for history in histories for one in replays(history, rounds)]
    fit_hearing(imports).write(options.output / "batch")


if __name__ == "__main__":
    main()
