"""The settings of remote sources, as the admin site and `add_remote` check them."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar
from urllib.parse import urlsplit

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.catalog.models import Source
from union_catalog.exchange.fetching import check_address
from union_catalog.exchange.models import OaiRemote, Remote, SqlRemote, SruRemote
from union_catalog.exchange.sql.connections import dialect_of
from union_catalog.exchange.sql.mapping import FIELDS, mapping_text, read_mapping
from union_catalog.formats.tables.mapping import ColumnMapping
from union_catalog.text.messages import Refusal

_WHERE = ["name", "priority", "address", "username", "new_password", "timeout"]
_SCHEDULE = ["every_hours", "applies_deletions"]


@contextmanager
def _as_field_error() -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise forms.ValidationError(refusal.message.render(gettext)) from None


class RemoteForm(forms.ModelForm):
    """Once valid, pass its instance, name and priority to `save_remote`."""

    kind: ClassVar[str]

    name = forms.CharField(
        label=_("Source"),
        max_length=255,
        help_text=_("Its records are kept under this name: a new one, or an existing source's."),
    )
    priority = forms.IntegerField(
        label=_("Priority"),
        required=False,
        min_value=-1_000_000,
        max_value=1_000_000,
        help_text=Source._meta.get_field("priority").help_text,
    )
    new_password = forms.CharField(
        label=_("Password"),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text=_("Never shown again. Leave it empty to keep the stored one."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.kind = self.kind
        if self.instance.pk:
            source = self.instance.source
            self.initial.update(name=source.name, priority=source.priority)
        self.fields["address"].widget.attrs["class"] = "vURLField"  # the admin site's wide box

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        others = Remote.objects.filter(kind=self.kind).exclude(pk=self.instance.pk)
        if others.filter(source__name=name).exists():
            raise forms.ValidationError(_("This source already has a connection of this kind."))
        return name

    def clean_address(self) -> str:
        check = dialect_of if self.kind == Remote.Kind.SQL else check_address
        with _as_field_error():
            check(self.cleaned_data["address"])
        return self.cleaned_data["address"]

    def clean(self) -> dict[str, Any]:
        typed, remote = self.cleaned_data, self.instance
        has_moved = (
            urlsplit(typed.get("address", remote.address))[:2] != urlsplit(remote.address)[:2]
        )
        if typed.get("new_password"):
            remote.password = typed["new_password"]
        elif not typed.get("username"):
            remote.password = ""
        elif remote.password and has_moved:
            # Or anyone who may edit the address could have the password sent to them.
            self.add_error("new_password", _("The server has changed. Type the password again."))
        return typed


class SruForm(RemoteForm):
    kind = Remote.Kind.SRU

    class Meta:
        model = SruRemote
        fields = [*_WHERE, "version", "schema", "title_index", "author_index", "is_searched"]
        help_texts = {"address": _("The base address, such as https://library.example.org/sru")}


class OaiForm(RemoteForm):
    kind = Remote.Kind.OAI

    class Meta:
        model = OaiRemote
        fields = [*_WHERE, "schema", "set_spec", *_SCHEDULE]
        help_texts = {"address": _("The base address, such as https://library.example.org/oai")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk:
            self.initial["timeout"] = 60  # nobody is waiting, and pages are large


class SqlForm(RemoteForm):
    kind = Remote.Kind.SQL

    mapping = forms.CharField(
        label=_("Column mapping"),
        required=False,
        widget=forms.Textarea({"rows": 6, "class": "vLargeTextField"}),
        help_text=format_lazy(
            "{} {}.",
            _("A line for each field: “title = name”. Empty: by the columns' own names. Fields:"),
            ", ".join(FIELDS),
        ),
    )

    class Meta:
        model = SqlRemote
        fields = [*_WHERE, "query", "mapping", "is_searched", *_SCHEDULE]
        help_texts = {
            "address": "postgresql://host/database, mysql://host/database, sqlite:///path/to/file"
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if saved := self.instance.column_mapping:
            self.initial["mapping"] = mapping_text(ColumnMapping.from_json(saved))

    def clean_mapping(self) -> str:
        with _as_field_error():
            mapping = read_mapping(self.cleaned_data["mapping"])
        self.instance.column_mapping = mapping and mapping.to_json()
        return self.cleaned_data["mapping"]


FORMS: dict[str, type[RemoteForm]] = {form.kind: form for form in (SruForm, SqlForm, OaiForm)}
