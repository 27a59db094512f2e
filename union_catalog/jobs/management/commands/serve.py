from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser

from union_catalog.accounts.models import Role, User
from union_catalog.accounts.services import issue_account


class Command(BaseCommand):
    help = "Upgrade the database, then run the jobs.server and a worker until Ctrl-C."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
        parser.add_argument(
            "--no-worker", action="store_true", help="where workers and beat run separately"
        )
        parser.add_argument(
            "--accounts",
            action="store_true",
            help="create an account for each role if there are none, and print the passwords",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        from union_catalog.jobs.server import serve

        call_command("migrate", verbosity=0)
        if options["accounts"] and not User.objects.exists():
            for role in Role.values:
                self.stdout.write(f"  {role:<8} {issue_account(role, role)[1]}")
            self.stdout.write("Keep these passwords: they are shown once.")
        elif not User.objects.exists():
            self.stdout.write("There is no account yet. Add one: add_account NAME --role admin")
        try:
            serve(options["host"], options["port"], not options["no_worker"], self._announce)
        except (OSError, ValueError) as error:
            where = f"{options['host']}:{options['port']}"
            raise CommandError(f"Cannot listen on {where}: {error}. Try another --port.") from error

    def _announce(self, address: str) -> None:
        self.stdout.write(f"Union Catalog is at {address} (Ctrl-C stops it)")
        self.stdout.flush()
