from typing import Any

from linking.authors.audit import AUDIT
from linking.authors.duplicates import FINDING_DUPLICATES
from union_catalog import commands
from union_catalog.jobs.local import run_here
from union_catalog.jobs.services import submit


class Command(commands.Command):
    help = "Queue profiles that may be duplicates, and list the authorships that look wrong."

    def handle(self, *args: Any, **options: Any) -> None:
        for kind in (FINDING_DUPLICATES, AUDIT):
            job = run_here(submit(kind.name))
            for counter, label in kind.counters.items():
                self.stdout.write(f"{label}: {job.counts.get(counter, 0)}")
