from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from union_catalog import commands
from union_catalog.operations.backup import restore_backup


class Command(commands.Command):
    help = "Fill an empty catalogue, on either database, from a backup."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"{restore_backup(options['file'])} rows restored.")
