"""Write the synthetic sample as the files that its sources would send."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, NamedTuple

from union_catalog.demo.sample.people import populate
from union_catalog.demo.sample.records import synthetic_records
from union_catalog.demo.sample.registries import PERSONNEL_COLUMNS, authorities, personnel_rows
from union_catalog.demo.sample.rusmarc import write_rusmarc
from union_catalog.demo.sample.sources import LIBRARY, PARTNER, REGISTER
from union_catalog.formats.description import Description
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.writing import write_marcxml
from union_catalog.formats.tables.output import write_csv
from union_catalog.formats.writing import WRITERS

_DAMAGED_POSITION = 40


class SampleFile(NamedTuple):
    path: Path
    source: str
    priority: int  # the higher wins
    kind: Literal["scientists", "authorities", "records"]


def write_sample(folder: Path, count: int = 3500, seed: int = 1) -> list[SampleFile]:
    """The files, in the order in which to load them. One seed always gives the same records."""
    folder.mkdir(parents=True, exist_ok=True)

    def save(name: str, chunks: Iterable[bytes]) -> Path:
        path = folder / f"synthetic-{name}"
        with path.open("wb") as file:
            file.writelines(chunks)
        return path

    population = populate(count, seed)
    held: defaultdict[str, list[Description]] = defaultdict(list)
    for record in synthetic_records(count, seed):
        held[record.description.source].append(record.description)

    personnel = save("personnel.csv", write_csv(PERSONNEL_COLUMNS, personnel_rows(population)))
    names = save("authorities.iso", write_rusmarc(authorities(population, seed)))
    library = save("library.iso", write_rusmarc(held[LIBRARY], damaged_at=_DAMAGED_POSITION))
    partner = save("partner.xml", write_marcxml(map(build_record, held[PARTNER])))
    register = save("register.csv", WRITERS["csv"].write(held[REGISTER]))
    return [
        SampleFile(personnel, "Synthetic personnel table", 0, "scientists"),
        SampleFile(names, "Synthetic authority file", 30, "authorities"),
        SampleFile(library, LIBRARY, 30, "records"),
        SampleFile(partner, PARTNER, 20, "records"),
        SampleFile(register, REGISTER, 10, "records"),
    ]
