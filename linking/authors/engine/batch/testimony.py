"""What the rest of a batch says for and against each candidate."""

import numpy as np

from linking.authors.engine.arrays import Floats, best_of_others, join, largest, pair_key, total
from linking.authors.engine.batch.fields import field_columns
from linking.authors.engine.batch.interests import interest_columns
from linking.authors.engine.batch.matrices import dots, numbered, unit_rows
from linking.authors.engine.batch.pool import Pool
from linking.authors.engine.batch.teams import team_columns
from linking.authors.engine.batch.witnesses import Witnesses
from linking.authors.engine.candidates import Columns
from union_catalog.matching.calibration import logit
from union_catalog.text.name_keys import family_key
from union_catalog.text.name_words import is_chinese_syllable

_FLOOR = 0.002  # the belief in somebody who is not among a name's contenders
_WITH_LEADS = ("closest_vote", "sure_votes_3", "joint", "title_now", "friends")


def testimony(pool: Pool, witnesses: Witnesses, same: Floats) -> Columns:
    """All the round's columns. `same` is the chance that a name and its witness are one person."""
    found, belief, votes = pool.found, pool.belief, _Votes(pool, witnesses, same)
    columns = {
        **found.columns,
        # The catalogue's own model and the set weights have moved these since reweighing.
        "log_odds": logit(belief),
        "belief": belief,
        "new_belief": pool.new[found.mention],
        "rival_belief": best_of_others(found.mention, belief, pool.size),
        "other_beliefs": found.per_name(belief) - belief,
        **votes.of_like_papers(1),
        **votes.of_like_papers(3),
        **votes.of_closest_paper(),
        **votes.added_up(),
        **votes.as_history(),
        **_surroundings(pool),
        **field_columns(pool),
        **interest_columns(pool),
        **team_columns(pool),
        **{name: values[found.mention] for name, values in _newcomer_rates(pool).items()},
    }
    for name in _WITH_LEADS:
        rival = best_of_others(found.mention, columns[name], pool.size)
        columns[f"{name}_lead"] = columns[name] - rival
    return columns


class _Votes:
    """One entry for each candidate and each witness that may be that candidate too."""

    def __init__(self, pool: Pool, witnesses: Witnesses, same: Floats) -> None:
        self._pool, self._witnesses, self._same = pool, witnesses, same
        self._found = found = pool.found
        pair, theirs = join(witnesses.witness, found.mention)
        rows = pair_key(found.mention, found.scientist)
        wanted = pair_key(witnesses.name[pair], found.scientist[theirs])
        row = np.searchsorted(rows, wanted).clip(0, len(rows) - 1)
        kept = rows[row] == wanted
        self._pair, self._row, self._theirs = pair[kept], row[kept], theirs[kept]
        self._vote = pool.belief[self._theirs]

    def _for_candidate(self, weights: Floats, votes: Floats) -> Floats:
        return total(self._row, weights[self._pair] * votes, len(self._found))

    def _for_name(self, weights: Floats) -> Floats:
        return total(self._witnesses.name, weights, self._pool.size)[self._found.mention]

    def of_like_papers(self, power: int) -> Columns:
        """The mean belief among the witnesses; a higher `power` hears only the likeliest."""
        pool, weights = self._pool, self._same**power
        heard, votes = self._for_name(weights), self._for_candidate(weights, self._vote)
        mean = (votes + 0.1 * pool.belief) / (heard + 0.1)
        new = self._for_name(weights * pool.new[self._witnesses.witness])
        return {
            f"heard_{power}": heard,
            f"votes_{power}": votes,
            f"sure_votes_{power}": self._for_candidate(weights, self._vote**4),
            f"mean_vote_{power}": mean,
            f"shift_{power}": np.log((mean + 0.01) / (pool.belief + 0.01)),
            f"new_votes_{power}": (new + 0.1 * pool.new[self._found.mention]) / (heard + 0.1),
        }

    def of_closest_paper(self) -> Columns:
        own, gain = self._found.columns, self._vote - self._pool.belief[self._row]
        said = {
            "vote": self._vote,
            "gain": gain,
            "loss": -gain,
            "coauthors": own["known_coauthors"][self._theirs],
            "circle": own["circle_likeness"][self._theirs],
        }
        same, size = self._same[self._pair], len(self._found)
        closest = largest(self._witnesses.name, self._same, self._pool.size)
        return {
            **{f"closest_{k}": largest(self._row, same * one, size) for k, one in said.items()},
            "closest": closest[self._found.mention],
        }

    def added_up(self) -> Columns:
        """Slight evidence on each of several papers, beyond what the name alone suggests."""
        weights, prior = self._same**2, 0.6 * self._found.columns["activity_share"] + _FLOOR
        heard = self._for_name(weights)
        whole = self._for_candidate(weights, np.log1p(self._vote / _FLOOR))
        support = np.log((self._vote + _FLOOR) / prior[self._theirs]).clip(0)
        return {
            "pooled": (whole + heard * np.log(_FLOOR / prior)) / np.sqrt(heard + 1),
            "support": self._for_candidate(weights, support),
        }

    def as_history(self) -> Columns:
        """How much, with whom and on what the candidate seems to write in this batch."""
        pool, alike, everyone = self._pool, self._witnesses.columns, np.ones(len(self._same))
        sure = self._vote**2
        busy, papers = (self._for_candidate(everyone, one) for one in (self._vote, sure))
        namesakes, scale = self._for_name(everyone), pool.works / 5000
        new = self._for_name(pool.new[self._witnesses.witness])
        own = self._found.columns
        return {
            "witnesses": namesakes,
            "busy": busy,
            "busy_share": busy / (namesakes + 0.5),
            "busy_elsewhere": self._for_candidate(1 - self._same, sure),
            "surely_busy": self._for_candidate(everyone, sure**2),
            "busier": (busy + 0.3) / (own["activity"] * scale + 0.3),
            "name_busier": (namesakes + 0.5) / (own["namesake_activity"] * scale + 0.5),
            "new_share": new / (namesakes + 0.5),
            "joint": self._for_candidate(alike["company"], self._vote),
            "met_old_friends": self._for_candidate(alike["old_friends"], sure),
            "met_new_friends": self._for_candidate(alike["new_friends"], sure),
            "title_now": self._for_candidate(alike["title"], sure) / (papers + 0.3),
            "venue_now": self._for_candidate(alike["venue"].clip(0), sure) / (papers + 0.3),
        }


