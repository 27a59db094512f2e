"""From a shelf of articles to proposed pairs, by the method that the admin chose."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

import numpy as np
from django.conf import settings

from linking.translations.decided import TASK, Decided
from linking.translations.dois import sharing_a_doi
from linking.translations.engine.comparison import COLUMNS, may_be_versions
from linking.translations.engine.features import FEATURES
from linking.translations.engine.journal_evidence import JournalEvidence, JournalKeys
from linking.translations.engine.lexicon import Lexicon, load_glossary
from linking.translations.engine.paper_method import same_author_pairs
from linking.translations.engine.search import Comparisons, Knowledge, assign, compare_articles
from linking.translations.loading import Shelf
from linking.translations.models import LearnedLexicon
from union_catalog.matching.calibration import sigmoid
from union_catalog.matching.reasons import Reason, explain
from union_catalog.text.messages import Message
from union_catalog.training.active import active_model

Languages = tuple[str, str]

_LEAST_WORTH_KEEPING = 0.05
# The paper's method gives no probability; this is the precision that its authors measured.
_PAPER_PROBABILITY = 0.65
# Set, not fitted: the labelled sets blank the DOIs that two records share.
_LEAST_ODDS_WITH_DOI = 2.0


@dataclass(frozen=True)
class Proposal:
    """Two publications, by id."""

    original: int
    translation: int
    probability: float
    reasons: list[Reason] = field(default_factory=list)

    @property
    def pair(self) -> tuple[int, int]:
        return self.original, self.translation


def compare_shelf(
    shelf: Shelf,
    languages: Languages,
    decided: Decided,
    journals: JournalEvidence,
    *,
    learn: bool,
    included: Iterable[tuple[int, int]] = (),
) -> Comparisons:
    stored = None if learn else LearnedLexicon.objects.filter(pk="-".join(languages)).first()
    learned = {stem: frozenset(keys) for stem, keys in stored.entries.items()} if stored else {}
    lexicon = Lexicon(load_glossary(languages, settings.TRANSLATIONS_GLOSSARIES), learned)
    return compare_articles(
        shelf.articles,
        Knowledge(languages, lexicon, journals),
        learn=learn,
        linked=shelf.place(decided.linked),
        rejected=shelf.place(decided.rejected),
        included=[*shelf.place(included), *_by_doi(shelf, languages)],
        parallel_titles=shelf.titles_in(languages) if learn else (),
    )


def store_lexicon(knowledge: Knowledge) -> None:
    entries = {stem: sorted(keys) for stem, keys in knowledge.lexicon.learned.items()}
    LearnedLexicon("-".join(knowledge.languages), entries).save()


def score(shelf: Shelf, found: Comparisons, decided: Decided) -> list[Proposal]:
    """The active model's proposals among the undecided pairs."""
    model, languages = active_model(TASK).model, found.knowledge.languages
    pairs = [(shelf.ids[a], shelf.ids[b]) for a, b in found.pairs]
    by_doi = _by_doi(shelf, languages)
    same_doi = np.array([pair in by_doi for pair in found.pairs], dtype=bool)
    same_doi &= found.matrix[:, COLUMNS["first_author"]] != 0
    odds = model.log_odds(found.matrix, FEATURES)
    doi_weights = same_doi * np.maximum(_LEAST_ODDS_WITH_DOI - odds, 1)
    probabilities = sigmoid(odds + doi_weights)
    probabilities[np.array([decided.excludes(pair) for pair in pairs], dtype=bool)] = 0
    assigned = assign(pairs, probabilities, _spoken_for(shelf, decided, languages))
    rows = np.flatnonzero(assigned >= _LEAST_WORTH_KEEPING)
    proposals = []
    for row, reasons in zip(
        rows.tolist(), explain(model, found.matrix[rows], FEATURES), strict=True
    ):
        if same_doi[row]:
            reasons.insert(0, Reason(Message("Both were entered with one DOI"), doi_weights[row]))
        if assigned[row] < 0.9 * probabilities[row]:
            reasons.insert(0, Reason(Message("One of them has a likelier counterpart"), -2.0))
        proposals.append(Proposal(*pairs[row], float(assigned[row]), reasons))
    return proposals


def propose_by_paper(
    shelf: Shelf, languages: Languages, decided: Decided, paired: Collection[JournalKeys]
) -> list[Proposal]:
    reasons = [
        Reason(Message("The authors are the same"), 1.0),
        Reason(Message("These journals are known to go together"), 1.0),
    ]
    return [
        Proposal(shelf.ids[a], shelf.ids[b], _PAPER_PROBABILITY, reasons)
        for a, b in same_author_pairs(shelf.articles, languages)
        if (shelf.articles[a].journal, shelf.articles[b].journal) in paired
        and may_be_versions(shelf.articles[a], shelf.articles[b])
        and not decided.excludes((shelf.ids[a], shelf.ids[b]))
    ]


def _by_doi(shelf: Shelf, languages: Languages) -> set[tuple[int, int]]:
    return {
        (a, b)
        for a, b in sharing_a_doi(shelf, languages)
        if may_be_versions(shelf.articles[a], shelf.articles[b])
    }


def _spoken_for(shelf: Shelf, decided: Decided, languages: Languages) -> list[tuple[int, int]]:
    """The links that use up their publications; one into a third language does not."""
    return [
        pair
        for pair in decided.linked
        if all(
            shelf.articles[shelf.positions[pk]].language in languages
            for pk in pair
            if pk in shelf.positions
        )
    ]
