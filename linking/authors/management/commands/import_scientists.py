from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from linking.authors.personnel.loading import import_personnel
from union_catalog import commands


class Command(commands.Command):
    help = "Add or update scientists from a personnel table (CSV, TSV, XLSX or ODS)."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--encoding", default="", help="where it cannot be detected")
        parser.add_argument(
            "--accounts",
            action="store_true",
            help="create an account for each row with a login or an e-mail address",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        path = options["file"]
        with path.open("rb") as file:
            outcome = import_personnel(
                file, path.name, accounts=options["accounts"], encoding=options["encoding"]
            )
        if outcome.unused_columns:
            self.stderr.write(f"{_('Columns not used')}: {', '.join(outcome.unused_columns)}")
        for line, message in outcome.problems:
            self.stderr.write(f"{path.name}:{line}: {message.render(_)}")
        for label, count in outcome.figures():
            self.stdout.write(f"{label}: {count}")
        if not outcome.added + outcome.changed + outcome.unchanged:
            raise CommandError(_("No row could be read."))
