from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from union_catalog.catalog.fields import TYPE_LABELS
from union_catalog.catalog.models import Source
from union_catalog.catalog.search.query import Search

_ENCODINGS = ("utf-8", "utf-16", "cp1251", "cp866", "koi8-r", "cp1252")


class SearchForm(forms.Form):
    q = forms.CharField(
        label=_("Words, ISBN or DOI"),
        required=False,
        widget=forms.SearchInput(attrs={"data-key": "/"}),
    )
    author = forms.CharField(label=_("Author"), required=False)
    year_from = forms.IntegerField(
        label=_("From year"), required=False, min_value=0, max_value=9999
    )
    year_to = forms.IntegerField(label=_("To year"), required=False, min_value=0, max_value=9999)
    type = forms.ChoiceField(
        label=_("Type"), required=False, choices=[("", _("Any")), *TYPE_LABELS.items()]
    )
    source = forms.ModelChoiceField(
        Source.objects.all(), label=_("Source"), required=False, empty_label=_("Any")
    )
    order = forms.ChoiceField(
        label=_("Order"),
        required=False,
        choices=[
            ("added", _("Recently added")),
            ("newest", _("Newest first")),
            ("oldest", _("Oldest first")),
        ],
    )
    merged = forms.BooleanField(label=_("Merged only"), required=False)

    def search(self) -> Search:
        """What the valid fields ask for; the page shows the errors of the others."""
        self.is_valid()
        data = self.cleaned_data
        return Search(
            text=data.get("q", ""),
            author=data.get("author", ""),
            year_from=data.get("year_from"),
            year_to=data.get("year_to"),
            type=data.get("type", ""),
            source_id=data["source"].pk if data.get("source") else None,
            merged_only=data.get("merged", False),
            order=data.get("order", ""),
        )


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    widget = _SeveralFiles

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(file, initial) for file in data or [None]]


class UploadForm(forms.Form):
    uploads = FilesField(
        label=_("Files"),
        allow_empty_file=True,  # the reader names what is wrong with a file
        help_text=_(
            "MARC, RUSMARC, IRBIS, BibTeX, RIS, database exports, tables or typed references; "
            "packed or not. The format and the encoding are recognised."
        ),
    )
    source = forms.CharField(
        label=_("Source"),
        required=False,
        max_length=255,
        widget=forms.TextInput(attrs={"list": "source-names"}),
        help_text=_(
            "The library or database. A record that it has sent before is updated. "
            "If left empty, the file's name is used."
        ),
    )
    preview = forms.BooleanField(label=_("Preview before storing"), required=False)
    match = forms.BooleanField(label=_("Match the new records"), required=False, initial=True)
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        required=False,
        choices=[("", _("Recognise")), *((name, name) for name in _ENCODINGS)],
    )
    keep_truncated = forms.BooleanField(
        label=_("Take the whole records of a MARC file that is cut short"), required=False
    )


class PriorityForm(forms.Form):
    priority = forms.IntegerField(min_value=-1_000_000, max_value=1_000_000)
