"""Synthetic labelled references in GOST and its loose forms, Vancouver, APA and IEEE."""

import random

from benchmarks.references import phrases
from benchmarks.references.material import Material

Labelled = list[tuple[str, str]]  # (label, text); the texts joined by spaces are the reference


class Typist:
    """Types one reference, with habits of its own."""

    def __init__(self, rng: random.Random, stock: dict[str, Material]) -> None:
        self.pick, self.number, self._rng = rng.choice, rng.randint, rng
        self.russian = self.chance(0.68)
        self.language = "ru" if self.russian else "en"
        self.stock = stock[self.language]
        self._foreign_titles = stock["en"].titles
        self.dash = self.pick(["", "", "", "– ", "– ", "— ", "- ", "–"])
        self.gap = self.pick([" ", " ", ""])
        self.colon = self.pick([": ", ": ", " : ", ":"])
        self.year = self.number(1950, 2026)
        self.people = [self._person() for _ in range(self.pick([1, 1, 1, 2, 2, 3, 4, 6]))]

    def chance(self, probability: float) -> bool:
        return self._rng.random() < probability

    def _person(self) -> tuple[str, list[str]]:
        initials = [
            self.pick(phrases.INITIALS[self.language]) for _ in range(self.pick([1, 2, 2, 2]))
        ]
        if self.chance(0.05):
            syllables = self._rng.sample(phrases.SYLLABLES[self.language], self.pick([2, 3, 3]))
            return " ".join(syllables), []
        return self.pick(self.stock.surnames), initials

    def _names(self, form: str, people: list[tuple[str, list[str]]], joiner: str = ", ") -> str:
        gap = self.pick(["", " "])
        names = (
            form.format(family=family, dotted=gap.join(f"{i}." for i in given), bare="".join(given))
            for family, given in people
        )
        return (joiner if self.chance(0.96) else " ").join(name.strip(", ") for name in names)

    def _say(self, russian: str, english: str) -> str:
        return self.pick((russian if self.russian else english).split("|"))

    def _range(self) -> str:
        first = self.number(1, self.pick([99, 400, 3000]))
        last = f"{self.pick('––-—')}{first + self.number(1, 20)}"
        return f"{first}{last if self.chance(0.9) else ''}"

    def _title(self, titles: list[str]) -> str:
        title = self.pick(self._foreign_titles if self.chance(0.04) else titles)
        if self.chance(0.25 if len(title) < 35 else 0.06):
            title += self.pick([". ", ": "]) + self.pick(self.stock.book_titles)
        if self.chance(0.03):
            title += self._say(". Часть 1|. Ч. 2|. Т. 1", ". Part II|. I")
        return title

    def _opening(self, title: str, stop: str) -> Labelled:
        """Heading, title and statement of responsibility, ending with `stop`."""
        form = self.pick(
            ["{family} {dotted}"] * 7
            + ["{family}, {dotted}", "{dotted} {family}", "{family} {bare}"]
        )
        others = self._say(" и др.| [и др.]", " et al.|, et al.") if self.chance(0.07) else ""
        if self.chance(0.66):
            heading = (self._names(form, self.people) + others).rstrip(".") + "."
            if not self.people[-1][1] and self.chance(0.5):
                heading = heading.rstrip(".")
            if self.russian and self.chance(0.03):
                given = self.pick(phrases.GIVEN).rstrip(".")
                heading = f"{self.people[0][0]}{self.pick(['', ','])} {given}."
            return [("author", heading), ("title", title + stop)]
        if self.chance(0.2):
            return [("title", title + stop)]
        credit = self._names(self.pick(["{dotted} {family}"] * 5 + [form]), self.people) + others
        if self.russian and self.chance(0.25):
            helper = self.pick(phrases.CREDITS).format(
                self._names("{dotted} {family}", [self._person()])
            )
            credit = self.pick([helper, f"{credit} ; {helper}"])
        first = self._names(self.pick(["{family}, {dotted}", "{family} {dotted}"]), self.people[:1])
        heading_part = [("author", first)] if self.chance(0.75) else []
        slash = "//" if stop and credit[1] == "." and self.chance(0.04) else "/"
        credit = f"{slash} {credit.rstrip('.')}{stop}"
        return [*heading_part, ("title", title + "." * self.chance(0.07)), ("credit", credit)]

    def _imprint(self) -> Labelled:
        place = self.pick(self.stock.places)
        if self.russian and self.chance(0.55):
            place = self.pick(["М.", "М.", "М.", "СПб.", "Л.", "М.; Л.", "Ростов н/Д", "Москва"])
        date = ("date", f"{self.year}.")
        if self.chance(0.25):
            return [("place", f"{self.dash}{place},"), date]
        publisher = self.pick(self.stock.publishers)
        if self.russian and self.chance(0.25):
            publisher = self._fill(self.pick(phrases.PUBLISHERS))
        publisher += self.pick([",", ",", ",", ",", ",", ".", ""])
        if self.chance(0.08):
            return [("place", self.dash + place + self.pick(".,")), ("publisher", publisher), date]
        return [("place", self.dash + place + self.colon.rstrip()), ("publisher", publisher), date]

    def _pages(self) -> Labelled:
        sign = self._say("С.|С.|С.|с.|C.|стр.|С", "P.|P.|Pp.|pp.|Р.|S.")
        return [("pages", f"{self.dash}{sign}{self.gap}{self._range()}.")] * self.chance(0.9)

    def _extent(self) -> Labelled:
        text = f"{self.dash}{self.number(16, 900)}{self.gap}{self._say('с.|с.|c.|с.: ил.', 'p.')}"
        return [("pages", text)] if self.chance(0.75) else self._pages() * self.chance(0.5)

    def _host(self, label: str, name: str, stop: str) -> Labelled:
        title = self._title(self.stock.titles)
        if self.chance(0.04):  # chemistry and physics journals cite without the title
            heading = self._names("{family} {dotted}", self.people)
            return [("author", heading), (label, f"// {name}{stop}")]
        if self.chance(0.68):
            return [
                *self._opening(title, self.pick(["", "", "", "."])),
                (label, f"// {name}{stop}"),
            ]
        lead = self._say("В сб.: |В кн.: |||", "In: ||") if label == "container" else ""
        return [*self._opening(title, "."), (label, lead + name + stop)]

    def _fill(self, pattern: str) -> str:
        return pattern.format(
            self.pick(["Московск", "Томск", "Пермск"]),
            topic=min(self._rng.sample(self.stock.book_titles, 2), key=len),
            n=self.pick(["IV", "XII", "5-й", "II"]),
            place=self.pick(self.stock.places),
            year=self.year,
        )

    def article(self) -> Labelled:
        journal = self.pick(self.stock.journals)
        if self.russian and self.chance(0.45):
            journal = self._fill(self.pick(phrases.JOURNALS))
        stop = self.pick("....,")
        volume = f"{self._say('Т.|Том', 'Vol.|V.|vol.')}{self.gap}{self.number(1, 150)}{stop}"
        issue = f"{self._say('№|№|№|Вып.|N', '№|No.|no.|N|Iss.')}{self.gap}{self.number(1, 12)}"
        issue += self.pick(["", "", "", f" ({self.number(10, 200)})", "-2"]) + stop
        numbers = [("volume", self.dash + volume)] * self.chance(0.5)
        numbers += [("volume", self.dash + issue)] * self.chance(0.85)
        date = [
            ("date", f"{self.dash}{self.year}{self.pick(['', '', '', self._say(' г', '')])}{stop}")
        ]
        middle = date + numbers if self.chance(0.88) else numbers + date
        return self._host("journal", journal, self.pick("....,")) + middle + self._pages()

    def paper(self) -> Labelled:
        meeting = self.pick(self.stock.meetings)
        if self.russian and self.chance(0.7):
            meeting = self._fill(self.pick(phrases.MEETINGS))
        if self.russian and self.chance(0.2):
            editor = self.pick(phrases.CREDITS).format(
                self._names("{dotted} {family}", [self._person()])
            )
            parts = [*self._host("container", meeting, ""), ("credit", f"/ {editor}.")]
        else:
            parts = self._host("container", meeting, ".")
        parts += self._imprint() if self.chance(0.75) else [("date", f"{self.dash}{self.year}.")]
        volume = f"{self.dash}{self._say('Т.|Ч.|Вып.', 'Vol.')} {self.number(1, 9)}."
        return parts + [("volume", volume)] * self.chance(0.15) + self._pages()

    def book(self) -> Labelled:
        title = self._title(self.pick([self.stock.book_titles] * 2 + [self.stock.titles]))
        if self.russian and self.chance(0.35):
            kind = self.pick(phrases.KINDS)
            title += self.colon + kind if self.chance(0.75) else f". {kind.capitalize()}"
        edition = self.pick(phrases.EDITIONS) if self.russian else "2nd ed."
        parts = self._opening(title, ".") + [("edition", self.dash + edition)] * self.chance(0.15)
        series = f"{self.dash}({self.pick(self.stock.book_titles)})."
        return parts + self._imprint() + self._extent() + [("note", series)] * self.chance(0.05)

    def thesis(self) -> Labelled:
        if not self.russian:
            return self.vancouver()
        self.people = self.people[:1]
        genre = self.pick(phrases.THESES).format(self.pick(phrases.SCIENCES)) + self.pick(
            [".", ".", ": 05.13.01."]
        )
        heading = self._names("{family} {dotted}", self.people)
        title = self._title(self.stock.titles) + self.pick([":", " :", "."])
        parts = [("author", heading), ("title", title), ("genre", genre)]
        if self.chance(0.35):
            credit = f"/ {self.people[0][0]} {self.pick(phrases.GIVEN)}"
            credit += self.pick([".", f"; [Место защиты: {self.pick(self.stock.publishers)}]."])
            parts[2:] = [("genre", genre.rstrip(".")), ("credit", credit)]
        return parts + self._imprint() + self._extent()

    def patent(self) -> Labelled:
        if not self.russian:
            return self.vancouver()
        title, number = self.pick(self.stock.titles), self.number(10**5, 3 * 10**6)
        kind = self.pick(
            ["пат. {} Рос. Федерация", "патент № {} РФ, МПК G 01 N 3/08", "а. с. {} СССР"]
        )
        kind = kind.format(number)
        credit = f"/ {self._names('{dotted} {family}', self.people)}"
        credit += self.pick(
            [".", f" ; заявитель и патентообладатель {self.pick(self.stock.publishers)}."]
        )
        opening = self.pick(
            [
                [("title", f"{title} :"), ("genre", kind), ("credit", credit)],
                [("genre", f"{kind[0].upper()}{kind[1:]}."), ("title", title), ("credit", credit)],
                [*self._opening(title, "."), ("genre", f"{kind[0].upper()}{kind[1:]}.")],
            ]
        )
        return [
            *opening,
            ("note", f"{self.dash}№ {number * 7}/09 ; заявл. 18.12.{self.year - 1} ;"),
            ("date", f"опубл. {self.number(10, 28)}.08.{self.year},"),
            ("note", f"Бюл. № {self.number(1, 36)}."),
            *self._extent(),
        ]

    def act(self) -> Labelled:
        if not self.russian:
            return self.book()
        topic = self.pick(self.stock.book_titles)
        title = self.pick(phrases.ACTS).format(n=self.number(1, 999), year=self.year, topic=topic)
        return [("title", f"{title}.")] + (self._imprint() + self._extent()) * self.chance(0.6)

    def web_page(self) -> Labelled:
        title = self._title(self.stock.titles)
        if self.chance(0.5):
            return self._opening(title, ".") if self.chance(0.5) else [("title", title + ".")]
        return [("title", title), ("journal", f"// {self.pick(self.stock.journals)}.")]

    def vancouver(self) -> Labelled:
        form = "{family} {dotted}" if self.russian or self.chance(0.3) else "{family} {bare}"
        return [
            (
                "author",
                self._names(form, self.people).rstrip(".") + self.pick([".", ".", ", et al."]),
            ),
            ("title", self._title(self.stock.titles) + "."),
            ("journal", self.pick(self.stock.journals) + self.pick([".", ".", ""])),
            ("date", f"{self.year}{self.pick(['', '', ' Mar', ' Jan 15'])};"),
            ("volume", f"{self.number(1, 150)}({self.number(1, 12)}):"),
            ("pages", f"{self._range()}."),
        ]

    def apa(self) -> Labelled:
        parts = [
            (
                "author",
                self._names("{family}, {dotted}", self.people, self.pick([", ", ", ", ", & "])),
            ),
            ("date", f"({self.year})."),
            ("title", self._title(self.stock.titles) + "."),
        ]
        if self.chance(0.25):
            place, publisher = self.pick(self.stock.places), self.pick(self.stock.publishers)
            return (
                parts
                + [("place", f"{place}:")] * self.chance(0.6)
                + [("publisher", f"{publisher}.")]
            )
        return [
            *parts,
            ("journal", self.pick(self.stock.journals) + ","),
            ("volume", f"{self.number(1, 150)}({self.number(1, 12)}),"),
            ("pages", f"{self._range()}."),
        ]

    def ieee(self) -> Labelled:
        title = self._title(self.stock.titles)
        return [
            ("author", self._names("{dotted} {family}", self.people) + ","),
            ("title", self._say("«{}»,|“{}”,|{},", '“{},”|"{},"|{},').format(title)),
            ("journal", self.pick(self.stock.journals) + ","),
            (
                "volume",
                self._say("т. {}, № {},", "vol. {}, no. {},").format(
                    self.number(1, 99), self.number(1, 12)
                ),
            ),
            ("pages", f"{self._say('с.', 'pp.')} {self._range()},"),
            ("date", f"{self.year}."),
        ]


_FORMS = {
    Typist.article: 33,
    Typist.paper: 17,
    Typist.book: 25,
    Typist.thesis: 5,
    Typist.patent: 2,
    Typist.act: 3,
    Typist.web_page: 5,
    Typist.vancouver: 7,
    Typist.apa: 4,
    Typist.ieee: 4,
}


def synthetic_references(stock: dict[str, Material], count: int, seed: int) -> list[Labelled]:
    rng = random.Random(seed)
    forms = rng.choices(list(_FORMS), list(_FORMS.values()), k=count)
    return [form(Typist(rng, stock)) for form in forms]
