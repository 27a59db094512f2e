"""The words of a report: what it can be broken down by, and what it measures."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from union_catalog.formats import description

# As a type, journal or topic: the works that have none.
NOT_GIVEN = "-"
# As a department: members of staff who have no affiliation on file.
NO_DEPARTMENT = 0
LAST_YEAR = 9999

TYPES = (NOT_GIVEN, *description.TYPES)
ROLES = tuple(role for role in description.ROLES if role != "subject")
INDEXES = {"scopus": "Scopus", "wos": "Web of Science"}
CITATION_SOURCES = {
    **INDEXES,
    "rsci": _("RSCI"),
    "crossref": "Crossref",
    "other": _("Other sources"),
}


class By(models.TextChoices):
    YEAR = "year", _("Year")
    DEPARTMENT = "department", _("Department")
    SCIENTIST = "scientist", _("Scientist")
    JOURNAL = "journal", _("Journal")
    TYPE = "type", _("Type")
    TOPIC = "topic", _("Topic")


class Scope(models.TextChoices):
    UNIVERSITY = "university", _("The university's works")
    CATALOGUE = "catalogue", _("The whole catalogue")


class Counting(models.TextChoices):
    WHOLE = "whole", _("Whole counting")
    FRACTIONAL = "fractional", _("Fractional counting")


class Measure(models.TextChoices):
    RECORDS = "records", _("Records entered")
    DUPLICATES = "duplicates", _("Duplicates")
    TRANSLATIONS = "translations", _("Translations")
    WORKS = "works", _("Distinct works")
    SHARE = "share", _("Fractional count")
    EDITED = "edited", pgettext_lazy("works, by their editors", "Edited")
    SCOPUS = "scopus", _("In Scopus")
    WOS = "wos", _("In Web of Science")
    CITATIONS = "citations", _("Citations")
    H_INDEX = "h_index", _("h-index")


# The review queues whose answers change counts, by the names of their tasks.
SUGGESTIONS = {
    "duplicates": _("Possible duplicates"),
    "translations": _("Possible translations"),
    "authors": _("Unconfirmed authors"),
}
