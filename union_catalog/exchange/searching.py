"""Asking every remote source at once."""

import hashlib
import logging
import threading
import time
from collections.abc import Iterable
from dataclasses import replace

import orjson
from django.db.models import QuerySet

from union_catalog.exchange.answers import Answer, Wanted
from union_catalog.exchange.faults import TOO_SLOW, UNREADABLE
from union_catalog.exchange.models import Remote
from union_catalog.exchange.sql import reading as sql
from union_catalog.exchange.sru import client as sru
from union_catalog.formats.entries import Entry
from union_catalog.text.messages import Refusal

logger = logging.getLogger(__name__)
_SEARCHES = {Remote.Kind.SRU.value: sru.search, Remote.Kind.SQL.value: sql.search}


def searched_remotes() -> QuerySet[Remote]:
    return Remote.objects.filter(kind__in=_SEARCHES, is_searched=True).select_related("source")


class RemoteSearch:
    """Starts on creation. Its threads do not touch the catalogue's database."""

    def __init__(self, remotes: Iterable[Remote], wanted: Wanted, limit: int) -> None:
        self._started = time.monotonic()
        self._running = []
        for answer in map(Answer, remotes):
            thread = threading.Thread(target=_search, args=(answer, wanted, limit), daemon=True)
            thread.start()
            self._running.append((answer, thread))

    def answers(self) -> list[Answer]:
        """Wait for each source until its own time limit. Every entry has an id."""
        answers = []
        for answer, thread in self._running:
            thread.join(max(self._started + answer.remote.timeout - time.monotonic(), 0))
            fault = TOO_SLOW if thread.is_alive() else answer.fault
            # By id, since a server that ignores the start position repeats its first page.
            entries = {_named(entry): entry for entry in list(answer.entries)}
            answers.append(replace(answer, entries=list(entries.values()), fault=fault))
        return answers


def _search(answer: Answer, wanted: Wanted, limit: int) -> None:
    try:
        _SEARCHES[answer.remote.kind](answer, wanted, limit)
    except Refusal as refusal:
        answer.fault = refusal.message
    except Exception:
        logger.exception("Searching remote source %s failed", answer.remote.pk)
        answer.fault = UNREADABLE


def _named(entry: Entry) -> str:
    """Where the source gives no id the content is one, so importing twice adds one record."""
    described = entry.description
    if not described.id:
        described.id = hashlib.blake2b(orjson.dumps(described.to_json()), digest_size=8).hexdigest()
    return described.id
