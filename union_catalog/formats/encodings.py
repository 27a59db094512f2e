"""Tell a text's encoding from its bytes, since declarations are so often wrong."""

import codecs
import math
import re
from collections import Counter
from collections.abc import Iterable
from functools import cache

CYRILLIC_PAGES = ("cp1251", "cp866", "koi8-r", "mac-cyrillic", "iso8859-5")
LATIN_PAGES = ("cp1252", "cp1250", "cp850", "mac-roman")
# A close call goes to Windows' pages, by far the commonest.
PRIORS = dict.fromkeys((*CYRILLIC_PAGES, *LATIN_PAGES), -4.0) | {"cp1251": 0.0, "cp1252": 0.0}

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ASCII = bytes(range(128))
_SAMPLE_BYTES = 32 * 1024
_WORD = re.compile(rb"[A-Za-z]?[\x80-\xff]+(?:[A-Za-z][\x80-\xff]+)*[A-Za-z]{0,2}")
_MOST_WORDS = 400
_CYRILLIC_WORD = re.compile(rb"[\x80-\xff]{4}")
_MISPLACED = re.compile(
    "[A-Za-z](?=[Ѐ-ӿ])|[Ѐ-ӿ](?=[A-Za-z])|[a-zа-яß-ÿ](?=[À-ÖØ-ÞĐŁŒĲƠƯЀ-Я])|[À-ÖØ-öø-ÿ](?=[À-ÿ]{2})"
)
# Rough shares, per thousand, of the characters beyond ASCII in bibliographic text.
_SHARE_GROUPS = {
    "оиеа": 85.0,
    "нстр": 58.0,
    "влк": 40.0,
    "мдпуя": 24.0,
    "ыгзбчйь": 14.0,
    "хжшюцф": 7.0,
    "щэёъі": 2.5,
    "їєўґ": 0.5,
    "é": 200.0,
    "üöäáíóè": 50.0,
    "çñàãúøåßšžčłêô": 16.0,
    "âîïëæœûùòìõýćřěńśżęąőşţăāīōūĭ": 6.0,
    "ůűźňďťľđðþēėḥṣṭḍṛṇṃẓğı": 2.0,
    "«»–—№’“”\xa0£©°ʹʻʼ\ufe20\ufe21": 6.0,
    "‘„…§·•±×®¿¡ʺ\x98\x9c": 1.5,
}
# Central European text is made of other letters, which Western pages read as plausible ones.
_CZECH_GROUPS = {"íá": 180.0, "éěý": 90.0, "řčšž": 50.0, "ů": 25.0}
_POLISH_GROUPS = {"łę": 170.0, "óąśż": 120.0, "ćń": 45.0}
_UNLIKELY = 0.02
_LOG_UNLIKELY = math.log(_UNLIKELY / 1000)
_GARBLED = -6.5  # a letter of real text scores about -3.5
_CAPITALS = re.compile("[A-ZÀ-ÖØ-ÞЀ-Я]{3,}")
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


def has_cyrillic_words(data: bytes) -> bool:
    """Cyrillic bytes come in runs; accented Latin letters stand among plain ones."""
    first = _CYRILLIC_WORD.search(data)
    return bool(first and _CYRILLIC_WORD.search(data, first.end()))


def cyrillic_scores(data: bytes) -> dict[str, float]:
    """A quick log-likelihood for each page, for text that is known to be Cyrillic."""
    high = data.translate(None, _ASCII)
    return {page: sum(high.translate(_weights(page))) / 10 for page in CYRILLIC_PAGES}


def telling_words(data: bytes) -> bytes:
    """The bytes beyond ASCII, with the letters next to them."""
    return b" ".join(_WORD.findall(data)[:_MOST_WORDS])


def naturalness(text: str) -> float:
    """The log-likelihood that a text was decoded rightly, to compare with other decodings."""
    counts = Counter(_CAPITALS.sub(lambda run: run[0].capitalize(), text)).items()
    likelihood = max(
        sum(count * model.get(char, _LOG_UNLIKELY) for char, count in counts) for model in _models()
    )
    return likelihood - 6 * len(_MISPLACED.findall(text))


def best_code_page(data: bytes) -> str:
    words = telling_words(data)
    pages = (*LATIN_PAGES, *CYRILLIC_PAGES)
    scores = {page: naturalness(words.decode(page, "replace")) + PRIORS[page] for page in pages}
    best = max(scores, key=scores.__getitem__)
    high = len(words.translate(None, _ASCII))
    if high >= 8 and scores[best] - naturalness(words.decode("ascii", "ignore")) < _GARBLED * high:
        return _east_asian_encoding(data) or best
    return best


def _east_asian_encoding(data: bytes) -> str:
    from charset_normalizer import from_bytes

    whole_lines = data.rpartition(b"\n")[0] if len(data) > _SAMPLE_BYTES else data
    match = from_bytes(whole_lines, cp_isolation=["gb18030", "cp932", "cp949", "big5"]).best()
    return match.encoding if match else ""


def _log_shares(groups: dict[str, float], capitals: float = 0.2) -> dict[str, float]:
    shares = {
        char.upper()[0]: share * capitals for chars, share in groups.items() for char in chars
    }
    shares |= {char: share for chars, share in groups.items() for char in chars}
    return {char: math.log(share / 1000) for char, share in shares.items()}


@cache
def _models() -> list[dict[str, float]]:
    plain = dict.fromkeys(_ASCII.decode(), -2.5)
    general = _log_shares(_SHARE_GROUPS)
    rarer = {char: weight - 2 for char, weight in general.items()}
    local = (rarer | _log_shares(groups) for groups in (_CZECH_GROUPS, _POLISH_GROUPS))
    return [model | plain for model in (general, *local)]


@cache
def _weights(page: str) -> bytes:
    # Capitals cost little here, or a record typed in them would pass for KOI8-R.
    shares = _log_shares(_SHARE_GROUPS, capitals=0.7)
    return bytes(
        round(10 * (shares.get(char, _LOG_UNLIKELY) - _LOG_UNLIKELY))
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
    page = max(("cp1252", "cp1251"), key=lambda name: naturalness(around.decode(name, "replace")))
    return bytes(error.object[error.start : error.end]).decode(page, "replace"), error.end


# Files get pasted together from UTF-8 and Windows text.
STRAY_BYTES = "union_catalog.stray_bytes"
codecs.register_error(STRAY_BYTES, _decode_stray_bytes)
