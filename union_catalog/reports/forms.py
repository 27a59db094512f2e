"""Reading a `Query` from an address."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from union_catalog.catalog.fields import ROLE_LABELS, TYPE_LABELS
from union_catalog.reports.query import Query
from union_catalog.reports.vocabulary import (
    CITATION_SOURCES,
    INDEXES,
    LAST_YEAR,
    NOT_GIVEN,
    ROLES,
    By,
    Counting,
    Measure,
    Scope,
)

_LARGEST_ID = 2**31 - 1
_ANY = ("", pgettext_lazy("filter of a report", "Any"))


class _IdsField(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> tuple[int, ...]:
        one = forms.IntegerField(min_value=0, max_value=_LARGEST_ID)
        return tuple(dict.fromkeys(one.clean(text) for text in value or () if text != ""))


def _year(label: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=1, max_value=LAST_YEAR)


class QueryForm(forms.Form):
    by = forms.ChoiceField(label=_("Breakdown"), choices=By, widget=forms.HiddenInput)
    scope = forms.ChoiceField(label=_("Scope"), choices=[("", _("Automatic")), *Scope.choices])
    department = _IdsField(label=_("Departments"))
    direct = forms.BooleanField(label=_("Without their parts"))
    scientist = forms.IntegerField(
        label=_("Scientist"), min_value=1, max_value=_LARGEST_ID, widget=forms.HiddenInput
    )
    name = forms.CharField(label=_("Scientist's name"), max_length=200)
    role = forms.ChoiceField(label=_("Role"), choices=[(one, ROLE_LABELS[one]) for one in ROLES])
    year_from = _year(_("From year"))
    year_to = _year(_("To year"))
    undated = forms.BooleanField(label=_("No year"))
    type = forms.ChoiceField(
        label=_("Type"), choices=[_ANY, *TYPE_LABELS.items(), (NOT_GIVEN, _("No type"))]
    )
    journal = forms.CharField(label=_("Journal"))
    topic = forms.CharField(label=_("Topic"))
    indexed = forms.ChoiceField(label=_("Indexed in"), choices=[_ANY, *INDEXES.items()])
    verified = forms.BooleanField(label=_("Verified entries only"))
    counting = forms.ChoiceField(label=_("Counting"), choices=Counting)
    citations = forms.ChoiceField(
        label=_("Citations from"), choices=[("", _("Automatic")), *CITATION_SOURCES.items()]
    )
    versus_from = _year(_("Compare: from year"))
    versus_to = _year(_("Compare: to year"))
    sort = forms.ChoiceField(label=_("Order"), choices=Measure, widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            field.required = False

    def clean(self) -> None:
        for start, end in (("year_from", "year_to"), ("versus_from", "versus_to")):
            if (self.cleaned_data.get(start) or 1) > (self.cleaned_data.get(end) or LAST_YEAR):
                self.add_error(end, _("The period ends before it begins."))

    def query(self) -> Query:
        """After validation: what the valid fields ask for."""
        return Query(**{name: value for name, value in self.cleaned_data.items() if value})

    def problems(self) -> list[str]:
        return [f"{field.label}: {error}" for field in self for error in field.errors]
