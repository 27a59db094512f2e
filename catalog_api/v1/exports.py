"""What the exports share."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpResponseBase

from catalog_api.base.inputs import Input, choice
from union_catalog.catalog.exporting import FORMATS
from union_catalog.formats.marc.record import MARC21, UNIMARC
from union_catalog.formats.tables import output
from union_catalog.web.downloads import download


class ExportQuery(Input):
    format = choice(FORMATS, required=True)
    dialect = choice((MARC21, UNIMARC), help_text="For MARC; by default, each record's own.")


def exported(content: Iterable[bytes], name: str, format: str) -> HttpResponseBase:
    return download(content, f"{name}.{FORMATS[format].extension}", FORMATS[format].media_type)


def table_download(table: Any, name: str, format: str) -> HttpResponseBase:
    """`table` is a header and rows; `format` is csv or xlsx."""
    if format == "xlsx":
        return download(output.write_xlsx(*table), f"{name}.xlsx", output.XLSX_MEDIA_TYPE)
    return download(output.write_csv(*table), f"{name}.csv", output.CSV_MEDIA_TYPE)
