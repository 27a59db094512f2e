"""Finding authorities that describe one person: the sure are merged, the unsure queued."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np
from django.db import transaction

from dedup.curation import objections
from dedup.merging import Join, merge_many
from linking.authorities.engine.features import TWIN_FEATURES
from linking.authorities.engine.profiles import name_forms
from linking.authorities.engine.twins import Holdings, Twins
from linking.authorities.groups import describe_groups, members_of, names_linked_to
from linking.authorities.keys import filed_under, number_key, surname_keys
from linking.authorities.task_names import DUPLICATES_TASK
from union_catalog.bulk import batched
from union_catalog.catalog.grouping import Forest, group_ids
from union_catalog.catalog.models import Authority
from union_catalog.catalog.models.base import group_of
from union_catalog.matching.reasons import Reason, explain
from union_catalog.training.active import active_model
from union_catalog.training.questions import Ask, add_questions, open_questions

_COLUMNS = {feature.name: column for column, feature in enumerate(TWIN_FEATURES)}


class Pair(NamedTuple):
    """Two merged groups' roots, the older first."""

    left: int
    right: int
    probability: float
    reasons: list[Reason]
    is_sure: bool


def compare_authorities(left: list[int], right: list[int]) -> np.ndarray:
    """Each authority as its own source describes it, whatever it is merged with."""
    twins, _ = _load({*left, *right}, unmerged=True)
    rows = [twins.row(*pair) for pair in zip(left, right, strict=True)]
    return np.array(rows, dtype=np.float32).reshape(len(rows), len(TWIN_FEATURES))


def find_pairs(ids: Collection[int]) -> list[Pair]:
    """The likely duplicates of these authorities."""
    twins, holdings = _load(ids)
    pairs = list(twins.pairs(sorted(set(group_ids(Authority, ids).values()))))
    matrix = np.array([twins.row(*pair) for pair in pairs]).reshape(-1, len(TWIN_FEATURES))
    active = active_model(DUPLICATES_TASK)
    probabilities = active.model.predict(matrix, TWIN_FEATURES)
    likely = np.flatnonzero(probabilities >= active.review_threshold).tolist()
    partners = defaultdict(list)
    for left, right in (pairs[row] for row in likely):
        partners[left].append(right)
    found: dict[tuple[int, int], Pair] = {}
    for row, reasons in zip(
        likely, explain(active.model, matrix[likely], TWIN_FEATURES), strict=True
    ):
        left, right = pairs[row]
        # A library that has two such people tells them apart; only a shared id overrules that.
        sources = Counter(s for key in (left, *partners[left]) for s in holdings[key].sources)
        is_clear = max(sources.values()) == 1 or matrix[row, _COLUMNS["identifier"]] > 0
        has_name = np.isnan(matrix[row, _COLUMNS["similar_surname"]])
        is_sure = bool(probabilities[row] >= active.apply_threshold and is_clear and has_name)
        key = min(left, right), max(left, right)
        if key not in found or not is_sure:
            found[key] = Pair(*key, float(probabilities[row]), reasons, is_sure)
    return sorted(found.values(), key=lambda pair: -pair.probability)


@transaction.atomic
def record_pairs(ids: Collection[int], pairs: list[Pair]) -> Counter[str]:
    forest = Forest(Authority, [*ids, *(pk for pair in pairs for pk in pair[:2])])
    groups: dict[int, list[int]] = defaultdict(list)
    for pk in forest.ties:
        groups[forest.root(pk)].append(pk)
    groups = {pk: members for members in groups.values() for pk in members}
    years = {pk: (each.birth, each.death) for pk, each in describe_groups(groups).items()}
    joins, unsure = [], []
    for pair in pairs:
        left, right = groups.get(pair.left), groups.get(pair.right)
        if not left or not right or left is right or objections(Authority, left, right).exists():
            continue
        if pair.is_sure and not _years_conflict(years[pk] for pk in left + right if pk in years):
            joins.append(Join(*pair[:3], [reason.to_json() for reason in pair.reasons]))
            left += right
            groups.update(dict.fromkeys(right, left))
        else:
            unsure.append(pair)
    merge_many(Authority, joins, model_name=str(active_model(DUPLICATES_TASK).version or ""))
    asks = [Ask(*pair[:4]) for pair in unsure if groups[pair.left] is not groups[pair.right]]
    _drop_questions_except(ids, {(ask.left, ask.right) for ask in asks})
    return Counter(merged=len(joins), pairs_queued=add_questions(DUPLICATES_TASK, asks))


def _drop_questions_except(ids: Collection[int], kept: set[tuple[int, int]]) -> None:
    questions = open_questions(DUPLICATES_TASK)
    about = questions.filter(left_id__in=ids) | questions.filter(right_id__in=ids)
    rows = about.values_list("pk", "left_id", "right_id")
    for stale in batched([pk for pk, left, right in rows if (left, right) not in kept]):
        questions.filter(pk__in=stale).delete()


def _years_conflict(lives: Iterable[tuple[int | None, int | None]]) -> bool:
    return any(len(set(years) - {None}) > 1 for years in zip(*lives, strict=True))


def _load(ids: Collection[int], *, unmerged: bool = False) -> tuple[Twins, dict[int, Holdings]]:
    own = describe_groups(ids).values()
    keys = surname_keys(family for each in own for family, _ in name_forms(each))
    keys.update(number_key(number) for each in own for number in each.ids.values())
    found = describe_groups(set(ids).union(*filed_under(keys).values()))
    people = {pk: each for pk, each in found.items() if each.kind == "person" or pk in ids}
    holdings: dict[int, Holdings] = defaultdict(Holdings)
    for roots in batched(list(people)):
        for member in members_of(roots).only("root", "source", *["description"] * unmerged):
            holdings[member.pk if unmerged else member.group_id].sources.add(member.source_id)
            if unmerged:
                people[member.pk] = member.described
        target = "authority" if unmerged else group_of("authority")
        works = names_linked_to(roots).filter(position__gt=0)
        for key, record, publication in works.values_list(target, "record", "record__publication"):
            holdings[key].records.add(record)
            holdings[key].publications.add(publication)
    return Twins(people, holdings), holdings
