from argparse import ArgumentParser
from typing import Any

from union_catalog import commands
from union_catalog.training.activation import activate
from union_catalog.training.fitting import train


class Command(commands.Command):
    help = "Train a task's model on what the catalogue knows: identifiers, links and decisions."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("task", help="such as duplicates, authorities, authors or translations")
        parser.add_argument("--kind", help="the kind of model (default: that of the active one)")
        parser.add_argument("--activate", action="store_true", help="use the new version from now")

    def handle(self, *args: Any, task: str, **options: Any) -> None:
        version = train(task, options["kind"])
        figures = version.figures
        self.stdout.write(
            f"{task} version {version.number} ({version.kind}): "
            f"{figures['same']} same and {figures['different']} different pairs."
        )
        if test := figures.get("test"):
            self.stdout.write(
                "On {size} held-out pairs: precision {precision:.3f}, recall {recall:.3f}, "
                "F1 {f1:.3f}.".format(**test)
            )
        if options["activate"]:
            activate(task, version)
        self.stdout.write("It is active." if options["activate"] else "It is not active yet.")
