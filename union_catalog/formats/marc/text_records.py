"""What the line-by-line carriers share: cutting lines into records, setting bad ones aside."""

from collections.abc import Callable, Iterable, Iterator

from union_catalog.formats import limits
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.marc.mending import entry_for
from union_catalog.formats.marc.record import MarcRecord, UnreadableRecord
from union_catalog.text.messages import Message


def read_lines(
    lines: Iterable[str],
    format_name: str,
    begins_record: Callable[[list[str], str], bool],
    parse: Callable[[list[str]], MarcRecord],
) -> Iterator[Entry | Damaged]:
    """`begins_record` is given the lines of the record so far, and the next line."""
    for position, record_lines in enumerate(_records(lines, begins_record), 1):
        text = "\n".join(record_lines)
        try:
            yield entry_for(position, parse(record_lines), format_name, text)
        except UnreadableRecord as error:
            yield Damaged(position, text.encode(), error.message)


def not_a_field(line: str) -> UnreadableRecord:
    return UnreadableRecord(Message("This line is not a field: “%(line)s”.", {"line": line[:60]}))


def _records(
    lines: Iterable[str], begins_record: Callable[[list[str], str], bool]
) -> Iterator[list[str]]:
    record: list[str] = []
    size = 0
    for line in lines:
        if not line.strip(" \t\n\x1a"):
            continue
        if record and begins_record(record, line):
            yield record
            record, size = [], 0
        record.append(line.removesuffix("\n"))
        size += len(line)
        if size > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
    if record:
        yield record
