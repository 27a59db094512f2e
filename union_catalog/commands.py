"""The base of the product's management commands."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils.translation import gettext

from union_catalog.jobs.dispatch import without_workers
from union_catalog.text.messages import Refusal


class Command(BaseCommand):
    """Does its own jobs, and reports a refusal or a file that cannot be opened in one line."""

    requires_system_checks = ()  # they load every page's code, which a command does not need

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            with without_workers():
                return super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(refusal.message.render(gettext)) from refusal
        except OSError as error:
            if error.filename is None:
                raise
            raise CommandError(f"{error.filename}: {error.strerror}") from error


def write_output(path: str | Path, content: Iterable[bytes]) -> None:
    with Path(path).open("wb") as file:
        file.writelines(content)
