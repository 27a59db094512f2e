"""Synthetic collections of papers: real titles and authors, invented copies and look-alikes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from benchmarks.duplicates_model import slips
from union_catalog.formats.description import Description

_MEETINGS = ("Conference on", "International Symposium on", "Workshop on", "Annual Meeting on")
_REPORTS = ("Technical report", "arXiv preprint", "Working paper", "PhD thesis", "Manuscript")
_COLUMNS = ("Editorial", "Preface", "Editor's notes", "Book reviews", "Предисловие", "От редакции")
_NOTICES = ("Erratum: %s", "Correction to: %s", "%s - Reply", "Comment on “%s”", "%s: Discussion")
_ADDITIONS = ("(extended abstract)", "(a review)", "(panel)", "[Russian]", "(invited talk)")


@dataclass(frozen=True)
class Style:
    """The habits of one source."""

    name: str
    sloppiness: float  # about 0.02 for a database, 0.1 for typed citations
    fields: frozenset[str]
    venue_form: str
    shuffles_authors: bool

    @classmethod
    def draw(cls, random: Random, name: str, sloppiness: float, sparse: bool) -> "Style":
        chances = {"volume": 0.9, "issue": 0.6, "pages": 0.9, "doi": 0.3, "type": 0.5}
        fields = [field for field, p in chances.items() if not sparse and random.random() < p]
        form = random.choices(("full", "abbreviated", "acronym"), (6, 3, 1))[0]
        return cls(name, sloppiness, frozenset(fields), form, random.random() < 0.15)


class Papers:
    def __init__(self, random: Random, seeds: Sequence[Description], journals: Sequence[str]):
        self._random, self._seeds = random, seeds
        self._journals = random.sample(journals, random.choice((3, 12, 60)))
        topics = random.sample(journals, len(self._journals))
        self._meetings = [
            f"{random.choice(_MEETINGS)} {' '.join(topic.split()[-3:])}" for topic in topics
        ]

    def works(self, versions: float) -> Iterator[Description]:
        """Distinct publications; the share `versions` of them come with look-alikes."""
        random = self._random
        for seed in self._seeds:
            work = self._published(seed, seed.year or 2000, self._venue())
            yield work
            if random.random() < versions:
                yield self._version(work)
            if random.random() < 0.06:
                yield self._sequel(work)
            if random.random() < 0.02:  # abstracts of one meeting share a page
                work.pages = work.pages.partition("-")[0]
                yield replace(work, title=random.choice(self._seeds).title, doi="")
            if random.random() < 0.006:
                yield from self._column(work)

    def _venue(self) -> str:
        return self._random.choice(self._random.choice((self._journals, self._meetings)))

    def _published(self, work: Description, year: int, venue: str) -> Description:
        random = self._random
        journal, first = venue in self._journals, random.randint(1, 900)
        if venue in _REPORTS:
            return Description(
                title=work.title, contributors=work.contributors, year=year, venue=venue
            )
        return Description(
            type="article" if journal else "conference",
            title=work.title,
            contributors=work.contributors,
            year=year,
            venue=venue,
            volume=str((year + len(venue)) % 70 + 1) if journal else "",
            issue=str(random.randint(1, 6)) if journal else "",
            pages=f"{first}-{first + random.randint(1, 25)}",
            doi=f"10.1000/{random.getrandbits(40)}",
            publisher=" ".join(venue.split()[-1:]) + " Society",
        )

    def _version(self, work: Description) -> Description:
        """The same work as a talk, a preprint, an abstract or a reprint."""
        random = self._random
        venue = random.choice(_REPORTS) if random.random() < 0.15 else self._venue()
        gap = random.choices((0, 1, 2, 3, 6), (25, 40, 20, 10, 5))[0]
        other = self._published(work, (work.year or 0) - (gap or venue == work.venue), venue)
        if random.random() < 0.3:
            other.title = slips.without_word(random, other.title)
        if random.random() < 0.25:
            other.contributors = other.contributors[:-1] or other.contributors
        return other

    def _sequel(self, work: Description) -> Description:
        """Another paper, usually in the same venue, whose title is nearly the same."""
        random, stranger = self._random, self._random.choice(self._seeds)
        venue = work.venue if random.random() < 0.7 else self._venue()
        other = self._published(work, (work.year or 0) + random.choice((0, 0, 1, 2)), venue)
        kind = random.choice(("word", "word", "subtitle", "notice", "notice", "namesake", "part"))
        if kind == "word":
            other.title = slips.with_other_word(random, work.title, stranger.title)
            if random.random() < 0.5:
                other.title = slips.with_other_word(random, other.title, stranger.title)
        elif kind == "subtitle":
            other.title = f"{work.title.partition(':')[0]}: {stranger.title}"
        elif kind == "notice":
            other.title = random.choice(_NOTICES) % work.title
        elif kind == "part":
            other.title = f"{work.title} {random.choice(('II', '2', '(Part 2)', 'revisited'))}"
        if other.year != work.year and random.random() < 0.4:
            other.pages = work.pages  # some journals begin every issue on page 1
        if kind == "namesake" or random.random() < 0.25:
            other.contributors = stranger.contributors
        return other

    def _column(self, work: Description) -> Iterator[Description]:
        random = self._random
        title = random.choice((random.choice(_COLUMNS), " ".join(work.title.split()[:4])))
        venue, one_author = random.choice(self._journals), random.random() < 0.6
        for number in range(random.randint(3, 10)):
            author = (work if one_author else random.choice(self._seeds)).contributors[:1]
            item = replace(work, title=title, contributors=author)
            item = self._published(item, (work.year or 0) + number // 3, venue)
            pages = random.choice((item.pages, "1-2", "1-4"))
            yield replace(item, issue=str(number % 3 + 1), pages=pages)

    def copy(self, work: Description, style: Style) -> Description:
        """The work as a source of this style would describe it."""
        random, rate = self._random, style.sloppiness
        copy = replace(work, source=style.name, title=self._title(work, rate))
        people = slips.misspelt_names(random, work.contributors, rate)
        if style.shuffles_authors:
            random.shuffle(people)
        if random.random() < 1.5 * rate:
            people = people[: random.randint(1, 3)]
        copy.contributors = [] if random.random() < 0.2 * rate else people
        copy.venue = self._venue_name(work.venue, style)
        for field in ("volume", "issue", "pages", "doi", "type"):
            if field not in style.fields or random.random() < 2.5 * rate:
                setattr(copy, field, "")
        if rate < 0.05 or random.random() < 0.7:
            copy.publisher = ""
        if random.random() < 0.4 * rate:
            copy.year = (work.year or 0) + random.choice((-1, -1, 1, 1, 1, 2, -3))
        elif random.random() < 10 * rate**2:
            copy.year = None
        for field in ("volume", "issue", "pages"):
            if getattr(copy, field) and random.random() < 0.4 * rate:
                setattr(copy, field, str(random.randint(1, 300)))
        copy.pages = self._pages(copy.pages, rate)
        if copy.volume and "-" in copy.pages and random.random() < 0.15 * rate:
            copy.title = random.choice(self._seeds).title  # stands for a translated title
        if copy.type and random.random() < 3 * rate:
            copy.type = random.choice(("article", "conference", "chapter"))
        return copy

    def _pages(self, pages: str, rate: float) -> str:
        random = self._random
        if "-" not in pages:
            return pages
        first, last = map(int, pages.split("-"))
        if random.random() < 2 * rate:
            last += random.choice((-1, -1, 1, 1, 2, 9))
        if random.random() < 0.3 * rate:
            first += random.choice((1, 2))
        return str(first) if random.random() < rate else f"{first}-{last}"

    def _title(self, work: Description, rate: float) -> str:
        random, title = self._random, work.title
        if random.random() < 2 * rate:
            title = slips.typo(random, title)
        if random.random() < 3 * rate:
            title = title.partition(":")[0]
        if random.random() < 0.5 * rate:
            title = slips.without_word(random, title)
        if random.random() < 0.25 * rate:
            title = slips.with_other_word(random, title, random.choice(self._seeds).title)
        if random.random() < 1.2 * rate:
            names = " ".join(person.family for person in work.contributors)
            other = random.choice(self._seeds).title
            title += ". " + random.choice((*_ADDITIONS, work.venue, names, other))
        if random.random() < 5 * rate**2:  # a parser took the end of the names for the title
            title = f"{work.contributors[-1].family} ({work.year}). {title}"
        return title

    def _venue_name(self, venue: str, style: Style) -> str:
        random, form = self._random, style.venue_form
        if random.random() < 4 * style.sloppiness:
            form = random.choice(("full", "abbreviated", "abbreviated", "acronym", "long", "short"))
        if random.random() < 10 * style.sloppiness**2:
            return ""
        if random.random() < 0.6 * style.sloppiness:
            return random.choice(("Lecture Notes in Science", "Acta et Commentationes", "Papers"))
        return {
            "abbreviated": slips.abbreviated(random, venue),
            "acronym": slips.acronym(venue),
            "long": f"{venue}: official publication of the Association, New York",
            "short": " ".join(venue.split()[-2:]),
        }.get(form, venue)
