import os
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import CommandError
from django.utils.translation import gettext

from union_catalog.commands import Command as Base
from union_catalog.exchange.forms import FORMS
from union_catalog.exchange.models import Remote
from union_catalog.exchange.remotes import save_remote, try_remote

_SETTINGS = {
    "--priority": ("priority", "of the source: the higher is shown where records disagree"),
    "--username": ("username", "the password is read from the variable REMOTE_PASSWORD"),
    "--timeout": ("timeout", "seconds for a search, or for one page of a harvest"),
    "--schema": ("schema", "sru, oai: the server's name for MARCXML or Dublin Core"),
    "--sru-version": ("version", "sru: 1.1, 1.2 or 2.0"),
    "--title-index": ("title_index", "sru"),
    "--author-index": ("author_index", "sru"),
    "--set": ("set_spec", "oai"),
    "--query": ("query", "sql: a SELECT with one row for each publication"),
    "--every-hours": ("every_hours", "oai, sql: harvest on this schedule"),
}


class Command(Base):
    help = "Add a remote source, or change the one with this kind and name, if it answers."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=Remote.Kind.values)
        parser.add_argument("name", help="of the source that its records are kept under")
        parser.add_argument("address")
        for flag, (field, text) in _SETTINGS.items():
            parser.add_argument(flag, dest=field, help=text)
        parser.add_argument(
            "--map", action="append", metavar="FIELD=COLUMN", help="sql; repeatable"
        )

    def handle(self, *args: Any, kind: str, name: str, address: str, **options: Any) -> None:
        form_class = FORMS[kind]
        stored = Remote.objects.filter(kind=kind, source__name=name).first()
        given = {field: options[field] for field, _ in _SETTINGS.values()}
        given["mapping"] = options["map"] and "\n".join(options["map"])
        given["new_password"] = os.environ.get("REMOTE_PASSWORD")
        given = {field: value for field, value in given.items() if value is not None}
        if unfit := given.keys() - form_class.base_fields.keys():
            raise CommandError(f"{min(unfit)} does not apply to {kind} sources")
        usual = {field.name: field.initial for field in form_class(instance=stored)}
        form = form_class({**usual, **given, "name": name, "address": address}, instance=stored)
        if not form.is_valid():
            raise CommandError(
                "; ".join(f"{field}: {said[0]}" for field, said in form.errors.items())
            )
        answer = try_remote(form.instance)
        save_remote(form.instance, form.cleaned_data["name"], form.cleaned_data["priority"])
        self.stdout.write(answer.render(gettext))
