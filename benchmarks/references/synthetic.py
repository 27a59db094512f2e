"""Synthetic labelled references in GOST and its loose forms, Vancouver, APA and IEEE."""

import random

from benchmarks.references.material import Material

Labelled = list[tuple[str, str]]  # (label, text); the texts joined by spaces are the reference

_INITIALS = {"ru": "ААБВВГДЕИКЛМННОПРССТФЭЮЯ", "en": "AABCDEFGHIJJKLMMNPRSSTVW"}
_GIVEN = ("Иван Петрович", "Анна Сергеевна", "Олег Юрьевич", "Мария", "Дж.", "Вл. А.")
_KINDS = (
    "учеб. пособие|учебник для вузов|монография|учебное пособие|учеб.-метод. пособие|сб. ст"
    "|курс лекций|справочник|в 2 т|учеб. для студентов высш. учеб. заведений|кн. для учителя"
).split("|")
_THESES = (
    "дис. ... канд. {} наук|автореф. дис. … д-ра {} наук|Дисс. … канд. {} наук"
    "|Автореф. дис. канд. {} наук|диссертация на соискание ученой степени кандидата {} наук"
).split("|")
_SCIENCES = "техн.|физ.-мат.|филол.|пед.|экон.|юрид.|мед.|исторических".split("|")
_MEETINGS = (
    "{topic}: материалы {n} Междунар. науч.-практ. конф|{topic} : сб. науч. тр"
    "|Материалы {n} Всероссийской научной конференции «{topic}»|{topic}. Сборник статей"
    "|Труды {n} международного симпозиума|{topic}: тез. докл. Всерос. конф. ({place}, 12–14 мая {year} г.)"
    "|Сборник трудов конференции «{topic} – {year}»|{topic}"
).split("|")
_JOURNALS = (
    "Вестник {}ого университета. Сер. 9. Филология|Известия вузов. {topic}|{topic}|{topic}"
    "|Вестн. {}ого гос. ун-та|Научный журнал «{topic}»|Вопросы истории|Ученые записки {}ого университета"
).split("|")
_CREDITS = "под ред. {}|Под общ. ред. {}|пер. с англ. {}|сост. {}|отв. ред. {}".split("|")
_EDITIONS = "2-е изд.|3-е изд., перераб. и доп.|Изд. 4-е, испр.|5-е изд., стер.".split("|")


