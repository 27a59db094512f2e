"""Judging stored names and recording the outcome: links, questions and guesses."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from django.db import transaction
from django.db.models import QuerySet

from linking.authorities.batches import Name, load_batch, read_names, refused_pairs
from linking.authorities.engine.features import FEATURES
from linking.authorities.engine.verdicts import (
    LINKED,
    NONE,
    REVIEW,
    Option,
    Policy,
    judge,
    link,
)
from linking.authorities.links import LINK_FIELDS, UNLINKED
from linking.authorities.models import Guess
from linking.authorities.task_names import LINKING_TASK
from union_catalog.bulk import insert_rows, update_rows
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Authority, Contribution, SetBy
from union_catalog.exchange.oai.datestamps import note_relinked
from union_catalog.matching.collector import without_cycle_collection
from union_catalog.matching.models import Model
from union_catalog.matching.reasons import Reason, explain
from union_catalog.text.messages import Message
from union_catalog.training.active import active_model
from union_catalog.training.questions import Ask, Candidate, open_questions, replace_questions

_MOST_OFFERED, _MOST_REASONS = 8, 6
_SLIGHT, _CERTAIN = 0.25, 0.9999
# A rejected candidate this likely is still worth asking about when teaching the model.
_INSTRUCTIVE = 0.2
_BY_MODEL = SetBy.MODEL.value


class Linker(NamedTuple):
    policy: Policy
    name: str  # stored with each link; "" for the starting model

    def reasons(self, options: Sequence[Option]) -> list[list[Reason]]:
        matrix = np.array([option.values for option in options]).reshape(-1, len(FEATURES))
        explained = explain(self.policy.model, matrix, FEATURES, _MOST_REASONS)
        for option, reasons in zip(options, explained, strict=True):
            reasons[:] = [reason for reason in reasons if abs(reason.weight) >= _SLIGHT]
            if option.pull >= _SLIGHT:
                vacant = Message(
                    "The authority has no work yet, and may have been made for this one"
                )
                reasons.append(Reason(vacant, option.pull))
            if 0 < option.probability < _CERTAIN:
                lost = math.log(option.probability / (1 - option.probability)) - option.score
                if lost <= -_SLIGHT:
                    reasons.append(Reason(Message("Other candidates fit too"), lost))
        return explained


class Best(NamedTuple):
    state: str
    authority: int
    probability: float


class Outcome(NamedTuple):
    scope: QuerySet[Contribution]
    names: list[Name]
    best: dict[int, Best]  # for the names that have a candidate
    asks: list[Ask]
    model_name: str


def current_linker(model: Model | None = None) -> Linker:
    """The active model, or another under the same thresholds."""
    active = active_model(LINKING_TASK)
    policy = Policy(model or active.model, active.apply_threshold, active.review_threshold)
    return Linker(policy, model.kind if model else str(active.version or ""))


def open_to_models(names: QuerySet[Contribution]) -> QuerySet[Contribution]:
    return names.filter(authority_set_by__in=("", SetBy.MODEL))


@without_cycle_collection()
def judge_names(names: QuerySet[Contribution], linker: Linker) -> Outcome:
    """Reads only, so that the slow part holds no lock."""
    scope = open_to_models(names)
    rows = read_names(scope)
    register, mentions = load_batch(rows, afresh=True)
    verdicts = [v for v in link(register, mentions, linker.policy) if v.options]
    asked = [
        verdict
        for verdict in verdicts
        if verdict.state == REVIEW
        or (verdict.state == NONE and verdict.options[0].probability >= _INSTRUCTIVE)
    ]
    reasons = iter(linker.reasons([o for v in asked for o in v.options[:_MOST_OFFERED]]))
    asks = []
    for verdict in asked:
        offered = [
            Candidate(option.authority, option.probability, next(reasons))
            for option in verdict.options[:_MOST_OFFERED]
        ]
        best, listed = offered[0], verdict.state == REVIEW
        asks.append(
            Ask(verdict.mention.key, best.id, best.probability, best.reasons, None, listed, offered)
        )
    chosen = {
        v.mention.key: Best(v.state, v.options[0].authority, round(v.options[0].probability, 4))
        for v in verdicts
    }
    return Outcome(scope, rows, chosen, asks, linker.name)


@transaction.atomic
def record_outcome(outcome: Outcome) -> Counter[str]:
    """Write what was judged, but nothing over what a person or a source has set meanwhile."""
    locked = outcome.scope.select_for_update(of=["self"]).order_by("pk")
    now = {pk: link for pk, *link in locked.values_list("pk", *LINK_FIELDS)}
    free = [name for name in outcome.names if name.pk in now]
    present = group_ids(Authority, {best.authority for best in outcome.best.values()})
    refused = refused_pairs(outcome.best)
    changes, guesses, counts = [], [], Counter[str]()
    for name in free:
        best = outcome.best.get(name.pk)
        new: tuple[Any, ...] = UNLINKED
        if best is None or best.authority not in present or (name.pk, best.authority) in refused:
            counts[NONE] += 1
        elif best.state == LINKED:
            counts[LINKED] += 1
            # A link stays on the merged authority it was made to, so that an undo restores it.
            target = name.authority if name.group == best.authority else best.authority
            new = (target, _BY_MODEL, outcome.model_name, best.probability, None)
        else:
            counts[best.state] += 1
            guesses.append((name.pk, best.authority, best.probability, best.state == REVIEW))
        if list(new) != now[name.pk]:
            changes.append((*new, name.pk))
    in_scope = outcome.scope.values("pk")
    asked = list(open_questions(LINKING_TASK).filter(left_id__in=in_scope).values_list("left_id"))
    asks = [ask for ask in outcome.asks if ask.left in now and ask.right in present]
    replace_questions(LINKING_TASK, asks, left=[left for (left,) in asked])
    Guess.objects.filter(contribution__in=in_scope).delete()
    insert_rows(Guess, ("contribution", "authority", "probability", "queued"), guesses)
    update_rows(Contribution, LINK_FIELDS, changes)
    note_relinked([pk for target, *_, pk in changes if target != now[pk][0]])
    return counts


def link_names(names: QuerySet[Contribution]) -> Counter[str]:
    """Link a few names now, with the active model. For many there is `jobs.start_linking`."""
    return record_outcome(judge_names(names, current_linker()))


def weigh_candidates(name_id: int) -> list[Candidate]:
    """One name's candidates with their evidence, whatever it is linked to; nothing is written."""
    linker = current_linker()
    register, mentions = load_batch(
        read_names(Contribution.objects.filter(pk=name_id)), afresh=True
    )
    options = [
        o for v in judge(register, mentions, linker.policy) for o in v.options[:_MOST_OFFERED]
    ]
    return [
        Candidate(option.authority, option.probability, reasons)
        for option, reasons in zip(options, linker.reasons(options), strict=True)
    ]
