"""Abbreviations and initialisms in the names of workplaces."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import islice, product

from linking.authorities.engine.truncation import occurs_in, truncate, truncated
from union_catalog.text.folding import fold
from union_catalog.text.stems import content_words

# Each short form with its meanings. A catalogue's own entry replaces the one given here.
BUILT_IN: dict[str, tuple[str, ...]] = {
    "акад.": ("академия",),
    "АН": ("академия наук",),
    "гос.": ("государственный",),
    "ГПНТБ": ("государственная публичная научно-техническая библиотека",),
    "ин-т": ("институт",),
    "каф.": ("кафедра",),
    "лаб.": ("лаборатория",),
    "МГУ": ("Московский государственный университет",),
    "мед.": ("медицинский",),
    "МФТИ": ("Московский физико-технический институт",),
    "НГУ": ("Новосибирский государственный университет",),
    "НИИ": ("научно-исследовательский институт",),
    "пед.": ("педагогический",),
    "РАМН": ("Российская академия медицинских наук",),
    "РАН": ("Российская академия наук",),
    "СГМУ": (
        "Сибирский государственный медицинский университет",
        "Саратовский государственный медицинский университет",
    ),
    "СибГМУ": ("Сибирский государственный медицинский университет",),
    "СО РАН": ("Сибирское отделение Российской академии наук",),
    "СПбГУ": ("Санкт-Петербургский государственный университет",),
    "ТГУ": ("Томский государственный университет",),
    "ТПУ": ("Томский политехнический университет",),
    "ун-т": ("университет",),
    "фак.": ("факультет",),
    "Acad.": ("academy",),
    "Dept.": ("department",),
    "Inst.": ("institute",),
    "Lab.": ("laboratory",),
    "RAS": ("Russian Academy of Sciences",),
    "Univ.": ("university",),
}

# Institutions gain and lose these words while staying the same, and people leave them out.
_STATUS = frozenset(truncated("государственный федеральный национальный ФГБОУ ГОУ ВПО ФГБУН"))
_CLAUSE_END = re.compile(r"[,;:()]")
_INITIALISM = re.compile(r"(?<!\w)[A-ZА-Я]{3,8}(?!\w)")
_MOST_READINGS = 16
_MOST_REMEMBERED = 50_000

_Phrase = tuple[str, ...]


class Abbreviations:
    """A dictionary of short forms, each with one or more meanings."""

    def __init__(self, entries: Iterable[tuple[str, Iterable[str]]] = ()) -> None:
        self._meanings: defaultdict[_Phrase, list[_Phrase]] = defaultdict(list)
        for short, meanings in entries:
            self._meanings[tuple(content_words(short))].extend(map(truncated, meanings))
        self._longest = max(map(len, self._meanings), default=0)
        self._read: dict[str, list[_Phrase]] = {}

    def mentioned(self, workplace: str, text: str) -> bool:
        """Whether a text names a workplace, or a part of it that a comma sets off."""
        parts = [part for part in _CLAUSE_END.split(workplace) if part != workplace]
        phrases = self._readings(workplace) + [
            # A lone word is usually the town.
            phrase for part in parts for phrase in self._readings(part) if len(phrase) > 1
        ]  # fmt: skip
        return (
            any(occurs_in(phrase, read) for read in self._readings(text) for phrase in phrases)
            or _is_spelled_out(workplace, text)
            or _is_spelled_out(text, workplace)
        )

    def _readings(self, text: str) -> list[_Phrase]:
        """The text's truncated forms with short forms spelled out, once for each meaning."""
        if text not in self._read:
            if len(self._read) > _MOST_REMEMBERED:
                self._read.clear()
            self._read[text] = [
                tuple(form for phrase in choice for form in phrase if form not in _STATUS)
                for choice in islice(product(*self._choices(text)), _MOST_READINGS)
            ]
        return self._read[text]

    def _choices(self, text: str) -> Iterable[list[_Phrase]]:
        words = tuple(content_words(text))
        while words:
            shorts = (words[:size] for size in range(self._longest, 0, -1))
            short = next((short for short in shorts if self._meanings.get(short)), None)
            yield self._meanings[short] if short else [(truncate(words[0]),)]
            words = words[len(short) if short else 1 :]


def _is_spelled_out(short: str, text: str) -> bool:
    """Whether `short` is an initialism, unknown to the dictionary, of a name within the text."""
    if not _INITIALISM.fullmatch(short):
        return False
    letters = fold(short)
    return any(
        "".join(word[0] for word in content_words(text[start.start() :]))[: len(letters)] == letters
        for start in re.finditer(rf"(?<!\w){short[0]}", text)
    )
