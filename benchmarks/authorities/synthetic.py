"""A seeded, synthetic RUSMARC authority file and catalogue, shaped like those of the paper.

Every person and work here is invented. Fields go missing, words are misspelled, workplaces are
abbreviated and a few links are wrong, at the rates below.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, product

from union_catalog.formats.marc.record import UNIMARC, Field, MarcRecord

STATED = {"f": 0.9, "c": 0.6, "g": 0.5, "p": 0.25, "712": 0.3, "keywords": 0.7}
MISSPELLED, WRONG_YEAR, WRONG_LINK = 0.05, 0.005, 0.003

_FIRST = "Бел Вол Гор Дуб Жар Зим Кал Лап Мел Нов Орл Пан Руд Сок Тим Фом Хол Чер Шил Яр Бор Кос"
_MIDDLE = "_ ан ат ен ех ик ил ищ ок ош ун ух ыг ар ас еж ют ял ом уз"
_LAST = "_ к н т ч д ш л р м б г"
_NAMES = """Александр Алексей Андрей Борис Вадим Виктор Владимир Геннадий Дмитрий Евгений Иван
    Игорь Константин Леонид Максим Михаил Николай Олег Пётр Роман Сергей Степан Фёдор Юрий"""
_PATRONYMICS = """Александрович Алексеевич Андреевич Борисович Викторович Владимирович Григорьевич
    Дмитриевич Евгеньевич Иванович Леонидович Михайлович Николаевич Петрович Сергеевич Юрьевич"""
# The field, its practitioner, its genitive, and what its papers are about.
_FIELDS = (
    ("биохимия", "биохимик", "биохимии", "ферменты липиды инсулин метаболизм окисление"),
    ("цитология", "цитолог", "цитологии", "клетки ядра апоптоз митоз мембраны"),
    ("хирургия", "хирург", "хирургии", "резекция швы грыжи перитонит дренирование"),
    ("терапия", "терапевт", "терапии", "гипертония пневмония гастрит анемия бронхит"),
    ("педиатрия", "педиатр", "педиатрии", "новорождённые вскармливание рахит подростки вакцины"),
    ("генетика", "генетик", "генетики", "мутации хромосомы аллели геномы наследование"),
    ("кардиология", "кардиолог", "кардиологии", "инфаркт аритмия миокард ишемия клапаны"),
    ("фармакология", "фармаколог", "фармакологии", "экстракты дозы токсичность рецепторы настои"),
    ("онкология", "онколог", "онкологии", "опухоли метастазы облучение саркома маркеры"),
    ("неврология", "невролог", "неврологии", "инсульт эпилепсия мигрень склероз невриты"),
)
# The town, its institution, that in the genitive, and its initialism.
_INSTITUTIONS = (
    ("Томск", "Сибирский медицинский университет", "Сибирского медицинского университета", "СГМУ"),
    ("Томск", "Томский университет", "Томского университета", "ТГУ"),
    ("Москва", "Московский университет", "Московского университета", "МГУ"),
    ("Новосибирск", "Новосибирский университет", "Новосибирского университета", "НГУ"),
    ("Омск", "Омская медицинская академия", "Омской медицинской академии", "ОМА"),
    ("Барнаул", "Алтайский медицинский институт", "Алтайского медицинского института", "АМИ"),
)  # fmt: skip


@dataclass(eq=False)
class Scholar:
    id: str  # "" for someone who is not in the authority file
    family: str
    given: str
    born: int
    dates: str
    subject: tuple[str, str, str, str]
    institution: tuple[str, str, str, str]
    colleagues: list["Scholar"] = field(default_factory=list)

    @property
    def initials(self) -> str:
        return " ".join(f"{name[0]}." for name in self.given.split())


class World:
    """`namesakes` surnames with initials are shared, a `same_year` part of them with the birth."""

    def __init__(
        self, registered: int, absent: int, namesakes: int, same_year: float = 0, seed: int = 2011
    ) -> None:
        self._random = chance = random.Random(seed)
        parts = product(_FIRST.split(), _MIDDLE.split(), _LAST.split(), ("ов", "ин"))
        surnames = sorted({"".join(part).replace("_", "") for part in parts})
        chance.shuffle(surnames)
        commonness = list(accumulate(1 / (rank + 30) for rank in range(len(surnames))))
        self.people: list[Scholar] = []
        for number in range(registered + absent):
            [family] = chance.choices(surnames, cum_weights=commonness)
            self.people.append(self._scholar(f"A{number}" * (number < registered), family))
        self.namesakes = self.people[:namesakes]
        for first in self.people[:namesakes]:
            for copy in range(chance.choice((1, 1, 1, 2))):
                born = first.born if chance.random() < same_year else None
                other = self._scholar(f"{first.id}-{copy}", first.family, first.initials, born)
                self.namesakes.append(other)
                self.people.append(other)
        departments: dict[object, list[Scholar]] = {}
        for person in self.people:
            departments.setdefault((person.subject, person.institution), []).append(person)
        for person in self.people:
            person.colleagues = chance.choices(departments[person.subject, person.institution], k=5)

    def authorities(self) -> Iterator[MarcRecord]:
        for person in filter(lambda person: person.id, self.people):
            heading = [("a", person.family), ("b", person.initials), ("c", person.subject[0])]
            heading += [("f", person.dates), ("g", person.given), ("y", person.institution[0])]
            note = f"Доцент кафедры {person.subject[2]} {person.institution[2]}."
            fields = [
                Field("001", data=person.id),
                Field("200", " 1", tuple(heading)),
                Field("830", "  ", (("a", self._misspelled(note)),)),
            ]
            yield MarcRecord("00000nx  a2200000   450 ", fields, UNIMARC)

    def records(self, count: int, among: list[Scholar]) -> Iterator[MarcRecord]:
        """Works by these people and their colleagues, linked in $3 where there is an authority."""
        chance = self._random
        output = list(accumulate(min(chance.paretovariate(1.5), 30) for _ in among))
        for number, author in enumerate(chance.choices(among, cum_weights=output, k=count)):
            team = list(dict.fromkeys([author, *author.colleagues[: chance.randint(0, 3)]]))
            chance.shuffle(team)
            words = chance.sample(author.subject[3].split(), 3)
            year = str(min(author.born + chance.randint(25, 60), 2011))
            fields = [
                Field("001", data=f"B{number}"),
                Field(
                    "200", "1 ", (("a", f"{words[0].capitalize()} и {words[1]}: опыт {number}"),)
                ),
                Field("210", "  ", (("a", author.institution[0]), ("d", year))),
            ]
            if self._states("keywords"):
                fields.append(Field("610", "0 ", (("a", words[2]),)))
            for position, person in enumerate(team):
                fields.append(self._name(("700", "701", "701", "702")[position], person))
            if self._states("712"):
                host = author.institution if chance.random() < 0.7 else chance.choice(_INSTITUTIONS)
                fields.append(
                    Field("712", "02", (("a", self._misspelled(host[1])), ("c", host[0])))
                )
            yield MarcRecord("00000nam0 2200000   450 ", fields, UNIMARC)

    def _scholar(
        self, id: str, family: str, initials: str = "", born: int | None = None
    ) -> Scholar:
        chance = self._random
        letters = initials.replace(".", "").split() or ["", ""]
        given = " ".join(
            chance.choice([name for name in names.split() if name.startswith(letter)])
            for names, letter in zip((_NAMES, _PATRONYMICS), letters, strict=True)
        )
        born = born or chance.randint(1915, 1985)
        dates = f"{born}{chance.randint(1, 12):02}{chance.randint(1, 28):02}"
        if born < 1935 and chance.random() < 0.5:
            dates += f"-{born + chance.randint(62, 75)}"
        [institution] = chance.choices(_INSTITUTIONS, (10, 2, 2, 2, 1, 1))
        return Scholar(id, family, given, born, dates, chance.choice(_FIELDS), institution)

    def _name(self, tag: str, person: Scholar) -> Field:
        chance = self._random
        dates = str(person.born + 1) if chance.random() < WRONG_YEAR else person.dates
        # People also publish in a field beside their own.
        subject = person.subject if chance.random() < 0.75 else chance.choice(_FIELDS)
        optional = {
            "g": person.given,
            "c": self._misspelled(subject[1]),
            "f": dates,
            "p": f"кафедра {person.subject[2]} {chance.choice(person.institution[2:])}",
        }
        subfields = [("a", person.family), ("b", person.initials)]
        subfields += [(code, text) for code, text in optional.items() if self._states(code)]
        if person.id and chance.random() < WRONG_LINK:
            alike = (person.family, person.initials)
            others = (one for one in self.namesakes if (one.family, one.initials) == alike)
            person = next((one for one in others if one is not person), person)
        return Field(tag, " 1", (*subfields, ("3", person.id)) if person.id else tuple(subfields))

    def _states(self, what: str) -> bool:
        return self._random.random() < STATED[what]

    def _misspelled(self, text: str) -> str:
        if self._random.random() >= MISSPELLED:
            return text
        at = self._random.randrange(1, len(text))
        return text[:at] + text[at + 1 :]
