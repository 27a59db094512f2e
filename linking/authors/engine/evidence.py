"""The comparison vectors of a batch of bylines.

Who one name is depends on who the others are. So candidates are weighed in rounds, and each
round counts a co-author as far as the round before believed in that co-author.
"""

from collections.abc import Sequence

import numpy as np

from linking.authors.engine.arrays import Floats, best_of_others, largest, rank_within, total
from linking.authors.engine.beliefs import beliefs
from linking.authors.engine.bylines import Byline
from linking.authors.engine.candidates import Candidates, Columns, Mentions, find_candidates
from linking.authors.engine.careers import Careers
from linking.authors.engine.circles import Circles
from linking.authors.engine.history import History
from linking.authors.engine.priors import Workplaces, signed_in_bonus, workplace_bonus
from union_catalog.matching.features import Feature
from union_catalog.text.name_keys import GivenAgreement

_LONGEST_LIST = 20
_SHORTEST_LIST = 3
_NEGLIGIBLE = 0.0007


class Evidence:
    """Starts with what candidates' lists of papers tell; `shortlist` and `revise` add the rest."""

    def __init__(self, bylines: Sequence[Byline], history: History) -> None:
        self._history = history
        self.careers = Careers.load(find_candidates(Mentions(bylines), history), history)
        self.found.columns.update(self.careers.columns())
        self.found.columns.update(self._first_impressions())

    @property
    def found(self) -> Candidates:
        return self.careers.found

    def matrix(self, features: Sequence[Feature]) -> np.ndarray:
        columns = [self.found.columns[feature.name] for feature in features]
        return np.stack(columns, axis=1, dtype=np.float32)

    def _first_impressions(self) -> Columns:
        found, own = self.found, self.found.columns
        fit = np.where(found.fits, 1, 0.02) * np.where(own["same_initials"], 1, 0.1)
        fit *= np.where(own["given_fit"] == GivenAgreement.FULL, 20, 1)
        weight = fit * (own["activity"] + 0.05)
        # A common surname leaves more room for someone who is not registered.
        guess = weight / (found.per_name(weight) + 0.02 + 0.01 * own["family_size"])
        guess[found.is_fixed] = 1
        ties, fresh = self.careers.joint_papers, self.careers.fresh_joint_papers
        possible = ties.expected(np.sqrt(guess))
        teams = self.careers.teams(np.ones(len(found)))
        return {
            "namesake_activity": found.per_name(weight),
            "namesake_debuts": found.per_name(np.minimum(fit, 1) * (own["career_years"] <= 1)),
            "activity_share": weight / found.per_name(weight),
            "possible_papers": fresh.expected(guess, np.sqrt(fresh.strength)),
            "possible_team": largest(self.careers.row, teams, len(found)),
            "possible_ties": possible,
            "rival_ties": best_of_others(found.mention, possible, len(found.mentions)),
        }

    def shortlist(self, log_odds: Floats) -> Floats:
        """Drop the hopeless candidates, read the papers of the rest, and return their log-odds."""
        found = self.found
        belief = beliefs(found, log_odds, signed_in_bonus(found))
        rank = rank_within(found.mention, belief)
        kept = (rank < _SHORTEST_LIST) | ((rank < _LONGEST_LIST) & (belief > _NEGLIGIBLE))
        for number, name in enumerate(found.mentions.names):
            if name.listed:
                rows = slice(*np.searchsorted(found.mention, (number, number + 1)))
                kept[rows] |= np.isin(found.scientist[rows], list(name.listed))
        self.careers = self.careers.take(kept)
        self._workplaces = Workplaces(self.found, self._history)
        self._circles = Circles(self.careers, self._history)
        self.found.columns.update(self._circles.columns())
        return log_odds[kept]

    def revise(self, log_odds: Floats) -> None:
        """Weigh each candidate against the people that the other names now seem to be."""
        found, own, names = self.found, self.found.columns, len(self.found.mentions)
        bonus = signed_in_bonus(found)
        own.update(self._workplaces.columns(beliefs(found, log_odds, bonus)))
        own.update(self._company(beliefs(found, log_odds, bonus + workplace_bonus(found))))
        for name in ("fresh_papers", "circle_likeness", "title_usual"):
            rival = best_of_others(found.mention, np.nan_to_num(own[name]), names)
            own[f"{name}_lead"] = own[name] - rival
        # Without the bonuses, which are added once, to the last round.
        own["log_odds"] = log_odds
        own["belief"] = belief = beliefs(found, log_odds)
        own["new_belief"] = (1 - found.per_name(belief)).clip(0, 1)
        own["rival_belief"] = best_of_others(found.mention, belief, names)
        own["other_beliefs"] = found.per_name(belief) - belief

    def _company(self, belief: Floats) -> Columns:
        found, careers, size = self.found, self.careers, len(self.found)
        ties, fresh = careers.joint_papers, careers.fresh_joint_papers
        shared, alike = self._circles.shared_coauthors, self._circles.likeness
        activity = np.maximum(found.columns["activity"], 1e-6)

        def of_other_names(values: Floats) -> Floats:
            whole = total(found.byline, values, len(found.mentions.bylines))[found.byline]
            return np.maximum(whole - found.per_name(values), 0)

        known, met, teams = of_other_names(belief), ties.expected(belief), careers.teams(belief)
        return {
            "known_coauthors": met,
            "surest_coauthor": largest(ties.row, belief[ties.other], size),
            "joint_papers": largest(ties.row, belief[ties.other] * ties.strength, size),
            "fresh_papers": fresh.expected(belief, np.sqrt(fresh.strength)),
            "team": largest(careers.row, teams * careers.freshness, size),
            "loyalty": total(careers.row, teams.clip(0, 1) * careers.freshness, size) / activity,
            "their_loyalty": fresh.expected(belief, fresh.strength / activity[fresh.other]),
            "shared_coauthors": shared.expected(belief, np.log1p(shared.strength)),
            "circle_likeness": alike.expected(belief, alike.strength),
            "possible_circles": alike.expected(np.sqrt(belief), alike.strength**2),
            "circle_lift": self._circles.lift(belief),
            "circle_reach": self._circles.reach(belief),
            "venue_likeness": careers.venue_likeness(belief) / np.sqrt(np.maximum(known, 0.1)),
            "others_known_share": known / np.maximum(found.columns["byline_size"] - 1, 1),
            "others_activity": of_other_names(belief * np.log1p(activity)),
            "others_tied": of_other_names(belief * np.minimum(met, 1)),
        }
