from argparse import ArgumentParser
from typing import Any

from django.core.management.base import CommandError

from union_catalog import commands
from union_catalog.formats.tables.output import write_csv, write_xlsx
from union_catalog.training.queue_files import queue_table


class Command(commands.Command):
    help = "Write the most instructive open questions to a table, to answer in a spreadsheet."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("task")
        parser.add_argument("--limit", type=int, default=100, help="how many questions (100)")
        parser.add_argument("--output", required=True, help="CSV, or a workbook if named .xlsx")

    def handle(self, *args: Any, task: str, limit: int, output: str, **options: Any) -> None:
        if limit < 1:
            raise CommandError("--limit must be 1 or more.")
        header, rows = queue_table(task, limit)
        write = write_xlsx if str(output).lower().endswith(".xlsx") else write_csv
        commands.write_output(output, write(header, rows))
        self.stdout.write(f"Wrote {len(rows)} pairs to {output}.")
