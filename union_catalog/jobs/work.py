"""What a stage's function is handed: its chunk, and the ways to report on it."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from union_catalog.jobs.models import Chunk, Job, Scratch

_PROGRESS_SECONDS = 0.5


class Interrupted(Exception):
    """The job was cancelled, or the chunk went to another worker. Let it propagate."""


class Work:
    def __init__(self, chunk: Chunk) -> None:
        self.job: Job = chunk.job
        self.params: dict[str, Any] = chunk.params
        self.finished = False
        self._chunk = chunk
        self._counts: Counter[str] = Counter()
        self._reported_at = time.monotonic()

    def count(self, **amounts: int) -> None:
        """Add to the job's counters, once this chunk finishes."""
        self._counts.update({name: int(amount) for name, amount in amounts.items()})

    def progress(self, done: float, total: float) -> None:
        """Report on a long chunk; this is also where it learns that it was cancelled."""
        if connection.in_atomic_block or time.monotonic() - self._reported_at < _PROGRESS_SECONDS:
            return
        self._reported_at = time.monotonic()
        self._update(progress=min(done / total, 1) if total else 0)

    @contextmanager
    def writing(self) -> Iterator[None]:
        """A transaction that only the chunk's present holder can enter."""
        with transaction.atomic():
            self._update()
            yield

    @contextmanager
    def finishing(self) -> Iterator[None]:
        """The chunk's last transaction: its writes and its completion happen exactly once."""
        with self.writing():
            yield
            self.held().update(state=Chunk.State.DONE, progress=1, counts=self._counts, error=None)
        self.finished = True

    def put(self, name: str, data: bytes) -> None:
        """Leave bytes for later chunks of this job. They are dropped when it is done."""
        Scratch.objects.update_or_create(job=self.job, name=name, defaults={"data": data})

    def get(self, name: str) -> bytes:
        return bytes(Scratch.objects.get(job=self.job, name=name).data)

    def held(self) -> QuerySet[Chunk]:
        """The chunk's row, for as long as this worker holds it."""
        return Chunk.objects.filter(
            pk=self._chunk.pk, lease=self._chunk.lease, state=Chunk.State.RUNNING
        )

    def _update(self, **values: Any) -> None:
        if not self.held().update(seen_at=timezone.now(), **values):
            raise Interrupted
