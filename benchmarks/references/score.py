"""Score the parser: python -m benchmarks.references.score [DATA_FOLDER] [--folds 4].

A reference is right when its title, year and first author all are. The shipped tagger was
fitted on the AnyStyle set, so that set is cross-validated. Folds are unbroken stretches of the
file, which keeps most of one bibliography, and so its style, on one side of the split.
"""

import argparse
import json
import re
import time
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from benchmarks.references.fit import anystyle_references, fit
from benchmarks.references.synthetic import Labelled
from union_catalog.formats.references.parser import parse_reference
from union_catalog.formats.references.tagger import Tagger, shipped_tagger

Gold = dict[str, str]
Marks = dict[str, bool]


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def _gold(reference: Labelled) -> Gold:
    first = dict(reversed(reference))
    return {**first, "year": first.get("date", ""), "text": " ".join(t for _, t in reference)}


def _marks(references: list[Gold], tagger: Tagger) -> Iterator[Marks]:
    for wanted in references:
        if (
            wanted.get("author")
            and wanted.get("title")
            and re.search(r"\d{4}", wanted.get("year", ""))
        ):
            got = parse_reference(wanted["text"], tagger)
            family = _letters(got.contributors[0].family) if got.contributors else ""
            marks = {
                "title": _letters(got.full_title) == _letters(wanted["title"]),
                "year": str(got.year) in wanted["year"],
                "first_author": len(family) > 1
                and family in _letters(wanted["author"])[: len(family) + 30],
            }
            doubted = bool({"title", "year", "contributors"} & set(got.doubtful))
            yield {"all": all(marks.values()), **marks, "doubted": doubted}


def _report(name: str, marks: list[Marks]) -> None:
    shares = (f"{key}={sum(mark[key] for mark in marks) / len(marks):.3f}" for key in marks[0])
    sure = [mark["all"] for mark in marks if not mark["doubted"]]
    print(name, *shares, f"all_when_sure={sum(sure) / len(sure):.3f} n={len(marks)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    parser.add_argument("--folds", type=int, default=4)
    options = parser.parse_args()
    gost = json.loads((options.data / "formats/references/gost_labelled.json").read_bytes())
    _report("gost_labelled", list(_marks(gost, shipped_tagger())))
    started = time.process_time()
    for reference in gost:
        parse_reference(reference["text"])
    print(f"{(time.process_time() - started) / len(gost) * 1000:.1f} ms of CPU a reference")

    references = anystyle_references(options.data)
    marks: list[Marks] = []
    for fold in range(options.folds):
        start, end = (len(references) * n // options.folds for n in (fold, fold + 1))
        tagger = Tagger(fit(references[:start] + references[end:], options.data))
        marks += _marks(list(map(_gold, references[start:end])), tagger)
    if marks:
        _report("anystyle_gold", marks)


if __name__ == "__main__":
    main()
