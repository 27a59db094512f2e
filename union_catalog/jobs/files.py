"""Uploads in the database, written and read a part at a time."""

import io
from typing import IO, Any, BinaryIO

from union_catalog.formats.limits import MAX_UPLOAD_BYTES, file_too_large
from union_catalog.jobs.models import StoredFile

_PART_SIZE = 1 << 20


def store_file(stream: IO[bytes], name: str) -> StoredFile:
    """Each part is its own transaction, so that a large upload does not block other writers."""
    file = StoredFile.objects.create(name=name.replace("\0", ""))
    try:
        for number, data in enumerate(iter(lambda: stream.read(_PART_SIZE), b"")):
            file.parts.create(number=number, data=data)
            file.size += len(data)
            if file.size > MAX_UPLOAD_BYTES:
                raise file_too_large(MAX_UPLOAD_BYTES)
        file.save(update_fields=["size"])
    except BaseException:
        file.delete()
        raise
    return file


def open_file(file: StoredFile) -> BinaryIO:
    return io.BufferedReader(_PartReader(file))


class _PartReader(io.RawIOBase):
    def __init__(self, file: StoredFile) -> None:
        self._file = file
        self._position = 0
        self._loaded = (-1, b"")

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._position

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        target = offset + (0, self._position, self._file.size)[whence]
        if target < 0:
            raise OSError("seek before the start of the file")
        self._position = target
        return target

    def readinto(self, buffer: Any) -> int:
        if self._position >= self._file.size:
            return 0
        number, start = divmod(self._position, _PART_SIZE)
        if self._loaded[0] != number:
            self._loaded = (number, bytes(self._file.parts.get(number=number).data))
        data = self._loaded[1][start : start + len(buffer)]
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)
