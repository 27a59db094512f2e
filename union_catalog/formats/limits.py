"""How much a file may hold. A catalogue of a million MARC records is about 2 GB unpacked."""

from union_catalog.formats.entries import UnreadableFile
from union_catalog.text.messages import Message

MEGABYTE = 1024 * 1024

MAX_UPLOAD_BYTES = 4096 * MEGABYTE
MAX_UNPACKED_BYTES = 16384 * MEGABYTE
# Catalogues pack up to about 50 to 1; small files may pack as tightly as they like.
MAX_PACKING_RATIO = 300
RATIO_APPLIES_FROM_BYTES = 64 * MEGABYTE
MAX_ARCHIVE_MEMBERS = 10_000
MAX_ARCHIVE_DEPTH = 3
# A physics paper with 5,000 authors and their affiliations takes a few megabytes.
MAX_RECORD_BYTES = 16 * MEGABYTE
MAX_NESTING = 100  # XML elements, JSON containers, braces
MAX_IN_MEMORY_BYTES = 256 * MEGABYTE  # for a format that has to be parsed in one piece


def file_too_large(limit: int) -> UnreadableFile:
    return UnreadableFile(
        Message(
            "The file is larger than the limit of %(limit)s MB. Split it into smaller files.",
            {"limit": limit // MEGABYTE},
        )
    )


def record_too_large() -> UnreadableFile:
    return UnreadableFile(
        Message(
            "One record or line of the file is larger than the limit of %(limit)s MB.",
            {"limit": MAX_RECORD_BYTES // MEGABYTE},
        )
    )


def nested_too_deeply() -> UnreadableFile:
    return UnreadableFile(
        Message("The file is nested more than %(limit)s levels deep.", {"limit": MAX_NESTING})
    )
