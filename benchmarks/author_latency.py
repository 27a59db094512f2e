"""How long the form waits for suggestions, with a whole set loaded into a new SQLite catalogue.

    python -m benchmarks.author_latency [--data ../shared/data] [--set acl] [--catalogue DIR]

Each byline is asked once, through the same service as the form's.
"""

import argparse
import os
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median, quantiles

import django
from django.core.management import call_command

from benchmarks.author_sets import AuthorSet
from linking.authors.engine.bylines import Byline
from union_catalog.formats.description import Description, Person


def load(folder: Path) -> None:
    from union_catalog.catalog.models import Scientist

    call_command("migrate", verbosity=0)
    if not Scientist.objects.exists():
        call_command("import_scientists", folder / "scientists.csv")
        call_command("import_records", str(folder / "history.csv.gz"), "--no-match")


def milliseconds(byline: Byline, positions: Sequence[int] | None = None) -> tuple[float, float]:
    """Processor time, and time on the clock."""
    from linking.authors.suggesting import suggest

    people = [Person(name.family, name.given) for name in byline.names]
    paper = Description(
        title=byline.title, venue=byline.venue, year=byline.year, contributors=people
    )
    processor, clock = time.process_time(), time.perf_counter()
    suggest(paper, positions=positions)
    return (time.process_time() - processor) * 1000, (time.perf_counter() - clock) * 1000


def measure(queries: Sequence[Byline]) -> None:
    print(
        "first call, with loading: cpu {:.0f} ms, clock {:.0f} ms".format(*milliseconds(queries[0]))
    )
    times = [milliseconds(byline) for byline in queries[1:] if len(byline.names) == 8]
    for label, values in zip(("cpu", "clock"), zip(*times, strict=True), strict=True):
        p95 = quantiles(values, n=20)[-1]
        print(
            f"8 authors (n={len(values)}), {label}: median {median(values):.0f}, p95 {p95:.0f} ms"
        )
    crowd = Byline(tuple(name for byline in queries for name in byline.names)[:3000], "A crowd")
    for label, positions in (("the first 50", range(1, 51)), ("all", None)):
        print(
            "3,000 authors, {}: cpu {:.0f} ms, clock {:.0f} ms".format(
                label, *milliseconds(crowd, positions)
            )
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--set", default="acl")
    parser.add_argument("--catalogue", help="a folder in which to keep it for the next run")
    options = parser.parse_args()
    folder = options.data / "authors" / options.set
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.pop("DATABASE_URL", None)
        os.environ["UNION_CATALOG_DATA"] = options.catalogue or scratch
        os.environ["DJANGO_SETTINGS_MODULE"] = "union_catalog.settings"
        django.setup()
        load(folder)
        measure(AuthorSet(folder).queries()[0])


if __name__ == "__main__":
    main()
