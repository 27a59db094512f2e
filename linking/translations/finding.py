"""Searching for translations: in the whole catalogue, for a few publications, or for a draft."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

import numpy as np
from django.db import transaction

from linking.translations import scoring
from linking.translations.decided import read_decided
from linking.translations.dois import revealed_journals
from linking.translations.journals.evidence import Tallies, stored_evidence, stored_paper_pairs
from linking.translations.loading import (
    Shelf,
    load_shelf,
    neighbours,
    searched,
    with_neighbours,
)
from linking.translations.models import Method, TranslationSettings
from linking.translations.proposals import Scope, store_proposals
from linking.translations.scoring import Proposal
from union_catalog.catalog.grouping import group_ids
from union_catalog.catalog.locking import lock_groups
from union_catalog.catalog.models import Publication
from union_catalog.formats.description import Description
from union_catalog.matching.collector import without_cycle_collection
from union_catalog.matching.reasons import Reason

# For more publications than this, one search of everything is quicker than one for each.
FEW = 100
_NEIGHBOURS_OF_DRAFT = 80  # someone is waiting; once saved, it is searched for in full
_DRAFT = 0  # the id of a description that is not saved


@dataclass(frozen=True)
class Suggestion:
    """A publication that may be the original of a draft, or its translation."""

    publication: Publication
    is_original: bool
    probability: float
    reasons: Sequence[Reason]


@without_cycle_collection()
def search_catalogue(
    method: str = "",
    *,
    progress: Callable[[int, int], None] = lambda done, total: None,
    writing: Callable[[], AbstractContextManager] = transaction.atomic,
) -> dict[str, int]:
    """Learn words and journal pairs, and put the questions anew. Returns the job's counts."""
    chosen = TranslationSettings.current()
    method = method or chosen.method
    shelf = load_shelf(
        list(searched().values_list("pk", flat=True)), register=True, progress=progress
    )
    decided, journals = read_decided(), stored_evidence(with_dois=False)
    tallies, proposals, learned = Tallies(shelf), [], []
    for languages in chosen.language_pairs:
        journals.confirmed |= tallies.add_dois(revealed_journals(shelf, languages))
        if method == Method.LEARNED:
            found = scoring.compare_shelf(shelf, languages, decided, journals, learn=True)
            proposals += scoring.score(shelf, found, decided)
            tallies.add_sure(found.sure)
            learned.append(found.knowledge)
        tallies.add_same_authors(languages)
    with writing():
        lock_groups()
        journal_pairs = tallies.store()
        for knowledge in learned:
            scoring.store_lexicon(knowledge)
        if method == Method.PAPER:
            proposals = _propose(shelf, chosen, method)
        counts = store_proposals(proposals)
    return {"searched": len(shelf.ids), "journal_pairs": journal_pairs, **counts}


def match_publications(ids: Collection[int]) -> dict[str, int]:
    """Put the questions about a few new or changed publications, given by any record's id."""
    roots = group_ids(Publication, ids).values()
    new = set(searched().filter(pk__in=roots).values_list("pk", flat=True))
    shelf = load_shelf(with_neighbours(new), register=True)
    proposals = _propose(shelf, TranslationSettings.current())
    # A newcomer may take another's counterpart, whose question then has to go.
    affected = {*roots, *(pk for p in proposals if new.intersection(p.pair) for pk in p.pair)}
    proposals = [proposal for proposal in proposals if affected.intersection(proposal.pair)]
    counts = store_proposals(proposals, Scope(set(roots), affected, set(shelf.ids)))
    return {"searched": len(new), **counts}


def suggest_versions(draft: Description, exclude: Collection[int] = ()) -> list[Suggestion]:
    """What a draft may be the translation or the original of, best first. Nothing is written.

    `exclude` takes the id of the publication that the draft is an edit of.
    """
    # A draft's ids of scientists are a source's codes, not the registry's keys.
    draft = replace(draft, contributors=[replace(p, ids={}) for p in draft.contributors])
    ids = set(neighbours(draft, most=_NEIGHBOURS_OF_DRAFT)) - set(exclude)
    shelf = load_shelf(sorted(ids), unsaved={_DRAFT: draft})
    proposals = [
        proposal
        for proposal in _propose(shelf, TranslationSettings.current())
        if _DRAFT in proposal.pair and proposal.probability > 0.5
    ]
    others = Publication.objects.in_bulk([max(proposal.pair) for proposal in proposals])
    return [
        Suggestion(others[max(p.pair)], p.translation == _DRAFT, p.probability, p.reasons)
        for p in sorted(proposals, key=lambda proposal: -proposal.probability)
    ]


def comparison_rows(pairs: Sequence[tuple[int, int]]) -> Mapping[tuple[int, int], np.ndarray]:
    """The comparison vectors of these pairs of publications and of the candidates around them."""
    whole = len(pairs) > FEW
    ids = {pk for pair in pairs for pk in pair}
    around = searched().values_list("pk", flat=True) if whole else with_neighbours(ids)
    shelf = load_shelf(sorted({*ids, *around}))
    decided, journals = read_decided(None if whole else shelf.ids), stored_evidence()
    rows = {}
    for languages in TranslationSettings.current().language_pairs:
        found = scoring.compare_shelf(
            shelf, languages, decided, journals, learn=whole, included=pairs
        )
        for (a, b), row in zip(found.pairs, found.matrix, strict=True):
            rows[shelf.ids[a], shelf.ids[b]] = row
    return rows


def _propose(shelf: Shelf, chosen: TranslationSettings, method: str = "") -> list[Proposal]:
    """With what the last full search learned."""
    present = {article.language for article in shelf.articles}
    pairs = [pair for pair in chosen.language_pairs if present.issuperset(pair)]
    if not pairs:
        return []
    decided, proposals = read_decided(shelf.ids), []
    for languages in pairs:
        if (method or chosen.method) == Method.PAPER:
            proposals += scoring.propose_by_paper(shelf, languages, decided, stored_paper_pairs())
        else:
            found = scoring.compare_shelf(shelf, languages, decided, stored_evidence(), learn=False)
            proposals += scoring.score(shelf, found, decided)
    return proposals
