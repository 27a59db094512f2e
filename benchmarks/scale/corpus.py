"""The corpus as MARC files. It is synthetic: see `union_catalog.demo.sample`."""

import tempfile
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from union_catalog.demo.sample.people import populate
from union_catalog.demo.sample.records import synthetic_records
from union_catalog.demo.sample.registries import PERSONNEL_COLUMNS, authorities, personnel_rows
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.record import UNIMARC
from union_catalog.formats.marc.writing import write_iso2709
from union_catalog.formats.tables.output import write_csv

SEED = 1
_CACHE = Path(tempfile.gettempdir()) / "union-catalog-corpus"


class Corpus(NamedTuple):
    records: list[Path]  # one for each source
    newcomers: Path  # spread evenly through the corpus, and held back from `records`
    authorities: Path
    scientists: Path


def corpus(size: int, newcomers: int = 1000, authority_count: int = 10_000) -> Corpus:
    """Written on first use, and kept in the temporary folder."""
    folder = _CACHE / f"{size}-{newcomers}-{authority_count}"
    if not (folder / "scientists.csv").exists():
        folder.mkdir(parents=True, exist_ok=True)
        _write_records(folder, size + newcomers, every=(size + newcomers) // newcomers)
        population = populate(size + newcomers, SEED)
        headings = islice(authorities(population, SEED), authority_count)
        _save(folder / "authorities.iso", write_iso2709(build_record(h, UNIMARC) for h in headings))
        _save(folder / "scientists.csv", write_csv(PERSONNEL_COLUMNS, personnel_rows(population)))
    return Corpus(
        sorted(folder.glob("*.mrc")),
        folder / "newcomers.iso",
        folder / "authorities.iso",
        folder / "scientists.csv",
    )


def _write_records(folder: Path, count: int, every: int) -> None:
    files = {}
    for number, record in enumerate(synthetic_records(count, SEED), 1):
        name = f"{record.description.id[:3]}.mrc" if number % every else "newcomers.iso"
        if name not in files:
            files[name] = (folder / name).open("wb")
        files[name].writelines(write_iso2709([build_record(record.description, UNIMARC)]))
    for file in files.values():
        file.close()


def _save(path: Path, content: Iterable[bytes]) -> None:
    with path.open("wb") as file:
        file.writelines(content)
