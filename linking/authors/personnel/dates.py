"""Dates as personnel tables hold them."""

import calendar
import re
from datetime import date, timedelta

from union_catalog.text.folding import fold
from union_catalog.text.messages import Message, Refusal

_OPEN_ENDED = {
    "",
    "present",
    "now",
    "current",
    "н в",
    "по н в",
    "настоящее время",
    "по настоящее время",
}
_TIME_OF_DAY = re.compile(r"[ T]\d{1,2}:\d\d.*|\s*г\.?$")
_MONTHS = {
    name: number
    for names in (
        "jan feb mar apr may jun jul aug sep oct nov dec",
        "янв фев мар апр мая июн июл авг сен окт ноя дек",
    )
    for number, name in enumerate(names.split(), 1)
} | {"май": 5}
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def read_date(text: str, *, is_end: bool = False) -> date | None:
    """A year or a month alone stands for its first day, or with `is_end` for its last."""
    parts = fold(_TIME_OF_DAY.sub("", text)).split()
    if " ".join(parts) in _OPEN_ENDED:
        return None
    try:
        if len(parts) == 1 and len(parts[0]) == 5:
            return _SPREADSHEET_EPOCH + timedelta(int(parts[0]))
        year, month, day = _in_order(parts, text)
        month = (12 if is_end else 1) if month is None else month
        last = calendar.monthrange(year, month)[1]
        return date(year, month, (last if is_end else 1) if day is None else day)
    except (ValueError, OverflowError):
        message = Message("“%(value)s” is not a date. Write it as 2020-09-01.", {"value": text})
        raise Refusal(message) from None


def _in_order(parts: list[str], text: str) -> tuple[int, int | None, int | None]:
    if len(parts) == 1 and len(parts[0]) == 8:
        parts = [parts[0][:4], parts[0][4:6], parts[0][6:]]
    [year] = (part for part in parts if len(part) == 4 and part.isdecimal())
    named = [_MONTHS[part[:3]] for part in parts if part[:3] in _MONTHS]
    numbers = [int(part) for part in parts if part != year and part[:3] not in _MONTHS]
    if len(named + numbers) > 2:
        raise ValueError(text)
    if len(numbers) == 2 and parts[0] != year:
        numbers.reverse()  # the day comes first, unless that is impossible
        if numbers[0] > 12:
            numbers.reverse()
        elif "." not in text and numbers[1] <= 12 and numbers[0] != numbers[1]:
            raise Refusal(
                Message(
                    "In “%(value)s” either number may be the month. Write it as 2020-09-01.",
                    {"value": text},
                )
            )
    month, day, *_ = *named, *numbers, None, None
    return int(year), month, day
