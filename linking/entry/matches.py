"""Stored publications that a draft may repeat, translate or be translated by."""

from typing import TYPE_CHECKING

from linking.entry.models import Draft
from union_catalog.catalog.models import Publication

if TYPE_CHECKING:
    from dedup.lookup import Duplicate
    from linking.translations.finding import Suggestion

# What the other publication is to the draft.
ORIGINAL, TRANSLATION, UNRELATED = VERSION_ANSWERS = ("original", "translation", "unrelated")
_WORTH_SHOWING = 0.3
_MOST_SHOWN = 3
_LARGE = 50_000


def is_catalogue_large() -> bool:
    return Publication.objects.filter(pk__gt=_LARGE).exists()


def duplicates_of(draft: Draft) -> list["Duplicate"]:
    """None for an edit: its record is compared again once it is saved."""
    from dedup.lookup import stored_duplicates

    if draft.record_id or not (draft.described.title or draft.described.doi):
        return []
    return stored_duplicates(draft.described, _MOST_SHOWN, floor=_WORTH_SHOWING)


def versions_of(draft: Draft) -> list["Suggestion"]:
    """None for an edit: the publication's own page asks about those."""
    from linking.translations.finding import suggest_versions

    if draft.record_id or not draft.described.title:
        return []
    return suggest_versions(draft.described)[:_MOST_SHOWN]
