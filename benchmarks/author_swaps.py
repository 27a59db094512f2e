"""How well the authorship audit finds links that were given to a namesake.

    python -m benchmarks.author_swaps [--data ../shared/data] [--set nber] [--full-names]

A set's history is loaded into a new SQLite catalogue, with some of the links to people who share a
surname and first initial moved to another of them. Given names are cut to initials, since in full
they give most swaps away. Every other link counts as right, so precision is a lower bound.
"""

import argparse
import csv
import gzip
import os
import random
import tempfile
from collections import defaultdict
from pathlib import Path

import django
from django.core.management import call_command

from linking.authors.engine.names import name_key
from union_catalog.text.names import parse_name

SWAPPED_SHARE = 0.02
Swaps = dict[tuple[str, int], str]  # the true scientist, by record and position


def namesakes(folder: Path) -> dict[str, list[str]]:
    bearers = defaultdict(list)
    with (folder / "scientists.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            name = parse_name(row["name"])
            bearers[name_key(name.family, name.given)].append(row["id"])
    return {one: [o for o in group if o != one] for group in bearers.values() for one in group}


def shortened(printed: str) -> str:
    name = parse_name(printed)
    return f"{name.family}, " + " ".join(f"{initial}." for initial in name.initials)


def write_spoilt(folder: Path, target: Path, full_names: bool) -> Swaps:
    chance, others, swaps = random.Random(0), namesakes(folder), {}
    with gzip.open(folder / "history.csv.gz", "rt", encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        ids = row["author_ids"].split("; ")
        for place, true in enumerate(ids):
            free = [one for one in others.get(true, ()) if one not in ids]
            if free and chance.random() < SWAPPED_SHARE:
                ids[place], swaps[row["id"], place + 1] = chance.choice(free), true
        row["author_ids"] = "; ".join(ids)
        if not full_names:
            row["authors"] = "; ".join(map(shortened, row["authors"].split("; ")))
    with target.open("w", encoding="utf-8", newline="") as output:
        writer = csv.DictWriter(output, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return swaps


def audit(swaps: Swaps) -> None:
    from linking.authors.audit import AUDIT, open_doubts
    from union_catalog.jobs.local import run_here
    from union_catalog.jobs.services import submit

    job = run_here(submit(AUDIT.name))
    place = ("contribution__record__external_id", "contribution__position")
    doubts = {(a, b): rival for a, b, rival in open_doubts().values_list(*place, "rival__code")}
    found = doubts.keys() & swaps.keys()
    print(
        f"checked={job.counts['checked']} swapped={len(swaps)} doubted={len(doubts)}",
        f"precision={len(found) / max(len(doubts), 1):.3f}",
        f"recall={len(found) / max(len(swaps), 1):.3f}",
        f"true_author_offered={sum(doubts[one] == swaps[one] for one in found)}/{len(found)}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--set", default="nber")
    parser.add_argument("--full-names", action="store_true", help="keep given names as printed")
    options = parser.parse_args()
    folder = options.data / "authors" / options.set
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.pop("DATABASE_URL", None)
        os.environ["UNION_CATALOG_DATA"] = scratch
        os.environ["DJANGO_SETTINGS_MODULE"] = "union_catalog.settings"
        django.setup()
        history = Path(scratch) / "history.csv"
        swaps = write_spoilt(folder, history, options.full_names)
        call_command("migrate", verbosity=0)
        call_command("import_scientists", folder / "scientists.csv")
        call_command("import_records", str(history), "--no-match")
        audit(swaps)


if __name__ == "__main__":
    main()
