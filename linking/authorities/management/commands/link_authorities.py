import json
from typing import Any

from django.core.management.base import CommandError, CommandParser

from linking.authorities.jobs import start_linking
from linking.authorities.report import LINK_COLUMNS, link_rows
from linking.authorities.task_names import LINKING_TASK
from union_catalog import commands
from union_catalog.catalog.models import Contribution, Source
from union_catalog.formats.tables.output import write_csv
from union_catalog.jobs.local import run_here
from union_catalog.matching.model_files import model_to_json
from union_catalog.training.fitting import fit_model


class Command(commands.Command):
    help = "Link names to authorities, and queue the unsure for review."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--source", help="only the names on this source's records")
        parser.add_argument(
            "--model",
            choices=("choice", "mahalanobis"),
            help="fit this kind on the catalogue's links and use it instead of the active model",
        )
        parser.add_argument("--output", metavar="FILE", help="a CSV table of every personal name")

    def handle(self, *args: Any, **options: Any) -> None:
        names, source, model = Contribution.objects.all(), None, ""
        if options["source"] is not None:
            source = Source.objects.filter(name=options["source"]).first()
            if source is None:
                raise CommandError(f"There is no source “{options['source']}”.")
            names = names.filter(record__source=source)
        if options["model"]:
            model = json.dumps(model_to_json(fit_model(LINKING_TASK, options["model"])))
        counts = run_here(start_linking(source=source, model=model)).counts
        linked, review, none = (counts.get(state, 0) for state in ("linked", "review", "none"))
        self.stdout.write(f"{linked} linked, {review} to review, {none} not in the file")
        if options["output"]:
            commands.write_output(options["output"], write_csv(LINK_COLUMNS, link_rows(names)))
