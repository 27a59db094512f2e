from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from union_catalog import commands
from union_catalog.accounts.models import User
from union_catalog.training.queue_files import import_decisions


class Command(commands.Command):
    help = "Record the answers in a table from export_queue: decision is same or different."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("task")
        parser.add_argument("file", type=Path)
        parser.add_argument("--user", help="the account whose decisions these are")

    def handle(self, *args: Any, task: str, file: Path, **options: Any) -> None:
        user = None
        if options["user"] and not (user := User.objects.filter(username=options["user"]).first()):
            raise CommandError(f"There is no account “{options['user']}”.")
        with file.open("rb") as stream:
            result = import_decisions(task, stream, file.name, user=user)
        for problem in result.problems:
            self.stderr.write(f"Line {problem.line}: {problem.message}")
        self.stdout.write(
            f"Recorded: {result.recorded}. Already recorded: {result.known}. "
            f"Unanswered: {result.unanswered}. Refused: {len(result.problems)}."
        )
        if result.problems and not (result.recorded or result.known):
            raise CommandError("No decision could be recorded.")
