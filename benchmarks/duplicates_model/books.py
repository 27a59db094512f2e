"""Synthetic union catalogues: real library records, invented copies and look-alikes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from benchmarks.duplicates_model import slips
from union_catalog.formats.description import Description

_OPTIONAL = {
    "subtitle": 1.5, "responsibility": 1.5, "publisher": 0.6, "place": 0.5, "pages": 0.7,
    "edition": 1.5, "series": 2.5, "series_number": 1.0, "language": 1.0, "carrier": 0.5,
}  # fmt: skip


class Books:
    def __init__(self, random: Random, seeds: Sequence[Description]) -> None:
        self._random, self._seeds = random, seeds

    def works(self, versions: float) -> Iterator[Description]:
        """Distinct publications; the share `versions` of them come with look-alikes."""
        random = self._random
        for seed in self._seeds:
            work = self._identified(replace(seed, links=[]))
            if random.random() < 0.15:
                work = self._thinned(work)
            elif random.random() < 0.25:  # as a list of publications has it
                work = replace(work, subtitle="", responsibility="", pages="", series="", notes=[])
            yield work
            while random.random() < versions:
                yield self._lookalike(work)

    def _thinned(self, work: Description) -> Description:
        """Serials, maps and recordings have no page count, and often no author or year."""
        random = self._random
        return replace(
            work,
            title=" ".join(work.title.split()[: random.randint(2, 5)]),
            contributors=work.contributors if random.random() < 0.4 else [],
            year=work.year if random.random() < 0.7 else None,
            pages=random.choice(("", "1 CD", "2 DVD", "1 map", "1 score", "volumes")),
            isbn=[],
        )

    def _identified(self, work: Description) -> Description:
        random = self._random
        numbers = {"control": [f"(X){random.getrandbits(40)}"]}
        if random.random() < 0.3:
            numbers["report"] = [str(random.getrandbits(30))]
        isbns = [slips.isbn(random)] if work.isbn or random.random() < 0.2 else []
        return replace(work, identifiers=numbers, isbn=isbns)

    def _lookalike(self, work: Description) -> Description:
        random, stranger = self._random, self._random.choice(self._seeds)
        other = self._identified(work)
        if random.random() < 0.15:
            other.isbn = work.isbn
        later = (work.year or 1990) + random.choice((1, 1, 2, 3, 5, 12))
        repaged = re.sub(r"\d{2,}", lambda _: str(random.randint(20, 600)), work.pages)
        changes: list[dict[str, object]] = [
            {"year": later},
            {"year": (work.year or 1990) + 1},
            {"year": later, "pages": repaged},
            {"year": later, "edition": random.choice(("2nd ed.", "Rev. ed.", "Изд. 3-е, испр."))},
            {"edition": random.choice(("Special edition", "Large print", "2-е изд."))},
            {"publisher": stranger.publisher or "Other", "place": stranger.place},
            {"publisher": stranger.publisher or "Other", "year": later, "pages": repaged},
            {"pages": repaged if repaged != work.pages else "3 cassettes"},
            {"subtitle": stranger.subtitle or stranger.title, "pages": repaged},
            {"title": slips.with_other_word(random, work.title, stranger.title)},
            {"title": slips.with_other_word(random, work.title, stranger.title), "pages": repaged},
            {"part_title": " ".join(stranger.title.split()[:2]), "pages": repaged},
            {"part_number": f"Vol. {random.randint(1, 9)}", "pages": repaged},
            {"title": f"{work.title} {later}", "year": later},
            {"type": random.choice(("sound", "video")), "pages": "1 CD", "carrier": ""},
            {"carrier": "online" if work.carrier != "online" else "print"},
            {"language": "fre" if work.language != "fre" else "ger", "pages": repaged},
        ]
        if random.random() < 0.15:
            return replace(self._identified(stranger), title=work.title, links=[])
        return replace(other, **random.choice(changes))  # type: ignore[arg-type]

    def copy(self, work: Description, source: str, rate: float) -> Description:
        """The work as another library would describe it; `rate` is about 0.1."""
        random, stranger = self._random, self._random.choice(self._seeds)

        def happens(times: float) -> bool:
            return random.random() < times * rate

        if random.random() < 0.25:
            rate /= 10  # copied from the same record, or typed with care
        copy = replace(work, source=source, identifiers=dict(work.identifiers))
        for field, times in _OPTIONAL.items():
            if happens(times):
                setattr(copy, field, "")
        for field in ("publisher", "place", "series", "edition", "responsibility"):
            if happens(2):
                setattr(copy, field, slips.abbreviated(random, getattr(copy, field)))
            elif happens(0.5 if field != "edition" else 0.1):
                setattr(copy, field, getattr(stranger, field))
        self._vary_title(copy, rate)
        people = slips.misspelt_names(random, work.contributors, rate / 2)
        if happens(2):
            people = random.sample(people, random.randint(0, len(people)))
        copy.contributors = people + stranger.contributors[:2] if happens(0.7) else people
        if happens(3):
            copy.organisations = stranger.organisations if happens(2) else []
        if happens(0.3):
            copy.year = None
        elif happens(0.08) and work.year:
            copy.year = work.year + random.choice((-1, 1, 1, 2, 9))
        if happens(0.8):
            step = random.choice((-2, -1, -1, 1, 1, 2, 6, 16))
            copy.pages = re.sub(r"\d{2,}", lambda n: str(abs(int(n[0]) + step)), copy.pages)
        if happens(0.15):
            copy.type = random.choice(("book", "other", "report"))
        if happens(2):
            copy.isbn = [slips.isbn(random)] if happens(0.5) and work.isbn else []
        if happens(3):
            copy.notes = []
        if happens(3):
            copy.identifiers.pop("report", None)
        chance = random.random()
        if chance < 0.7:  # most libraries catalogue anew, or name no shared database
            copy.identifiers["control"] = [f"(X){random.getrandbits(40)}"] if chance < 0.2 else []
        return copy

    def _vary_title(self, copy: Description, rate: float) -> None:
        random = self._random
        if random.random() < rate:
            copy.title, copy.subtitle = f"{copy.title} {copy.subtitle}", ""
        if random.random() < 0.6 * rate:
            copy.title = slips.typo(random, copy.title)
        if random.random() < rate:
            copy.subtitle = slips.without_word(random, copy.subtitle)
        if random.random() < 0.5 * rate and not copy.subtitle:
            copy.subtitle = " ".join(random.choice(self._seeds).title.split()[:4])
