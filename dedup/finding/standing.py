"""What earlier runs and people have settled about some records."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dedup.engine.grouping import Standing
from dedup.finding.changes import TASK
from dedup.models import Merge
from union_catalog.bulk import id_batches
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import FieldChoice, Publication, TranslationLink
from union_catalog.matching.blocking import Ints, pack
from union_catalog.matching.clustering import components
from union_catalog.training.decisions import decided_pairs


@dataclass(frozen=True, slots=True)
class Settled:
    """Equal to another reading exactly when nobody has acted on these records in between."""

    roots: dict[int, int]  # every record of the publications concerned, ascending
    ties: dict[int, tuple[int, int | None]]  # record: what it is merged into, and by which merge
    curated: frozenset[int]  # roots of the publications that a person has worked on
    apart: frozenset[tuple[int, int]]
    undone: frozenset[tuple[int, int]]

    @property
    def ids(self) -> Ints:
        return np.array(list(self.roots), dtype=np.int64)

    def standing(self) -> Standing:
        ids, own = self.ids, np.arange(len(self.roots))
        roots = np.array(list(self.roots.values()), dtype=np.int64)
        merged = components(len(ids), own, np.searchsorted(ids, roots))
        # A person saw the whole publication, so no run takes any record out of it.
        decided = np.where(np.isin(roots, list(self.curated)), merged, own)
        return Standing(merged, decided, _packed(ids, self.apart), _packed(ids, self.undone))


def _packed(ids: Ints, pairs: frozenset[tuple[int, int]]) -> Ints:
    return np.unique(pack(*np.searchsorted(ids, np.array(list(pairs)).reshape(-1, 2).T)))


def read_settled(record_ids: Sequence[int]) -> Settled:
    roots = {root: root for root in group_ids(Publication, record_ids).values()}
    ties = {}
    for batch in id_batches(list(roots)):
        rows = Publication.objects.filter(root__in=batch)
        for pk, root, parent, merge in rows.values_list("pk", "root", "merged_into", "merged_by"):
            roots[pk], ties[pk] = root, (parent, merge)
    decided = {pair: same for pair, same in decided_pairs(TASK, roots).items() if pair[1] in roots}
    apart = {pair for pair, same in decided.items() if not same}
    curated = {roots[left] for (left, right), same in decided.items() if same}
    automatic, undone = set(), set()
    for batch in id_batches(roots):
        chosen = FieldChoice.objects.filter(record__in=batch).values_list("record", flat=True)
        curated.update(roots[pk] for pk in chosen)
        links = TranslationLink.objects.filter(original__in=batch)
        apart.update(p for p in links.values_list("original", "translation") if p[1] in roots)
        steps = Merge.objects.filter(kind="publication", absorbed_id__in=batch)
        for step in steps.only("kept_id", "absorbed_id", "is_split", "model_name", "undone_at"):
            if step.model_name:
                automatic.add(step.pk)
            elif step.undone_at and step.kept_id in roots:
                if step.is_split:
                    curated.add(roots[step.kept_id])
                else:
                    undone.add((step.kept_id, step.absorbed_id))
    curated.update(roots[pk] for pk, (_, merge) in ties.items() if merge not in automatic)
    ordered = dict(sorted(roots.items()))
    return Settled(ordered, ties, frozenset(curated), frozenset(apart), frozenset(undone))