class Typist:
    """Types one reference, with habits of its own."""

    def __init__(self, rng: random.Random, stock: dict[str, Material]) -> None:
        self.pick, self.number, self._rng = rng.choice, rng.randint, rng
        self.russian = self.chance(0.68)
        self.language = "ru" if self.russian else "en"
        self.stock = stock[self.language]
        self.dash = self.pick(["", "", "", "– ", "– ", "— ", "- ", "–"])
        self.gap = self.pick([" ", " ", ""])
        self.colon = self.pick([": ", ": ", " : ", ":"])
        self.year = self.number(1950, 2026)
        self.people = [self._person() for _ in range(self.pick([1, 1, 1, 2, 2, 3, 4, 6]))]

    def chance(self, probability: float) -> bool:
        return self._rng.random() < probability

    def _person(self) -> tuple[str, list[str]]:
        initials = [self.pick(_INITIALS[self.language]) for _ in range(self.pick([1, 2, 2, 2]))]
        return self.pick(self.stock.surnames), initials

    def _names(self, form: str, people: list[tuple[str, list[str]]], joiner: str = ", ") -> str:
        gap = self.pick(["", " "])
        return joiner.join(
            form.format(family=family, dotted=gap.join(f"{i}." for i in given), bare="".join(given))
            for family, given in people
        )

    def _say(self, russian: str, english: str) -> str:
        return self.pick((russian if self.russian else english).split("|"))

    def _range(self) -> str:
        first = self.number(1, self.pick([99, 400, 3000]))
        last = f"{self.pick('––-—')}{first + self.number(1, 20)}"
        return f"{first}{last if self.chance(0.9) else ''}"

    def _title(self, titles: list[str]) -> str:
        title = self.pick(titles)
        if self.chance(0.08):
            title += self.pick([". ", ": "]) + self.pick(self.stock.book_titles)
        if self.chance(0.03):
            title += self._say(". Часть 1|. Ч. 2|. Т. 1", ". Part II|. I")
        return title

    def _opening(self, title: str, stop: str) -> Labelled:
        """Heading, title and statement of responsibility, ending with `stop`."""
        form = self.pick(
            ["{family} {dotted}"] * 7 + ["{family}, {dotted}", "{dotted} {family}", "{family} {bare}"]
        )
        others = self._say(" и др.| [и др.]", " et al.|, et al.") if self.chance(0.07) else ""
        if self.chance(0.66):
            heading = (self._names(form, self.people) + others).rstrip(".") + "."
            if self.russian and self.chance(0.03):
                heading = f"{self.people[0][0]}{self.pick(['', ','])} {self.pick(_GIVEN).rstrip('.')}."
            return [("author", heading), ("title", title + stop)]
        if self.chance(0.1):
            return [("title", title + stop)]
        credit = self._names(self.pick(["{dotted} {family}"] * 5 + [form]), self.people) + others
        if self.russian and self.chance(0.25):
            helper = self.pick(_CREDITS).format(self._names("{dotted} {family}", [self._person()]))
            credit = self.pick([helper, f"{credit} ; {helper}"])
        first = self._names(self.pick(["{family}, {dotted}", "{family} {dotted}"]), self.people[:1])
        heading_part = [("author", first)] if self.chance(0.75) else []
        return [*heading_part, ("title", title), ("credit", f"/ {credit.rstrip('.')}{stop}")]

    def _imprint(self) -> Labelled:
        place = self.pick(self.stock.places)
        if self.russian and self.chance(0.55):
            place = self.pick(["М.", "М.", "М.", "СПб.", "Л.", "М.; Л.", "Ростов н/Д", "Москва"])
        date = ("date", f"{self.year}.")
        if self.chance(0.25):
            return [("place", f"{self.dash}{place},"), date]
        publisher = self.pick(self.stock.publishers) + self.pick(",,,,.")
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
            return [*self._opening(title, self.pick(["", "", "", "."])), (label, f"// {name}{stop}")]
        lead = self._say("В сб.: |В кн.: |||", "In: ||") if label == "container" else ""
        return [*self._opening(title, "."), (label, lead + name + stop)]

    def _fill(self, pattern: str) -> str:
        return pattern.format(
            self.pick(["Московск", "Томск", "Пермск"]),
            topic=self.pick([title for title in self._rng.sample(self.stock.book_titles, 40) if len(title) < 60]),
            n=self.pick(["IV", "XII", "5-й", "II"]),
            place=self.pick(self.stock.places),
            year=self.year,
        )

    def article(self) -> Labelled:
        journal = self.pick(self.stock.journals)
        if self.russian and self.chance(0.45):
            journal = self._fill(self.pick(_JOURNALS))
        stop = self.pick("....,")
        volume = f"{self._say('Т.|Том', 'Vol.|V.|vol.')}{self.gap}{self.number(1, 150)}{stop}"
        issue = f"{self._say('№|№|№|Вып.|N', '№|No.|no.|N|Iss.')}{self.gap}{self.number(1, 12)}"
        issue += self.pick(["", "", "", f" ({self.number(10, 200)})", "-2"]) + stop
        numbers = [("volume", self.dash + volume)] * self.chance(0.5)
        numbers += [("volume", self.dash + issue)] * self.chance(0.85)
        date = [("date", f"{self.dash}{self.year}{self.pick(['', '', '', self._say(' г', '')])}{stop}")]
        middle = date + numbers if self.chance(0.88) else numbers + date
        return self._host("journal", journal, self.pick("....,")) + middle + self._pages()

    def paper(self) -> Labelled:
        meeting = self.pick(self.stock.meetings)
        if self.russian and self.chance(0.7):
            meeting = self._fill(self.pick(_MEETINGS))
        if self.russian and self.chance(0.2):
            editor = self.pick(_CREDITS).format(self._names("{dotted} {family}", [self._person()]))
            parts = [*self._host("container", meeting, ""), ("credit", f"/ {editor}.")]
        else:
            parts = self._host("container", meeting, ".")
        parts += self._imprint() if self.chance(0.75) else [("date", f"{self.dash}{self.year}.")]
        volume = f"{self.dash}{self._say('Т.|Ч.|Вып.', 'Vol.')} {self.number(1, 9)}."
        return parts + [("volume", volume)] * self.chance(0.15) + self._pages()

    def book(self) -> Labelled:
        title = self._title(self.pick([self.stock.book_titles] * 2 + [self.stock.titles]))
        if self.russian and self.chance(0.35):
            kind = self.pick(_KINDS)
            title += self.colon + kind if self.chance(0.75) else f". {kind.capitalize()}"
        edition = self.pick(_EDITIONS) if self.russian else "2nd ed."
        parts = self._opening(title, ".") + [("edition", self.dash + edition)] * self.chance(0.15)
        series = f"{self.dash}({self.pick(self.stock.book_titles)})."
        return parts + self._imprint() + self._extent() + [("note", series)] * self.chance(0.05)

    def thesis(self) -> Labelled:
        if not self.russian:
            return self.vancouver()
        self.people = self.people[:1]
        genre = self.pick(_THESES).format(self.pick(_SCIENCES)) + self.pick([".", ".", ": 05.13.01."])
        heading = self._names("{family} {dotted}", self.people)
        title = self._title(self.stock.titles) + self.pick([":", " :", "."])
        parts = [("author", heading), ("title", title), ("genre", genre)]
        return parts + self._imprint() + self._extent()

    def web_page(self) -> Labelled:
        title = self._title(self.stock.titles)
        if self.chance(0.5):
            return self._opening(title, ".") if self.chance(0.5) else [("title", title + ".")]
        return [("title", title), ("journal", f"// {self.pick(self.stock.journals)}.")]

    def vancouver(self) -> Labelled:
        form = "{family} {dotted}" if self.russian or self.chance(0.3) else "{family} {bare}"
        return [
            ("author", self._names(form, self.people).rstrip(".") + self.pick([".", ".", ", et al."])),
            ("title", self._title(self.stock.titles) + "."),
            ("journal", self.pick(self.stock.journals) + self.pick([".", ".", ""])),
            ("date", f"{self.year}{self.pick(['', '', ' Mar', ' Jan 15'])};"),
            ("volume", f"{self.number(1, 150)}({self.number(1, 12)}):"),
            ("pages", f"{self._range()}."),
        ]

    def apa(self) -> Labelled:
        parts = [
            ("author", self._names("{family}, {dotted}", self.people, self.pick([", ", ", ", ", & "]))),
            ("date", f"({self.year})."),
            ("title", self._title(self.stock.titles) + "."),
        ]
        if self.chance(0.25):
            place, publisher = self.pick(self.stock.places), self.pick(self.stock.publishers)
            return parts + [("place", f"{place}:")] * self.chance(0.6) + [("publisher", f"{publisher}.")]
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
            ("volume", self._say("т. {}, № {},", "vol. {}, no. {},").format(self.number(1, 99), self.number(1, 12))),
            ("pages", f"{self._say('с.', 'pp.')} {self._range()},"),
            ("date", f"{self.year}."),
        ]


_FORMS = {
    Typist.article: 33,
    Typist.paper: 17,
    Typist.book: 25,
    Typist.thesis: 5,
    Typist.web_page: 5,
    Typist.vancouver: 7,
    Typist.apa: 4,
    Typist.ieee: 4,
}


def synthetic_references(stock: dict[str, Material], count: int, seed: int) -> list[Labelled]:
    rng = random.Random(seed)
    forms = rng.choices(list(_FORMS), list(_FORMS.values()), k=count)
    return [form(Typist(rng, stock)) for form in forms]
