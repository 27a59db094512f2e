"""A labelled set hidden among 137,000 other real papers, as `check.py --haystack` does it."""

import csv
import gzip
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from benchmarks.scale.installation import measure, new_catalogue

_COLUMNS = ("title", "authors", "year", "venue")


def compare_with_splink(data: Path, splink_python: str) -> tuple[float, float]:
    """Our share of Splink's processor time: for finding, and with the import."""
    labelled = data / "duplicates" / "dblp-acm"
    truth = {row["id"]: row["cluster"] for row in _rows(labelled / "truth.csv")}
    with new_catalogue() as catalogue:
        files = [
            labelled.resolve() / "records.csv",
            _write_hay(data, catalogue.folder / "more.csv"),
        ]
        output = catalogue.folder / "groups.csv"
        importing = catalogue.run("import_records", *files, "--no-match")
        finding = catalogue.run("find_duplicates", "--output", output)
        print(f"  F1 {_f1(truth, _rows(output), 'group'):.3f}")
        script = Path(__file__).with_name("with_splink.py")
        splink = measure([splink_python, *map(str, (script, output, *files))])
        print(f"  {'Splink':<18}{splink}\n  F1 {_f1(truth, _rows(output), 'cluster_id'):.3f}")
    shares = finding.cpu / splink.cpu, (importing + finding).cpu / splink.cpu
    print("of Splink's CPU time: finding {:.2f}, with the import {:.2f}".format(*shares))
    return shares


def _rows(path: Path) -> list[dict[str, str]]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def _write_hay(data: Path, path: Path) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(("id", *_COLUMNS))
        for name in ("acl", "robotics", "nber"):
            for row in _rows(data / "authors" / name / "history.csv.gz"):
                writer.writerow((f"{name}-{row['id']}", *(row[column] for column in _COLUMNS)))
    return path


def _f1(truth: dict[str, str], rows: list[dict[str, str]], column: str) -> float:
    found = {row["id"]: row[column] for row in rows if row["id"] in truth}
    right = _pairs((group, truth[key]) for key, group in found.items())
    return 2 * right / (_pairs(found.values()) + _pairs(truth.values()))


def _pairs(labels: Iterable[object]) -> int:
    return sum(size * (size - 1) // 2 for size in Counter(labels).values())
