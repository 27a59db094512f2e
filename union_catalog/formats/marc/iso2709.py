"""Read ISO 2709, trusting its terminators more than its lengths."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from operator import itemgetter

from union_catalog.formats import limits
from union_catalog.formats.description import Description
from union_catalog.formats.encodings import may_be_doubly_encoded
from union_catalog.formats.entries import Damaged, Entry, Undescribed, UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.marc.charsets import RecordDecoder, declaration_warning
from union_catalog.formats.marc.describing import describe
from union_catalog.formats.marc.dialects import make_record
from union_catalog.formats.marc.mending import entry_for
from union_catalog.formats.marc.oversize import rejoin
from union_catalog.formats.marc.record import LOCAL_TAG, Field, UnreadableRecord
from union_catalog.text.messages import Message

NAME = "iso2709"

_END_OF_RECORD, _END_OF_FIELD = b"\x1d", b"\x1e"
_PADDING = b"\r\n\t \x00\x1a\x1d\xef\xbb\xbf"
_LEADER = re.compile(rb"\d{5}[a-zA-Z ][^\x1d-\x1f]{6}\d{5}[^\x1d-\x1f]{7}(?=\w{3}\d{9})")
_START = re.compile(rb"\d{5}[a-z][a-z][^\x1d-\x1f]{5}\d{5}[^\x1d-\x1f]{7}(?:\w{3}\d{9})++\x1e")
_DIRECTORY_END = re.compile(rb"\w{3}\d{9}\x1e")
_DIRECTORY = re.compile(r"(?:[^\x00-\x1f\x7f-\xff]{3}[\d ]{9})++")
_SUBFIELD = re.compile("\x1f([^\x1f])([^\x1f]*)")

_TELLING = ("008", "100")

_NO_DIRECTORY = Message("The record has no readable leader and directory.")
_BAD_DIRECTORY = Message("The record's directory does not match its fields.")
_CUT_SHORT = Message("The record is cut short.")
_WRONG_LENGTH = Message("The record's stated length is wrong; it was read by its terminators.")


def sniff(file: InputFile) -> bool:
    head = file.head
    if _END_OF_FIELD not in head:
        return _LEADER.match(head.lstrip(_PADDING)) is not None and b"\n" not in head.strip()
    return _DIRECTORY_END.search(head) is not None


def read(file: InputFile) -> Iterator[Entry | Damaged]:
    return rejoin(_read_as_written(file))


def _read_as_written(file: InputFile) -> Iterator[Entry | Damaged]:
    decoder = RecordDecoder(file.chosen_encoding or file.options.encoding)
    position, unfinished = 0, False
    for position, (offset, raw) in enumerate(_split(file.chunks()), 1):
        try:
            yield _entry(position, raw, decoder, file.options.describe_later)
            unfinished = False
        except UnreadableRecord as error:
            yield Damaged(position, raw, error.message, offset)
            unfinished = raw[:5].isdigit() and not raw.endswith(_END_OF_RECORD)
    if unfinished and not file.options.keep_truncated:
        raise _truncated(position)


def parse_field(tag: str, text: str) -> Field:
    """A field from its text as ISO 2709 holds it, without the terminator."""
    if text[2:3] == "\x1f" and "\x1f" not in text[:2]:
        return tuple.__new__(Field, (tag, text[:2], tuple(_SUBFIELD.findall(text)), ""))
    start = text.find("\x1f")
    if start < 0:
        if tag.startswith("00") or not tag.isdigit():
            return Field(tag, data=text)
        start = len(text)
    indicators, stray = text[:start][:2], text[2:start]
    subfields = _SUBFIELD.findall(text)
    if stray.strip():
        # Text that lost its subfield code; what precedes it may or may not be indicators.
        if not re.fullmatch(r"[\d #]{2}", indicators):
            indicators, stray = "", text[:start]
        subfields.insert(0, ("a", stray))
    return Field(tag, indicators.ljust(2), tuple(subfields))


def described(text: str) -> Entry:
    """The entry that an `Undescribed` one with this text stands for."""
    head, *texts = text.split("\x1e")
    tags = (head[at : at + 3] for at in range(24, len(head), 3))
    record = make_record(head[:24], list(map(parse_field, tags, texts)))
    return Entry(0, describe(record), NAME, record)


def _number_if_plain(leader: str, tags: Sequence[str], texts: list[str], text: str) -> str:
    """The id of a bibliographic record that needs no mending and no warning about its text."""
    if "001" not in tags or LOCAL_TAG in tags or not "a" <= leader[6:7] < "x":
        return ""
    if "\0" in text or "\ufffd" in text or may_be_doubly_encoded(text):
        return ""
    return parse_field("001", texts[tags.index("001")]).data.strip()


def _entry(position: int, raw: bytes, decoder: RecordDecoder, describe_later: bool) -> Entry:
    leader, tags, data = _take_apart(raw)
    text, encoding = decoder.decode(data)
    texts = text.split("\x1e")
    if len(texts) != len(tags):
        raise UnreadableRecord(_BAD_DIRECTORY)
    entry: Entry
    if describe_later and (number := _number_if_plain(leader, tags, texts, text)):
        # Of a field that does not tell the dialect or the encoding, the tag is enough.
        outline = [Field(tag) for tag in set(tags).difference(_TELLING)]
        outline += [
            parse_field(*pair) for pair in zip(tags, texts, strict=True) if pair[0] in _TELLING
        ]
        record = make_record(leader, outline)
        whole = f"{record.leader}{''.join(tags)}\x1e{text}"
        entry = Undescribed(position, Description(id=number), NAME, text=whole)
    else:
        record = make_record(leader, list(map(parse_field, tags, texts)))
        entry = entry_for(position, record, NAME, text)
    if warning := declaration_warning(record, encoding):
        entry.warnings.append(warning)
    if raw[:5] != b"%05d" % len(raw):
        entry.warnings.append(_WRONG_LENGTH)
    return entry


def _take_apart(raw: bytes) -> tuple[str, Sequence[str], bytes]:
    """The leader, the tags, and the fields in the tags' order with terminators between."""
    end = raw.find(_END_OF_FIELD)
    if end < 0:
        raise UnreadableRecord(_NO_DIRECTORY if raw.endswith(_END_OF_RECORD) else _CUT_SHORT)
    head, data = raw[:end].decode("latin-1"), raw[end + 1 :].removesuffix(_END_OF_RECORD)
    if "\n" in head:  # wrapped into lines by a mailer or an editor
        head, data = re.sub("[\r\n]", "", head), data.translate(None, b"\r\n")
    # Counted from its end, the directory survives a leader that is a little long or short.
    count = (len(head) - 19) // 12
    start = len(head) - 12 * count
    if count < 1 or not (head[start:].isdecimal() or _DIRECTORY.fullmatch(head, start)):
        raise UnreadableRecord(_NO_DIRECTORY)
    tags, lengths, starts = _directory_columns(count)
    directory = head[start:]
    offsets = starts(directory)
    if data.count(_END_OF_FIELD) != count or data[-1:] != _END_OF_FIELD or not _ascend(offsets):
        pieces = _fields_by_directory(data, _numbers(lengths(directory)), _numbers(offsets))
        data = _END_OF_FIELD.join(pieces) + _END_OF_FIELD
    return head[:start], tags(directory), data[:-1]


