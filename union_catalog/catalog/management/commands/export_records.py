from typing import Any

from django.core.management.base import CommandError, CommandParser

from union_catalog import commands
from union_catalog.catalog import exporting
from union_catalog.catalog.models import Authority, Publication, Record, Source
from union_catalog.formats.marc.record import MARC21, UNIMARC

_ALIASES = {"marc": "iso2709", "mrc": "iso2709"}


class Command(commands.Command):
    help = "Write the catalogue to a file."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--format", required=True, choices=[*exporting.FORMATS, *_ALIASES])
        parser.add_argument("--output", required=True, metavar="FILE")
        parser.add_argument("--authorities", action="store_true")
        parser.add_argument(
            "--per",
            choices=("record", "publication"),
            help="one entry for each; the default is record for csv and xlsx, else publication",
        )
        parser.add_argument("--dialect", choices=(MARC21, UNIMARC), default="")
        parser.add_argument("--source", help="only what this source holds")

    def handle(self, *args: Any, **options: Any) -> None:
        format, dialect = _ALIASES.get(options["format"], options["format"]), options["dialect"]
        per = options["per"] or ("record" if format in ("csv", "xlsx") else "publication")
        held = {"source__name": options["source"]} if options["source"] else {}
        if held and not Source.objects.filter(name=options["source"]).exists():
            raise CommandError(f"There is no source “{options['source']}”.")
        records = Record.objects.filter(**held)
        if options["authorities"]:
            content = exporting.export_authorities(
                Authority.objects.filter(**held), format, dialect
            )
        elif per == "record":
            content = exporting.export_records(records, format, dialect)
        else:
            publications = Publication.objects.filter(pk__in=records.values("publication"))
            content = exporting.export_publications(publications.order_by("pk"), format, dialect)
        commands.write_output(options["output"], content)
