"""Real titles, names and imprints from public catalogues, to be set in synthetic references."""

import csv
import re
from dataclasses import dataclass, field
from pathlib import Path

import pymarc

_TABLES = (
    "translations/istina",
    "translations/labs",
    "translations/nuclear-cited",
    "duplicates/respiratory",
    "duplicates/digital-work",
)
_CATALOGUES = {
    "stavropol_cp866.mrc": "cp866",
    "tatarstan_utf8.mrc": "utf-8",
    "nlr_cp1251.iso": "cp1251",
}
_MEETING = re.compile(r"конф|сборник|тезис|материалы [^и]|семинар|confer|proceedings|sympos", re.I)
_SURNAME = re.compile(r"(?:^|; | and )([A-ZА-Я][a-zа-яё]+(?:-[A-ZА-Я][a-zа-яё]+)?)(?=,| \w\.)")


@dataclass
class Material:
    """The stock of one language."""

    surnames: list[str] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    book_titles: list[str] = field(default_factory=list)
    journals: list[str] = field(default_factory=list)
    meetings: list[str] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    publishers: list[str] = field(default_factory=list)


def load_material(data: Path) -> dict[str, Material]:
    stock = {"ru": Material(), "en": Material()}

    def of(text: str) -> Material:
        return stock["ru" if re.search("[а-я]", text, re.I) else "en"]

    for table in _TABLES:
        with (data / table / "records.csv").open(encoding="utf-8") as file:
            for row in csv.DictReader(file):
                of(row["title"]).titles.append(row["title"])
                of(row["authors"]).surnames += _SURNAME.findall(row["authors"])
                venue = row["venue"]
                (of(venue).meetings if _MEETING.search(venue) else of(venue).journals).append(venue)
    russian = stock["ru"]
    for name, encoding in _CATALOGUES.items():
        with (data / "formats/rusmarc" / name).open("rb") as marc:
            for record in filter(None, pymarc.MARCReader(marc, to_unicode=False)):
                for tag, code, values in (
                    ("200", "a", russian.book_titles),
                    ("700", "a", russian.surnames),
                    ("210", "a", russian.places),
                    ("210", "c", russian.publishers),
                ):
                    for found in record.get_fields(tag):
                        text = bytes(found.get(code) or b"").decode(encoding, "ignore")
                        if of(text) is russian:
                            values.append(text)
    english = stock["en"]
    english.book_titles = [title for title in english.titles if len(title) < 60]
    english.places = ["New York", "London", "Berlin", "Moscow", "St. Petersburg", "N.Y.", "Kazan"]
    english.publishers = ["Springer", "Nauka Publ.", "Wiley", "MIT Press", "CRC Press", "Mir"]
    for material in stock.values():
        for name, values in vars(material).items():
            clean = {" ".join(value.split()).strip(" .,:;") for value in values}
            setattr(material, name, sorted(v for v in clean if _usable(v)))
    return stock


def _usable(text: str) -> bool:
    return (
        1 < len(text) < 200 and text[0].isupper() and not re.search(r"//| / |[\[\]{}<>$\\]", text)
    )
