"""A description reduced to what the search for translations compares."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from union_catalog.formats.description import Description, Person
from union_catalog.text.journal_names import journal_key
from union_catalog.text.name_keys import candidate_keys, family_key, initial_keys
from union_catalog.text.names import parse_name
from union_catalog.text.parts import split_parts
from union_catalog.text.stems import STOP_WORDS
from union_catalog.text.transliteration import has_cyrillic

_MEETING = re.compile(
    r"конференц|конф\b|тезис|\bтез\b|симпозиум|семинар|конгресс|форум|съезд|совещани|сесси[яи]"
    r"|\bчтени[яй]|школ[аы] |conf(?:erence|\b)|abstracts?\b|symp|workshop|congress|meeting|forum"
    r"|seminar|colloqui|summit|school|\b(?:19|20)\d\d\b|^[xvil]{2,} |^\d+ ?(?:th|st|nd|rd|я|й)\b"
)
_COLLECTION = re.compile(r"^(?:сборник|сб|труды|материалы|proc|proceedings)\b|lecture notes")
_NOTICE = re.compile(
    r"errat(?:um|a)\b|corrigendum|(?:author |publisher )?correction to\b|retraction|addendum"
    r"|поправк[аи] к (?:статье|работе)|исправлени[ея] к |comments? on\b|reply to|комментарий к "
    r"|ответ на коммент"
)
_MARKUP = re.compile(r"</?[a-z]{1,6}>|\\[a-zA-Z]+|[{}$_^]")
_LETTERS_OR_DIGITS = re.compile(r"\d+|[^\d\s]+")
_RUSSIAN_WORD = re.compile("[а-я]{4}")
_PAGE_RANGE = re.compile(r"(\d{1,6})\s*[-–—]+\s*(\d{1,6})")
_NUMBER = re.compile(r"\d{1,6}")
_FEMININE = re.compile("(?<=ov|ev|in)a$")
_CYRILLIC_LANGUAGES = frozenset({"rus", "ukr", "bel", "bul", "srp", "mac", "kaz", "tat", "mon"})
_MOST_AUTHORS = 30  # collaborations list thousands


@dataclass(frozen=True, slots=True)
class Author:
    key: str
    candidate_keys: tuple[str, ...]
    initials: tuple[str, ...]  # the letters that the first initial may be written with
    scientist: str


@dataclass(frozen=True, slots=True)
class Article:
    language: str
    words: tuple[str, ...]  # of the title, folded, without stop words
    parts: tuple[int, ...]
    is_notice: bool  # an erratum or a comment, which repeats another article's title
    authors: tuple[Author, ...]
    year: int | None
    journal: str  # any key that is the same for all of one journal's articles
    journal_words: tuple[str, ...]
    conference: float  # 1 for a conference item, 0.5 for what may be one
    volume: int | None
    issue: int | None
    first_page: int | None
    page_count: int | None

    @classmethod
    def of(cls, description: Description, journal: str | None = None) -> "Article":
        title = _MARKUP.sub("", description.full_title)
        folded, parts = split_parts(title)
        first_page, page_count = _pages(description.pages)
        key, journal_words, conference = _venue(description.venue)
        return cls(
            language=language_of(folded, description.language),
            words=_words(folded),
            parts=parts,
            is_notice=_NOTICE.match(folded) is not None,
            authors=_authors(description.contributors),
            year=description.year,
            journal=key if journal is None else journal,
            journal_words=journal_words,
            conference=1.0 if description.type in ("conference", "thesis") else conference,
            volume=_number(description.volume),
            issue=_number(description.issue),
            first_page=first_page,
            page_count=page_count,
        )


def language_of(folded_title: str, declared: str = "") -> str:
    """The declared language, unless the title's script belies it; else Russian or English."""
    cyrillic = False
    if has_cyrillic(folded_title):
        words = folded_title.split()
        cyrillic = 4 * sum(1 for word in words if _RUSSIAN_WORD.search(word)) >= sum(
            1 for word in words if len(word) > 3 and word.isalpha()
        )
    if len(declared) == 3 and declared not in ("und", "mul"):  # noqa: SIM102
        if (declared in _CYRILLIC_LANGUAGES) == cyrillic:
            return declared
    return "rus" if cyrillic else "eng"


def title_words(title: str) -> tuple[str, ...]:
    return _words(split_parts(_MARKUP.sub("", title))[0])


def is_meeting(name: str) -> bool:
    return _venue(name)[2] == 1


def _words(folded: str) -> tuple[str, ...]:
    # Formulas are spaced in every way, so letters and digits count as separate words.
    found = _LETTERS_OR_DIGITS.findall(folded)
    return tuple(dict.fromkeys(word for word in found if word not in STOP_WORDS))


@lru_cache(maxsize=65536)
def _venue(name: str) -> tuple[str, tuple[str, ...], float]:
    key = journal_key(name)
    conference = 1.0 if _MEETING.search(key) else 0.5 if _COLLECTION.search(key) else 0.0
    return key, _words(key), conference


def _authors(people: Sequence[Person]) -> tuple[Author, ...]:
    authors = [person for person in people if person.role == "author"] or people
    found = (
        _author(person.family, person.given, person.printed, person.ids.get("scientist", ""))
        for person in authors[:_MOST_AUTHORS]
    )
    return tuple(author for author in found if author.key)


@lru_cache(maxsize=131072)
def _author(family: str, given: str, printed: str, scientist: str) -> Author:
    if not family:
        name = parse_name(printed)
        family, given = name.family, name.given
    # Translated editions now and then drop or add the feminine ending.
    keys = tuple(_FEMININE.sub("", key) for key in candidate_keys(family))
    return Author(family_key(family), keys, initial_keys(given), scientist)


def _number(text: str) -> int | None:
    return int(match[0]) if (match := _NUMBER.search(text)) else None


def _pages(text: str) -> tuple[int | None, int | None]:
    if not (match := _PAGE_RANGE.search(text)):
        return None, None
    first, last = int(match[1]), int(match[2])
    return first, last - first + 1 if first <= last < first + 300 else None