@lru_cache(maxsize=256)
def _directory_columns(count: int) -> list[Callable[[str], Sequence[str]]]:
    """Functions that cut the tags, the lengths and the starts out of so many entries."""
    if count == 1:  # `itemgetter` would give a bare string
        return [lambda text: [text[:3]], lambda text: [text[3:7]], lambda text: [text[7:]]]
    return [
        itemgetter(*(slice(at + begin, at + end) for at in range(0, 12 * count, 12)))
        for begin, end in ((0, 3), (3, 7), (7, 12))
    ]


def _ascend(texts: Sequence[str]) -> bool:
    return list(texts) == sorted(texts)


def _fields_by_directory(data: bytes, lengths: list[int], starts: list[int]) -> list[bytes]:
    """The slow way, for fields that are out of order or hold a stray terminator."""
    if len(data) == sum(lengths) - 1:
        data += _END_OF_FIELD
    for offsets in (starts, list(accumulate(lengths[:-1], initial=0))):
        found = [data[at : at + size] for at, size in zip(offsets, lengths, strict=True)]
        whole = sum(map(len, found)) == sum(lengths) <= len(data)
        if whole and all(piece.endswith(_END_OF_FIELD) for piece in found):
            return [piece.translate(None, b"\x1d\x1e") for piece in found]
    *pieces, rest = data.split(_END_OF_FIELD)
    if len(pieces) != len(lengths) or rest.strip(_PADDING):
        raise UnreadableRecord(_CUT_SHORT if len(data) < sum(lengths) else _BAD_DIRECTORY)
    if len(data) > 99_999:  # the offsets have overflowed
        return pieces
    ranks = sorted(range(len(starts)), key=starts.__getitem__)
    return [piece for _, piece in sorted(zip(ranks, pieces, strict=True))]


def _numbers(texts: Sequence[str]) -> list[int]:
    return [int(text.replace(" ", "") or 0) for text in texts]


def _split(chunks: Iterable[bytes]) -> Iterator[tuple[int, bytes]]:
    """Each record's offset and bytes."""
    held_at, held = 0, b""
    for offset, piece in chain(_terminated(chunks), [(0, b"")]):
        if piece and held[:5] == b"%05d" % (len(held) + len(piece)) and not _LEADER.match(piece):
            held += piece  # the terminator between them was a stray byte
            continue
        if held[:5] == b"%05d" % len(held):
            yield held_at, held
        elif held:  # perhaps several records that have lost their terminators
            cuts = [0, *(match.start() for match in _START.finditer(held, 1)), len(held)]
            yield from ((held_at + start, held[start:end]) for start, end in pairwise(cuts))
        held = piece.lstrip(_PADDING)
        if piece[:5] == b"     " and len(piece) > 24 and piece[10:12] == b"22":
            held = piece  # a leader whose length was left blank
        held_at = offset + len(piece) - len(held)


def _terminated(chunks: Iterable[bytes]) -> Iterator[tuple[int, bytes]]:
    offset, rest = 0, b""
    for chunk in chunks:
        *whole, rest = (rest + chunk).split(_END_OF_RECORD)
        for piece in whole:
            yield offset, piece + _END_OF_RECORD
            offset += len(piece) + 1
        if len(rest) > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
    yield offset, rest.rstrip(b"\r\n\x00\x1a")


def _truncated(position: int) -> UnreadableFile:
    return UnreadableFile(
        Message(
            "The file stops in the middle of record %(position)s: it is truncated.",
            {"position": position},
        )
    )
