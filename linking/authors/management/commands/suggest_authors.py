from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.core.management.base import CommandError
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from linking.authors.matching import MATCHING, start_matching
from linking.authors.models import Guess
from union_catalog import commands
from union_catalog.catalog.models import Contribution, SetBy, Source
from union_catalog.formats.tables.output import write_csv
from union_catalog.jobs.local import run_here

_HEADER = ("id", "position", "candidate", "probability", "state", "source", "name")


class Command(commands.Command):
    help = "Link the names on records to scientists, and queue the unsure for review."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--source", metavar="NAME", help="only this source's records")
        parser.add_argument("--output", metavar="FILE", help="a table of every name's candidate")
        parser.add_argument(
            "--model",
            choices=("active", "coauthorship"),
            default="active",
            help="coauthorship: the method of Kozitsyn et al., for this run",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        source = None
        if name := options["source"]:
            source = Source.objects.filter(name=name).values_list("pk", flat=True).first()
            if source is None:
                raise CommandError(_("There is no source “%(name)s”.") % {"name": name})
        by_paper = options["model"] == "coauthorship"
        job = run_here(start_matching(source_id=source, paper_method=by_paper, subject=name or ""))
        for counter, label in MATCHING.counters.items():
            self.stdout.write(f"{label}: {job.counts.get(counter, 0)}")
        if options["output"]:
            commands.write_output(options["output"], write_csv(_HEADER, _rows(source)))


def _rows(source: int | None) -> Iterator[tuple[Any, ...]]:
    names = Contribution.objects.filter(position__gt=0).order_by("record_id", "position")
    rows = (names.filter(record__source=source) if source else names).values_list(
        *("record__external_id", "position", "record__source__name", "family", "given"),
        Coalesce("scientist__root__code", "scientist__code"),
        Coalesce("guess__scientist__root__code", "guess__scientist__code"),
        *("scientist_set_by", "scientist_probability", "guess__probability", "guess__state"),
    )
    for record, position, origin, family, given, *found in rows.iterator(5000):
        yield record, position, *_verdict(*found), origin, f"{family}, {given}".strip(", ")


def _verdict(
    linked: str | None,
    guessed: str | None,
    set_by: str,
    certainty: float | None,
    probability: float,
    state: str,
) -> tuple[str, float, str]:
    if linked:
        by_model = set_by == SetBy.MODEL and certainty is not None
        return linked, round(certainty or 0, 4) if by_model else 1, Guess.State.LINKED.value
    if guessed and set_by != SetBy.PERSON:
        return guessed, round(probability, 4), state
    return "", 0, Guess.State.NONE.value
