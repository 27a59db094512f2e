"""Catching up in quiet moments, so that a report seldom has to."""

from union_catalog.jobs.kinds import CATALOGUE_LANE
from union_catalog.jobs.models import Job
from union_catalog.reports.models import Change
from union_catalog.text.messages import Message, Refusal

_WORTH_FOLDING = 100
_SECONDS_A_TICK = 3


class StillCounting(Refusal):
    """Too much has changed for a report to be ready in time. Asking again goes on from here."""

    def __init__(self, remaining: int) -> None:
        super().__init__(Message("The latest changes are still being counted. Try again shortly."))
        self.remaining = remaining


def is_catalogue_busy() -> bool:
    return Job.objects.filter(lane=CATALOGUE_LANE, state__in=Job.ACTIVE).exists()


def catch_up_when_quiet() -> None:
    """Imports and matching go first: they would change the same publications again."""
    if Change.objects.all()[_WORTH_FOLDING:].exists() and not is_catalogue_busy():
        from union_catalog.reports.store import catch_up

        catch_up(_SECONDS_A_TICK)
