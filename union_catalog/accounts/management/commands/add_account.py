from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from union_catalog.accounts.models import Role
from union_catalog.accounts.services import issue_account


class Command(BaseCommand):
    help = "Create an account, or reset an existing one, and print its generated password."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--role", choices=Role.values, required=True)

    def handle(self, *args: Any, **options: Any) -> None:
        user, password = issue_account(options["username"], options["role"])
        self.stdout.write(f"{user.username}  {password}")
