"""The form of the column mapping page: one line for each use of a column."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from union_catalog.formats.tables.columns import LABELS
from union_catalog.formats.tables.mapping import ColumnMapping, Piece, RowReader
from union_catalog.formats.tables.readers import IDENTIFYING
from union_catalog.formats.tables.samples import Sample

# Five inputs a line must stay under Django's limit of 1,000 in a request.
MOST_LINES = 190
_PARTS = [*((n, str(n)) for n in range(1, 10)), (-2, _("next to last")), (-1, _("last"))]
_JOINS = [(" ", _("a space")), (", ", _("a comma")), ("; ", _("a semicolon"))]
_JOINS += [(". ", _("a full stop")), (": ", _("a colon")), ("-", _("a hyphen"))]


def _field_choices() -> list[tuple[str, str]]:
    return [("", gettext("Not used")), *((name, gettext(label)) for name, label in LABELS.items())]


class LineForm(forms.Form):
    column = forms.IntegerField(min_value=0, widget=forms.HiddenInput)
    field = forms.ChoiceField(label=_("Field"), choices=_field_choices, required=False)
    split = forms.CharField(label=_("Split at"), max_length=20, strip=False, required=False)
    part = forms.TypedChoiceField(label=_("Keep part"), choices=_PARTS, coerce=int)
    join = forms.ChoiceField(label=_("Join with"), choices=_JOINS)


_Lines = forms.formset_factory(
    LineForm, extra=0, max_num=MOST_LINES, absolute_max=MOST_LINES, validate_max=True
)


def suggested_lines(sample: Sample) -> list[dict[str, Any]]:
    pieces = RowReader(sample.suggested, sample.header.names).pieces
    lines = [
        {"column": place, "field": field, "split": p.split, "part": p.part, "join": p.join}
        for field, p, place in pieces
    ]
    return completed(lines, sample)


def posted_lines(data: QueryDict) -> list[dict[str, Any]] | None:
    """None if the request is not one that the page could have sent."""
    formset = _Lines(data)
    return [line for line in formset.cleaned_data if line] if formset.is_valid() else None


def completed(lines: list[dict[str, Any]], sample: Sample) -> list[dict[str, Any]]:
    """The lines in the table's order, with at least one for each column."""
    columns = range(len(sample.header.cells))
    lines = [line for line in lines if line["column"] in columns]
    listed = {line["column"] for line in lines}
    lines += [unused_line(column) for column in columns if column not in listed]
    return sorted(lines, key=lambda line: line["column"])[:MOST_LINES]


def unused_line(column: int) -> dict[str, Any]:
    return {"column": column, "field": "", "split": "", "part": 1, "join": " "}


def line_forms(lines: list[dict[str, Any]]) -> forms.BaseFormSet:
    return _Lines(initial=lines)


def mapping_of(lines: list[dict[str, Any]], sample: Sample) -> ColumnMapping:
    names = sample.header.names
    fields: dict[str, list[Piece]] = {}
    for line in lines:
        if line["field"]:
            piece = Piece(names[line["column"]], line["join"], line["split"], line["part"])
            fields.setdefault(line["field"], []).append(piece)
    return ColumnMapping(fields, sample.has_header)


def is_enough(mapping: ColumnMapping) -> bool:
    return bool(IDENTIFYING & mapping.fields.keys())
