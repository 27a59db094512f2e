from typing import Any

from django.core.management.base import CommandError

from union_catalog import commands
from union_catalog.operations.integrity import check_catalogue


class Command(commands.Command):
    help = "Verify the catalogue's invariants, changing nothing. Run it while no job is writing."

    def handle(self, *args: Any, **options: Any) -> None:
        broken = 0
        for statement, offenders in check_catalogue():
            broken += bool(offenders)
            ids = f" (ids {', '.join(map(str, offenders))})" if offenders else ""
            self.stdout.write(f"{'BROKEN' if offenders else 'ok':<7}{statement}{ids}")
        if broken:
            raise CommandError(f"Broken invariants: {broken}.")
