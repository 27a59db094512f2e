"""CPU time to link a synthetic catalogue of the paper's size, with no links to start from.

python -m benchmarks.authorities.scale [--records 300000] [--authorities 10000]
"""

import argparse
import tempfile
from collections.abc import Iterator

from benchmarks.authorities.catalogue import Catalogue
from benchmarks.authorities.synthetic import World
from union_catalog.formats.marc.editing import link_contributors
from union_catalog.formats.marc.names import CONTRIBUTOR_TAGS
from union_catalog.formats.marc.record import UNIMARC, MarcRecord


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=300_000)
    parser.add_argument("--authorities", type=int, default=10_000)
    options = parser.parse_args()
    world = World(options.authorities, options.authorities // 2, options.authorities // 100)
    truth: dict[tuple[str, str], str] = {}

    def unlinked() -> Iterator[MarcRecord]:
        for record in world.records(options.records, world.people):
            names = dict(enumerate(record.tagged(*CONTRIBUTOR_TAGS[UNIMARC]), 1))
            for position, name in names.items():
                truth[record.fields[0].data, str(position)] = name.first("3")
            yield link_contributors(record, dict.fromkeys(names, ""))

    with tempfile.TemporaryDirectory() as folder:
        catalogue = Catalogue(folder)
        catalogue.load(world.authorities(), "authorities.mrc", "--no-match")
        catalogue.load(unlinked(), "records.mrc", "--no-match")
        rows = [row for row in catalogue.table("link_authorities") if row["state"] == "linked"]
    right = sum(truth[row["id"], row["position"]] == row["candidate"] for row in rows)
    registered = sum(map(bool, truth.values()))
    print(f"{len(truth)} names: precision {right / len(rows):.4f}, recall {right / registered:.4f}")


if __name__ == "__main__":
    main()
