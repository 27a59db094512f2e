from argparse import ArgumentParser
from typing import Any

from django.core.management.base import CommandError
from django.db.models import Q
from django.utils.translation import gettext

from union_catalog.commands import Command as Base
from union_catalog.exchange.harvesting.starting import harvested_remotes, start_harvest
from union_catalog.exchange.models import Remote
from union_catalog.jobs.local import run_here
from union_catalog.jobs.status import status_of
from union_catalog.text.messages import Message, Refusal


class Command(Base):
    help = "Harvest OAI-PMH and SQL sources now. One that fails does not stop the others."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "names", nargs="*", help="default: every OAI-PMH source, and SQL ones with a schedule"
        )
        parser.add_argument("--full", action="store_true", help="everything, not only changes")

    def handle(self, *args: Any, names: list[str], full: bool, **options: Any) -> None:
        usual = Q(kind=Remote.Kind.OAI) | Q(every_hours__isnull=False)
        remotes = harvested_remotes().filter(Q(source__name__in=names) if names else usual)
        if unknown := set(names) - set(map(str, remotes)):
            raise CommandError(f"No OAI-PMH or SQL source is named {min(unknown)}.")
        if not remotes:
            raise CommandError("There is nothing to harvest. Add a source with add_remote.")
        failures = []
        for remote in remotes:
            try:
                run_here(start_harvest(remote.pk, full=full))
            except Refusal as refusal:
                failures.append(f"{remote}: {refusal.message.render(gettext)}")
            else:
                self._report(harvested_remotes().get(pk=remote.pk))
        if failures:
            raise CommandError("\n".join(failures))

    def _report(self, remote: Remote) -> None:
        counts = status_of(remote.job).counts if remote.job else []
        said = ", ".join(f"{label.lower()} {count}" for label, count in counts)
        said = said or gettext("Nothing has changed.")
        self.stdout.write(f"{remote}: {said}")
        if remote.warning:
            self.stderr.write(f"{remote}: {Message.from_json(remote.warning).render(gettext)}")
