"""A query in words, for the head of a page and for exports."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from union_catalog.catalog.fields import ROLE_LABELS, TYPE_LABELS
from union_catalog.catalog.models import Scientist
from union_catalog.reports.departments import VisibleDepartments
from union_catalog.reports.query import Query
from union_catalog.reports.vocabulary import INDEXES, NOT_GIVEN, Counting, Scope


class Filter(NamedTuple):
    text: str
    without: Query


def period_of(query: Query) -> str:
    first, last = query.year_from, query.year_to
    if first and last:
        return str(first) if first == last else f"{first}–{last}"
    if first:
        return _("since %(year)s") % {"year": first}
    if last:
        return _("until %(year)s") % {"year": last}
    return _("No year") if query.undated else _("All years")


def scope_of(query: Query, departments: VisibleDepartments) -> str:
    if query.scope == Scope.CATALOGUE:
        return _("Every work in the catalogue, whoever wrote it.")
    if departments.sees_all:
        return _("Works by people who were on the university's staff in the year of the work.")
    return _("Works by people who were in your departments in the year of the work.")


def filters_of(query: Query, departments: VisibleDepartments) -> Iterator[Filter]:
    for pk in query.department:
        name = departments.names.get(pk) or _("No department")
        if query.direct and departments.parts[pk]:
            name = _("%(department)s, without its parts") % {"department": name}
        others = tuple(other for other in query.department if other != pk)
        yield Filter(name, query.but(department=others, direct=query.direct and bool(others)))
    if query.scientist:
        scientist = Scientist.objects.filter(pk=query.scientist).first()
        yield Filter(str(scientist or _("Unknown scientist")), query.but(scientist=None))
    if query.name:
        yield Filter(f"{_('Scientist')}: {query.name}", query.but(name=""))
    if query.role != Query.role:
        yield Filter(f"{_('Role')}: {ROLE_LABELS[query.role]}", query.but(role=Query.role))
    if query.year_from or query.year_to:
        yield Filter(period_of(query), query.but(year_from=None, year_to=None))
    if query.undated:
        yield Filter(_("No year"), query.but(undated=False))
    if query.type:
        yield Filter(str(TYPE_LABELS.get(query.type, _("No type"))), query.but(type=""))
    if query.journal:
        name = _("No journal") if query.journal == NOT_GIVEN else query.journal
        yield Filter(name, query.but(journal=""))
    if query.topic:
        name = _("No topic") if query.topic == NOT_GIVEN else f"{_('Topic')}: {query.topic}"
        yield Filter(name, query.but(topic=""))
    if query.indexed:
        yield Filter(f"{_('Indexed in')} {INDEXES[query.indexed]}", query.but(indexed=""))
    if query.verified:
        yield Filter(_("Verified entries only"), query.but(verified=False))
    if query.counting != Counting.WHOLE:
        yield Filter(str(Counting(query.counting).label), query.but(counting=Query.counting))
    if query.versus:
        text = _("Compared with %(period)s") % {"period": period_of(query.versus)}
        yield Filter(text, query.but(versus_from=None, versus_to=None))


def caption_of(query: Query, departments: VisibleDepartments) -> str:
    filters = "; ".join(one.text for one in filters_of(query, departments))
    return f"{scope_of(query, departments)} {filters}".strip()
