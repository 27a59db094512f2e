from argparse import ArgumentParser
from typing import Any

from union_catalog import commands
from union_catalog.reports import tracking
from union_catalog.reports.store import catch_up


class Command(commands.Command):
    help = "Count the latest changes now, so that the next report need not wait for them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--all", action="store_true", help="read every publication again")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["all"] or not tracking.is_tracking():
            tracking.start_afresh()
        catch_up()
        self.stdout.write("Reports are up to date.")
