"""Peak memory and CPU time of reading a synthetic table, as it grows tenfold.

python -m benchmarks.table_memory [--rows 30000]
"""

import argparse
import multiprocessing
import resource
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from union_catalog.formats.description import Description, Person
from union_catalog.formats.reading import read_file
from union_catalog.formats.writing import WRITERS


def _descriptions(rows: int) -> Iterator[Description]:
    for n in range(rows):
        people = [Person(f"Орлов-{'абвгдежзик'[k]}", "Д. В.") for k in map(int, str(n))]
        yield Description(id=f"r{n}", title=f"Волны в трубе {n}", contributors=people, year=2019)


def _write(path: Path, rows: int) -> None:
    with path.open("wb") as file:
        file.writelines(WRITERS[path.suffix[1:]].write(_descriptions(rows)))


def _read(path: Path) -> None:
    start = time.process_time()
    with path.open("rb") as file:
        rows = sum(1 for _ in read_file(file, path.name))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{path.suffix[1:]:5}{rows:8} rows{peak:6.0f} MB{time.process_time() - start:6.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=30_000)
    smaller = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as folder:
        for extension in ("csv", "xlsx"):
            for rows in (smaller, 10 * smaller):
                path = Path(folder) / f"table.{extension}"
                # A process for each step, since peak memory never goes down.
                for step, arguments in ((_write, (path, rows)), (_read, (path,))):
                    process = multiprocessing.Process(target=step, args=arguments)
                    process.start()
                    process.join()


if __name__ == "__main__":
    main()
