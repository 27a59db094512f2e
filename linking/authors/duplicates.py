"""Profiles that may be one person: found by a job, merged by a curator."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import combinations, combinations_with_replacement, groupby, product
from operator import itemgetter
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from dedup.curation import MergingTask
from linking.authors.engine.duplicates import Dossier, compare_profiles
from linking.authors.engine.names import given_fit
from linking.authors.models import NameKey
from linking.authors.overviews import glance_at
from linking.authors.task import describe_scientists, find_scientists
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.models import Affiliation, Contribution, Scientist, group_of
from union_catalog.catalog.models.scientists import ScientistId
from union_catalog.jobs.kinds import JobKind, Stage
from union_catalog.jobs.work import Work
from union_catalog.text.messages import gettext_noop
from union_catalog.text.name_keys import GivenAgreement
from union_catalog.training.decisions import decided_pairs
from union_catalog.training.models import Question
from union_catalog.training.protocol import Side, Thing
from union_catalog.training.questions import Ask, replace_questions

_WORTH_ASKING = 0.5
_LARGEST_TEAM = 50  # beyond which co-authors need not know each other
_MOST_HOLDERS = 20  # an id that more people have is a placeholder


class ProfilesTask(MergingTask):
    name = "scientists"
    label = gettext_noop("Duplicate profiles")
    same_label = gettext_noop("One person")
    different_label = gettext_noop("Different people")
    model = Scientist
    template = "authors/profile_pair.html"
    stylesheets = ("css/authors.css",)

    def describe(self, side: Side, ids: Collection[int]) -> Mapping[int, Thing]:
        return describe_scientists(ids)

    def find(self, side: Side, names: Collection[tuple[str, str]]) -> Mapping[tuple[str, str], int]:
        return find_scientists(names)

    def context(self, question: Question) -> Mapping[str, Any]:
        return {"glances": [glance_at(question.left_id), glance_at(question.right_id)]}


def _find_duplicates(work: Work) -> None:
    dossiers: dict[int, Dossier] = defaultdict(Dossier)
    pairs = _namesakes(dossiers) | _sharing_an_id(dossiers)
    _add_careers({pk: dossiers[pk] for pair in pairs for pk in pair})
    decided = decided_pairs(ProfilesTask.name)
    roots = group_ids(Scientist, {pk for pair in decided for pk in pair})
    apart = {frozenset(map(roots.get, pair)) for pair, same in decided.items() if not same}
    asks = []
    for done, ((left, right), bearers) in enumerate(pairs.items()):
        work.progress(done, len(pairs))
        probability, reasons = compare_profiles(dossiers[left], dossiers[right], bearers)
        if probability >= _WORTH_ASKING and frozenset((left, right)) not in apart:
            asks.append(Ask(left, right, probability, reasons))
    with work.finishing():
        work.count(pairs=replace_questions(ProfilesTask.name, asks))


def _namesakes(dossiers: dict[int, Dossier]) -> dict[tuple[int, int], int]:
    """Pairs whose names do not conflict, each with the number of people under its key."""
    rows = sorted(NameKey.objects.values_list("key", "group", "family", "given").iterator(20_000))
    pairs: dict[tuple[int, int], int] = {}
    for _key, filed in groupby(rows, itemgetter(0)):
        bearers = defaultdict(set)
        for _key, pk, family, given in filed:
            dossiers[pk].names.add((family, given))
            bearers[given].add(pk)
        count = len(set().union(*bearers.values()))
        for pair in _compatible(bearers) if count > 1 else ():
            pairs[pair] = min(count, pairs.get(pair, count))
    return pairs


def _compatible(bearers: Mapping[str, set[int]]) -> Iterator[tuple[int, int]]:
    for ours, theirs in combinations_with_replacement(bearers, 2):
        if given_fit(ours, theirs).agreement != GivenAgreement.CONFLICT:
            ends = product(bearers[ours], bearers[theirs])
            yield from ((min(pair), max(pair)) for pair in ends if pair[0] != pair[1])


def _sharing_an_id(dossiers: dict[int, Dossier]) -> dict[tuple[int, int], int]:
    holders = defaultdict(set)
    for pk, scheme, value in ScientistId.objects.values_list(
        group_of("scientist"), "scheme", "value"
    ):
        dossiers[pk].ids.add((scheme, value))
        holders[scheme, value].add(pk)
    groups = (sorted(each) for each in holders.values() if len(each) <= _MOST_HOLDERS)
    return {pair: 2 for each in groups for pair in combinations(each, 2)}


def _add_careers(dossiers: Mapping[int, Dossier]) -> None:
    for pk, department in Affiliation.objects.values_list(group_of("scientist"), "department"):
        if pk in dossiers:
            dossiers[pk].departments.add(department)
    linked = Contribution.objects.filter(scientist__isnull=False, position__gt=0)
    rows = linked.order_by("record_id").values_list(
        "record", "record__publication", group_of("scientist")
    )
    for (record, paper), names in groupby(rows.iterator(20_000), itemgetter(0, 1)):
        team = {name[2] for name in names}
        for pk in team & dossiers.keys():
            dossiers[pk].records.add(record)
            dossiers[pk].papers.add(paper)
            if len(team) <= _LARGEST_TEAM:
                dossiers[pk].coauthors |= team - {pk}


FINDING_DUPLICATES = JobKind(
    "find_duplicate_scientists",
    _("Finding duplicate profiles"),
    [Stage(_("Comparing namesakes"), _find_duplicates)],
    counters={"pairs": _("Pairs sent to review")},
    result_url=lambda job: reverse("training:queue", args=[ProfilesTask.name]),
)
