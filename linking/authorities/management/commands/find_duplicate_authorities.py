from typing import Any

from linking.authorities.jobs import start_finding_duplicates
from union_catalog import commands
from union_catalog.jobs.local import run_here


class Command(commands.Command):
    help = "Merge the authorities that are surely one person, and queue the unsure for review."

    def handle(self, *args: Any, **options: Any) -> None:
        counts = run_here(start_finding_duplicates()).counts
        merged, queued = counts.get("merged", 0), counts.get("pairs_queued", 0)
        self.stdout.write(f"{merged} merged, {queued} pairs to review")
