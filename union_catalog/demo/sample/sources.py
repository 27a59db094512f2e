"""The three invented sources, and how each of them describes a work."""

import random
from dataclasses import replace

from stdnum import isbn

from union_catalog.demo.sample.names import initials
from union_catalog.formats.description import Description, Person

LIBRARY = "Synthetic university library"
PARTNER = "Synthetic partner library"
REGISTER = "Synthetic publication register"

_LOOKALIKES = dict(zip("аеорсх", "aeopcx", strict=True))
_SHORT_FORMS = {
    "Москва": "М.",
    "Санкт-Петербург": "СПб.",
    "учебное пособие": "учеб. пособие",
    "учебник для вузов": "учеб. для вузов",
    "Издательство Заозёрского университета": "Изд-во Заозёр. ун-та",
}


def holders(rng: random.Random, work: Description, copies: int) -> list[str]:
    """The source of each record of a work. Past the third, a source holds it twice."""
    if work.type == "book" and work.language == "rus":
        recent_staff_book = (work.year or 0) >= 2015 and work.contributors[0].ids
        order = rng.choice([[LIBRARY, PARTNER]] * 3 + [[PARTNER, LIBRARY]])
        order = [*order, REGISTER] if recent_staff_book else order
    elif work.type == "book":
        order = [PARTNER, LIBRARY]
    else:  # co-authors often each enter the same paper
        order = [REGISTER, rng.choice([REGISTER, PARTNER, PARTNER]), PARTNER]
    return [order[number % len(order)] for number in range(copies)]


def as_catalogued(rng: random.Random, work: Description, source: str) -> Description:
    """The work by that source's rules and habits, without mistakes."""
    linked = rng.random() < {LIBRARY: 0.65, PARTNER: 0, REGISTER: 0.85}[source]
    in_full = rng.random() < {LIBRARY: 0.8 if linked else 0.3, PARTNER: 0.6, REGISTER: 0.25}[source]
    people = [
        Person(
            person.family,
            person.given if in_full else initials(person.given),
            role=person.role,
            dates=person.dates if source == LIBRARY and linked and in_full else "",
            ids=dict(person.ids) if source == REGISTER and linked else {},
            authority_id=person.authority_id if source == LIBRARY and linked else "",
        )
        for person in work.contributors
    ]
    record = replace(work, source=source, contributors=people)
    if source != REGISTER:
        record.citations = {}
    if source == LIBRARY:
        for name in ("place", "subtitle", "publisher"):
            setattr(record, name, _SHORT_FORMS.get(getattr(work, name), getattr(work, name)))
        if (work.year or 0) < 2007:
            record.isbn = [isbn.to_isbn10(number) for number in work.isbn]
    return record


def with_mistakes(rng: random.Random, record: Description) -> Description:
    """A record as a hurried person would enter it; some are left hard to recognise."""
    record = replace(record)
    careless = rng.random() < 0.22
    rate = 2.5 if careless else 1

    def slips(chance: float) -> bool:
        return rng.random() < chance * rate

    if slips(0.14):
        record.title = _mistyped(rng, record.title)
    if slips(0.08):
        record.title = _with_latin_letter(record.title)
    if slips(0.25):
        record.title = record.title.replace("ё", "е")
        record.contributors = [
            replace(p, family=p.family.replace("ё", "е")) for p in record.contributors
        ]
    if slips(0.04):
        record.title = record.title.upper()
    if slips(0.1):
        record.contributors = record.contributors[::-1]
    if slips(0.2):
        record.subtitle = ""
    if slips(0.15):
        record.venue = " ".join(f"{w[:4]}." if len(w) > 6 else w for w in record.venue.split())
    if careless or slips(0.2):
        record.doi, record.isbn, record.issn = "", [], []
    if careless:
        _leave_doubtful(rng, record)
    return record


def _leave_doubtful(rng: random.Random, record: Description) -> None:
    record.pages = ""
    words = record.title.split()
    if len(words) > 6 and rng.random() < 0.5:
        kept = words[: len(words) * 3 // 4]
        record.title = " ".join(kept if len(kept[-1]) > 3 else kept[:-1])
    if rng.random() < 0.5:
        record.contributors = record.contributors[:1]
    if rng.random() < 0.5:
        record.publisher = record.place = record.volume = record.issue = ""
    if record.year and rng.random() < 0.45:
        record.year = rng.choice([record.year - 1, record.year - 1, None])


def _mistyped(rng: random.Random, text: str) -> str:
    at = rng.randrange(1, len(text) - 1)
    slip = rng.choice([text[at + 1], text[at + 1] + text[at], text[at] + text[at : at + 2]])
    return text[:at] + slip + text[at + 2 :]


def _with_latin_letter(text: str) -> str:
    letter = next((letter for letter in text if letter in _LOOKALIKES), "")
    return text.replace(letter, _LOOKALIKES[letter], 1) if letter else text
