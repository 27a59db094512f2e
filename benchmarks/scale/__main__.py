"""python -m benchmarks.scale WORK; `--help` lists the works."""

import argparse
import csv
import gzip
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

from benchmarks.scale.corpus import corpus
from benchmarks.scale.haystack import compare_with_splink
from benchmarks.scale.installation import ROOT, Catalogue, measure, new_catalogue

_REPEATS = 5
_PYMARC = "import pymarc, sys; sum(1 for _ in pymarc.MARCReader(open(sys.argv[1], 'rb')))"
_SUBMIT = """
import sys
from pathlib import Path
from union_catalog.catalog.imports.loading import start_import
from dedup.finding.job import start_matching
for path in map(Path, {files!r}):
    start_import(path.open("rb"), path.name, match=False)
start_matching(full=True)
"""
_WAIT = """
import time
from union_catalog.jobs.models import Job
while Job.objects.filter(state__in=Job.ACTIVE).exists():
    time.sleep(0.5)
assert not Job.objects.exclude(state="done").exists()
"""


def haystack(options: argparse.Namespace) -> None:
    """Duplicates among 142,000 real papers, beside Splink."""
    rounds = [compare_with_splink(options.data, options.splink_python) for _ in range(_REPEATS)]
    finding, whole = map(median, zip(*rounds, strict=True))
    print(f"the median: finding {finding:.2f}, with the import {whole:.2f}")


def marc_import(options: argparse.Namespace) -> None:
    """Importing real MARC, indexes included, against pymarc only parsing it."""
    parsing, importing = [], []
    for _ in range(_REPEATS):
        with new_catalogue(options.postgres) as catalogue:
            path = catalogue.folder / "gpo.mrc"
            with path.open("wb") as joined:
                for state in ("texas", "ohio"):
                    packed = options.data / f"formats/marc21/gpo_{state}_utf8.mrc.gz"
                    with gzip.open(packed) as part:
                        shutil.copyfileobj(part, joined)
            parsing.append(measure([sys.executable, "-c", _PYMARC, str(path)]))
            print(f"  {'pymarc':<18}{parsing[-1]}")
            importing.append(catalogue.run("import_records", path, "--no-match"))
    pairs = list(zip(importing, parsing, strict=True))
    cpu = median(ours.cpu / theirs.cpu for ours, theirs in pairs)
    wall = median(ours.wall / theirs.wall for ours, theirs in pairs)
    print(f"import / pymarc, the median: {cpu:.2f} in CPU time, {wall:.2f} on the clock")


def linking(options: argparse.Namespace) -> None:
    """Import, duplicates and authority links, with 10,000 authorities."""
    files = corpus(options.records)
    with new_catalogue(options.postgres) as catalogue:
        total = catalogue.run("import_records", files.authorities, *files.records, "--no-match")
        total += catalogue.run("find_duplicates") + catalogue.run("link_authorities")
    print(f"in all: {total}")


def growth(options: argparse.Namespace) -> None:
    """Import and duplicates; then 1,000 new records, against a full run; then the pages."""
    files = corpus(options.records)
    with new_catalogue(options.postgres, options.keep) as catalogue:
        total = catalogue.run("import_records", *files.records, "--no-match")
        print(
            f"{options.records:,} records: {total + catalogue.run('find_duplicates')}", flush=True
        )
        add_newcomers(catalogue, files.newcomers, options)
        catalogue.run("import_scientists", files.scientists)
        measure([sys.executable, "-m", "benchmarks.scale.pages"], catalogue.env)


def add_newcomers(catalogue: Catalogue, path: Path, options: argparse.Namespace) -> None:
    if not options.compare:
        _time_newcomers(catalogue, path)
        return
    # In a copy: a run is slow to withdraw merges that it finds made.
    with new_catalogue(options.postgres, copy_of=catalogue) as copy:
        _time_newcomers(catalogue, path)  # before the copy's run takes over the disk and its cache
        copy.run("import_records", path, "--no-match")
        full = _companions(copy)
    incremental = _companions(catalogue, "--new")
    new = [key for key in full if key[0] == path.name]
    same = sum(incremental[key] == full[key] for key in new)
    print(f"merged as in a full run: {same} of {len(new)}")


def _time_newcomers(catalogue: Catalogue, path: Path) -> None:
    added = catalogue.run("import_records", path, "--no-match")
    print(f"1,000 new records: {added + catalogue.run('find_duplicates', '--new')}", flush=True)


def workers(options: argparse.Namespace) -> None:
    """Import and duplicates by one Celery worker, then by two that share no disk."""
    files, results = [str(path) for path in corpus(options.records).records], []
    for count in (1, 2):
        with new_catalogue(options.postgres) as catalogue:
            prefix = f"{catalogue.folder.name}:"
            catalogue.env.update(REDIS_URL=options.redis, REDIS_KEY_PREFIX=prefix)
            running = [_start_worker(catalogue, number) for number in range(count)]
            try:
                started = time.monotonic()
                script = _SUBMIT.format(files=files) + _WAIT
                measure([sys.executable, "manage.py", "shell", "-c", script], catalogue.env)
                seconds = time.monotonic() - started
            finally:
                for worker in running:
                    worker.terminate()
                    worker.wait()
            print(f"{count} worker(s): {seconds:.1f} s", flush=True)
            results.append((seconds, _companions(catalogue, "--new")))
    (slow, first), (fast, second) = results
    print(f"{slow / fast:.2f} times as fast; the same result: {first == second}")


def _start_worker(catalogue: Catalogue, number: int) -> subprocess.Popen[bytes]:
    own_folder = {"UNION_CATALOG_DATA": str(catalogue.folder / f"worker{number}")}
    command = [
        sys.executable,
        "-m",
        "celery",
        "-q",
        "--app=union_catalog.celery",
        "worker",
        "-Psolo",
    ]
    return subprocess.Popen(command, cwd=ROOT, env=catalogue.env | own_folder)


def _companions(catalogue: Catalogue, *flags: str) -> dict[tuple[str, str], list[tuple[str, str]]]:
    """For each record, those that it is merged with."""
    output = catalogue.folder / "groups.csv"
    catalogue.run("find_duplicates", *flags, "--output", output)
    groups = defaultdict(list)
    with output.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            groups[row["publication"]].append((row["source"], row["id"]))
    return {key: members for members in map(sorted, groups.values()) for key in members}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    works = parser.add_subparsers(required=True)
    for work, records in (
        (haystack, 0),
        (marc_import, 0),
        (linking, 300_000),
        (growth, 100_000),
        (workers, 100_000),
    ):
        own = works.add_parser(work.__name__, help=work.__doc__)
        own.set_defaults(work=work)
        own.add_argument("--records", type=int, default=records)
        own.add_argument("--postgres", default="", required=work is workers, metavar="SERVER_URL")
        own.add_argument("--redis", default="redis://127.0.0.1:6379/0")
        own.add_argument("--data", type=Path, default=Path("../shared/data"))
        own.add_argument(
            "--splink-python", default=sys.executable, help="haystack: has splink and pandas"
        )
        own.add_argument("--compare", action="store_true", help="growth: also make the full run")
        own.add_argument("--keep", action="store_true", help="growth: keep the PostgreSQL database")
    options = parser.parse_args()
    options.work(options)


if __name__ == "__main__":
    main()
