"""Numbers as a page shows them, each with the address of the list behind it."""

from typing import NamedTuple

from django.urls import reverse
from django.utils.formats import number_format

from union_catalog.reports.query import Query
from union_catalog.reports.vocabulary import Measure


class Number(NamedTuple):
    value: float
    text: str
    url: str


def formatted(value: float, is_fraction: bool = False) -> str:
    rounded = round(value, 2) if is_fraction else int(value)
    return number_format(rounded, 2 if is_fraction else 0, force_grouping=True)


def report_url(query: Query) -> str:
    return f"{reverse('reports:report')}?{query.urlencode()}".rstrip("?")


def number(value: float, query: Query, measure: str) -> Number:
    """`measure` is a `Measure`, or "open-" and the task of some suggestions."""
    address = f"{reverse('reports:list', args=[str(measure)])}?{query.urlencode()}"
    return Number(value, formatted(value, measure == Measure.SHARE), address.rstrip("?"))


def difference(change: float, before: float, is_fraction: bool) -> str:
    """As in "+12 (+8%)"; a rise from nothing has no percentage."""
    if not change:
        return "0"
    sign = "+" if change > 0 else "−"
    share = f" ({sign}{abs(change) / before:.0%})" if before else ""
    return f"{sign}{formatted(abs(change), is_fraction)}{share}"
