"""The contract between `read_file` and the reader of each format."""

import codecs
import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import BinaryIO

from union_catalog.formats import limits
from union_catalog.formats.encodings import STRAY_BYTES, detect_encoding
from union_catalog.formats.entries import Damaged, Entry, ReadOptions, UnreadableFile
from union_catalog.text.messages import Message

CHUNK_BYTES = 64 * 1024


class InputFile:
    """One unpacked file. Each way of reading starts from its beginning; use one at a time."""

    def __init__(
        self, stream: BinaryIO, name: str = "", options: ReadOptions | None = None
    ) -> None:
        self._stream = stream
        self.name = name
        self.options = options or ReadOptions()

    def binary(self) -> BinaryIO:
        """The seekable bytes. They stay the caller's: do not close them."""
        self._stream.seek(0)
        return self._stream

    def chunks(self) -> Iterator[bytes]:
        return iter(partial(self.binary().read, CHUNK_BYTES), b"")

    @cached_property
    def head(self) -> bytes:
        """The first 64 KB."""
        return self.binary().read(CHUNK_BYTES)

    @cached_property
    def head_text(self) -> str:
        """`head` as text, with no byte-order mark and "\\n" for every line end."""
        encoding = self.chosen_encoding or detect_encoding([self.head])
        text = _decoder(encoding).decode(self.head, final=False)
        return text.replace("\ufeff", "")

    @cached_property
    def chosen_encoding(self) -> str:
        """The codec that the user named, or ""."""
        name = self.options.encoding
        if not name or name.lower().replace("-", "") in ("marc8", "iso5426"):
            return ""
        try:
            b"text".decode(name, "replace")
        except (LookupError, ValueError):
            message = Message("The encoding “%(name)s” is not known.", {"name": name})
            raise UnreadableFile(message) from None
        return codecs.lookup(name).name

    @cached_property
    def encoding(self) -> str:
        return self.chosen_encoding or detect_encoding(self.chunks())

    def text_chunks(self) -> Iterator[str]:
        """The text in pieces, with no byte-order marks and "\\n" for every line end."""
        decoder = _decoder(self.encoding)
        for chunk in self.chunks():
            yield decoder.decode(chunk).replace("\ufeff", "")
        yield decoder.decode(b"", final=True)

    def lines(self) -> Iterator[str]:
        """The lines, each with its "\\n" as in a text file; fit for `csv.reader`."""
        rest = ""
        for chunk in self.text_chunks():
            if len(rest) > limits.MAX_RECORD_BYTES:
                raise limits.record_too_large()
            *whole, last = chunk.split("\n")
            for line in whole:
                yield f"{rest}{line}\n"
                rest = ""
            rest += last
        if rest:
            yield rest

    def whole_text(self) -> str:
        """All the text at once, for a format that cannot be streamed."""
        pieces, size = [], 0
        for chunk in self.text_chunks():
            size += len(chunk)
            if size > limits.MAX_IN_MEMORY_BYTES:
                raise limits.file_too_large(limits.MAX_IN_MEMORY_BYTES)
            pieces.append(chunk)
        return "".join(pieces)


@dataclass(frozen=True, slots=True)
class Reader:
    """One format. `sniff` looks only at the head; `read` numbers its records from 1."""

    name: str  # stored as `Entry.format`
    label: str  # for people: "ISO 2709"
    sniff: Callable[[InputFile], bool]
    read: Callable[[InputFile], Iterator[Entry | Damaged]]


def _decoder(encoding: str) -> io.IncrementalNewlineDecoder:
    errors = STRAY_BYTES if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    return io.IncrementalNewlineDecoder(decoder, translate=True)
