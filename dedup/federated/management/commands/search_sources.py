from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext

from dedup.federated.searching import USUAL_LIMIT, search_everywhere
from union_catalog.commands import Command as Base
from union_catalog.formats.lists.gost import format_reference


class Command(Base):
    help = "Search the catalogue and the remote sources, and print each publication once."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--author", default="")
        parser.add_argument("--title", default="")
        parser.add_argument("--limit", type=int, default=USUAL_LIMIT, help="for each source")

    def handle(self, *args: Any, author: str, title: str, limit: int, **options: Any) -> None:
        findings = search_everywhere(title, author, max(limit, 1))
        for result in findings.results:
            places = [gettext("this catalogue")] if result.publication_id else []
            places += map(str, result.sources)
            self.stdout.write(f"{format_reference(result.description)} [{', '.join(places)}]")
        for answer in findings.answers:
            if answer.fault:
                self.stderr.write(f"{answer.remote}: {answer.fault.render(gettext)}")
        if findings.has_more:
            self.stderr.write(gettext("Some sources have more. Add words to narrow the search."))
