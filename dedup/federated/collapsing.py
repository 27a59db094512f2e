"""Gathering the hits that describe one publication. Loads numpy."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from dedup.engine.matcher import group_descriptions, score_against
from dedup.federated.hits import Hit, Result
from dedup.finding.changes import TASK
from union_catalog.formats.description import Description
from union_catalog.matching.models import Model
from union_catalog.training.active import active_model


def collapse(hits: Sequence[Hit]) -> list[Result]:
    """What the catalogue holds together or apart stays so: a person may have decided it."""
    held: dict[int, list[Hit]] = defaultdict(list)
    for hit in hits:
        if hit.publication_id:
            held[hit.publication_id].append(hit)
    units = [*held.values(), *([hit] for hit in hits if not hit.publication_id)]
    if len(units) < 2 or len(units) == len(held):
        return list(map(Result, units))
    model = active_model(TASK).model
    described = [_with_source(unit[0]) for unit in units]
    gathered: dict[int, list[Hit]] = defaultdict(list)
    for group in group_descriptions(described, model):
        anchors = [n for n in group if n < len(held)] or group[:1]
        for n in group:
            gathered[n if n in anchors else _nearest(n, anchors, described, model)] += units[n]
    return list(map(Result, gathered.values()))


def _with_source(hit: Hit) -> Description:
    return replace(hit.description, source=str(hit.source.pk if hit.source else 0))


def _nearest(n: int, anchors: list[int], described: Sequence[Description], model: Model) -> int:
    if len(anchors) == 1:
        return anchors[0]
    matches = score_against(described[n], [described[anchor] for anchor in anchors], model)
    return max(zip(anchors, matches, strict=True), key=lambda pair: pair[1].probability)[0]
