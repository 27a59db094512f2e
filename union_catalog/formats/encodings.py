"""Tell a text's encoding from its bytes, since declarations are so often wrong."""

import codecs
import math
import re
from collections.abc import Iterable
from functools import cache

CYRILLIC_PAGES = ("cp1251", "cp866", "koi8-r", "mac-cyrillic", "iso8859-5")
LATIN_PAGES = ("cp1252", "cp1250", "cp850", "mac-roman")

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ASCII = bytes(range(128))
_SAMPLE_BYTES = 32 * 1024
# Each byte's class: a Latin letter, beyond ASCII, or neither.
_CLASSES = bytes(
    ord("h" if byte > 127 else "a" if chr(byte).isalpha() else " ") for byte in range(256)
)
# Rough shares, per thousand, of the characters beyond ASCII in bibliographic text.
_PUNCTUATION = {"«»–—№’“”\xa0": 6.0, "‘„…°©§·•±×®": 1.5}
_CYRILLIC_SHARES = {"оиеа": 85.0, "нстр": 58.0, "влк": 40.0, "мдпуя": 24.0, "ыгзбчйь": 14.0}
_CYRILLIC_SHARES |= {"хжшюцф": 7.0, "щэёъі": 2.5, "їєўґ": 0.5}
_LATIN_SHARES = {"é": 200.0, "üöäáíóè": 50.0, "çñàãúøåßšžčłêô": 16.0}
_LATIN_SHARES |= {"âîïëæœûùòìõýćřěńśżęąőşţă": 6.0, "ůűźňďťľđðþ": 2.0}
_UNLIKELY = 0.02
_DOUBLED = re.compile("[Â-ÅÈÐÑ][\x80-¿Œ-ƒˆ˜–-™]|â[€\x80]|[РС][^\x00-\x7fА-я][РС][^\x00-\x7fА-я]")


def unicode_form(head: bytes) -> str:
    """UTF-16 or UTF-32, with or without a byte-order mark; "" for anything else."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:4000:2], head[1:4000:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        # Latin and Cyrillic text has only 0 and 4 as high bytes.
        if high.count(0) + high.count(4) > 0.7 * len(high) and low.count(0) < 0.1 * len(low):
            return encoding
    return ""


def detect_encoding(chunks: Iterable[bytes]) -> str:
    """The encoding of a text, reading only as far as it takes to tell.

    UTF-8 with a few stray bytes is still "utf-8": decode it with `errors=STRAY_BYTES`.
    """
    sample = bytearray()
    for number, chunk in enumerate(chunks):
        if number == 0 and (form := unicode_form(chunk)):
            return form
        if not chunk.isascii():
            sample += b"\n".join(line for line in chunk.splitlines() if not line.isascii())
            if len(sample) > _SAMPLE_BYTES:
                break
    start = bytes(sample[: 4 * _SAMPLE_BYTES]).removeprefix(codecs.BOM_UTF8)
    return "utf-8" if is_mostly_utf8(start) else best_code_page(start)


def is_mostly_utf8(data: bytes) -> bool:
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
    broken = text.count("\ufffd")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return beyond_ascii >= 2 * broken


def looks_cyrillic(data: bytes) -> bool:
    """Cyrillic bytes come in runs; accented Latin letters stand among plain ones."""
    classes = data.translate(_CLASSES)
    return 2 * classes.count(b"hh") >= classes.count(b"ah") + classes.count(b"ha")


def code_page_scores(data: bytes, pages: Iterable[str]) -> dict[str, int]:
    """How natural the text looks in each code page, in tenths of a log-likelihood."""
    high = data.translate(None, _ASCII)
    return {page: sum(high.translate(_weights(page))) for page in pages}


def best_code_page(data: bytes) -> str:
    pages = CYRILLIC_PAGES if looks_cyrillic(data) else LATIN_PAGES
    scores = code_page_scores(data, pages)
    scores[pages[0]] += 20  # a close call goes to Windows' page, by far the commonest
    return max(scores, key=scores.__getitem__)


@cache
def _weights(page: str) -> bytes:
    letters = _CYRILLIC_SHARES if page in CYRILLIC_PAGES else _LATIN_SHARES
    shares = {char.upper(): share / 5 for chars, share in letters.items() for char in chars}
    shares |= {char: share for chars, share in (letters | _PUNCTUATION).items() for char in chars}
    return bytes(
        round(10 * math.log(shares.get(char, _UNLIKELY) / _UNLIKELY))
        for char in bytes(range(256)).decode(page, "replace")
    )


def may_be_doubly_encoded(text: str) -> bool:
    return not text.isascii() and _DOUBLED.search(text) is not None


def undo_double_encoding(text: str) -> str:
    """Mend UTF-8 that was read as a code page and saved again: "Ã©" is "é", "РґР°" is "да"."""
    if not may_be_doubly_encoded(text):
        return text
    for page in ("latin-1", "cp1252", "cp1251"):
        try:
            return text.translate(_bytes_of(page)).encode("latin-1").decode("utf-8")
        except UnicodeError:
            continue
    return text


@cache
def _bytes_of(page: str) -> dict[int, int]:
    # Windows passes a page's undefined bytes through as control characters; Python won't.
    chars = bytes(range(256)).decode(page, "replace")
    return {ord(char): byte for byte, char in enumerate(chars) if char != "\ufffd"}


def _decode_stray_bytes(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    around = bytes(error.object[max(error.start - 2, 0) : error.end + 2])
    page = "cp1251" if looks_cyrillic(around) else "cp1252"
    return bytes(error.object[error.start : error.end]).decode(page, "replace"), error.end


# Files get pasted together from UTF-8 and Windows text.
STRAY_BYTES = "union_catalog.stray_bytes"
codecs.register_error(STRAY_BYTES, _decode_stray_bytes)
