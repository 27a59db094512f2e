"""Looking up a DOI at Crossref.

CROSSREF_URL is the API's base address; an empty value switches look-ups off. CROSSREF_MAILTO is a
contact address, for which Crossref allows more requests. CROSSREF_TIMEOUT is in seconds.
"""

import os
import time
from typing import TYPE_CHECKING
from urllib.parse import quote

import orjson

from union_catalog.formats.description import Description
from union_catalog.formats.lists.csl import describe_work
from union_catalog.text.identifiers import normalise_doi
from union_catalog.text.messages import Message, Refusal

if TYPE_CHECKING:
    import httpx

DEFAULT_URL = "https://api.crossref.org"
MAX_REPLY_BYTES = 16_000_000  # a paper with 5,000 authors and their affiliations takes about 2 MB

_LONGEST_DOI = 500
_MOST_REDIRECTS = 3
_USUAL_PAUSE = 60
_LONGEST_PAUSE = 3600
_UNREACHABLE = Message("Crossref cannot be reached.")
_TOO_SLOW = Message("Crossref did not answer in time.")
_UNREADABLE = Message("Crossref's answer cannot be read.")


class UnknownDoi(Refusal):
    """Crossref has no such DOI. Another agency, such as DataCite, may have registered it."""


class Unavailable(Refusal):
    """No answer now. Ask about no other DOI either for `retry_after` seconds."""

    def __init__(self, message: Message, retry_after: int = _USUAL_PAUSE) -> None:
        super().__init__(message)
        self.retry_after = retry_after


class BadReply(Unavailable):
    """The answer about this DOI is of no use; other DOIs may be asked about at once."""

    def __init__(self, message: Message) -> None:
        super().__init__(message, retry_after=0)


def is_enabled() -> bool:
    return bool(_base_url())


def look_up(doi: str) -> Description:
    """What Crossref says of a DOI, given bare or as an address. Call it outside transactions."""
    normal = normalise_doi(doi)
    if not normal or len(normal) > _LONGEST_DOI:
        raise UnknownDoi(Message("“%(text)s” is not a DOI.", {"text": doi[:100]}))
    if not is_enabled():
        raise Unavailable(Message("DOI look-up is switched off."))
    try:
        reply = orjson.loads(_fetch(normal))
    except orjson.JSONDecodeError:
        raise BadReply(_UNREADABLE) from None
    if not isinstance(reply, dict) or not (found := describe_work(reply)).doi:
        raise BadReply(_UNREADABLE)
    return found


def _base_url() -> str:
    return os.environ.get("CROSSREF_URL", DEFAULT_URL).strip().rstrip("/")


def _fetch(doi: str) -> bytes:
    import httpx

    seconds = float(os.environ.get("CROSSREF_TIMEOUT") or 8)
    deadline = time.monotonic() + seconds
    contact = os.environ.get("CROSSREF_MAILTO", "").strip()
    # Uncompressed, so that the limit on the bytes received is also one on memory.
    headers = {"User-Agent": "UnionCatalog", "Accept-Encoding": "identity"}
    try:
        url = httpx.URL(f"{_base_url()}/works/{quote(doi, safe='', errors='replace')}")
        url = url.copy_add_param("mailto", contact) if contact else url
        with httpx.Client(headers=headers, timeout=seconds) as client:
            for _ in range(_MOST_REDIRECTS + 1):
                with client.stream("GET", url) as response:
                    if response.next_request is None:
                        _check_status(response, doi)
                        return _read(response, deadline)
                # An alias leads to its primary DOI, on the same server.
                moved = response.next_request.url
                if (moved.scheme, moved.netloc) != (url.scheme, url.netloc):
                    break
                url = moved
    except httpx.TimeoutException:
        raise Unavailable(_TOO_SLOW) from None
    except (httpx.HTTPError, httpx.InvalidURL):
        raise Unavailable(_UNREACHABLE) from None
    raise BadReply(_UNREADABLE)


def _check_status(response: "httpx.Response", doi: str) -> None:
    status = response.status_code
    if status == 404:
        raise UnknownDoi(Message("Crossref does not know the DOI %(doi)s.", {"doi": doi}))
    if status == 429:
        asked = response.headers.get("Retry-After", "")[:9]
        pause = min(int(asked), _LONGEST_PAUSE) if asked.isdecimal() else _USUAL_PAUSE
        raise Unavailable(Message("Crossref is getting too many requests from us."), pause)
    if status != 200:
        message = Message("Crossref answered with error %(status)s.", {"status": status})
        raise BadReply(message) if status in (400, 414) else Unavailable(message)


def _read(response: "httpx.Response", deadline: float) -> bytes:
    body = bytearray()
    for chunk in response.iter_raw():
        body += chunk
        if len(body) > MAX_REPLY_BYTES:
            raise BadReply(Message("Crossref's answer is too large."))
        if time.monotonic() > deadline:
            raise Unavailable(_TOO_SLOW)
    return bytes(body)
