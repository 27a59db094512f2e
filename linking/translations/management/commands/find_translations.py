from argparse import ArgumentParser
from typing import Any

from linking.translations.jobs import start_doi_lookup, start_search
from linking.translations.models import Method
from linking.translations.output import COLUMNS, likely_pairs
from union_catalog.commands import Command as BaseCommand
from union_catalog.commands import write_output
from union_catalog.formats.tables.output import write_csv
from union_catalog.jobs.local import run_here


class Command(BaseCommand):
    help = "Propose pairs of an original and its translation."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--output", metavar="FILE", help="the pairs more likely than not, as CSV"
        )
        parser.add_argument("--method", choices=Method.values, help="instead of the admin's choice")
        parser.add_argument(
            "--crossref", action="store_true", help="first look up the originals' DOIs online"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        start = start_doi_lookup if options["crossref"] else start_search
        job = run_here(start(method=options["method"] or ""))
        counts = (job.children.first() or job).counts
        if options["output"]:
            write_output(options["output"], write_csv(COLUMNS, likely_pairs()))
        self.stdout.write(
            "Articles searched: {searched}. Possible translations: {suggested}. Linked "
            "automatically: {linked}. Journal pairs to review: {journal_pairs}.".format(**counts)
        )
