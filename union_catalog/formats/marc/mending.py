"""The last step of every MARC reader: mend the record's text, describe it, note its faults."""

from union_catalog.formats.encodings import may_be_doubly_encoded, undo_double_encoding
from union_catalog.formats.entries import Entry
from union_catalog.formats.marc.describing import describe
from union_catalog.formats.marc.record import MarcRecord, UnreadableRecord
from union_catalog.text.messages import Message

_NO_FIELDS = Message("The record has no fields.")
_DOUBLED = Message("The record's text had been encoded twice; it was mended.")
_UNDECODABLE = Message("Some of the record's characters are unreadable and are shown as “�”.")


def entry_for(position: int, record: MarcRecord, format_name: str, text: str = "") -> Entry:
    """`text` is all the record's text in any order, if the reader has it at hand."""
    if not record.fields:
        raise UnreadableRecord(_NO_FIELDS)
    text = text or " ".join(value for found in record.fields for _, value in found.subfields)
    warnings = []
    if may_be_doubly_encoded(text):
        mended = [
            found._replace(
                subfields=tuple((code, undo_double_encoding(old)) for code, old in found.subfields)
            )
            for found in record.fields
        ]
        if mended != record.fields:
            record.fields = mended
            warnings.append(_DOUBLED)
    if "\ufffd" in text:
        warnings.append(_UNDECODABLE)
    return Entry(position, describe(record), format_name, record, warnings=warnings)
