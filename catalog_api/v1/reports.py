"""Managers' counts, and the lists behind them. Counting needs numpy, so it is imported late."""

from typing import Any

from rest_framework import serializers
from rest_framework.decorators import action

from catalog_api.base.inputs import Input, OneOrMore, choice, cleaned, flag, number, text, year
from catalog_api.base.operations import FILE, Resource, listing, operation
from catalog_api.base.outputs import NamedSerializer, Output, strings, tally
from catalog_api.v1.exports import table_download
from catalog_api.v1.publications import PublicationSummarySerializer
from union_catalog.accounts.models import Role
from union_catalog.reports import vocabulary as words
from union_catalog.reports.captions import caption_of
from union_catalog.reports.departments import VisibleDepartments
from union_catalog.reports.exports import listing_table, report_table
from union_catalog.reports.forms import QueryForm
from union_catalog.reports.query import Query

_PATIENCE_SECONDS = 10
_OPEN = "open-"


class ReportQuery(Input):
    by = choice(words.By.values, help_text="What the rows are; by default, years.")
    scope = choice(words.Scope.values)
    department = OneOrMore(child=serializers.IntegerField(min_value=0), required=False)
    direct = flag(help_text="Without the departments' parts.")
    scientist = number(required=False)
    name = text(help_text="Only the scientists with these words in their names.")
    role = choice(words.ROLES)
    year_from = year()
    year_to = year()
    undated = flag()
    type = choice(words.TYPES, help_text="“-”: works that have none; so too for the next two.")
    journal = text(help_text="Any of its names.")
    topic = text()
    indexed = choice(words.INDEXES)
    verified = flag()
    counting = choice(words.Counting.values)
    citations = choice(words.CITATION_SOURCES, help_text="By default, the one that gives most.")
    versus_from = year(help_text="The period to compare with.")
    versus_to = year()
    sort = choice(words.Measure.values)


class ReportEntriesQuery(ReportQuery):
    measure = choice(
        (*words.Measure.values, *(_OPEN + task for task in words.SUGGESTIONS)),
        default=words.Measure.WORKS.value,
    )


class ReportExportQuery(ReportQuery):
    format = choice(("csv", "xlsx"), default="csv")


class ReportEntriesExportQuery(ReportEntriesQuery, ReportExportQuery):
    pass


FiguresSerializer = type(
    "FiguresSerializer",
    (Output,),
    {
        name: serializers.FloatField() if name == "share" else serializers.IntegerField()
        for name in words.Measure.values
    },
)


class ReportRowSerializer(Output):
    name = serializers.CharField(source="label")
    figures = FiguresSerializer()
    versus = serializers.FloatField(allow_null=True, help_text="In the period to compare with.")
    change = serializers.FloatField(allow_null=True)
    query = serializers.CharField(
        source="query.urlencode", help_text="The query string that selects just this row's works."
    )


class ReportTotalSerializer(Output):
    total = ReportRowSerializer()
    citations = serializers.DictField(child=tally(), help_text="By source: citations and h_index.")
    open_questions = tally(source="suggestions", help_text="That could change the counts, by task.")
    counted_at = serializers.DateTimeField()


class ReportEntrySerializer(Output):
    publication = PublicationSummarySerializer()
    value = serializers.FloatField(help_text="What it adds to the number.")
    year = serializers.IntegerField(allow_null=True, help_text="Of the original.")
    citations = tally()
    indexes = strings()
    record = serializers.IntegerField(source="record.pk", allow_null=True)
    counterpart = NamedSerializer(allow_null=True, help_text="A suggested duplicate or version.")
    scientist = NamedSerializer(allow_null=True, help_text="A suggested author.")


class Reports(Resource):
    """Managers' counts."""

    allowed_roles = {"read": (Role.MANAGER,)}

    @listing(ReportRowSerializer, query=ReportQuery, is_costly=True)
    def list(self, **asked: Any) -> Any:
        """Count distinct works by year, department, scientist, journal, type or topic.

        A manager sees only the departments given to him or her.
        Just after a large import the reply may be 503.
        """
        return self._report(asked).rows

    @action(detail=False)
    @operation(ReportTotalSerializer, query=ReportQuery, is_costly=True)
    def total(self, **asked: Any) -> Any:
        """Get a report's total, in which a work of several rows counts once."""
        return self._report(asked)

    @action(detail=False)
    @operation(FILE, query=ReportExportQuery, is_costly=True)
    def export(self, format: str, **asked: Any) -> Any:
        """Download a report."""
        report = self._report(asked)
        caption = caption_of(report.query, VisibleDepartments(self.user))
        return table_download(report_table(report, caption), "report", format)

    @action(detail=False)
    @listing(ReportEntrySerializer, query=ReportEntriesQuery, is_costly=True)
    def entries(self, measure: str, **asked: Any) -> Any:
        """List what stands behind a number of a report."""
        return self._behind(measure, asked).entries

    @action(detail=False, url_path="entries/export")
    @operation(FILE, query=ReportEntriesExportQuery, is_costly=True)
    def export_entries(self, format: str, measure: str, **asked: Any) -> Any:
        """Download what stands behind a number."""
        return table_download(listing_table(self._behind(measure, asked)), measure, format)

    def _report(self, asked: dict[str, Any]) -> Any:
        from union_catalog.reports.counting import build_report

        return build_report(self.user, _query(asked), _PATIENCE_SECONDS)

    def _behind(self, measure: str, asked: dict[str, Any]) -> Any:
        from union_catalog.reports.listing import list_behind, list_suggestions

        find = list_suggestions if measure.startswith(_OPEN) else list_behind
        return find(self.user, _query(asked), measure.removeprefix(_OPEN), _PATIENCE_SECONDS)


def _query(asked: dict[str, Any]) -> Query:
    form = QueryForm(asked)
    cleaned(form)
    return form.query()
