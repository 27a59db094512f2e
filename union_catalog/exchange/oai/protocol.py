"""What both ends of OAI-PMH share: its errors and its way of writing time."""

import re
from datetime import UTC, datetime

from union_catalog.exchange.faults import Fault
from union_catalog.text.messages import Message

SECONDS = "YYYY-MM-DDThh:mm:ssZ"

_DATESTAMP = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.ASCII)


class OaiError(Fault):
    def __init__(self, code: str, detail: str) -> None:
        values = {"code": code[:50], "detail": detail[:300]}
        super().__init__(Message("The repository reports %(code)s: %(detail)s", values))
        self.code, self.detail = code, detail


def datestamp(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def read_datestamp(text: str, *, as_end: bool = False) -> datetime:
    """The first instant of the day or second that the text names, or its last."""
    if not (found := _DATESTAMP.fullmatch(text)):
        raise ValueError(text)
    moment = datetime.fromisoformat(text).replace(tzinfo=UTC)
    if as_end and not found[1]:
        moment = moment.replace(hour=23, minute=59, second=59)
    return moment.replace(microsecond=999_999) if as_end else moment
