from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from dedup.finding.job import MATCHING_JOB, start_matching
from dedup.models import Guess
from union_catalog import commands
from union_catalog.catalog.models import Record
from union_catalog.formats.tables.output import write_csv
from union_catalog.jobs.local import run_here


class Command(commands.Command):
    help = "Merge the records that are surely duplicates, and queue the unsure for review."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--output", metavar="FILE", help="a table of every record's group")
        parser.add_argument(
            "--new",
            action="store_true",
            help="match only what is new or changed since the last run",
        )
        parser.add_argument(
            "--model",
            choices=("boosted", "mahalanobis", "lcs"),
            default="",
            help="fit a model of this kind and use it for this run instead of the active one",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        job = run_here(start_matching(full=not options["new"], kind=options["model"]))
        for name, label in MATCHING_JOB.counters.items():
            self.stdout.write(f"{label}: {job.counts.get(name, 0)}")
        if options["output"]:
            header = ("id", "source", "group", "publication")
            commands.write_output(options["output"], write_csv(header, _rows()))


def _rows() -> Iterator[tuple[str, str, int, int]]:
    guesses = dict(Guess.objects.values_list("record_id", "group_id"))
    records = Record.objects.order_by("pk").values_list(
        "external_id", "source__name", "publication"
    )
    for external_id, source, publication in records.iterator(5000):
        yield external_id, source, guesses.get(publication, publication), publication
