"""The forms of the authority pages."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from stdnum import isni

from linking.authorities.editing import EDITABLE
from linking.authorities.models import Relation
from union_catalog.catalog.models import Authority, Source
from union_catalog.formats.description import AuthorityDescription
from union_catalog.formats.marc.person_ids import outside_id
from union_catalog.text.identifiers import normalise_orcid

_SCHEMES = ("viaf", "isni", "orcid")
_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0e-\x1f]")


def _tidy(text: str) -> str:
    """One line, free of the control characters that separate MARC's fields."""
    return " ".join(_CONTROL_CHARACTERS.sub(" ", text).split())


class _Line(forms.CharField):
    def to_python(self, value: Any) -> str:
        return _tidy(super().to_python(value) or "")


class _Lines(forms.Field):
    def __init__(self, label: Any, help_text: Any = "", rows: int = 2, required: bool = False):
        widget = forms.Textarea({"rows": rows})
        super().__init__(label=label, help_text=help_text, widget=widget, required=required)

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(map(_tidy, value)) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[str]:
        return list(dict.fromkeys(filter(None, map(_tidy, (value or "").split("\n")))))


class SearchForm(forms.Form):
    q = forms.CharField(label=_("Name, occupation or number"), required=False)
    source = forms.ModelChoiceField(
        Source.objects.filter(pk__in=Authority.objects.values("source")),
        label=_("Source"),
        required=False,
        empty_label=_("Any"),
    )
    others = forms.BooleanField(label=_("Headings other than persons"), required=False)


class AuthorityForm(forms.Form):
    family = _Line(label=_("Surname"), max_length=200)
    given = _Line(label=_("Given names"), max_length=200, required=False)
    dates = _Line(
        label=_("Dates"),
        max_length=100,
        required=False,
        help_text=_("Such as 1840-1893, or 1953- for a living person."),
    )
    addition = _Line(label=_("Addition to the name"), max_length=500, required=False)
    variants = _Lines(_("Other forms of the name"), _("“Surname, Given names”, in any script."))
    occupations = _Lines(_("Occupations"))
    places = _Lines(_("Places"))
    affiliations = _Lines(_("Affiliations"))
    subjects = _Lines(_("Fields of work"))
    notes = _Lines(_("Notes"), rows=4)
    works = _Lines(_("Sources cited"))
    viaf = _Line(label="VIAF", max_length=100, required=False)
    isni = _Line(label="ISNI", max_length=100, required=False)
    orcid = _Line(label="ORCID", max_length=100, required=False)

    def __init__(self, data: Any, described: AuthorityDescription) -> None:
        initial = {name: getattr(described, name) for name in EDITABLE}
        super().__init__(data, initial=initial | {s: described.ids.get(s, "") for s in _SCHEMES})
        self._ids = described.ids

    def clean_viaf(self) -> str:
        return self._identifier("viaf", lambda text: text if text.isdecimal() else "")

    def clean_isni(self) -> str:
        return self._identifier("isni", lambda text: isni.compact(text) * isni.is_valid(text))

    def clean_orcid(self) -> str:
        return self._identifier("orcid", normalise_orcid)

    def _identifier(self, scheme: str, normalise: Any) -> str:
        typed = self.cleaned_data[scheme]
        if not typed or typed == self.initial[scheme]:
            return typed
        if not (number := normalise(outside_id(typed, scheme)[1])):
            raise forms.ValidationError(_("This is not a valid identifier; check its digits."))
        return number

    def values(self) -> dict[str, Any]:
        ids = self._ids | {scheme: self.cleaned_data[scheme] for scheme in _SCHEMES}
        values = {name: self.cleaned_data[name] for name in EDITABLE if name != "ids"}
        return values | {"ids": {scheme: number for scheme, number in ids.items() if number}}


class RelationForm(forms.Form):
    kind = forms.ChoiceField(label=_("Relation"), choices=Relation.Kind.choices)
    name = _Line(label=_("Organisation or person"), max_length=500)
    since = forms.IntegerField(
        label=_("From the year"), min_value=1, max_value=2999, required=False
    )
    until = forms.IntegerField(label=_("To the year"), min_value=1, max_value=2999, required=False)


class AbbreviationForm(forms.Form):
    short = _Line(label=_("Abbreviation"), max_length=50)
    meanings = _Lines(_("Meanings"), _("One on each line."), rows=3, required=True)
