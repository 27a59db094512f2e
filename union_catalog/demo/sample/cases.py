"""Staged records that catalogue software is known to get wrong. Equal ids mean one work."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from stdnum import isbn

from union_catalog.demo.sample import numbers
from union_catalog.demo.sample.people import Population
from union_catalog.demo.sample.sources import LIBRARY, PARTNER, REGISTER
from union_catalog.formats.description import Description, Person

_SERIAL = 50_000_000  # beyond those of generated works


def staged_records(population: Population) -> Iterator[Description]:
    yield from _parts_and_editions()
    yield from _shared_numbers()
    yield from _spellings()
    yield from _edited_volume(population)


def _isbn(number: int) -> list[str]:
    return [numbers.isbn(_SERIAL + number)]


def _book(work: str, source: str, title: str, authors: str, year: int, **more: Any) -> Description:
    names = (name.split(", ") for name in authors.split("; ") if name)
    people = [Person(family, given) for family, given in names]
    imprint: dict[str, Any] = {
        "place": "Москва",
        "publisher": "Учёная книга",
        "language": "rus",
        **more,
    }
    return Description(work, source, "book", title=title, contributors=people, year=year, **imprint)


def _parts_and_editions() -> Iterator[Description]:
    authors = "Рябинин, Лев Маркович; Юдина, Вера Павловна"
    for work, source, part in (
        ("analysis-1", LIBRARY, "Часть 1"),
        ("analysis-2", LIBRARY, "Часть 2"),
        ("analysis-1", PARTNER, "Ч. I"),
        ("analysis-2", PARTNER, "Часть вторая"),
    ):
        yield _book(work, source, f"Математический анализ. {part}", authors, 2004)
    whole = _book(
        "set", LIBRARY, "История Заозёрского края", "Лапин, Глеб Ильич", 1998, isbn=_isbn(1)
    )
    yield replace(whole, subtitle="в 3 т.")
    for number, name in enumerate(("Древность", "Губерния", "Двадцатый век"), 1):
        for source in (LIBRARY, PARTNER):
            yield replace(
                whole,
                id=f"set-{number}",
                source=source,
                part_number=f"Т. {number}",
                part_title=name,
            )
    for source, edition, year in ((LIBRARY, 2, 2001), (LIBRARY, 3, 2005), (PARTNER, 3, 2005)):
        author = "Дроздов, Марк Львович"
        yield _book(
            f"mechanics-{edition}", source, "Механика", author, year, edition=f"{edition}-е изд."
        )
    yield _book("selected", LIBRARY, "Избранное", "Ершова, Нина Львовна", 1958)
    yield Description("selected-bare", PARTNER, "book", title="Избранное", language="rus")


def _shared_numbers() -> Iterator[Description]:
    yield _book(
        "bees", LIBRARY, "Пчеловодство в Сибири", "Мельник, Тарас Ильич", 1994, isbn=_isbn(2)
    )
    yield _book(
        "chess", PARTNER, "Шахматные окончания", "Шмидт, Эдуард Карлович", 1995, isbn=_isbn(2)
    )
    for work, title, author in (
        ("ice", "Ice cover of small lakes in a warming climate", Person("Lindqvist", "Ingrid")),
        ("tax", "Property tax and the growth of suburbs", Person("Okafor", "David")),
    ):
        yield Description(
            work,
            REGISTER,
            "article",
            title=title,
            contributors=[author],
            year=2019,
            language="eng",
            doi=numbers.doi(_SERIAL, 2019),
        )


def _spellings() -> Iterator[Description]:
    first, second = "Королёв, Семён Ильич", "Жуков, Пётр Маркович"
    title = "Основы спектрального анализа"
    short = [isbn.to_isbn10(*_isbn(3))]
    yield _book("spectra", LIBRARY, title, f"{first}; {second}", 2006, isbn=short, pages="288 с.")
    title = "Оcновы спектральнго анализа"  # a Latin "c", and a letter left out
    yield _book("spectra", PARTNER, title, "Жуков, П. М.; Королев, С. И.", 2006, isbn=_isbn(3))
    for source, authors in (
        (PARTNER, "Iakovlev, Iurii; van der Meer, Jan"),
        (REGISTER, "Yakovlev, Yu.; Meer, J. van der"),
    ):
        imprint = {"place": "London", "publisher": "Harbour Lane Press", "language": "eng"}
        yield _book("peat", source, "Peatlands of northern Eurasia", authors, 2018, **imprint)


def _edited_volume(population: Population) -> Iterator[Description]:
    """One person edits a volume and writes one of its papers."""
    members = [replace(one, authority_id="") for one in population.teams[0].members]
    title = "Физика кристаллов сегодня"
    volume = _book("volume", REGISTER, title, "", 2023, subtitle="сборник статей", isbn=_isbn(4))
    volume.contributors = [replace(members[0].person(), role="editor")]
    yield volume
    chapters = ("Как растут кристаллы", "Дефекты и прочность", "Полвека электронной микроскопии")
    for number, (author, chapter) in enumerate(zip(members, chapters, strict=False)):
        yield replace(
            volume,
            id=f"volume-{number}",
            type="chapter",
            title=chapter,
            subtitle="",
            venue=title,
            isbn=[],
            contributors=[author.person()],
            pages=f"{number * 30 + 5}-{number * 30 + 34}",
        )
