"""Turning proposals into questions, and into links if the admin allows that."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction

from linking.translations.decided import TASK, links_of, read_decided, touching
from linking.translations.models import TranslationSettings
from linking.translations.scoring import Proposal
from union_catalog.bulk import batched
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Publication, SetBy, TranslationLink
from union_catalog.training.active import task_settings, thresholds
from union_catalog.training.questions import Ask, add_questions, open_questions, replace_questions


@dataclass(frozen=True)
class Scope:
    """The publications that a search for a few has looked at."""

    changed: set[int]
    affected: set[int]  # those, and their possible counterparts
    compared: set[int]

    def covers(self, *pair: int) -> bool:
        """Whether the search has the last word on a pair with an affected side."""
        return self.compared.issuperset(pair) or not self.changed.isdisjoint(pair)


@transaction.atomic
def store_proposals(proposals: Sequence[Proposal], scope: Scope | None = None) -> dict[str, int]:
    """Replace what earlier searches proposed, in a scope or everywhere."""
    lock_groups()
    current = _still_open(proposals)
    sure, worth_review = thresholds(task_settings(TASK))
    automatic = TranslationSettings.current().automatic
    # Above one half, so that no article is linked twice.
    linked = {p.pair: p for p in current if automatic and p.probability >= max(sure, 0.51)}
    asks = [
        Ask(*p.pair, p.probability, p.reasons, listed=p.probability >= worth_review)
        for p in current
        if p.pair not in linked
    ]
    _replace_links(dict(linked), scope)
    if scope is None:
        replace_questions(TASK, asks)
    else:
        _drop_questions(scope, but={(ask.left, ask.right) for ask in asks})
        add_questions(TASK, asks)
    return {"suggested": sum(ask.listed for ask in asks), "linked": len(linked)}


def _still_open(proposals: Sequence[Proposal]) -> list[Proposal]:
    """People go on deciding, merging and deleting while a search runs."""
    roots = group_ids(Publication, {pk for proposal in proposals for pk in proposal.pair})
    decided = read_decided(set(roots.values()))
    has_original = {translation for _, translation in decided.linked}
    return [
        proposal
        for proposal in proposals
        if (original := roots.get(proposal.original))
        and (translation := roots.get(proposal.translation))
        and original != translation
        and translation not in has_original
        and not decided.excludes((original, translation))
    ]


def _replace_links(new: dict[tuple[int, int], Proposal], scope: Scope | None) -> None:
    links = links_of(scope.affected) if scope else TranslationLink.objects.all()
    rows = links.filter(set_by=SetBy.MODEL).values_list(
        "pk", "original__publication", "translation__publication"
    )
    stale = [
        pk
        for pk, original, translation in rows
        if new.pop((original, translation), None) is None
        and (scope is None or scope.covers(original, translation))
    ]
    for ids in batched(stale):
        TranslationLink.objects.filter(pk__in=ids).delete()
    TranslationLink.objects.bulk_create(
        (
            TranslationLink(
                original_id=a, translation_id=b, set_by=SetBy.MODEL, probability=p.probability
            )
            for (a, b), p in new.items()
        ),
        batch_size=1000,
    )


def _drop_questions(scope: Scope, but: set[tuple[int, int]]) -> None:
    questions = open_questions(TASK).filter(touching(scope.affected))
    rows = list(questions.values_list("pk", "left_id", "right_id"))
    roots = group_ids(Publication, {pk for _, *pair in rows for pk in pair})
    stale = [pk for pk, a, b in rows if (a, b) not in but and scope.covers(roots[a], roots[b])]
    questions.filter(pk__in=stale).delete()
