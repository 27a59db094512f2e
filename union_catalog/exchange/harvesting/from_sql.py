"""Fetching every row of a SQL source. A query has no place to resume from, so it is one chunk."""

from collections.abc import Sequence
from contextlib import closing

from django.db.models import Q

from union_catalog.bulk import batched
from union_catalog.catalog.storing import entry_key
from union_catalog.exchange.faults import Fault
from union_catalog.exchange.harvesting.staging import Harvest
from union_catalog.exchange.harvesting.storing import start_storing
from union_catalog.exchange.sql import reading
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message

NEEDS_ID = Message("To import this source, map a column to id: rows are told apart by it.")

_TIME_LIMIT = 3600
_BATCH_SIZE = 500
_NO_ID = Message("The row has no id.")
_REPEATED_ID = Message("An earlier row has this id. The query must give one row a publication.")


def fetch_rows(harvest: Harvest, work: Work) -> None:
    table = reading.Table(harvest.remote)
    if "id" not in table.mapping.fields:
        raise Fault(NEEDS_ID)
    with work.writing():
        harvest.remote.staged.all().delete()
        harvest.forget_problems()
    with closing(table.entries(_TIME_LIMIT)) as entries:
        for batch in batched(entries, _BATCH_SIZE):
            with work.writing():
                _stage(harvest, batch)
            work.count(fetched=len(batch))
    with work.finishing():
        start_storing(harvest, work.job, warning=harvest.stage_vanished(Q(format=reading.NAME)))


def _stage(harvest: Harvest, batch: Sequence[Entry]) -> None:
    keys = [entry_key(entry.description.id) for entry in batch]
    earlier = set(harvest.remote.staged.filter(key__in=keys).values_list("key", flat=True))
    by_key, damaged = {}, []
    for key, entry in zip(keys, batch, strict=True):
        if entry.description.id and key not in earlier and key not in by_key:
            by_key[key] = entry
        else:
            reason = _REPEATED_ID if entry.description.id else _NO_ID
            damaged.append(Damaged(entry.position, entry.text.encode(), reason))
    harvest.stage(by_key)
    harvest.set_aside(damaged)
