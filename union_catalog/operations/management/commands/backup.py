from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from union_catalog import commands
from union_catalog.operations.backup import write_backup


class Command(commands.Command):
    help = "Write the whole catalogue to one file, while it stays in use."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"{write_backup(options['file'])} rows backed up.")
