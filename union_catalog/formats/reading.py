"""Read a file of records whatever its format, encoding and packing."""

from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

from union_catalog.formats import foreign_files
from union_catalog.formats.entries import Damaged, Entry, ReadOptions, UnreadableFile
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.unpacking import unpack
from union_catalog.text.messages import Message

_NO_RECORDS = Message("The file holds no records.")


def read_file(
    stream: BinaryIO, name: str = "", options: ReadOptions | None = None
) -> Iterator[Entry | Damaged]:
    """Every record of a seekable stream, in order, in constant memory.

    `UnreadableFile` may come at any point; nothing read before it should then be kept.
    Positions run on through the members of an archive, and a member that holds no records
    (a covering letter, say) is set aside as one `Damaged`.
    """
    position = 0
    refusal: UnreadableFile | None = None
    skipped: list[Damaged] = []
    for file in unpack(InputFile(stream, name, options)):
        try:
            reader = find_reader(file)
        except UnreadableFile as error:
            refusal = refusal or error
            reason = Message(
                "The archive's file “%(name)s” is not in a format that can be imported.",
                {"name": file.name},
            )
            skipped.append(Damaged(0, file.head[:1024], reason))
            continue
        before = position
        for item in reader.read(file):
            position = item.position = item.position + before
            yield item
    if not position:
        raise refusal or UnreadableFile(_NO_RECORDS)
    for number, item in enumerate(skipped, position + 1):
        item.position = number
        yield item


def find_reader(file: InputFile) -> Reader:
    """The reader for an unpacked file; raises `UnreadableFile` saying what else it is."""
    if message := foreign_files.by_signature(file):
        raise UnreadableFile(message)
    for reader in _structured_readers():
        if reader.sniff(file):
            return reader
    if message := foreign_files.by_structure(file):
        raise UnreadableFile(message)
    for reader in _free_text_readers():
        if reader.sniff(file):
            return reader
    raise UnreadableFile(foreign_files.UNKNOWN)


def format_labels() -> dict[str, str]:
    """Each value of `Entry.format`, with its name for people."""
    readers = chain(_structured_readers(), _free_text_readers())
    return {reader.name: reader.label for reader in readers}


def _structured_readers() -> Iterator[Reader]:
    # Each family is imported only when the one before it has declined the file.
    from union_catalog.formats.marc.readers import READERS as MARC_READERS

    yield from MARC_READERS
    from union_catalog.formats.lists import readers as lists

    yield from lists.READERS
    from union_catalog.formats.tables import readers as tables

    yield from tables.READERS


def _free_text_readers() -> Iterator[Reader]:
    from union_catalog.formats.references.reader import READERS

    yield from READERS
