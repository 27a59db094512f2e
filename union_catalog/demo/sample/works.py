"""An endless supply of invented publications, each described truly and in full."""

import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from union_catalog.demo.sample import names, numbers
from union_catalog.demo.sample.people import Author, Population
from union_catalog.demo.sample.subjects import Journal, invent_title
from union_catalog.formats.description import Description, Person

FIRST_YEAR, LAST_YEAR = 2015, 2026

_RUSSIAN_IMPRINTS = (
    ("Москва", "Учёная книга"),
    ("Москва", "Меридиан знаний"),
    ("Москва", "Университетский двор"),
    ("Санкт-Петербург", "Невская кафедра"),
    ("Новосибирск", "Сибирский печатник"),
    ("Екатеринбург", "Уральская школа"),
    ("Заозёрск", "Издательство Заозёрского университета"),
)
_FOREIGN_IMPRINTS = (
    ("London", "Harbour Lane Press"),
    ("New York", "Whitfield & Hale"),
    ("Berlin", "Lindenhof Academic"),
)
_BOOK_KINDS = ("учебное пособие", "учебник для вузов", "курс лекций", "сборник задач", "практикум")
_EDITORIALS = ("От редакции", "Предисловие", "Editorial", "Editorial")


class Press:
    """Invents works. A work's `id` names it; a translation follows its original."""

    def __init__(self, population: Population, seed: int) -> None:
        self._rng = random.Random(f"works {seed}")
        self._population = population
        self._serial = count(1)
        self._colleagues: defaultdict[str, list[Author]] = defaultdict(list)
        for writer in population.writers:
            self._colleagues[writer.subject.department].append(writer)

    def works(self) -> Iterator[list[Description]]:
        """Each item is one work, or an article and its translation."""
        while True:
            draw = self._rng.random()
            if draw < 0.34:
                yield self._editions(self._book())
            elif draw < 0.40:
                yield [self._foreign_book()]
            elif draw < 0.415:
                yield [self._editorial()]
            else:
                yield self._article()

    def _book(self) -> Description:
        rng, serial = self._rng, next(self._serial)
        first = rng.choice(self._population.writers)
        subject = first.subject
        others = rng.choices(self._colleagues[subject.department], k=rng.choice([0, 0, 0, 1, 1, 2]))
        authors = list({author.authority_id: author for author in [first, *others]}.values())
        youngest = max(author.born for author in authors)
        year = rng.randint(youngest + 28, min(LAST_YEAR, youngest + 62))
        topic = subject.objects[(first.born + rng.randrange(2)) % len(subject.objects)]
        if rng.random() < 0.25:
            title, subtitle = rng.choice(subject.books), rng.choice(_BOOK_KINDS)
        else:
            title = invent_title(rng, subject, topic, self._population.surnames).russian
            title, _, subtitle = title.partition(": ")
            subtitle = subtitle or rng.choice(["монография", ""])
        place, publisher = rng.choice(_RUSSIAN_IMPRINTS)
        return Description(
            id=f"W{serial}",
            type="book",
            title=title,
            subtitle=subtitle,
            contributors=[author.person() for author in authors],
            year=year,
            pages=f"{rng.randint(64, 640)} с.",
            place=place,
            publisher=publisher,
            language="rus",
            isbn=[numbers.isbn(serial)] if year > 1987 else [],
            keywords=[subject.name.russian],
        )

    def _editions(self, book: Description) -> list[Description]:
        """The book alone, or with a later edition, or as numbered parts."""
        draw = self._rng.random()
        if draw > 0.1 or (book.year or 0) > LAST_YEAR - 8:
            return [book]
        serial = next(self._serial)
        sibling = replace(
            book,
            id=f"W{serial}",
            pages=f"{self._rng.randint(64, 640)} с.",
            isbn=[numbers.isbn(serial)] if book.isbn else [],
        )
        if draw < 0.04:
            return [replace(book, part_number="Ч. 1"), replace(sibling, part_number="Ч. 2")]
        year = (book.year or 0) + self._rng.randint(2, 8)
        return [book, replace(sibling, edition="2-е изд., испр. и доп.", year=year)]

    def _foreign_book(self) -> Description:
        rng, serial = self._rng, next(self._serial)
        subject = rng.choice(self._population.writers).subject
        title = invent_title(rng, subject, rng.choice(subject.objects), self._population.surnames)
        place, publisher = rng.choice(_FOREIGN_IMPRINTS)
        return Description(
            id=f"W{serial}",
            type="book",
            title=title.english,
            contributors=[Person(*names.foreign_name(rng)) for _ in range(rng.randint(1, 3))],
            year=rng.randint(1988, LAST_YEAR),
            pages=f"{rng.randint(120, 700)} p.",
            place=place,
            publisher=publisher,
            language="eng",
            isbn=[numbers.isbn(serial, russian=False)],
            keywords=[subject.name.english],
        )

    def _in_journal(self, journal: Journal, title: str, year: int, issue: int) -> Description:
        rng, serial = self._rng, next(self._serial)
        english, first_page = journal.title.isascii(), (issue - 1) * 140 + rng.randint(3, 130)
        cited = int(
            (rng.paretovariate(1.7) - 1) * (LAST_YEAR - year + 0.3) * (2 if english else 0.7)
        )
        return Description(
            id=f"W{serial}",
            type="article",
            title=title,
            year=year,
            venue=journal.title,
            volume=str(year - journal.founded + 1),
            issue=str(issue),
            pages=f"{first_page}-{first_page + rng.randint(4, 14)}",
            language="eng" if english else "rus",
            doi=numbers.doi(serial, year) if english or rng.random() < 0.6 else "",
            issn=[journal.issn],
            citations={"scopus" if english else "rsci": cited},
        )

    def _article(self) -> list[Description]:
        rng = self._rng
        team = rng.choice(self._population.teams)
        subject = team.members[0].subject
        authors = rng.sample(
            team.members, min(len(team.members), rng.choice([1, 2, 2, 3, 3, 4, 5]))
        )
        if rng.random() < 0.15:  # work across departments
            partner = rng.choice(rng.choice(self._population.teams).members)
            authors += [partner] * (partner not in authors)
        abroad = rng.random() < 0.22
        if rng.random() < 0.3:
            authors.append(rng.choice(team.guests if abroad else team.guests[:-1]))
        title = invent_title(rng, subject, rng.choice(team.topics), self._population.surnames)
        year, issue = int(rng.triangular(FIRST_YEAR, LAST_YEAR + 1, LAST_YEAR)), rng.randint(1, 6)

        def publish(journal: Journal, year: int) -> Description:
            english = journal.title.isascii()
            article = self._in_journal(journal, title[english], year, issue)
            article.contributors = [author.person(latin=english) for author in authors]
            article.keywords = [subject.name[english]]
            return article

        if abroad:
            return [publish(rng.choice(subject.foreign_journals), year)]
        journals = rng.choice(subject.journals)
        versions = [publish(journals.original, year)]
        if journals.translated and rng.random() < 0.3:
            late = issue == 6 and year < LAST_YEAR
            versions.append(publish(journals.translated, year + late))
        return versions

    def _editorial(self) -> Description:
        rng = self._rng
        editor = rng.choice(self._population.teams).members[0]
        title = rng.choice(_EDITORIALS)
        subject = editor.subject
        journal = subject.foreign_journals[0] if title.isascii() else subject.journals[0].original
        item = self._in_journal(
            journal, title, rng.randint(FIRST_YEAR, LAST_YEAR), rng.randint(1, 6)
        )
        item.contributors = [editor.person(latin=title.isascii())] * (rng.random() < 0.5)
        return item
