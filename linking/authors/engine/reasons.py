"""The one plain sentence that is shown beside a candidate."""

import numpy as np

from linking.authors.engine.arrays import Floats, rank_within
from linking.authors.engine.bylines import NAMES_DIFFER
from linking.authors.engine.careers import Careers
from linking.authors.engine.priors import signed_in_bonus
from union_catalog.text.messages import Message
from union_catalog.text.name_keys import GivenAgreement


class PlainReasons:
    def __init__(self, careers: Careers, belief: Floats) -> None:
        self._found = found = careers.found
        ties = careers.joint_papers
        believed = belief[ties.other] > 0.5
        row, other, count = ties.row[believed], ties.other[believed], ties.strength[believed]
        closest = rank_within(row, count) == 0
        self._coauthor = np.zeros(len(found), np.int64)
        self._joint = np.zeros(len(found), np.int64)
        self._coauthor[row[closest]] = found.mention[other[closest]]
        self._joint[row[closest]] = count[closest]
        self._is_signed_in, self._is_fixed = signed_in_bonus(found) > 0, found.is_fixed

    def of(self, row: int) -> Message:
        columns = self._found.columns

        def value(name: str) -> float:
            return columns[name][row] if name in columns else 0.0

        if self._is_fixed[row]:
            return Message("Already identified")
        if self._is_signed_in[row]:
            return Message("This is you")
        if value("given_fit") == GivenAgreement.CONFLICT:
            return NAMES_DIFFER
        if count := int(self._joint[row]):
            name = self._found.mentions.names[self._coauthor[row]]
            printed = f"{name.family} {name.given}".strip()
            if count == 1:
                return Message("One paper with %(name)s", {"name": printed})
            return Message("%(count)s papers with %(name)s", {"count": count, "name": printed})
        if value("affiliation_fit") > 0.75:
            return Message("The printed affiliation names the department")
        if value("same_department") > 0.5:
            return Message("Works in the same department as another author")
        if value("shared_coauthors") > 0.5:
            return Message("Has co-authors in common with the other authors")
        if value("title_nearest") > 0.25:
            return Message("Has written on a similar topic")
        if value("venue_share") > 0:
            return Message("Has published in this venue")
        if value("namesakes") == 1 and self._found.fits[row]:
            return Message("The only registered person whom the name fits")
        return Message("Only the name is alike")
