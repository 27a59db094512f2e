from typing import Any

from django.core.management import call_command

from union_catalog import commands
from union_catalog.demo.loading import load_demo


class Command(commands.Command):
    help = "Fill an empty catalogue with a synthetic sample, and print a password for each role."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", verbosity=0)
        passwords = load_demo()
        self.stdout.write(
            "\nThe sample is synthetic: its people, titles and libraries are invented."
        )
        self.stdout.write("Sign in as:")
        for username, password in passwords.items():
            self.stdout.write(f"  {username:<8} {password}")
