"""The two forms: what to read, and a draft's fields."""

import uuid
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from django import forms
from django.forms import BoundField
from django.utils.translation import gettext_lazy as _

from linking.entry.bylines import byline_text, read_byline
from linking.entry.reading import MOST_BYTES, Item, read_pasted, read_upload
from union_catalog.catalog.fields import LABELS, TYPE_LABELS
from union_catalog.formats.description import Description
from union_catalog.formats.plain_values import read_doi, read_pages, split_list

_LABELS: dict[str, Any] = LABELS
_TYPES = ("article", "conference", "book", "chapter", "thesis", "report", "patent", "project")
_NUMBERED = ("patent", "report", "project")  # each is also the scheme of its number
_LANGUAGES = {
    "rus": _("Russian"),
    "eng": _("English"),
    "ger": _("German"),
    "fre": _("French"),
    "chi": _("Chinese"),
}
_LISTS = ("organisations", "isbn", "issn", "keywords", "urls")
# The types that have a field; the others are for every type.
_TYPES_WITH = {
    "venue": "article conference chapter",
    "volume": "article conference chapter",
    "issue": "article",
    "pages": "article conference chapter book thesis report",
    "place": "conference chapter book thesis report",
    "publisher": "conference chapter book",
    "edition": "book",
    "isbn": "conference chapter book",
    "issn": "article",
    "number": " ".join(_NUMBERED),
    "organisations": "thesis report patent project",
}
_WIDE = ("title", "subtitle", "venue", "organisations", "keywords", "urls", "abstract")
_RARE = ("subtitle", "part_number", "part_title", "language", "keywords", "urls", "abstract")


class SourceForm(forms.Form):
    text = forms.CharField(
        label=_("A reference, DOI, BibTeX or RIS; one or several"),
        required=False,
        widget=forms.Textarea(attrs={"rows": 5, "autofocus": True}),
    )
    file = forms.FileField(
        label=_("Or a file with a list"),
        required=False,
        allow_empty_file=True,  # the reader names what is wrong with a file
        help_text=_("Plain text, BibTeX, RIS, a table, or an export of a citation database."),
    )
    for_others = forms.BooleanField(label=_("I am entering this for someone else"), required=False)
    token = forms.CharField(widget=forms.HiddenInput, initial=uuid.uuid4, required=False)

    def items(self) -> list[Item]:
        text, file = self.cleaned_data["text"], self.cleaned_data["file"]
        uploaded = read_upload(file.read(MOST_BYTES + 1), file.name) if file is not None else []
        return (read_pasted(text) if text or not uploaded else []) + uploaded


def _line(name: str, label: Any = None, rows: int = 0) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": rows}) if rows else forms.TextInput
    return forms.CharField(label=label or _LABELS[name], required=False, widget=widget)


class DraftForm(forms.Form):
    """Takes an unfinished entry too; `validation` says what a saved one needs."""

    title = _line("title", rows=2)
    type = forms.ChoiceField(label=_LABELS["type"], required=False)
    year = forms.IntegerField(
        label=_LABELS["year"],
        required=False,
        min_value=0,
        max_value=9999,
        widget=forms.TextInput(attrs={"inputmode": "numeric"}),
    )
    venue = _line("venue", _("Journal, proceedings or book"))
    volume = _line("volume")
    issue = _line("issue")
    pages = _line("pages")
    number = _line("number", _("Patent, report or grant no."))
    organisations = _line("organisations", _("Institution, patent holder or funder"))
    place = _line("place")
    publisher = _line("publisher")
    edition = _line("edition")
    isbn = _line("isbn")
    issn = _line("issn")
    doi = _line("doi")
    subtitle = _line("subtitle")
    part_number = _line("part_number")
    part_title = _line("part_title")
    language = forms.ChoiceField(label=_LABELS["language"], required=False)
    keywords = _line("keywords", _("Keywords"))
    urls = _line("urls")
    abstract = _line("abstract", rows=4)
    contributors = _line("contributors", _("Names as printed, one to a line"), rows=4)

    def __init__(self, entry: Description, data: Any = None) -> None:
        self._entry = entry
        initial = {name: _shown(entry, name) for name in self.base_fields}
        super().__init__(data, initial=initial)
        types = dict.fromkeys((*_TYPES, "dataset", "other", *filter(None, [entry.type])))
        languages = {entry.language: entry.language, "": "", **_LANGUAGES}
        self._offer("type", {"": "", **{name: TYPE_LABELS.get(name, name) for name in types}})
        self._offer("language", languages)

    def _offer(self, name: str, choices: dict[str, Any]) -> None:
        field: Any = self.fields[name]
        field.choices = list(choices.items())

    def described(self) -> Description:
        """The entry with the valid changes. What was not retyped stays exactly as it was."""
        self.is_valid()
        entry = deepcopy(self._entry)
        changed = [
            name
            for name, value in self.cleaned_data.items()
            if name in self.data and _lines(value) != _lines(self.initial[name])
        ]
        for name in changed:
            _set(entry, name, self.cleaned_data[name])
        if "number" in changed or "type" in changed:
            _set_number(
                entry,
                self.cleaned_data["number"] if "number" in changed else self.initial["number"],
            )
        entry.doubtful = [name for name in entry.doubtful if name not in changed]
        return entry

    def usual_fields(self) -> Iterator[dict[str, Any]]:
        return (self._laid_out(field) for field in self if self._is_usual(field))

    def rare_fields(self) -> Iterator[dict[str, Any]]:
        rare = (self[name] for name in _RARE)
        return (self._laid_out(field) for field in rare if not self._is_usual(field))

    def _is_usual(self, field: BoundField) -> bool:
        in_title = field.name in ("subtitle", "part_number", "part_title") and field.value()
        return bool(field.name not in (*_RARE, "contributors") or in_title or field.errors)

    def _laid_out(self, field: BoundField) -> dict[str, Any]:
        is_doubtful = field.name in self._entry.doubtful
        is_needed = field.value() or field.errors or is_doubtful
        return {
            "field": field,
            "is_wide": field.name in _WIDE,
            "is_doubtful": is_doubtful,
            "types": "" if is_needed else _TYPES_WITH.get(field.name, ""),
        }


def _lines(value: Any) -> list[str]:
    """Browsers send other line ends than they were given."""
    return str(value or "").strip().splitlines()


def _shown(entry: Description, name: str) -> Any:
    if name == "contributors":
        return byline_text(entry.contributors)
    if name == "number":
        return "; ".join(n for scheme in _NUMBERED for n in entry.identifiers.get(scheme, ()))
    value = getattr(entry, name)
    return "; ".join(value) if name in _LISTS else value


def _set(entry: Description, name: str, value: Any) -> None:
    if name == "contributors":
        entry.contributors, entry.responsibility = read_byline(value, entry.contributors), ""
    elif name in _LISTS:
        setattr(entry, name, split_list(value, ";" if name in ("organisations", "urls") else ";,"))
    elif name == "doi":
        entry.doi = read_doi(value) or value
    elif name == "pages":
        entry.pages = read_pages(value)
    elif name != "number":
        setattr(entry, name, " ".join(value.split()) if isinstance(value, str) else value)


def _set_number(entry: Description, text: str) -> None:
    entry.identifiers = {s: n for s, n in entry.identifiers.items() if s not in _NUMBERED}
    if numbers := split_list(text):
        entry.identifiers[entry.type if entry.type in _NUMBERED else "report"] = numbers
