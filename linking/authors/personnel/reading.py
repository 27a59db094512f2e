"""A personnel table, read into one entry for each person."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from typing import BinaryIO, NamedTuple

from linking.authors.departments import split_path
from linking.authors.person_ids import checked_id
from linking.authors.personnel.dates import read_date
from linking.authors.registry import check_period, checked_name
from union_catalog.catalog.models.scientists import IdScheme
from union_catalog.formats.tables.rows import Row, read_rows
from union_catalog.text.folding import fold
from union_catalog.text.messages import Message, Refusal
from union_catalog.text.name_keys import GivenAgreement, compare_given
from union_catalog.text.names import parse_name

COLUMNS = {
    "id": ["code", "staff id", "employee id", "код", "табельный номер", "таб. №", "таб. номер"],
    "name": ["full name", "scientist", "ФИО", "Ф.И.О.", "фамилия имя отчество", "сотрудник"],
    "family": ["family name", "surname", "last name", "фамилия"],
    "given": ["given name", "given names", "first name", "имя"],
    "patronymic": ["middle name", "отчество"],
    "variants": ["other names", "latin name", "name variants", "варианты имени", "ФИО латиницей"],
    "orcid": ["orcid id"],
    "researcherid": ["researcher id", "wos researcherid", "wos id"],
    "scopus": ["scopus id", "scopus author id"],
    "rsci": ["rsci id", "elibrary id", "authorid", "РИНЦ", "РИНЦ id", "authorid РИНЦ"],
    "spin": ["spin code", "spin-код"],
    "faculty": ["school", "факультет", "институт"],
    "department": ["departments", "unit", "подразделение", "кафедра", "отдел"],
    "start": ["from", "since", "start date", "дата приёма", "дата начала", "принят", "начало"],
    "end": ["to", "until", "end date", "дата увольнения", "дата окончания", "уволен", "окончание"],
    "organisation": ["organization", "организация"],
    "login": ["username", "account", "логин"],
    "email": ["e-mail", "почта", "эл. почта", "электронная почта"],
}
_NOTHING = {"", "нет", "none", "n a", "na", "null", "nan"}
_TOTALS = {"total", "итого", "всего"}
_LONGEST_CODE = 100
_WHOLE_NUMBER = re.compile(r"^(\d+)\.0$")  # as a spreadsheet may save a staff number


class Post(NamedTuple):
    path: tuple[str, ...]
    start: date | None
    end: date | None


class Problem(NamedTuple):
    line: int
    message: Message


@dataclass(slots=True)
class Employee:
    line: int
    code: str
    family: str
    given: str
    organisation: str = ""
    login: str = ""
    email: str = ""
    variants: list[str] = field(default_factory=list)
    ids: dict[str, str] = field(default_factory=dict)
    posts: list[Post] = field(default_factory=list)


class Personnel:
    """A bad value is left out and noted in `problems`; the rest of its row is kept."""

    def __init__(self, stream: BinaryIO, name: str = "", encoding: str = "") -> None:
        self.people: dict[str, Employee] = {}
        self.problems: list[Problem] = []
        self.unused_columns: list[str] = []
        for number, row in enumerate(read_rows(stream, COLUMNS, name=name, encoding=encoding)):
            if not number:
                self._check_header(row)
            with self._noting(row):
                self._read(row)
        if not self.people and not self.problems:
            raise Refusal(Message("The table lists nobody."))

    def _check_header(self, row: Row) -> None:
        if not row.values.keys() & {"name", "family", "given"}:
            raise Refusal(Message("The table needs a column “name”, or “family” and “given”."))
        known = {_squeezed(name) for key, names in COLUMNS.items() for name in (key, *names)}
        self.unused_columns = [name for name in row.cells if _squeezed(name) not in known | {""}]

    @contextmanager
    def _noting(self, row: Row) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.problems.append(Problem(row.number, refusal.message))

    def _read(self, row: Row) -> None:
        if {fold(row["id"]), fold(row["name"]), fold(row["family"])} & _TOTALS:
            return
        person = self._person(row)
        person.variants += _listed(row["variants"])
        for detail in ("organisation", "login", "email"):
            setattr(person, detail, _value(row[detail]) or getattr(person, detail))
        for scheme in row.values.keys() & _SCHEMES:
            if text := _value(row[scheme]):
                with self._noting(row):
                    person.ids[scheme] = checked_id(scheme, text)
        places = _listed(row["department"]) or [""]
        if paths := [path for one in places if (path := split_path(f"{row['faculty']} / {one}"))]:
            start, end = read_date(row["start"]), read_date(row["end"], is_end=True)
            check_period(start, end)
            person.posts += [Post(tuple(path), start, end) for path in paths]

    def _person(self, row: Row) -> Employee:
        family, given = _name(row)
        # Someone with a single name is often listed with a dash for the surname.
        family, given = checked_name(*((family, given) if fold(family) else (given, "")))
        code = _WHOLE_NUMBER.sub(r"\1", row["id"]) or _made_up_code(family, given, row)
        if len(code) > _LONGEST_CODE:
            raise Refusal(
                Message("An id may have up to %(most)s characters.", {"most": _LONGEST_CODE})
            )
        person = self.people.setdefault(code, Employee(row.number, code, family, given))
        if (family, given) != (person.family, person.given):
            if compare_given(given, person.given) == GivenAgreement.CONFLICT:
                raise Refusal(
                    Message(
                        "Line %(line)s gives the id “%(code)s” to another person.",
                        {"line": person.line, "code": code},
                    )
                )
            person.variants.append(f"{family}, {given}")
        elif not row["id"] and person.line != row.number:
            values = {"line": person.line}
            message = Message("Taken for the person on line %(line)s. Give namesakes ids.", values)
            self.problems.append(Problem(row.number, message))
        return person


_SCHEMES = frozenset(IdScheme.values)


def _name(row: Row) -> tuple[str, str]:
    if row["family"]:
        given = row["given"] or (row["name"] if row["family"] not in row["name"] else "")
        return row["family"], f"{given} {_value(row['patronymic'])}"
    name = parse_name(row["name"] or row["given"])
    return name.family, name.given


def _made_up_code(family: str, given: str, row: Row) -> str:
    """The same each time, so that loading a table without ids again adds nobody."""
    said = fold(f"{family} {given} {row['login'] or row['email']}")
    return f"p-{hashlib.sha256(said.encode()).hexdigest()[:10]}"


def _squeezed(header: str) -> str:
    return fold(header).replace(" ", "")


def _value(text: str) -> str:
    return "" if not text or fold(text) in _NOTHING else text


def _listed(text: str) -> list[str]:
    return [item for part in re.split("[;\n]", text) if (item := _value(part.strip()))]
