"""Evidence whose weight is set, not learned: past papers seldom record it."""

import numpy as np

from linking.authors.engine.arrays import Floats, incidence
from linking.authors.engine.candidates import Candidates, Columns
from linking.authors.engine.careers import Ties
from linking.authors.engine.history import History
from union_catalog.text.name_keys import GivenAgreement
from union_catalog.text.stems import stems

WORKPLACE_FEATURES = ("same_department", "affiliation_fit")
# A paper that none of its authors enters could have been entered by any of about so many people.
_COLLEAGUES = 300
_DEPARTMENT_WEIGHT = 1.5
_AFFILIATION_WEIGHT = 2.0


def signed_in_bonus(found: Candidates) -> Floats:
    """Log-odds for the person who is entering the paper, at the names that could be his or hers."""
    bylines = found.mentions.bylines
    signed_in = np.array([byline.signed_in or 0 for byline in bylines], np.int64)
    own = np.array([byline.signed_in_share for byline in bylines]).clip(0.01, 0.95)
    fits = found.columns["given_fit"] > GivenAgreement.CONFLICT
    weight = np.log(_COLLEAGUES * own / (1 - own))[found.byline]
    return np.where(fits & (found.scientist == signed_in[found.byline]), weight, 0.0)


def workplace_bonus(found: Candidates) -> Floats:
    """Log-odds for what `Workplaces` found, for a model that has not learned their worth."""
    department, affiliation = (np.nan_to_num(found.columns[name]) for name in WORKPLACE_FEATURES)
    return _DEPARTMENT_WEIGHT * np.minimum(department, 1) + _AFFILIATION_WEIGHT * affiliation**4


class Workplaces:
    """Candidates' departments, beside each other's and the affiliations that the paper prints."""

    def __init__(self, found: Candidates, history: History) -> None:
        known = history.departments(np.unique(found.scientist))
        self._fit = np.full(len(found), np.nan)
        self._placed = np.isin(found.scientist, list(known))
        memberships = []
        for row in np.flatnonzero(self._placed).tolist():
            departments = known[int(found.scientist[row])]
            memberships += [(row, number) for number, _ in departments]
            if printed := set(stems(found.mentions.names[found.mention[row]].affiliation)):
                names = (set(stems(name)) for _, name in departments)
                self._fit[row] = max(len(name & printed) / max(len(name), 1) for name in names)
        rows, department = np.array(memberships, np.int64).reshape(-1, 2).T
        members = incidence(rows, (found.byline[rows] << 40) | department, len(found))
        self._colleagues = Ties.between(found, members, members)

    def columns(self, belief: Floats) -> Columns:
        colleagues = np.where(self._placed, self._colleagues.expected(belief), np.nan)
        return {"same_department": colleagues, "affiliation_fit": self._fit}
