"""Fetching from an OAI-PMH repository.

Each page is one chunk, which stages its records and leaves the next chunk in one transaction.
So a harvest goes on from its last page after a crash, and other jobs get their turn meanwhile.
"""

import hashlib
import math
import time
from dataclasses import asdict, dataclass, field, replace
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from union_catalog.catalog.storing import entry_key
from union_catalog.exchange.faults import Busy
from union_catalog.exchange.harvesting.staging import Harvest
from union_catalog.exchange.harvesting.storing import start_storing
from union_catalog.exchange.oai import client
from union_catalog.exchange.oai.protocol import OaiError
from union_catalog.formats.entries import Entry
from union_catalog.jobs.dispatch import send_chunks
from union_catalog.jobs.work import Work
from union_catalog.text.messages import Message

_KEY_PREFIX = "oai:"
_LONGEST_WAIT = 10  # seconds; for a longer pause the worker is set free
_MOST_WAITS = 3
_SHORTEST_PAUSE = 60
_MOST_RESTARTS = 2
_MOST_EMPTY_PAGES = 200
_REPEATS = Message(
    "The server's list goes round in a circle. What came is stored, and the next harvest "
    "will ask for the same period."
)
_EXPIRES = Message(
    "The server keeps losing its place in the list. What came is stored, and the next harvest "
    "will ask for the same period."
)


@dataclass(frozen=True)
class _Place:
    """A chunk's params."""

    arguments: dict[str, str] = field(default_factory=dict)  # of the list's first request
    until: str | None = None  # the server's time just before that request
    token: str = ""
    seen: int = 0
    restarts: int = 0
    empty_pages: int = 0


def fetch_page(harvest: Harvest, work: Work) -> None:
    place = _Place(**work.params)
    try:
        place, page = _ask_patiently(harvest, place, work.job.params["full"])
    except OaiError:
        if not place.token:
            raise
        with work.finishing():
            _restart(harvest, work, place)
        return
    with work.finishing():
        if page.token and _goes_round(work, place, page):
            start_storing(harvest, work.job, warning=_REPEATS)
            return
        _stage(harvest, page)
        work.count(fetched=len(page.items))
        if page.token:
            empty = 0 if page.items else place.empty_pages + 1
            seen = place.seen + len(page.items)
            _go_on(work, replace(place, token=page.token, seen=seen, empty_pages=empty))
        else:
            # A list that ends in an empty page may have been cut short.
            is_whole = "from" not in place.arguments and bool(page.items or not place.token)
            ours = Q(key__startswith=_KEY_PREFIX)
            warning = harvest.stage_vanished(ours) if is_whole else None
            start_storing(harvest, work.job, place.until, warning)


def _ask_patiently(harvest: Harvest, place: _Place, full: bool) -> tuple[_Place, client.Page]:
    remote, waits = harvest.remote, 0
    if remote.busy_until and remote.busy_until > timezone.now():
        raise Busy(math.ceil((remote.busy_until - timezone.now()).total_seconds()))
    while True:
        try:
            if not place.arguments:
                identity = client.identify(remote)
                since = None if full else remote.harvested_until
                until = identity.now.isoformat() if identity.now else None
                place = _Place(client.first_request(remote, identity, since), until)
            arguments = {"resumptionToken": place.token} if place.token else place.arguments
            return place, client.list_records(remote, arguments, place.seen + 1)
        except Busy as busy:
            waits += 1
            if busy.seconds > _LONGEST_WAIT or waits > _MOST_WAITS:
                pause = max(busy.seconds, _SHORTEST_PAUSE)
                harvest.update(busy_until=timezone.now() + timedelta(seconds=pause))
                raise Busy(pause) from None
            time.sleep(busy.seconds)


def _restart(harvest: Harvest, work: Work, place: _Place) -> None:
    """The token has expired. Lists have no promised order, so only the start is safe."""
    if place.restarts == _MOST_RESTARTS:
        start_storing(harvest, work.job, warning=_EXPIRES)
    else:
        harvest.forget_problems()
        _go_on(work, _Place(place.arguments, place.until, restarts=place.restarts + 1))


def _goes_round(work: Work, place: _Place, page: client.Page) -> bool:
    """Judged by a page's records: some servers rightly give one token for every page."""
    if not page.items:
        return place.empty_pages >= _MOST_EMPTY_PAGES
    headers = repr([(item.identifier, item.datestamp) for item in page.items])
    name = f"page {place.restarts} {hashlib.sha256(headers.encode()).hexdigest()}"
    return not work.job.scratch.get_or_create(name=name, defaults={"data": b""})[1]


def _stage(harvest: Harvest, page: client.Page) -> None:
    for item in page.items:
        if isinstance(item.content, Entry):
            item.content.description.id = item.content.description.id or item.identifier
    # A deletion names only the OAI identifier, so that is the key even where there is a 001.
    harvest.stage(
        {
            _KEY_PREFIX + entry_key(i.identifier or f"#{n}"): i.content
            for n, i in enumerate(page.items)
        }
    )


def _go_on(work: Work, place: _Place) -> None:
    send_chunks([work.job.chunks.create(stage=work.job.stage, params=asdict(place)).pk])
