"""The report page, the lists behind its numbers, and their exports.

Counting needs numpy, so it is imported only when a page is opened.
"""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from django.core.paginator import Page
from django.http import Http404, HttpResponseBase
from django.shortcuts import render

from union_catalog.accounts.access import UserRequest, View, role_required
from union_catalog.accounts.models import Role
from union_catalog.formats.tables import output
from union_catalog.reports import captions
from union_catalog.reports.departments import VisibleDepartments
from union_catalog.reports.exports import Table, listing_table, report_table
from union_catalog.reports.figures import formatted, report_url
from union_catalog.reports.forms import QueryForm
from union_catalog.reports.layout import lay_out
from union_catalog.reports.upkeep import StillCounting, is_catalogue_busy
from union_catalog.reports.vocabulary import CITATION_SOURCES, SUGGESTIONS, By, Measure
from union_catalog.web.downloads import download
from union_catalog.web.paging import PAGE_SIZE, page_of

_PATIENCE_SECONDS = 2
_ROWS_A_PAGE = 50
_LISTS = {**dict(Measure.choices), **{f"open-{task}": name for task, name in SUGGESTIONS.items()}}
_FOLDED_AWAY = {
    *("scope", "name", "role", "type", "journal", "topic", "indexed", "undated"),
    *("versus_from", "versus_to"),
}


def _with_query(view: Callable[..., HttpResponseBase]) -> View:
    """Hand the view its query, and answer for it where there can be no numbers."""

    @wraps(view)
    def answer(request: UserRequest, extension: str = "", **kwargs: str) -> HttpResponseBase:
        form, departments = QueryForm(request.GET), VisibleDepartments(request.user)
        if extension not in ("", "csv", "xlsx"):
            raise Http404
        if not form.is_valid():
            context = {"problems": form.problems(), **_form_context(form, departments)}
            return render(request, "reports/invalid.html", context, status=400)
        try:
            return view(request, form, departments, extension, **kwargs)
        except StillCounting as behind:
            context = {"remaining": formatted(behind.remaining)}
            response = render(request, "reports/counting.html", context, status=202)
            response["Refresh"] = "1"
            return response

    return answer


@role_required(Role.MANAGER)
@_with_query
def report(
    request: UserRequest, form: QueryForm, departments: VisibleDepartments, extension: str
) -> HttpResponseBase:
    from union_catalog.reports.counting import build_report

    asked = form.query()
    counted = build_report(request.user, asked, _PATIENCE_SECONDS)
    if extension:
        table = report_table(counted, captions.caption_of(counted.query, departments))
        return _download(table, f"report-by-{asked.by}", extension)
    page, rows = _paged(request, counted.rows, _ROWS_A_PAGE)
    context = {
        "sort": asked.sort,
        "counted_at": counted.counted_at,
        "page": page,
        "by": By(asked.by),
        "tabs": [(by, report_url(asked.but(by=by.value, sort=""))) for by in By],
        "period": captions.period_of(asked),
        "versus_period": captions.period_of(asked.versus) if asked.versus else "",
        "filters": [
            (one.text, report_url(one.without)) for one in captions.filters_of(asked, departments)
        ],
        "scope": captions.scope_of(counted.query, departments),
        "is_busy": is_catalogue_busy(),
        **_form_context(form, departments),
        **lay_out(counted, rows, departments),
    }
    return render(request, "reports/report.html", context)


@role_required(Role.MANAGER)
@_with_query
def listing(
    request: UserRequest,
    form: QueryForm,
    departments: VisibleDepartments,
    extension: str,
    measure: str,
) -> HttpResponseBase:
    from union_catalog.reports.listing import list_behind, list_suggestions

    if measure not in _LISTS:
        raise Http404
    find = list_behind if measure in Measure.values else list_suggestions
    found = find(request.user, form.query(), measure.removeprefix("open-"), _PATIENCE_SECONDS)
    if extension:
        return _download(listing_table(found), measure, extension)
    page, entries = _paged(request, found.entries, PAGE_SIZE)
    is_cited = measure in (Measure.CITATIONS, Measure.H_INDEX)
    context = {
        "measure": measure,
        "label": _LISTS[measure],
        "citation_source": CITATION_SOURCES[found.query.citations] if is_cited else "",
        "total": formatted(found.total, measure == Measure.SHARE),
        "page": page,
        "entries": entries,
        "scope": captions.scope_of(found.query, departments),
        "filters": [(one.text, "") for one in captions.filters_of(found.query, departments)],
        "back": report_url(form.query()),
        "sources": CITATION_SOURCES,
    }
    return render(request, "reports/list.html", context)


def _paged(request: UserRequest, items: Sequence[Any], size: int) -> tuple[Page, Sequence[Any]]:
    """Only the items shown go to the template, whose context would keep all the arrays alive."""
    page = page_of(request, range(len(items)), size)
    return page, items[max(page.start_index() - 1, 0) : page.end_index()]


def _form_context(form: QueryForm, departments: VisibleDepartments) -> dict[str, Any]:
    asked = form.query()
    return {
        "form": form,
        "sees_all": departments.sees_all,
        "chosen_departments": asked.department,
        "departments": [
            (pk, departments.names[pk], depth) for pk, depth in departments.walk(departments.tops)
        ],
        "is_unfolded": bool(_FOLDED_AWAY & {*asked.parameters(), *form.errors}),
    }


def _download(table: Table, name: str, extension: str) -> HttpResponseBase:
    if extension == "csv":
        content, media_type = output.write_csv(*table, bom=True), output.CSV_MEDIA_TYPE
    else:
        content, media_type = output.write_xlsx(*table), output.XLSX_MEDIA_TYPE
    return download(content, f"{name}.{extension}", media_type)
