"""The experiment of Fedotov and others (2011), repeated on synthetic RUSMARC records.

    python -m benchmarks.authorities.paper_experiment [--seed N]

As in the paper, 42 names that several authorities share are halved into a training and a test
side, 200$g is ignored, and a pair needs two stated factors.
"""

import argparse
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from benchmarks.authorities.synthetic import World
from linking.authorities.engine.abbreviations import BUILT_IN, Abbreviations
from linking.authorities.engine.choice import ChoiceModel
from linking.authorities.engine.comparison import compare
from linking.authorities.engine.examples import examples_from
from linking.authorities.engine.factors import MISSING
from linking.authorities.engine.features import FEATURES
from linking.authorities.engine.given import shortened
from linking.authorities.engine.mentions import Mention
from linking.authorities.engine.paper import PaperModel
from linking.authorities.engine.register import Register
from linking.authorities.engine.verdicts import LINKED, REVIEW, Policy, link
from union_catalog.formats.marc.describing import describe
from union_catalog.matching.analysis import Analysis, analyse
from union_catalog.matching.examples import Examples

SHARED_NAMES, RECORDS = 42, 560


class Sample(NamedTuple):
    register: Register
    training: list[Mention]
    test: list[Mention]


def sample(seed: int, same_year: float = 0, *, spelled_out: bool = False) -> Sample:
    world = World(1000, 200, SHARED_NAMES, same_year, seed)
    described: list[Any] = [describe(marc) for marc in world.authorities()]
    # Cutting the given names to initials is what ignoring $g comes to.
    authorities = {
        key: one if spelled_out else replace(one, given=shortened(one.given), variants=[])
        for key, one in enumerate(described)
    }
    keys = {one.id: key for key, one in authorities.items()}
    side = {one.id: int(one.id[1:].split("-")[0]) % 2 for one in world.namesakes}
    sides: tuple[list[Mention], list[Mention]] = ([], [])
    for number, marc in enumerate(world.records(RECORDS, world.namesakes)):
        record: Any = describe(marc)
        for position, person in enumerate(record.contributors):
            person.given = person.given if spelled_out else shortened(person.given)
            if person.authority_id in side:
                name = Mention(number * 10 + position, number, person, record)
                name.authority = keys[person.authority_id]
                sides[side[person.authority_id]].append(name)
    register = Register(authorities, Abbreviations(BUILT_IN.items()))
    register.add_works(sides[0])
    return Sample(register, *sides)


def pairs(register: Register, names: Sequence[Mention]) -> Examples:
    compared = compare(register, names)
    labels = compared.authorities == np.array([name.authority for name in names])[compared.names]
    studied = PaperModel.studied(Examples(FEATURES, compared.matrix, labels, left=compared.names))
    return studied.take((studied.matrix != MISSING).sum(axis=1) >= 2)


def print_tables(analysis: Analysis) -> None:
    print("\nTable 5. Class means, and the chi-square test")
    print(f"{'':9}{'different':>10}{'same':>7}{'min':>5}{'max':>5}{'chi2':>8}{'p':>10}")
    for test in analysis.features:
        print(
            f"{test.name:9}{test.mean_different:10.3f}{test.mean_same:7.3f}{test.minimum:5.0f}"
            f"{test.maximum:5.0f}{test.chi_square:8.1f}{test.p_value:10.1e}"
            + ("" if test.kept else "  dropped")
        )
    print("\nTable 6. Forward selection: squared distance between the centroids (* chosen)")
    for number, step in enumerate(analysis.steps, 1):
        tried = (f"{n}{'*' * (n == step.chosen)} {d:.2f}" for n, d in step.tried.items())
        print(f"step {number}: {', '.join(tried)}")
    print(f"\nTable 8. Errors on the {analysis.test_size} test pairs")
    for number, step in enumerate(analysis.steps, 1):
        chosen = ", ".join(earlier.chosen for earlier in analysis.steps[:number])
        print(f"{step.test_errors:4} {step.test_errors / analysis.test_size:7.2%}  {chosen}")


def print_models(title: str, seed: int, same_year: float) -> None:
    """Whole names rather than pairs, with $g. No test person has a linked work to begin with."""
    data = sample(seed, same_year, spelled_out=True)
    examples = examples_from(data.register, data.training)
    models = {
        "the paper's model": PaperModel.fit(examples),
        "default, untrained": ChoiceModel.untrained(),
        "default, trained": ChoiceModel.fit(examples),
    }
    print(f"\n{title} ({len(data.test)} test names)")
    for label, model in models.items():
        register, _, test = sample(seed, same_year, spelled_out=True)
        verdicts = link(register, test, Policy(model))
        linked = [
            v.options[0].authority == v.mention.authority for v in verdicts if v.state == LINKED
        ]
        queued = sum(verdict.state == REVIEW for verdict in verdicts)
        print(
            f"{label:20} linked rightly {sum(linked):4}, wrongly {len(linked) - sum(linked):3}, "
            f"queued {queued:4}, left {len(verdicts) - len(linked) - queued:3}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=2011)
    seed = parser.parse_args().seed
    data = sample(seed)
    training, test = pairs(data.register, data.training), pairs(data.register, data.test)
    print(f"Synthetic data, seed {seed}: {len(training)} training and {len(test)} test pairs")
    print_tables(analyse(training, test))
    print_models("Namesakes as they come", seed, same_year=0)
    print_models("Namesakes who were all born in one year", seed, same_year=1)


if __name__ == "__main__":
    main()
