from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext

from union_catalog import commands
from union_catalog.catalog.imports.loading import COUNTERS, start_import
from union_catalog.catalog.models import Import
from union_catalog.catalog.sources import set_priority
from union_catalog.jobs.local import run_here
from union_catalog.text.messages import Message, Refusal

_PROBLEMS_SHOWN = 10


class Command(commands.Command):
    help = "Import files of records or authorities, then match the new records."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        parser.add_argument("--source", default="", help="defaults to each file's name")
        parser.add_argument("--priority", type=int, help="set the source's priority; higher wins")
        parser.add_argument("--encoding", default="", help="only where detection goes wrong")
        parser.add_argument(
            "--keep-truncated",
            action="store_true",
            help="take the whole records of a MARC file that is cut short",
        )
        parser.add_argument("--no-match", action="store_true")
        parser.add_argument("--preview", action="store_true", help="count, but store nothing")

    def handle(self, *args: Any, **options: Any) -> None:
        failed = 0
        for path in options["files"]:
            try:
                self._report(self._import(path, options))
            except (Refusal, OSError) as error:
                reason = (
                    error.strerror if isinstance(error, OSError) else error.message.render(gettext)
                )
                self.stderr.write(f"{path}: {reason}")
                failed += 1
        if failed:
            raise CommandError(f"{failed} of {len(options['files'])} files failed.")

    def _import(self, path: Path, options: dict[str, Any]) -> Import:
        with path.open("rb") as stream:
            load = start_import(
                stream,
                path.name,
                source=options["source"],
                match=not options["no_match"],
                preview=options["preview"],
                encoding=options["encoding"],
                keep_truncated=options["keep_truncated"],
            )
        assert load.job
        if options["priority"] is not None and (
            job := set_priority(load.source, options["priority"])
        ):
            run_here(job)
        run_here(load.job)
        load.refresh_from_db()
        if load.state == Import.State.NEEDS_MAPPING:
            raise Refusal(Message.from_json(load.warnings[0]["message"]))
        return load

    def _report(self, load: Import) -> None:
        counts = ", ".join(f"{load.counts.get(name, 0)} {name}" for name in COUNTERS)
        note = " (a preview: nothing is stored)" if load.state == Import.State.PREVIEWED else ""
        self.stdout.write(f"{load.file_name}: {counts}{note}")
        if drastic := load.counts.get("drastic"):
            self.stdout.write(
                f"  warning: {drastic} of the changed got a wholly different title or lost their "
                "MARC; if the ids clash with another file's, revert and use another --source"
            )
        for warning in load.warnings:
            text = Message.from_json(warning["message"]).render(gettext)
            self.stdout.write(
                f"  warning on {warning['count']} from record {warning['first']}: {text}"
            )
        for problem in load.problems.order_by("position").defer("raw")[:_PROBLEMS_SHOWN]:
            text = Message.from_json(problem.reason).render(gettext)
            self.stdout.write(f"  record {problem.position} set aside: {text}")
