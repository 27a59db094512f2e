"""Subject areas, their journals, and titles in them."""

import random
import tomllib
from dataclasses import dataclass
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from union_catalog.demo.sample import numbers
from union_catalog.demo.sample.names import genitive, skewed_surname
from union_catalog.text.transliteration import to_latin


class Phrase(NamedTuple):
    russian: str
    english: str


class Journal(NamedTuple):
    title: str
    issn: str
    founded: int


class JournalPair(NamedTuple):
    original: Journal
    translated: Journal | None


@dataclass(frozen=True)
class Subject:
    department: str
    name: Phrase
    occupation: str
    journals: list[JournalPair]
    foreign_journals: list[Journal]
    books: list[str]
    objects: list[Phrase]
    settings: list[Phrase]


def _phrase(pair: str) -> Phrase:
    russian, _, english = pair.partition(" = ")
    return Phrase(russian, english)


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("subjects.toml").read_text(encoding="utf-8"))


@cache
def _phrases(name: str) -> list[Phrase]:
    return list(map(_phrase, _vocabulary()[name]))


@cache
def subjects() -> list[Subject]:
    serial = count(1)

    def journal(title: str) -> Journal:
        number = next(serial)
        return Journal(title, numbers.issn(number), 1950 + number * 7 % 50)

    return [
        Subject(
            entry["department"],
            name := _phrase(entry["name"]),
            entry["occupation"],
            [
                JournalPair(journal(russian), journal(english) if english else None)
                for russian, english in map(_phrase, entry["journals"])
            ],
            [
                journal(f"{kind} {name.english.title()}")
                for kind in ("Northern", "Lakeside Studies in")
            ],
            entry["books"],
            list(map(_phrase, entry["objects"])),
            list(map(_phrase, entry["settings"])),
        )
        for entry in _vocabulary()["subject"]
    ]


def invent_title(rng: random.Random, subject: Subject, topic: Phrase, surnames: int) -> Phrase:
    """A title and its translation. Eponyms give the vocabulary a long tail of rare words."""
    aspect = rng.choice(_phrases("aspects"))
    words = [Phrase(aspect.russian, f"{aspect.english} of"), topic]
    if rng.random() < 0.3 and (second := rng.choice(subject.objects)) != topic:
        words += [Phrase("и", "and"), second]
    words.append(rng.choice(subject.settings))
    if rng.random() < (0.35 if surnames < 1000 else 0.8):
        form, scholar = rng.choice(_phrases("eponyms")), skewed_surname(rng, surnames, 300)
        words.append(
            Phrase(form.russian.format(genitive(scholar)), form.english.format(to_latin(scholar)))
        )
    russian, english = (" ".join(language) for language in zip(*words, strict=True))
    if rng.random() < 0.12:
        afterthought = rng.choice(_phrases("afterthoughts"))
        return Phrase(f"{russian}: {afterthought.russian}", f"{english}: {afterthought.english}")
    return Phrase(russian, english)
