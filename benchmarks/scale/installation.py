"""A throwaway catalogue, and what its commands cost."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Cost:
    wall: float = 0
    cpu: float = 0  # of the product's process; PostgreSQL's own shows only in `wall`
    megabytes: float = 0

    def __add__(self, other: "Cost") -> "Cost":
        peak = max(self.megabytes, other.megabytes)
        return Cost(self.wall + other.wall, self.cpu + other.cpu, peak)

    def __str__(self) -> str:
        return f"{self.wall:7.1f} s, {self.cpu:7.1f} CPU s, {self.megabytes:5.0f} MB"


def measure(command: list[str], env: dict[str, str] | None = None) -> Cost:
    started = time.monotonic()
    process = subprocess.Popen(command, cwd=ROOT, env=env, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return Cost(time.monotonic() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


@dataclass(frozen=True)
class Catalogue:
    folder: Path
    env: dict[str, str]

    def run(self, command: str, *arguments: object) -> Cost:
        cost = measure([sys.executable, "manage.py", command, *map(str, arguments)], self.env)
        print(f"  {command:<18}{cost}", flush=True)
        return cost


@contextmanager
def new_catalogue(
    postgres: str = "", keep: bool = False, copy_of: Catalogue | None = None
) -> Iterator[Catalogue]:
    """Embedded, or in a new database on the server at the `postgres` address."""
    name = f"union_catalog_benchmark_{uuid.uuid4().hex[:8]}"
    env = {k: v for k, v in os.environ.items() if k not in ("DATABASE_URL", "REDIS_URL")}
    with tempfile.TemporaryDirectory() as folder:
        env["UNION_CATALOG_DATA"] = folder
        if postgres:
            template = copy_of.env["DATABASE_URL"].rpartition("/")[2] if copy_of else "template1"
            _administer(postgres, f"CREATE DATABASE {name} TEMPLATE {template} STRATEGY FILE_COPY")
            env["DATABASE_URL"] = f"{postgres}/{name}"
        elif copy_of:
            shutil.copytree(copy_of.folder, folder, dirs_exist_ok=True)
        try:
            measure([sys.executable, "manage.py", "migrate"], env)
            yield Catalogue(Path(folder), env)
        finally:
            if keep:
                print(f"kept: {env.get('DATABASE_URL')}")
            elif postgres:
                _administer(postgres, f"DROP DATABASE {name} WITH (FORCE)")


def _administer(postgres: str, statement: str) -> None:
    import psycopg

    with psycopg.connect(f"{postgres}/postgres", autocommit=True) as database:
        database.execute(statement.encode())
