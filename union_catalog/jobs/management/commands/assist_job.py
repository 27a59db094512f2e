from contextlib import suppress
from datetime import datetime
from typing import Any

from django.core.management.base import CommandParser

from union_catalog import commands
from union_catalog.jobs.local import assist
from union_catalog.jobs.models import Job


class Command(commands.Command):
    help = "Take chunks of a job that another command is doing. That command starts this itself."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("job", type=int)
        # The time tells it from a job of the same number in another database.
        parser.add_argument("created_at", type=datetime.fromisoformat)

    def handle(self, *args: Any, **options: Any) -> None:
        if job := Job.objects.filter(pk=options["job"], created_at=options["created_at"]).first():
            with suppress(KeyboardInterrupt):  # the other command cancels the job
                assist(job)
