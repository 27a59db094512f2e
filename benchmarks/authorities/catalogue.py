"""An empty embedded catalogue in a temporary folder, driven through manage.py."""

import csv
import os
import resource
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from union_catalog.formats.marc.record import MarcRecord
from union_catalog.formats.marc.writing import write_iso2709

_MANAGE = Path(__file__).resolve().parents[2] / "manage.py"


class Catalogue:
    def __init__(self, folder: str) -> None:
        self.folder = Path(folder)
        server = ("DATABASE_URL", "REDIS_URL")
        self._environment = {k: v for k, v in os.environ.items() if k not in server}
        self._environment["UNION_CATALOG_DATA"] = str(self.folder / "data")
        self.run("migrate")

    def run(self, *arguments: object) -> tuple[str, float]:
        """What the command printed, and its CPU seconds."""
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        command = [sys.executable, str(_MANAGE), *map(str, arguments)]
        printed = subprocess.check_output(command, env=self._environment, text=True)
        return printed.strip(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before

    def load(self, records: Iterable[MarcRecord], name: str, *flags: str) -> tuple[str, float]:
        with (self.folder / name).open("wb") as file:
            file.writelines(write_iso2709(records))
        return self.run("import_records", self.folder / name, "--source", "library", *flags)

    def table(self, *arguments: object) -> list[dict[str, str]]:
        printed, seconds = self.run(*arguments, "--output", self.folder / "table.csv")
        print(f"{arguments[0]}: {printed}; {seconds:.1f} CPU s, with writing the table")
        with (self.folder / "table.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))
