"""How many wrong links the audit finds, when 2% of gpo-states' links go to a namesake.

    python -m benchmarks.authorities.swaps [DATA_FOLDER]

The model is trained on the spoiled catalogue, as it would be in a library.
"""

import argparse
import random
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from benchmarks.authorities.catalogue import Catalogue
from union_catalog.formats.marc.editing import link_contributors
from union_catalog.formats.reading import read_file
from union_catalog.text.name_keys import family_key, initial_key

SWAPPED = 0.02


def read(path: Path) -> list[Any]:
    with path.open("rb") as file:
        return list(read_file(file, path.name))


def choose_swaps(authorities: list[Any], records: list[Any], seed: int) -> dict[Any, str]:
    """By (record id, position): another authority with the same surname and first initial."""
    bearers, names = defaultdict(list), {}
    for person in (entry.description for entry in authorities):
        names[person.id] = family_key(person.family), initial_key(person.given)
        bearers[names[person.id]].append(person.id)
    links = {
        (entry.description.id, position): person.authority_id.rpartition("/")[2]
        for entry in records
        for position, person in enumerate(entry.description.contributors, 1)
        if person.authority_id
    }
    shared = [name for name, linked in links.items() if len(bearers[names[linked]]) > 1]
    chance = random.Random(seed)
    return {
        name: chance.choice([one for one in bearers[names[links[name]]] if one != links[name]])
        for name in chance.sample(shared, round(SWAPPED * len(links)))
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    folder = options.data / "authority" / "gpo-states"
    authorities, records = read(folder / "authorities.mrc"), read(folder / "train.mrc.gz")
    swaps = choose_swaps(authorities, records, options.seed)
    by_record: defaultdict[str, dict[int, str]] = defaultdict(dict)
    for (record_id, position), wrong in swaps.items():
        by_record[record_id][position] = wrong
    spoiled = (link_contributors(e.marc, by_record[e.description.id]) for e in records)
    with tempfile.TemporaryDirectory() as temporary:
        catalogue = Catalogue(temporary)
        catalogue.load((entry.marc for entry in authorities), "authorities.mrc", "--no-match")
        catalogue.load(spoiled, "records.mrc", "--no-match")
        catalogue.run("train_model", "authorities", "--activate")
        rows = catalogue.table("audit_authorities")
    listed = {(row["id"], int(row["position"])) for row in rows if row["problem"] == "suspicious"}
    found = len(listed & swaps.keys())
    print(
        f"{len(swaps)} swapped, {len(listed)} listed, {found} of them swaps: "
        f"recall {found / len(swaps):.3f}, precision {found / len(listed):.3f}"
    )


if __name__ == "__main__":
    main()
