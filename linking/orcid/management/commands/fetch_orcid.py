from argparse import ArgumentParser
from typing import Any

from django.core.management.base import CommandError
from django.utils.translation import gettext

from linking.orcid.fetching import start_fetch
from linking.orcid.suggestions import open_suggestions
from union_catalog.catalog.models import Scientist
from union_catalog.catalog.models.scientists import IdScheme
from union_catalog.commands import Command as Base
from union_catalog.jobs.local import run_here
from union_catalog.text.messages import Refusal

_MOST_FAILURES_IN_A_ROW = 5


class Command(Base):
    help = "Fetch scientists' works from ORCID, as suggestions for them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("ids", nargs="*", help="in the registry; default: all with an ORCID iD")

    def handle(self, *args: Any, ids: list[str], **options: Any) -> None:
        wanted = {"code__in": ids} if ids else {"ids__scheme": IdScheme.ORCID}
        found = Scientist.objects.filter(**wanted).select_related("root").order_by("pk")
        if unknown := set(ids) - {scientist.code for scientist in found}:
            raise CommandError(f"No scientist has the id {min(unknown)}.")
        failures, in_a_row = [], 0
        for scientist in dict.fromkeys(each.group for each in found):
            try:
                run_here(start_fetch(scientist))
            except Refusal as refusal:
                failures.append(f"{scientist}: {refusal.message.render(gettext)}")
                if (in_a_row := in_a_row + 1) == _MOST_FAILURES_IN_A_ROW:
                    failures.append("ORCID keeps failing, so the rest were not asked for.")
                    break
            else:
                in_a_row = 0
                self.stdout.write(f"{scientist}: {len(open_suggestions(scientist))} suggested")
        if failures:
            raise CommandError("\n".join(failures))
