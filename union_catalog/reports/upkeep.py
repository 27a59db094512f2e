"""Why a report may have to wait, or may soon be out of date. Loads no numpy."""

from union_catalog.jobs.kinds import CATALOGUE_LANE
from union_catalog.jobs.models import Job
from union_catalog.text.messages import Message, Refusal


class StillCounting(Refusal):
    """Too much has changed for a report to be ready in time. Asking again goes on from here."""

    def __init__(self, remaining: int) -> None:
        super().__init__(Message("The latest changes are still being counted. Try again shortly."))
        self.remaining = remaining


def is_catalogue_busy() -> bool:
    return Job.objects.filter(lane=CATALOGUE_LANE, state__in=Job.ACTIVE).exists()
