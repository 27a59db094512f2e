"""Time the search for translations over a synthetic catalogue, in a database of its own.

    python -m benchmarks.translations [--articles 78000]

Titles are drawn from the shipped glossary and from invented terms, so the run measures speed,
and the pairs it finds only show that the search did its work.
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from union_catalog.text.transliteration import to_latin

ROOT = Path(__file__).resolve().parent.parent
GLOSSARY = ROOT / "linking/translations/engine/data/rus-eng.tsv"
SYLLABLES = [consonant + vowel for consonant in "бвгдзклмнпрст" for vowel in "аеиоу"]
TRANSLATED_SHARE = 0.1


class Synthetic:
    """Research groups that publish on their own topics, in two languages, for ten years."""

    def __init__(self, size: int) -> None:
        self.chance = random.Random(0)
        lines = GLOSSARY.read_text(encoding="utf-8").splitlines()
        self.words = [tuple(line.split()[:2]) for line in lines if not line.startswith("#")]
        self.chance.shuffle(self.words)
        self.words += [(term, to_latin(term)) for term in (self._term(4) for _ in range(30_000))]
        self.word_weights = list(accumulate(1 / (rank + 10) for rank in range(len(self.words))))
        surnames = [f"{self._term(3)[:-1]}ов".capitalize() for _ in range(size // 8)]
        common = [1 / (rank + 5) for rank in range(len(surnames))]
        people = [
            f"{surname} {'.'.join(self.chance.choices('АААВВСМДЕИНЮ', k=2))}."
            for surname in self.chance.choices(surnames, common, k=size // 3)
        ]
        self.groups = [(self.chance.sample(people, 10), self._words(25)) for _ in range(size // 40)]
        self.journals = [self._words(3) for _ in range(1500)]

    def _term(self, syllables: int) -> str:
        return "".join(self.chance.choices(SYLLABLES, k=syllables))

    def _words(self, count: int) -> list[tuple[str, ...]]:
        return self.chance.choices(self.words, cum_weights=self.word_weights, k=count)

    def rows(self) -> Iterator[tuple[str, str, str, int, str]]:
        for number in range(sys.maxsize):
            people, topic = self.chance.choice(self.groups)
            authors = "; ".join(self.chance.sample(people, self.chance.randint(1, 7)))
            title = self.chance.sample(topic, 5) + self._words(5)
            year, journal = self.chance.randint(2014, 2023), self.chance.choice(self.journals)
            both = self.chance.random() < TRANSLATED_SHARE
            for side in (0, 1) if both else (self.chance.randrange(2),):
                yield (
                    f"{number}-{side}",
                    " ".join(word[side] for word in title),
                    to_latin(authors) if side else authors,
                    year,
                    " ".join(word[side] for word in journal),
                )


def run(folder: Path, *arguments: str) -> str:
    """Run a command of the product, and say what it took."""
    kept = {k: v for k, v in os.environ.items() if k not in ("DATABASE_URL", "REDIS_URL")}
    started = time.monotonic()
    process = subprocess.Popen(
        [sys.executable, str(ROOT / "manage.py"), *arguments],
        env={**kept, "UNION_CATALOG_DATA": str(folder / "data")},
        stdout=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{arguments[0]} failed")
    return (
        f"{time.monotonic() - started:.1f} s ({usage.ru_utime + usage.ru_stime:.1f} s of CPU), "
        f"{usage.ru_maxrss // 1024} MB"
    )


def measure(folder: Path, size: int) -> None:
    rows = [row for _, row in zip(range(size), Synthetic(size).rows(), strict=False)]
    with (folder / "articles.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("id", "title", "authors", "year", "venue"), *rows])
    run(folder, "migrate")
    print("import:", run(folder, "import_records", str(folder / "articles.csv"), "--no-match"))
    took = run(folder, "find_translations", "--output", str(folder / "pairs.csv"))
    print(f"search of {size} articles: {took}")
    with (folder / "pairs.csv").open(encoding="utf-8") as file:
        found = [(row["original_id"], row["translation_id"]) for row in csv.DictReader(file)]
    right = sum(original[:-2] == translation[:-2] for original, translation in found)
    planted = size - len({row[0][:-2] for row in rows})
    print(f"{len(found)} pairs proposed, {right} of them among the {planted} planted")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--articles", type=int, default=78_000)
    parser.add_argument("--folder", type=Path, help="keep the catalogue in this empty folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure(options.folder or Path(scratch), options.articles)


if __name__ == "__main__":
    main()
