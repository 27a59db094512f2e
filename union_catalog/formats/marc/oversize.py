"""ISO 2709 allows a field 9,999 bytes and a record 99,999; longer ones go out in parts.

Most programs stop reading a file at a record that breaks these limits, while parts are valid.
"""

from collections.abc import Iterable, Iterator

from union_catalog.formats import limits
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.marc.describing import describe
from union_catalog.formats.marc.record import LOCAL_SOURCE, LOCAL_TAG, MARC21, Field, MarcRecord

MAX_FIELD_BYTES = 9_999
MAX_RECORD_BYTES = 99_999

# Ends a part that has a sequel; in the sequel, follows the fields that are only repeated.
_SEAM = Field(LOCAL_TAG, "  ", (("a", "continued"), LOCAL_SOURCE))
_FIELD_ROOM = MAX_FIELD_BYTES - 10
_RECORD_ROOM = MAX_RECORD_BYTES - 200
_DIRECTORY_ENTRY_BYTES = 12


def split_record(record: MarcRecord) -> Iterator[list[Field]]:
    """The fields of each part. Later parts repeat the control number and the title."""
    fields = [piece for found in record.fields for piece in _split_field(found)]
    tags = ("001", "245", "100") if record.dialect == MARC21 else ("001", "100", "200")
    repeated = [found for tag in tags for found in [f for f in fields if f.tag == tag][:1]]
    part: list[Field] = []
    size = 0
    for found in fields:
        if size + _size(found) > _RECORD_ROOM:
            yield [*part, _SEAM]
            part = [*repeated, _SEAM]
            size = sum(map(_size, part))
        part.append(found)
        size += _size(found)
    yield part


def rejoin(items: Iterable[Entry | Damaged]) -> Iterator[Entry | Damaged]:
    """Put together again what `split_record` took apart."""
    held: Entry | None = None
    joined = parts = 0
    for item in items:
        fields = item.marc.fields if isinstance(item, Entry) and item.marc else []
        if held and held.marc and _SEAM in fields[:4]:
            held.marc.fields[-1:] = fields[fields.index(_SEAM) + 1 :]
            joined, parts = joined + 1, parts + 1
            if parts * MAX_RECORD_BYTES > limits.MAX_RECORD_BYTES:
                raise limits.record_too_large()
            if fields[-1] != _SEAM:
                held.description = describe(held.marc)
                yield held
                held = None
            continue
        if held:
            yield held
        item.position -= joined
        if isinstance(item, Entry) and fields[-1:] == [_SEAM]:
            held, parts = item, 1
        else:
            held = None
            yield item
    if held:
        yield held


def _split_field(found: Field) -> Iterator[Field]:
    if _size(found) - _DIRECTORY_ENTRY_BYTES <= MAX_FIELD_BYTES:
        yield found
    elif found.is_control:
        yield from (found._replace(data=piece) for piece in _split_text(found.data))
    else:
        part = found._replace(subfields=())
        for code, value in found.subfields:
            for piece in _split_text(value):
                longer = part._replace(subfields=(*part.subfields, (code, piece)))
                if _size(longer) - _DIRECTORY_ENTRY_BYTES > MAX_FIELD_BYTES:
                    yield part
                    longer = part._replace(subfields=((code, piece),))
                part = longer
        yield part


def _split_text(text: str) -> Iterator[str]:
    while len(fitting := text[:_FIELD_ROOM].encode()[:_FIELD_ROOM].decode(errors="ignore")) < len(
        text
    ):
        cut = fitting.rfind(" ") + 1 or len(fitting)
        yield text[:cut]
        text = text[cut:]
    yield text


def _size(found: Field) -> int:
    text = found.data + found.indicators + "".join(f"${c}{value}" for c, value in found.subfields)
    return len(text.encode()) + 1 + _DIRECTORY_ENTRY_BYTES
