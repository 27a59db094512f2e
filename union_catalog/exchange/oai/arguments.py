"""Checking a harvester's request, and the resumption tokens that continue it."""

import re
from dataclasses import dataclass
from datetime import datetime
from typing import Self

from django.core import signing
from django.http import QueryDict

from union_catalog.exchange.oai.items import Item, Selection
from union_catalog.exchange.oai.protocol import OaiError, read_datestamp

SET_PREFIX = "source-"

_LISTING = ({"metadataPrefix"}, {"from", "until", "set", "resumptionToken"})
# Each verb's required and optional arguments.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {"resumptionToken"}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_NAME = r"[A-Za-z0-9_.!~*'()-]+"
_SYNTAX = {"metadataPrefix": _NAME, "set": f"{_NAME}(:{_NAME})*", "identifier": r"[^\s<>\"]+"}
_SALT = "oai-pmh"


def checked_arguments(given: QueryDict) -> dict[str, str]:
    verbs = given.getlist("verb")
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb of these: {', '.join(_VERBS)}.")
    required, optional = _VERBS[verbs[0]]
    names = set(given) - {"verb"}
    if unknown := names - required - optional:
        raise OaiError("badArgument", f"{verbs[0]} does not take {min(unknown)[:50]}.")
    for name in sorted(names):
        value, *repeats = given.getlist(name)
        if repeats or not re.fullmatch(_SYNTAX.get(name, ".+"), value):
            raise OaiError("badArgument", f"{name} is repeated, empty or malformed.")
    if "resumptionToken" in names:
        if len(names) > 1:
            raise OaiError("badArgument", "resumptionToken takes no other arguments.")
    elif missing := required - names:
        raise OaiError("badArgument", f"{min(missing)} is required.")
    arguments = {name: given.getlist(name)[0] for name in given}
    _period(arguments)
    return arguments


def _period(arguments: dict[str, str]) -> tuple[datetime | None, datetime | None]:
    first, last = arguments.get("from"), arguments.get("until")
    try:
        start = read_datestamp(first) if first else None
        end = read_datestamp(last, as_end=True) if last else None
    except ValueError:
        raise OaiError("badArgument", "Dates are YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.") from None
    if first and last and (len(first) != len(last) or first > last):
        raise OaiError("badArgument", "from and until must be in order and equally precise.")
    return start, end


@dataclass(frozen=True)
class Place:
    """How far a list has been given. Its token holds all of it, so tokens never expire."""

    arguments: dict[str, str]  # of the first request
    last: Item | None = None
    cursor: int = 0
    size: int = 0

    @classmethod
    def of(cls, arguments: dict[str, str]) -> Self:
        if "resumptionToken" not in arguments:
            return cls(arguments)
        try:
            first, moment, pk, cursor, size = signing.loads(
                arguments["resumptionToken"], salt=_SALT
            )
        except signing.BadSignature:
            raise OaiError("badResumptionToken", "The token is not one of ours.") from None
        return cls(first, Item(datetime.fromisoformat(moment), pk, False), cursor, size)

    def token_after(self, last: Item, given: int, size: int) -> str:
        state = [self.arguments, last.changed_at.isoformat(), last.id, self.cursor + given, size]
        return signing.dumps(state, salt=_SALT)

    def selection(self) -> Selection:
        if "set" not in self.arguments:
            return Selection(*_period(self.arguments))
        if found := re.fullmatch(rf"{SET_PREFIX}([1-9][0-9]{{0,17}})", self.arguments["set"]):
            return Selection(*_period(self.arguments), source_id=int(found[1]))
        raise OaiError("noRecordsMatch", "There is no such set.")
