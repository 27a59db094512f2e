"""The stored facts, and how they are brought up to date.

A reader takes the stored blocks and reads the few publications changed since from the
catalogue, so it is never behind and writes nothing. `catch_up` folds changes into the blocks.
"""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby

from django.db import transaction

from union_catalog.bulk import batched
from union_catalog.catalog.models import Record
from union_catalog.reports import tracking
from union_catalog.reports.facts import Facts, read_facts
from union_catalog.reports.models import Block, Change
from union_catalog.reports.upkeep import StillCounting
from union_catalog.snapshots import one_moment

_BLOCK_SIZE = 8192
_MOST_READ_THROUGH = 1500
_STEP = 3000


@contextmanager
def current_facts(patience: float | None = None) -> Iterator[Facts]:
    """The facts as they are now. Queries inside the block see the same moment.

    After a large change this first catches up, and raises `StillCounting` if that takes more
    than `patience` seconds.
    """
    if not tracking.is_tracking():
        tracking.start_afresh()
    if Change.objects.all()[_MOST_READ_THROUGH:].exists() and not catch_up(patience):
        raise StillCounting(Change.objects.count())
    with one_moment():
        blocks = _read_blocks(Block.objects.all())
        blocks |= _patched(blocks, _affected(Change.objects.values_list("target", flat=True)))
        yield Facts.joined([blocks[number] for number in sorted(blocks)])


def catch_up(seconds: float | None = None) -> bool:
    """Fold the noted changes into the blocks. False if the time ran out first."""
    started = time.monotonic()
    while _fold_some() == _STEP:
        if seconds is not None and time.monotonic() - started >= seconds:
            return False
    return True


@transaction.atomic
def _fold_some() -> int:
    tracking.lock_facts()
    # Only the notes read here are deleted: a change that commits later keeps its own.
    notes = dict(Change.objects.order_by("target").values_list("pk", "target")[:_STEP])
    ids = _affected(notes.values())
    stored = _read_blocks(Block.objects.filter(pk__in={pk // _BLOCK_SIZE for pk in ids}))
    for number, facts in _patched(stored, ids).items():
        Block(number, **{name: table.tobytes() for name, table in facts._asdict().items()}).save()
    for batch in batched(notes):
        Change.objects.filter(pk__in=batch).delete()
    return len(notes)


def _affected(targets: Iterable[int]) -> list[int]:
    """The noted publications, and those that now hold the noted records."""
    ids = set(targets)
    for batch in batched(sorted(ids)):
        ids.update(Record.objects.filter(pk__in=batch).values_list("publication", flat=True))
    return sorted(ids)


def _read_blocks(rows: Iterable[Block]) -> dict[int, Facts]:
    return {row.pk: Facts.unpack(getattr(row, name) for name in Facts._fields) for row in rows}


def _patched(blocks: dict[int, Facts], ids: list[int]) -> dict[int, Facts]:
    fresh, patched = read_facts(ids), {}
    for number, within in groupby(ids, lambda pk: pk // _BLOCK_SIZE):
        part = fresh.between(number * _BLOCK_SIZE, (number + 1) * _BLOCK_SIZE)
        patched[number] = blocks[number].replacing(list(within), part) if number in blocks else part
    return patched
