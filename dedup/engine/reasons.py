"""The evidence for and against a pair, field by field, in a curator's words."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from dedup.engine.comparison import ONE_SIDED, UNDECIDED_TITLES, tallies
from dedup.engine.features import COLUMN, FEATURES, NAMES
from dedup.engine.guards import Guard
from union_catalog.formats.description import Description
from union_catalog.matching.models import Model
from union_catalog.matching.reasons import Reason
from union_catalog.text.messages import Message
from union_catalog.text.messages import gettext_noop as _

Row = Mapping[str, float]

GUARDS = {
    Guard.BARE: _("Too little besides the title agrees to merge without a person"),
    Guard.ONE_PART: _("Only one of the records names a part or volume"),
    Guard.DISAGREEMENT: _("They differ in a way that often means another publication"),
    Guard.CLASH: _("The records share an identifier, but their titles are unrelated"),
    Guard.PARTS: _("These are different parts or volumes"),
    Guard.SET: _("One is a set and the other is a volume of it"),
    Guard.EDITIONS: _("These are different editions"),
    Guard.CARRIERS: _("These are on different carriers"),
    Guard.TRANSLATION: _("These are in different languages; a translation is not a duplicate"),
    Guard.SECTION: _("Many items have this title, and these two do not stand in the same place"),
    Guard.RELATIVES: _("One record names the other as another edition or version"),
}
_SLIGHTEST = 0.1
_LONGEST_VALUE = 60
# The pair from which weights are measured: titles that might be one, and nothing else known.
_UNDECIDED = {**UNDECIDED_TITLES, "title_bearers": 1}


@dataclass(frozen=True, slots=True)
class _Field:
    """Features that a curator sees as one field. The first gives the verdict."""

    features: str
    agree: str
    differ: str
    value: Callable[[Description], object] = lambda description: ""
    one_sided: str = ""

    def say(self, row: Row, weight: float, left: Description, right: Description) -> Message:
        names = self.features.split()
        verdict = next((row[name] for name in names if row[name]), 0)
        if self.one_sided and np.isclose(verdict, ONE_SIDED):
            return Message(self.one_sided)
        template = self.agree if weight > 0 else self.differ
        values = [str(self.value(side) or "—")[:_LONGEST_VALUE] for side in (left, right)]
        return Message(template, {"left": values[0], "right": values[1]} if "%" in template else {})


_TITLE = "title main_title title_within title_words title_replaced title_added title_length"
_FIELDS = (
    _Field(_TITLE, _("The titles are alike"), _("The titles differ")),
    _Field(
        "authors all_authors first_author shared_authors initials authors_text",
        _("The authors agree"),
        _("The authors differ"),
    ),
    _Field(
        "year",
        _("The year is the same: %(left)s"),
        _("The years differ: %(left)s and %(right)s"),
        lambda d: d.year,
    ),
    _Field(
        "venue whole_venue genre",
        _("The venues agree"),
        _("The venues differ: %(left)s and %(right)s"),
        lambda d: d.venue,
    ),
    _Field(
        "first_page last_page extent extent_numbers",
        _("The pages agree"),
        _("The pages differ: %(left)s and %(right)s"),
        lambda d: d.pages,
    ),
    _Field(
        "volume issue numbers",
        _("The volume, issue or page numbers agree"),
        _("The volume, issue or page numbers differ"),
    ),
    _Field(
        "publisher",
        _("The publishers agree"),
        _("The publishers differ: %(left)s and %(right)s"),
        lambda d: d.publisher,
    ),
    _Field(
        "place",
        _("The places agree"),
        _("The places differ: %(left)s and %(right)s"),
        lambda d: d.place,
    ),
    _Field(
        "edition edition_words",
        _("The editions agree"),
        _("The editions differ: %(left)s and %(right)s"),
        lambda d: d.edition,
        _("Only one record states an edition"),
    ),
    _Field(
        "part",
        _("The part number is the same"),
        _("The part numbers differ"),
        one_sided=_("Only one title has a part number"),
    ),
    _Field(
        "title_numbers", _("The numbers in the titles agree"), _("The numbers in the titles differ")
    ),
    _Field(
        "organisations responsibility",
        _("The statements of responsibility agree"),
        _("The statements of responsibility differ"),
    ),
    _Field(
        "series series_number links", _("The series or set agrees"), _("The series or sets differ")
    ),
    _Field(
        "type carrier medium",
        _("The physical form is the same"),
        _("The types or physical forms differ"),
    ),
    _Field(
        "language",
        _("The language is the same"),
        _("The languages differ: %(left)s and %(right)s"),
        lambda d: d.language,
    ),
    _Field(
        "imprint_notes",
        _("The date of issue or the scale agrees"),
        _("The dates of issue or the scales differ"),
    ),
    _Field("doi", _("The DOI is the same"), _("The DOIs differ")),
    _Field("isbn", _("The ISBN is the same"), _("The ISBNs differ")),
    _Field("issn", _("The ISSN is the same"), _("The ISSNs differ")),
    _Field("control", _("The control number is the same"), _("The control numbers differ")),
    _Field(
        "codes",
        _("The report or publisher’s number is the same"),
        _("The report or publisher’s numbers differ"),
    ),
    _Field("notice", _("The titles are alike"), _("Only one is a correction, reply or supplement")),
    _Field(
        "section title_bearers", _("The title is rare"), _("Other publications have this title")
    ),
    _Field(
        "source_repeats",
        _("Both come from a source that often repeats itself"),
        _("Both come from a source that seldom repeats itself"),
    ),
    _Field("copy", _("The descriptions are the same, field for field"), _("The titles differ")),
    _Field("identical", _("Title, authors and year are identical"), _("The titles differ")),
)


def explain(
    model: Model,
    matrix: np.ndarray,
    guards: np.ndarray,
    sides: Sequence[tuple[Description, Description]],
) -> list[list[Reason]]:
    """For each pair its guard, if any, and then the evidence, the weightiest first.

    Fields are revealed to the model one after another, and each weighs what it moves the
    log-odds by. So a field that a record lacks weighs nothing.
    """
    shown = np.tile([_UNDECIDED.get(name, 0) for name in NAMES], (len(matrix), 1)).astype(
        np.float32
    )
    shown[:, COLUMN["hosted"]] = matrix[:, COLUMN["hosted"]]
    before = model.log_odds(shown, FEATURES)
    weights = np.zeros((len(matrix), len(_FIELDS)))
    for number, field in enumerate(_FIELDS):
        columns = [COLUMN[name] for name in field.features.split()]
        changed = (shown[:, columns] != matrix[:, columns]).any(axis=1)
        shown[:, columns] = matrix[:, columns]
        for name, tally in tallies(dict(zip(NAMES, shown.T, strict=True))).items():
            shown[:, COLUMN[name]] = tally
        after = model.log_odds(shown[changed], FEATURES)
        weights[changed, number] = after - before[changed]
        before[changed] = after
    return [
        _reasons(dict(zip(NAMES, row, strict=True)), own, Guard(guard), *pair)
        for row, own, guard, pair in zip(
            matrix.tolist(), weights.tolist(), guards.tolist(), sides, strict=True
        )
    ]


def _reasons(
    row: Row, weights: list[float], guard: Guard, left: Description, right: Description
) -> list[Reason]:
    reasons = [
        Reason(field.say(row, weight, left, right), weight)
        for field, weight in zip(_FIELDS, weights, strict=True)
        if abs(weight) >= _SLIGHTEST
    ]
    reasons.sort(key=lambda reason: -abs(reason.weight))
    return [Reason(Message(GUARDS[guard]), 0.0), *reasons] if guard else reasons
