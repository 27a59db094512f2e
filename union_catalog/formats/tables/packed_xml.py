"""Streams the XML parts of a zipped workbook. Entities are never expanded."""

import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lxml import etree

from union_catalog.formats.entries import UnreadableFile
from union_catalog.text.messages import Message

MOST_COLUMNS = 16_384

_ARCHIVE_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_CONTENT_ERRORS = (etree.XMLSyntaxError, LookupError, OverflowError, ValueError, struct.error)


def damaged_workbook() -> UnreadableFile:
    return UnreadableFile(
        Message("The workbook is damaged or cut short. Save it again from the spreadsheet program.")
    )


@contextmanager
def damage_refused() -> Iterator[None]:
    try:
        yield
    except _ARCHIVE_ERRORS + _CONTENT_ERRORS as error:
        raise damaged_workbook() from error


def elements(archive: zipfile.ZipFile, path: str, name: str) -> Iterator[Any]:
    """Each element of that local name, forgotten once the caller moves on."""
    with archive.open(path) as member:
        for _, element in etree.iterparse(member, tag="{*}" + name, resolve_entities=False):
            yield element
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]
