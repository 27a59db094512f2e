"""Catching up in quiet moments, so that a report seldom has to."""

from union_catalog.reports.models import Change
from union_catalog.reports.upkeep import is_catalogue_busy

_WORTH_FOLDING = 100
_SECONDS_A_TICK = 3


def catch_up_when_quiet() -> None:
    """Imports and matching go first: they would change the same publications again."""
    if Change.objects.all()[_WORTH_FOLDING:].exists() and not is_catalogue_busy():
        from union_catalog.reports.store import catch_up

        catch_up(_SECONDS_A_TICK)
