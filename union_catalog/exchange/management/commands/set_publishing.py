from argparse import ArgumentParser, BooleanOptionalAction
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import CommandError

from union_catalog.commands import Command as Base
from union_catalog.exchange.models import Publishing

_SWITCHES = ("oai_pmh", "sru", "reconciliation")
_TEXTS = ("name", "contact", "namespace")


class Command(Base):
    help = "Switch the public services on or off, and show how they stand."

    def add_arguments(self, parser: ArgumentParser) -> None:
        for switch in _SWITCHES:
            parser.add_argument(f"--{switch.replace('_', '-')}", action=BooleanOptionalAction)
        parser.add_argument("--name", help="of the catalogue")
        parser.add_argument("--contact", help="an e-mail address; OAI-PMH requires one")
        parser.add_argument("--namespace", help="the domain name in OAI identifiers")

    def handle(self, *args: Any, **options: Any) -> None:
        publishing = Publishing.current()
        for name in (*_SWITCHES, *_TEXTS):
            if options[name] is not None:
                setattr(publishing, name, options[name])
        try:
            publishing.full_clean()
        except ValidationError as error:
            problems = (f"--{name}: {said[0]}" for name, said in error.message_dict.items())
            raise CommandError("; ".join(problems)) from None
        publishing.save()
        for switch in _SWITCHES:
            state = "on" if getattr(publishing, switch) else "off"
            self.stdout.write(f"{switch.replace('_', '-')}: {state}")
