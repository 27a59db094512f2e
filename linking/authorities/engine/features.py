"""The columns that compare a name with an authority, and their wording."""

from union_catalog.matching.features import Feature, steps
from union_catalog.text.messages import gettext_noop as _


def _factor(name: str, label: str, agrees: str, differs: str) -> Feature:
    missing = _("Not stated on both sides")
    return Feature(name, label, 1, steps((3, agrees), (2, missing), otherwise=differs))


def _signed(name: str, label: str, for_it: str, against: str) -> Feature:
    return Feature(name, label, 1, steps((0.001, for_it), otherwise=against))


def _flag(name: str, label: str) -> Feature:
    """A feature that is missing unless its label is true of the pair."""
    return Feature(name, label, 1, steps(otherwise=label))


_WORKPLACE = _("The authority names the same workplace"), _("The authority names other workplaces")
_ORGANISATION = (
    _("The authority names the record's organisation"),
    _("The authority does not name the record's organisation"),
)

# fmt: off
PAPER_FEATURES = (
    _factor("addition", _("Occupation"), _("Same occupation"), _("Different occupation")),
    _factor("birth", _("Year of birth"), _("Same year of birth"), _("Different year of birth")),
    _factor("death", _("Year of death"), _("Same year of death"), _("Different year of death")),
    _factor("place1", _("Place"), _("Same place"), _("Different place")),
    _factor("place2", _("Place in the organisation's name"),
            _("The organisation's name has the person's place"),
            _("The organisation's name lacks the person's place")),
    _factor("work1", _("Workplace"), *_WORKPLACE),
    _factor("work2", _("Organisation"), *_ORGANISATION),
)

FEATURES = (
    *PAPER_FEATURES,
    _factor("work1_expanded", _("Workplace, abbreviations spelled out"), *_WORKPLACE),
    _factor("work2_expanded", _("Organisation, abbreviations spelled out"), *_ORGANISATION),
    _signed("identifier", _("Outside identifier"),
            _("Same outside identifier"), _("Different outside identifier")),
    _flag("respelled_surname", _("The surname is spelled differently")),
    _flag("similar_surname", _("The surname is only similar")),
    Feature("initials", _("Initials"), 1, steps(
        (1, _("Two or more initials agree")), (0, _("One initial agrees")),
        otherwise=_("No initials to compare"))),
    _flag("more_initials", _("The name has an initial that the authority lacks")),
    _flag("fewer_initials", _("The authority has an initial that the name lacks")),
    Feature("first_name", _("First name"), 1, steps(
        (1, _("Same first name")), (-0.5, _("Similar first name")),
        otherwise=_("Different first name"))),
    Feature("middle_name", _("Middle name or patronymic"), 1, steps(
        (1, _("Same middle name or patronymic")), (-0.5, _("Similar middle name or patronymic")),
        otherwise=_("Different middle name or patronymic"))),
    _flag("same_heading", _("The heading is the same in every part")),
    _flag("printed_as_heading", _("The title page prints the name as the heading does")),
    _flag("qualified", _("The authority has dates or an occupation")),
    _flag("common_surname", _("Other people in the file have this surname")),
    _flag("coverage", _("Many people with this surname are not in the file")),
    _flag("another_life", _("The dates differ by more than a slip")),
    _flag("too_young", _("Published before the person was grown up")),
    _flag("too_late", _("Published after the person's lifetime")),
    _flag("in_lifetime", _("Published within the person's working life")),
    _flag("cited", _("The authority cites this title")),
    _flag("field", _("The work is in the person's field")),
    _flag("works", _("Other works are linked to this authority")),
    _signed("years", _("Active years"),
            _("Close in time to the linked works"), _("Far in time from the linked works")),
    _flag("catalogued_together", _("Numbered close to the record of a linked work")),
    _flag("unrelated", _("Little in common with the linked works")),
    _signed("coauthors", _("Co-authors"),
            _("Co-authors shared with the linked works"), _("No co-author in common")),
    _signed("subjects", _("Subjects"),
            _("Subjects shared with the linked works"), _("No subject in common")),
    _signed("title_words", _("Title words"),
            _("Title words shared with the linked works"), _("No title word in common")),
    _signed("publisher", _("Publisher"),
            _("Publisher like that of the linked works"), _("Another publisher")),
    _signed("series", _("Series or journal"),
            _("Same series or journal as a linked work"), _("Another series or journal")),
    _signed("organisations", _("Organisations"),
            _("Organisations shared with the linked works"), _("No organisation in common")),
    _signed("printed_form", _("Name on the title page"),
            _("The title page prints the name as the linked works do"),
            _("The title page prints the name unlike the linked works")),
    Feature("shortened", _("Name cut to initials for training")),
)
# fmt: on

COLUMNS = {feature.name: column for column, feature in enumerate(FEATURES)}


def _shared(*names: str) -> list[Feature]:
    return [FEATURES[COLUMNS[name]] for name in names]


# For two authorities.
TWIN_FEATURES = (
    *_shared("identifier"),
    _signed("birth", _("Year of birth"), _("Same year of birth"), _("Different year of birth")),
    _signed("death", _("Year of death"), _("Same year of death"), _("Different year of death")),
    *_shared("first_name", "middle_name", "initials"),
    _flag("more_initials", _("One has an initial that the other lacks")),
    *_shared("respelled_surname", "similar_surname", "common_surname"),
    _signed("addition", _("Occupation"), _("Same occupation"), _("Different occupation")),
    _signed("place", _("Place"), _("Same place"), _("Different place")),
    _signed("affiliation", _("Workplace"), _("Same workplace"), _("Different workplace")),
    _flag("cited", _("Both cite the same work")),
    _flag("same_source", _("One source keeps them apart")),
    _flag("same_publication", _("Two records of one publication link to them")),
    _flag("same_record", _("They stand side by side on one record")),
)
