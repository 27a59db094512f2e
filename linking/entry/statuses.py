"""How records stand with the three checks, read for a whole page at once."""

from collections import defaultdict
from dataclasses import dataclass

from django.db.models import QuerySet

from linking.entry.confirmations import confirmed
from linking.entry.models import DoiCheck, Remark
from union_catalog.catalog.fields import LABELS
from union_catalog.catalog.models import Contribution, Record


@dataclass(frozen=True, slots=True)
class Status:
    record: Record
    confirmed_by: list[str]
    remark: Remark | None
    doi_state: str  # "" if there is no check
    differences: list[tuple[str, str, str]]  # label, as entered, as registered


def statuses_of(records: QuerySet[Record]) -> list[Status]:
    related = ("publication", "source", "entered_by", "verified_by", "remark__user", "doi_check")
    loaded = list(records.select_related(*related).defer("original"))
    authors = defaultdict(list)
    names = confirmed(Contribution.objects.filter(record__in=loaded))
    for name in names.select_related("scientist").order_by("position"):
        authors[name.record_id].append(str(name.scientist))
    return [_status(record, authors[record.pk]) for record in loaded]


def _status(record: Record, authors: list[str]) -> Status:
    check: DoiCheck | None = getattr(record, "doi_check", None)
    differences = check.differences if check else ()
    found = [(str(LABELS[field]), ours, theirs) for field, ours, theirs in differences]
    return Status(
        record, authors, getattr(record, "remark", None), check.state if check else "", found
    )
