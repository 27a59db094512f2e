"""The page on which a curator says which column of a table holds which field."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext

from union_catalog.accounts.access import UserRequest, role_required
from union_catalog.accounts.models import Role
from union_catalog.catalog.imports.mapping import apply_mapping, sample_import
from union_catalog.catalog.models import Import
from union_catalog.catalog.views import mapping_forms as form
from union_catalog.formats.plain_values import distinct, read_count
from union_catalog.formats.tables.columns import LABELS
from union_catalog.formats.tables.mapping import ColumnMapping
from union_catalog.formats.tables.records import shown_value
from union_catalog.formats.tables.samples import Sample

_PREVIEWED_RECORDS = 5
_HEADER_CHOICES = 10


@role_required(Role.CURATOR)
def import_mapping(request: UserRequest, pk: int) -> HttpResponse:
    load = get_object_or_404(Import.objects.select_related("source", "file", "job"), pk=pk)
    sample = sample_import(load)
    lines = form.suggested_lines(sample)
    if request.method == "POST":
        if (posted := form.posted_lines(request.POST)) is None:
            raise BadRequest
        if (again := read_count(request.POST.get("again", ""))) is not None:
            posted.append(form.unused_line(again))
        sample = sample.with_header(read_count(request.POST.get("header", "")) or 0)
        lines = form.completed(posted, sample)
    mapping = form.mapping_of(lines, sample)
    if "save" in request.POST:
        if form.is_enough(mapping):
            apply_mapping(load, mapping, request.user)
            return redirect(load)
        messages.error(
            request, gettext("Choose a column for the title, a whole reference, a DOI or an ISBN.")
        )
    context = {"load": load, **_columns(sample, lines), **_preview(sample, mapping)}
    return render(request, "catalog/mapping.html", context)


def _columns(sample: Sample, lines: list[dict[str, Any]]) -> dict[str, Any]:
    formset, names, rows = form.line_forms(lines), sample.header.names, sample.rows
    return {
        "formset": formset,
        "lines": [
            {
                "form": line_form,
                "column": line["column"],
                "name": names[line["column"]],
                "examples": distinct(cells[line["column"]] for cells in rows)[:2],
            }
            for line_form, line in zip(formset, lines, strict=True)
        ],
        "header_line": sample.header.line if sample.has_header else 0,
        "top_rows": [
            (line, " | ".join(filter(None, cells)))
            for number, (line, cells) in enumerate(sample.header.grid.top)
            if number < _HEADER_CHOICES or line == sample.header.line
        ],
    }


def _preview(sample: Sample, mapping: ColumnMapping) -> dict[str, Any]:
    wanted = set(mapping.fields)
    if "reference" in wanted:
        wanted |= {"title", "authors", "year", "venue", "pages"}
    fields = [field for field in LABELS if field in wanted - {"reference"}]
    records = sample.describe(mapping, _PREVIEWED_RECORDS) if fields else []
    return {
        "labels": [gettext(LABELS[field]) for field in fields],
        "records": [[shown_value(record, field) for field in fields] for record, _ in records],
        "warnings": distinct(w.render(gettext) for _, warnings in records for w in warnings),
    }
