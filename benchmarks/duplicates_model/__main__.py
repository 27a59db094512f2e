"""Rebuild the starting model for duplicates."""

import argparse
from pathlib import Path

from benchmarks.duplicates_model.fitting import fit, gather
from benchmarks.duplicates_model.labelled import SETS
from dedup.engine.starting import SHIPPED
from union_catalog.matching.model_files import write_model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    parser.add_argument("--output", type=Path, default=SHIPPED)
    parser.add_argument(
        "--held-out",
        type=Path,
        metavar="FOLDER",
        help="also write FOLDER/SET.json, a model fitted without that set, for each set",
    )
    options = parser.parse_args()
    gathered = gather(options.data)
    write_model(fit(gathered), options.output)
    if options.held_out:
        options.held_out.mkdir(parents=True, exist_ok=True)
        for name in SETS:
            write_model(fit(gathered, without=[name]), options.held_out / f"{name}.json")


if __name__ == "__main__":
    main()
