"""Turning the scored pairs of some records into merges and questions."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from dedup import merging
from dedup.engine.doubts import find_doubts
from dedup.engine.grouping import Grouping, group
from dedup.engine.keys import Bearers
from dedup.engine.reasons import explain
from dedup.engine.scoring import Comparer, Scored
from dedup.finding.changes import TASK
from dedup.finding.indexing import comparer_for, load_descriptions
from dedup.finding.runs import Run
from dedup.finding.standing import Settled
from dedup.models import Guess
from union_catalog.bulk import id_batches, insert_rows
from union_catalog.catalog.models import Publication
from union_catalog.formats.description import Description
from union_catalog.matching.blocking import Ints, pack, unpack
from union_catalog.matching.clustering import components
from union_catalog.matching.reasons import Reason
from union_catalog.training.questions import Ask, add_questions, open_questions


@dataclass(frozen=True, slots=True)
class Outcome:
    withdrawn: list[int]  # automatic merges that the evidence no longer supports
    joins: list[merging.Join]
    asks: list[Ask]
    guesses: dict[int, int]  # for records whose best-guess group is more than their publication


def work_out(scored: Scored, settled: Settled, run: Run, bearers: Bearers | None = None) -> Outcome:
    """Reads only. The pairs in `scored` are of record ids."""
    ids, standing = settled.ids, settled.standing()
    comparer = comparer_for(ids, bearers)
    score = partial(comparer.score, run.model)
    inside, pairs = _positions(ids, scored.pairs)
    scored = Scored(pairs, scored.probabilities[inside], scored.guards[inside])
    if not run.is_full:  # the older records' doubts about each other still count
        asked = np.setdiff1d(_positions(ids, _open_pairs(ids))[1], pairs)
        scored = Scored.joined([scored, score(asked)])
    grouping = group(scored, score, standing, run.thresholds)
    withdrawn, kept = _review_ties(settled, grouping.publications)
    joining = _joining_rows(grouping, kept)
    doubts = find_doubts(grouping, standing.decided, run.thresholds)
    left, right = unpack(grouping.scored.pairs[np.r_[joining, doubts.rows]])
    reasons = _reasons(comparer, run, ids, left, right)
    ends = list(zip(ids[left].tolist(), ids[right].tolist(), strict=True))
    chances = grouping.scored.probabilities[joining].tolist()
    joins = [
        merging.Join(*pair, chance, [reason.to_json() for reason in why])
        for pair, chance, why in zip(ends, chances, reasons, strict=False)
    ]
    asks = [
        Ask(*ends[row], doubts.probabilities[n], reasons[row], doubts.worth[n], doubts.listed[n])
        for n, row in enumerate(range(len(joins), len(ends)))
    ]
    unsure = np.isin(grouping.groups, grouping.groups[grouping.groups != grouping.publications])
    guesses = dict(zip(ids[unsure].tolist(), ids[grouping.groups[unsure]].tolist(), strict=True))
    return Outcome(withdrawn, joins, asks, guesses)


def carry_out(outcome: Outcome, settled: Settled, run: Run) -> None:
    for merge_id in outcome.withdrawn:
        merging.undo(merge_id)
    merging.merge_many(Publication, outcome.joins, model_name=run.model_name)
    add_questions(TASK, outcome.asks)
    for batch in id_batches(settled.roots):
        Guess.objects.filter(record_id__in=batch).delete()
    insert_rows(Guess, ("record_id", "group_id"), outcome.guesses.items())


def _positions(ids: Ints, pairs: Ints) -> tuple[np.ndarray, Ints]:
    """Which pairs lie among `ids`, and those as pairs of positions."""
    ends = np.array(unpack(pairs))
    inside = np.isin(ends[0], ids) & np.isin(ends[1], ids)
    return inside, pack(*np.searchsorted(ids, ends[:, inside]))


def _open_pairs(ids: Ints) -> Ints:
    pairs = [
        pair
        for batch in id_batches(ids.tolist())
        for pair in open_questions(TASK)
        .filter(left_id__in=batch)
        .values_list("left_id", "right_id")
    ]
    return pack(*np.array(pairs, dtype=np.int64).reshape(-1, 2).T)


def _review_ties(settled: Settled, publications: Ints) -> tuple[list[int], Ints]:
    """The merges to withdraw, and the labels of what the other merges leave together."""
    rows = [(pk, parent, merge) for pk, (parent, merge) in settled.ties.items()]
    children, parents, merges = np.array(rows, dtype=np.int64).reshape(-1, 3).T
    children, parents = np.searchsorted(settled.ids, [children, parents])
    holds = publications[children] == publications[parents]
    kept = components(len(publications), children[holds], parents[holds])
    return sorted(merges[~holds].tolist()), kept


def _joining_rows(grouping: Grouping, kept: Ints) -> Ints:
    """The best pairs that, merged in this order, make the new publications out of the old."""
    left, right = unpack(grouping.scored.pairs)
    together = grouping.publications[left] == grouping.publications[right]
    rows = np.flatnonzero(together & (kept[left] != kept[right]))
    rows = rows[np.argsort(-grouping.scored.probabilities[rows], kind="stable")]
    forest = DisjointSet(np.unique(kept).tolist())
    sides = zip(kept[left[rows]].tolist(), kept[right[rows]].tolist(), strict=True)
    return rows[np.array([forest.merge(*pair) for pair in sides], dtype=bool)]


def _reasons(
    comparer: Comparer, run: Run, ids: Ints, left: Ints, right: Ints
) -> list[list[Reason]]:
    described = load_descriptions(ids[np.r_[left, right]].tolist())
    sides = [
        (described.get(a) or Description(), described.get(b) or Description())
        for a, b in zip(ids[left].tolist(), ids[right].tolist(), strict=True)
    ]
    return explain(run.model, *comparer.compare(left, right), sides)
