from typing import Any

from django.core.management.base import CommandParser

from linking.authorities.audit import dangling_links, suspicious_links
from linking.authorities.jobs import start_audit
from linking.authorities.report import AUDIT_COLUMNS, audit_rows
from union_catalog import commands
from union_catalog.formats.tables.output import write_csv
from union_catalog.jobs.local import run_here


class Command(commands.Command):
    help = "Rescore the links from names to authorities; list the suspicious and the dangling."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--output", metavar="FILE", help="a CSV table of the findings")

    def handle(self, *args: Any, **options: Any) -> None:
        run_here(start_audit())
        suspicious, dangling = suspicious_links().count(), dangling_links().count()
        self.stdout.write(f"{suspicious} suspicious, {dangling} dangling")
        if options["output"]:
            commands.write_output(options["output"], write_csv(AUDIT_COLUMNS, audit_rows()))
