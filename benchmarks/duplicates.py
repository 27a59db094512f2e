"""Accuracy, CPU time and memory of `find_duplicates`, for every labelled set and model kind.

    python -m benchmarks.duplicates [DATA] [--held-out FOLDER]

Each set is judged with a starting model that was fitted without it.
"""

import argparse
import csv
import os
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Hashable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
KINDS = ("boosted", "mahalanobis", "lcs")
_LINE = "{:14}{:13}{:>10}{:>8}{:>8}{:>10}{:>10}{:>7}{:>6}"
_HEADER = ("set", "model", "precision", "recall", "F1", "merged P", "merged R", "CPU s", "MB")


def run(arguments: Iterable[object], **settings: object) -> tuple[float, float]:
    """Run Python on an embedded catalogue; returns its CPU seconds and peak megabytes."""
    environment = {k: v for k, v in os.environ.items() if k not in ("DATABASE_URL", "REDIS_URL")}
    environment |= {name: str(value) for name, value in settings.items()}
    command = [sys.executable, *map(str, arguments)]
    process = subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{' '.join(command)} failed")
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / per_megabyte


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def _pairs(labels: Iterable[Hashable]) -> int:
    return sum(size * (size - 1) // 2 for size in Counter(labels).values())


def accuracy(found: list[str], truth: list[str]) -> tuple[float, float, float]:
    """Pairwise precision, recall and F1 of a grouping."""
    right, proposed, true = _pairs(zip(found, truth, strict=True)), _pairs(found), _pairs(truth)
    return right / max(proposed, 1), right / true, 2 * right / (proposed + true)


def measure(folder: Path, model: Path, scratch: Path) -> None:
    clusters = {row["id"]: row["cluster"] for row in _rows(folder / "truth.csv")}
    records = max(folder.glob("records.*"))  # MARCXML where there is one, else the table
    loaded, output = scratch / folder.name, scratch / "groups.csv"
    run(["manage.py", "migrate"], UNION_CATALOG_DATA=loaded)
    run(["manage.py", "import_records", records, "--no-match"], UNION_CATALOG_DATA=loaded)
    for kind in KINDS:
        catalogue = shutil.copytree(loaded, scratch / f"{folder.name}-{kind}")
        choice = [] if kind == KINDS[0] else ["--model", kind]
        seconds, megabytes = run(
            ["manage.py", "find_duplicates", "--output", output, *choice],
            UNION_CATALOG_DATA=catalogue,
            DUPLICATES_STARTING_MODEL=model,
        )
        rows = _rows(output)
        truth = [clusters[row["id"]] for row in rows]
        guessed = accuracy([row["group"] for row in rows], truth)
        merged = accuracy([row["publication"] for row in rows], truth)
        figures = [f"{figure:.3f}" for figure in (*guessed, *merged[:2])]
        costs = f"{seconds:.1f}", f"{megabytes:.0f}"
        print(_LINE.format(folder.name, kind, *figures, *costs), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    parser.add_argument(
        "--held-out",
        type=Path,
        metavar="FOLDER",
        help="models written by `python -m benchmarks.duplicates_model --held-out`; "
        "without this they are fitted first",
    )
    options = parser.parse_args()
    data = options.data.resolve()
    with TemporaryDirectory() as name:
        scratch = Path(name)
        models = options.held_out.resolve() if options.held_out else scratch / "models"
        if not options.held_out:
            outputs = ["--held-out", models, "--output", scratch / "all.json"]
            run(["-m", "benchmarks.duplicates_model", data, *outputs])
        print(_LINE.format(*_HEADER))
        for model in sorted(models.glob("*.json")):
            measure(data / "duplicates" / model.stem, model, scratch)


if __name__ == "__main__":
    main()
