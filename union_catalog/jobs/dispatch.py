"""Telling workers that there is work. A lost message costs time only: the sweep re-sends."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import transaction

logger = logging.getLogger(__name__)
_sending = ContextVar("sending", default=True)


@contextmanager
def without_workers() -> Iterator[None]:
    """Send nothing: the caller does the work itself."""
    token = _sending.set(False)
    try:
        yield
    finally:
        _sending.reset(token)


def send_jobs(job_ids: Iterable[int]) -> None:
    _send_after_commit("union_catalog.advance_job", list(job_ids))


def send_chunks(chunk_ids: Iterable[int]) -> None:
    _send_after_commit("union_catalog.run_chunk", list(chunk_ids))


def _send_after_commit(task: str, ids: list[int]) -> None:
    if ids and _sending.get():
        transaction.on_commit(lambda: _send(task, ids))


def _send(task: str, ids: list[int]) -> None:
    from kombu.exceptions import KombuError

    from union_catalog.celery import app

    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            for pk in ids:
                app.send_task(task, [pk], connection=broker, retry=False)
    except (KombuError, OSError, *app.connection_for_write().connection_errors) as error:
        logger.warning("The broker took no message, so the work waits for the sweep: %s", error)