def _surroundings(pool: Pool) -> Columns:
    """The candidate's past co-authors, beside those of the byline's other authors in the batch."""
    name, person = pool.found.mention, pool.person
    active = total(person, pool.belief * pool.is_heard[name], pool.people).clip(0, 1)
    return {
        "friends": dots(unit_rows(pool.new_friends), name, pool.circles, person),
        "friends_reached": dots(pool.new_friends.sqrt(), name, pool.circles, person),
        "friends_known": pool.new_friends.sum(axis=1)[name],
        "circle_active": (pool.circles.power(2) @ active)[person],
    }


def _newcomer_rates(pool: Pool) -> Columns:
    """For each name, how readily this batch brings a new person who would be printed so."""
    names, new, heard = pool.mentions.names, pool.new * pool.is_heard, pool.is_heard
    family = numbered(one.family for one in names)
    is_short = np.array([is_chinese_syllable(family_key(one.family)) for one in names], np.int64)
    distinct = np.zeros(pool.size)
    distinct[np.unique(pool.printed, return_index=True)[1]] = 1

    def summed(group: np.ndarray, values: np.ndarray) -> Floats:
        return total(group, values, 0)[group]

    def share_of(forms: np.ndarray) -> Floats:
        return summed(2 * forms + is_short, distinct) / summed(is_short, distinct)

    usual, given = new.sum() / heard.sum(), share_of(numbered(one.given for one in names))
    in_venue = (summed(pool.venue, new) - new + 5 * usual) / (summed(pool.venue, heard) + 4)
    bearers = pool.of_name("family_size")
    return {
        "works": np.full(pool.size, float(pool.works)),
        "new_in_batch": np.full(pool.size, usual),
        "new_in_venue": in_venue - usual,
        "new_in_family": (summed(family, new) - summed(pool.printed, new)) / (bearers + 1),
        "new_in_company": pool.neighbours @ (pool.new * pool.rarity),
        "family_frequency": (summed(family, distinct) - 1) / distinct.sum(),
        "initial_frequency": share_of(numbered(one.given[:1] for one in names)),
        "given_frequency": given,
        "expected_namesakes": given * bearers,
        "family_plainness": _plainness(list(dict.fromkeys(one.family for one in names)))[family],
    }


def _plainness(families: list[str]) -> Floats:
    """The log-probability of each surname's letters, by the other surnames' runs of three."""
    padded = [f"^^{family.lower()}$" for family in families]
    runs = [text[start : start + 3] for text in padded for start in range(len(text) - 2)]
    owner = np.repeat(np.arange(len(padded)), [len(text) - 2 for text in padded])
    run, opening = numbered(runs), numbered(run[:2] for run in runs)
    chance = (np.bincount(run)[run] - 0.9) / (np.bincount(opening)[opening] + 2)
    return total(owner, np.log(chance), len(padded))
