"""One HTTP request to a remote source, limited in where it may lead, in size and in time."""

import socket
import ssl
import threading
import zlib
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import cache
from typing import TYPE_CHECKING, Any, Self
from urllib.parse import urlsplit

from union_catalog.exchange.faults import TOO_LARGE, TOO_SLOW, UNREADABLE, BadStatus, Busy, Fault
from union_catalog.formats.limits import MEGABYTE
from union_catalog.text.messages import Message

if TYPE_CHECKING:
    import httpx

MAX_REPLY_BYTES = 32 * MEGABYTE

_MOST_REDIRECTS = 3
_USUAL_PAUSE = 300
_LONGEST_PAUSE = 24 * 3600
_NOT_HTTP = Message("The address must begin with http:// or https:// and name a server.")
_UNREACHABLE = Message("The server cannot be reached.")


def check_address(address: str) -> None:
    try:
        parts = urlsplit(address)
        is_usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_usable = False
    if not is_usable:
        raise Fault(_NOT_HTTP)
    refuse_credentials(parts.netloc)


def refuse_credentials(netloc: str) -> None:
    if "@" in netloc:
        raise Fault(Message("Give the user name and password apart from the address."))


def fetch(
    address: str,
    params: Mapping[str, str | int] | None = None,
    *,
    seconds: float,
    credentials: tuple[str, str] = ("", ""),
    headers: Mapping[str, str] | None = None,
) -> bytes:
    """The body of a 200 reply; anything else is a `Fault`. The address keeps its own query."""
    import httpx

    check_address(address)
    sent = {"User-Agent": "UnionCatalog", "Accept-Encoding": "gzip", **(headers or {})}
    auth = credentials if any(credentials) else None
    client = httpx.Client(headers=sent, auth=auth, timeout=seconds, verify=_certificates())
    with client, _Watchdog(seconds) as watchdog:
        try:
            url = httpx.URL(address).copy_merge_params(params or {})
            for _ in range(_MOST_REDIRECTS + 1):
                with client.stream("GET", url, extensions={"trace": watchdog.watch}) as response:
                    if response.next_request is None:
                        _check_status(response)
                        return _read(response)
                url = _followed(url, response.next_request.url)
        except httpx.TimeoutException:
            raise Fault(TOO_SLOW) from None
        except (httpx.ReadError, httpx.RemoteProtocolError):
            raise Fault(Message("The server broke off its answer.")) from None
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
            if "CERTIFICATE_VERIFY_FAILED" in str(error):
                raise Fault(Message("The server's certificate is not trusted.")) from None
            raise Fault(_UNREACHABLE) from None
    raise Fault(Message("The server redirects too many times."))


@cache
def _certificates() -> ssl.SSLContext:
    import httpx

    return httpx.create_ssl_context()


class _Watchdog:
    """Cuts the connection when time is up; a timeout alone starts anew with each byte."""

    def __init__(self, seconds: float) -> None:
        self._timer = threading.Timer(seconds, self._cut)
        self._timer.daemon = True
        self._sockets: list[socket.socket] = []
        self._is_late = False

    def watch(self, event: str, info: dict[str, Any]) -> None:
        if event.endswith("connect_tcp.complete"):
            # A copy, since starting TLS invalidates the original.
            self._sockets.append(info["return_value"].get_extra_info("socket").dup())
            if self._is_late:
                self._cut()

    def _cut(self) -> None:
        self._is_late = True
        for each in self._sockets:
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)

    def __enter__(self) -> Self:
        self._timer.start()
        return self

    def __exit__(self, *raised: object) -> None:
        self._timer.cancel()
        for each in self._sockets:
            each.close()
        if self._is_late:
            raise Fault(TOO_SLOW) from None


def _followed(url: "httpx.URL", moved: "httpx.URL") -> "httpx.URL":
    """Only the admin chooses servers, so a redirect may change the path or go up to https."""
    if (moved.host, moved.port) != (url.host, url.port) or moved.scheme not in (
        url.scheme,
        "https",
    ):
        place = f"{moved.scheme}://{moved.netloc.decode()}"
        raise Fault(
            Message(
                "The server redirects to %(place)s. If it has moved, an admin must change its "
                "address.",
                {"place": place[:200]},
            )
        )
    return moved


def _check_status(response: "httpx.Response") -> None:
    status = response.status_code
    if status in (429, 503):
        raise Busy(_pause(response.headers))
    if status != 200:
        raise BadStatus(status, _read(response) if status in (400, 404, 422) else b"")


def _pause(headers: Mapping[str, str]) -> int:
    """Retry-After is a number of seconds, or a time by the server's clock."""
    asked = headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        return min(int(asked[:9]), _LONGEST_PAUSE)
    try:
        now = parsedate_to_datetime(headers["Date"]) if "Date" in headers else datetime.now(UTC)
        seconds = (parsedate_to_datetime(asked) - now).total_seconds()
    except (TypeError, ValueError, OverflowError):
        return _USUAL_PAUSE
    return int(min(max(seconds, 0), _LONGEST_PAUSE))


def _read(response: "httpx.Response") -> bytes:
    body = bytearray()
    is_packed = "gzip" in response.headers.get("Content-Encoding", "")
    unpacker = zlib.decompressobj(zlib.MAX_WBITS | 16)
    for chunk in response.iter_raw():
        try:
            body += unpacker.decompress(chunk, MAX_REPLY_BYTES + 1) if is_packed else chunk
        except zlib.error:
            raise Fault(UNREADABLE) from None
        if max(len(body), response.num_bytes_downloaded) > MAX_REPLY_BYTES:
            raise Fault(TOO_LARGE)
    return bytes(body)
