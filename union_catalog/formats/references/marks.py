"""The parts of a reference that a pattern finds for certain, wherever they stand."""

import re
import unicodedata
from dataclasses import dataclass, field

# A number with a dot or bracket, or a bare one before a tab or a name. Years are not numbers.
LIST_NUMBER = re.compile(
    r"\s*(?:\[(\d{1,4})\]\.?|\(?(\d{1,3})(?:\)\.?|\.(?!\d))"
    r"|(\d{1,3})(?=\t| [A-ZА-ЯЁ][^\W\d]+,? [A-ZА-ЯЁ]{1,2}[.,]))\s*"
)

_BULLET = re.compile(r"^\s*(?:[•●▪·*]|[-–—](?=\s))\s*")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_LOOSE_STOP = re.compile(r"(?<=[\w)»]) (?=[.,](?: |$))|(?<= /)\.|(?<=№)\.")
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "−": "–"})
_DOI = re.compile(
    r"(?:\bdoi\s?:?\s?)?(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/\s?)?\b(10\.\d{4,9}/\s?\S+)", re.I
)
_URL = re.compile(
    r"<?((?:https?: ?//|ftp://|\bwww\.|(?<![\w.-])(?:[a-z\d-]+\.){1,3}(?:ru|org|com|net)/)"
    r"[^\s<>\0]+(?: (?=[a-z\d%&?=_.-]+[/=%])[!-;=?-~]+)*)>?",  # with what a line break cut off
    re.I,
)
_ISBN = re.compile(r"\bISBN(?:-1[03])? ?:? ?((?:97[89][-–‑ ]?)?(?:\d[-–‑ ]?){9}[\dXХ])", re.I)
_ISSN = re.compile(r"\b(?:e-?)?ISSN\s?:?\s?(\d{4}[-–]?\d{3}[\dXХ])", re.I)
_NUMBERED = re.compile(r"\b(PMID|PMCID|EDN)\s?:?\s?([A-Z\d]{5,12})\b")
_ACCESS_DATE = re.compile(
    r"[(\[]\s?(?:дата (?:обращения|доступа|посещения)|(?:last |date of )?access(?:ed)?\b|cited \d"
    r"|retrieved\b|consulté)[^)\]]{0,40}[)\]]?"
    r"|(?:дата (?:обращения|доступа)|\b(?:last )?accessed(?: on)?):? ?"
    r"(?:[\d. /-]{6,12}\d|(?:\w{1,9}[.,]? ){1,2}\d{4})",
    re.I,
)
_ONLINE = re.compile(
    r"\[(?:электронный ресурс|electronic resource|internet|online|сайт|en ligne)\]"
    r"|\bтекст ?: ?электронный|\bэлектронный ресурс(?=[.:])|\bрежим доступа ?:?|\bURL\b ?:?"
    r"|\b(?:retrieved|available)(?: online)?(?: \w{1,9} \w{1,9},? \d{4},)?"
    r"(?: from| at)? ?:? ?(?=<?http|www)",
    re.I,
)
_PRINTED = re.compile(r"\[(?:текст|text)\]|\bтекст ?: ?непосредственный", re.I)
_LANGUAGE_NOTE = re.compile(r"[(\[]in russ(?:ian|\.)?[)\]]", re.I)
# "(IF 3.8, Q1)" in a researcher's own list.
_RATING = re.compile(
    r"\([^()]*\b(?:Q[1-4]|IF|SJR|ИФ|[Ии]мпакт-фактор|[Ii]mpact [Ff]actor)\b[^()]*\)\.?$"
)
# What taking a part out leaves behind: ". – . –", " ." and the like.
_GAP = re.compile(r" ?\0(?:[ .,;–—-]*\0)*")
_AFTER_GAP = re.compile(r"(?<=[.,;])(?: ?[–—-])?\0[.,;]?")


@dataclass(slots=True)
class Marks:
    """A reference's identifiers, and the text that is left without them."""

    text: str = ""
    dois: list[str] = field(default_factory=list)
    isbns: list[str] = field(default_factory=list)
    issns: list[str] = field(default_factory=list)
    urls: list[str] = field(default_factory=list)
    numbers: dict[str, list[str]] = field(default_factory=dict)
    online: bool = False


def tidy(text: str) -> str:
    """One line in NFC, without what copying from a PDF or a web page adds."""
    text = _INVISIBLE.sub("", text).translate(_LIGATURES)
    text = re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", " ", text)
    return _LOOSE_STOP.sub("", " ".join(unicodedata.normalize("NFC", text).split()))


def without_number(text: str) -> str:
    number = LIST_NUMBER.match(text)
    return text[number.end() :] if number else _BULLET.sub("", text)


def take_marks(text: str) -> Marks:
    """Take identifiers, addresses and carrier notes out of a tidied reference."""
    marks = Marks()
    text = _ACCESS_DATE.sub("\0", text)
    text, notes = _ONLINE.subn("\0", text)
    for pattern, found in (
        (_DOI, marks.dois),
        (_URL, marks.urls),
        (_ISBN, marks.isbns),
        (_ISSN, marks.issns),
    ):
        found += [_trimmed(value.split("\0")[0]) for value in pattern.findall(text)]
        text = pattern.sub("\0", text)
    for scheme, number in _NUMBERED.findall(text):
        marks.numbers.setdefault(scheme.lower(), []).append(number)
    for pattern in (_NUMBERED, _PRINTED, _LANGUAGE_NOTE, _RATING):
        text = pattern.sub("\0", text)
    marks.online = bool(notes)
    marks.text = " ".join(_AFTER_GAP.sub(" ", _GAP.sub("\0", text)).replace("\0", "").split())
    return marks


def _trimmed(address: str) -> str:
    address = address.replace(" ", "").rstrip(".,;")
    if address.count(")") > address.count("("):
        address = address.removesuffix(")")
    return address.rstrip(".,;]")
