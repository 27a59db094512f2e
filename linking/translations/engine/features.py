"""What is compared in a pair, and how it is put into words. Importing this does not load numpy."""

from union_catalog.matching.features import Feature, steps
from union_catalog.text.messages import gettext_noop as _

FEATURES = (
    Feature(
        "title",
        _("Titles"),
        1,
        steps(otherwise=_("%(percent)s of the words in the two titles correspond")),
    ),
    Feature(
        "title_weaker",
        _("The title with more words of its own"),
        1,
        steps(
            (1, _("Every word of both titles has a counterpart")),
            otherwise=_("In each title at least %(percent)s of the words have a counterpart"),
        ),
    ),
    Feature(
        "title_lost",
        _("Words left untranslated"),
        -1,
        steps(
            (2.5, _("Several familiar words of the original are not in the translation")),
            (0.9, _("A familiar word or two of the original are not in the translation")),
            otherwise=_("The familiar words of the original are all in the translation"),
        ),
    ),
    Feature(
        "title_sounds",
        _("Terms that sound alike"),
        1,
        steps(
            (0.35, _("Many terms sound alike in both titles")),
            (0.2, _("Some terms sound alike in both titles")),
            otherwise=_("Few terms sound alike in both titles"),
        ),
    ),
    Feature(
        "title_length",
        _("Length of the titles"),
        1,
        steps(
            (0.75, _("The titles are of about the same length")),
            otherwise=_("One title is much longer"),
        ),
    ),
    Feature(
        "symbols",
        _("Numbers and formulas"),
        1,
        steps(
            (1, _("The numbers and formulas in the titles agree")),
            (0.5, _("The numbers and formulas in the titles partly agree")),
            otherwise=_("The numbers and formulas in the titles differ"),
        ),
    ),
    Feature(
        "lead",
        _("Other candidates"),
        1,
        steps(
            (0.1, _("No other title comes close")),
            (0.02, _("No other title fits as well")),
            (-0.02, _("Another title fits about as well")),
            otherwise=_("Another title fits better"),
        ),
    ),
    Feature(
        "first_author",
        _("First author"),
        1,
        steps((1, _("The first author is the same")), otherwise=_("The first authors differ")),
    ),
    Feature(
        "authors",
        _("Authors"),
        1,
        steps(
            (1, _("The authors are the same")),
            otherwise=_("%(percent)s of the authors are the same"),
        ),
    ),
    Feature(
        "years_apart",
        _("Years"),
        -1,
        steps(
            (2, _("The years are far apart, or the translation is the earlier")),
            (1, _("The translation appeared a year later")),
            otherwise=_("Both appeared in the same year"),
        ),
    ),
    Feature(
        "numbering",
        _("Volume and issue"),
        1,
        steps(
            (2, _("The volume and the issue are the same")),
            (1, _("The volume or the issue is the same")),
            (0, _("Only one of the volume and the issue is the same")),
            otherwise=_("The volume or the issue differs"),
        ),
    ),
    Feature(
        "page_count",
        _("Number of pages"),
        1,
        steps((0.7, _("Both have about as many pages")), otherwise=_("One has many more pages")),
    ),
    Feature(
        "conference",
        _("Kind of publication"),
        -1,
        steps(
            (1, _("A conference item is seldom an original or a translation")),
            (0.5, _("One of them may be a conference item")),
            otherwise=_("Neither is a conference item"),
        ),
    ),
    Feature(
        "journal_pair",
        _("Pair of journals"),
        1,
        steps(
            (3, _("These journals are known to go together")),
            (1, _("Another translation links these journals")),
            (0, _("No other translation links these journals")),
            otherwise=_("A curator rejected this pair of journals"),
        ),
    ),
    Feature(
        "journal_elsewhere",
        _("The journals' other partners"),
        -1,
        steps(
            (0.5, _("One of the journals usually goes with another")),
            otherwise=_("Neither journal usually goes with another"),
        ),
    ),
    Feature(
        "journal_names",
        _("Names of the journals"),
        1,
        steps(
            (0.45, _("The journals' names correspond")),
            otherwise=_("The journals' names have little in common"),
        ),
    ),
)
