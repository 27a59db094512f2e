"""Open gzip and zip files as streams, within the limits on what they may unpack to."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO, Any, BinaryIO, cast

from union_catalog.formats import limits
from union_catalog.formats.entries import UnreadableFile
from union_catalog.formats.inputs import CHUNK_BYTES, InputFile
from union_catalog.text.messages import Message

_GZIP = b"\x1f\x8b"
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype", "xl/workbook.xml"}
_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}
_BROKEN = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, ValueError, OverflowError)


def unpack(file: InputFile) -> Iterator[InputFile]:
    """The files inside a gzip or zip file; any other file, a spreadsheet too, as it is."""
    size = file.binary().seek(0, io.SEEK_END)
    if size > limits.MAX_UPLOAD_BYTES:
        raise limits.file_too_large(limits.MAX_UPLOAD_BYTES)
    return _unpack(file, _Allowance(size), depth=0)


def zip_names(file: InputFile) -> list[str]:
    """The names inside a zip file, such as a workbook; none for any other file."""
    if not file.head.startswith(_ZIP):
        return []
    with _archive_errors(), zipfile.ZipFile(file.binary()) as archive:
        return archive.namelist()


class _Allowance:
    """What one upload may still unpack to, over all its members."""

    def __init__(self, packed: int) -> None:
        by_ratio = max(packed * limits.MAX_PACKING_RATIO, limits.RATIO_APPLIES_FROM_BYTES)
        self.limit = self.left = min(by_ratio, limits.MAX_UNPACKED_BYTES)
        self.members = 0

    def check(self, size: int) -> None:
        if size > self.left:
            raise UnreadableFile(
                Message(
                    "The archive unpacks to more than %(limit)s MB, the limit for its size.",
                    {"limit": self.limit // limits.MEGABYTE},
                )
            )

    def count_members(self, count: int) -> None:
        self.members += count
        if self.members > limits.MAX_ARCHIVE_MEMBERS:
            raise UnreadableFile(
                Message(
                    "The archive holds more than %(limit)s files.",
                    {"limit": limits.MAX_ARCHIVE_MEMBERS},
                )
            )


class _Unpacked(io.RawIOBase):
    """A decompressing stream that counts its bytes and explains its failures."""

    def __init__(self, stream: IO[bytes] | gzip.GzipFile, allowance: _Allowance) -> None:
        self._stream = stream
        self._allowance = allowance
        self._furthest = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if whence == io.SEEK_END:
            while self.read(CHUNK_BYTES):  # the way to the end is counted like any reading
                pass
        with _archive_errors():
            return self._stream.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        with _archive_errors():
            data = self._stream.read(len(buffer))
        if (new := self._stream.tell() - self._furthest) > 0:
            self._allowance.check(new)
            self._allowance.left -= new
            self._furthest += new
        buffer[: len(data)] = data
        return len(data)


def _unpack(file: InputFile, allowance: _Allowance, depth: int) -> Iterator[InputFile]:
    if not file.head.startswith((_GZIP, *_ZIP)):
        yield file
        return
    if depth >= limits.MAX_ARCHIVE_DEPTH:
        raise UnreadableFile(
            Message(
                "The file has archives within archives more than %(limit)s deep.",
                {"limit": limits.MAX_ARCHIVE_DEPTH},
            )
        )
    if file.head.startswith(_GZIP):
        stream = gzip.GzipFile(fileobj=file.binary(), mode="rb")
        inner = _opened(stream, file.name.removesuffix(".gz"), file, allowance)
        yield from _unpack(inner, allowance, depth + 1)
        return
    with _archive_errors():
        archive = zipfile.ZipFile(file.binary())
    allowance.check(sum(member.file_size for member in archive.infolist()))
    if _DOCUMENT_PARTS.intersection(archive.namelist()):
        yield file
        return
    members = [member for member in archive.infolist() if _is_content(member)]
    allowance.count_members(len(members))
    for member in members:
        if member.flag_bits & 1:
            raise UnreadableFile(Message("The archive has a password. Unpack it first."))
        with _archive_errors():
            inner = _opened(archive.open(member), _member_name(member), file, allowance)
        yield from _unpack(inner, allowance, depth + 1)


def _opened(
    stream: IO[bytes] | gzip.GzipFile, name: str, outer: InputFile, allowance: _Allowance
) -> InputFile:
    buffered = io.BufferedReader(_Unpacked(stream, allowance), CHUNK_BYTES)
    return InputFile(cast(BinaryIO, buffered), name, outer.options)


def _is_content(member: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(member.filename)
    hidden = path.name.startswith(".") or "__MACOSX" in path.parts
    return bool(member.file_size) and not hidden and path.name.lower() not in _SYSTEM_FILES


def _member_name(member: zipfile.ZipInfo) -> str:
    if member.flag_bits & 0x800:
        return member.filename
    raw = member.filename.encode("cp437", "replace")
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("cp866")  # what Russian Windows writes


@contextmanager
def _archive_errors() -> Iterator[None]:
    try:
        yield
    except EOFError as error:
        message = Message("The archive stops before its end: the file is truncated.")
        raise UnreadableFile(message) from error
    except NotImplementedError as error:
        message = Message("The archive is packed by a method that is not read. Unpack it first.")
        raise UnreadableFile(message) from error
    except _BROKEN as error:
        raise UnreadableFile(Message("The archive is damaged or truncated.")) from error
