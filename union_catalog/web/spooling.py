"""Waitress keeps an upload in a temporary file, and would hang up unexplained on a full disk."""

import logging
from contextlib import suppress
from typing import Any

from django.utils import translation
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.utilities import Error

logger = logging.getLogger(__name__)
DISK_IS_FULL = translation.gettext_noop(
    "The server's disk is full, so nothing was saved. "
    "Tell the administrator, and send it again once there is room."
)


class _InsufficientStorage(Error):
    code = 507
    reason = "Insufficient Storage"


class _Spool:
    """Swallows the rest of a body that no longer fits: a browser listens only once it is sent."""

    def __init__(self, buffer: Any) -> None:
        self.has_failed = False
        self._buffer = buffer

    def __len__(self) -> int:
        return 0 if self.has_failed else len(self._buffer)

    def append(self, data: bytes) -> None:
        try:
            if not self.has_failed:
                self._buffer.append(data)
        except OSError as error:
            logger.error("An upload could not be kept: %s", error)
            self.has_failed = True
            self.close()

    def getfile(self) -> Any:
        return self._buffer.getfile()

    def close(self) -> None:
        with suppress(OSError):
            self._buffer.close()


class _Parser(HTTPRequestParser):
    body_rcv: Any

    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.body_rcv is not None:
            self.body_rcv.buf = _Spool(self.body_rcv.buf)

    def received(self, data: bytes) -> int:
        consumed = super().received(data)
        if self.completed and self.body_rcv is not None and self.body_rcv.buf.has_failed:
            # Django never sees this request, so the reader's language is not known.
            with translation.override("ru"):
                russian = translation.gettext(DISK_IS_FULL)
            self.error = _InsufficientStorage(f"{DISK_IS_FULL}\n\n{russian}")
        return consumed


class Channel(HTTPChannel):
    parser_class = _Parser
