"""Rebuild the shipped tagger: python -m benchmarks.references.fit [DATA_FOLDER]."""

import argparse
import gzip
import tempfile
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import pycrfsuite

from benchmarks.references.material import load_material
from benchmarks.references.synthetic import Labelled, synthetic_references
from union_catalog.formats.references.features import token_features
from union_catalog.formats.references.marks import take_marks, tidy, without_number
from union_catalog.formats.references.tagger import FIRST, MODEL_FILE
from union_catalog.formats.references.tokens import tokenise

_SYNTHETIC = 4000
_RAREST_FEATURE = 3  # a word seen less often says more about one reference than about its part
_OUR_LABEL = {
    "citation-number": "number",
    "container-title": "container",
    "collection-title": "note",
    "director": "credit",
    "editor": "credit",
    "translator": "credit",
    "location": "place",
    "url": "note",
    "doi": "note",
    "isbn": "note",
}
_MARKED_FIRST = {"title", "journal", "container", "place", "publisher"}


def anystyle_references(data: Path) -> list[Labelled]:
    root = ElementTree.parse(data / "formats/references/anystyle_gold.xml").getroot()
    return [[(part.tag, part.text or "") for part in parts] for parts in root]


def _example(reference: Labelled) -> tuple[list[list[str]], list[str]]:
    """Features and tags of a reference, as the parser would hand it to the tagger."""
    texts: list[str] = []
    tags: list[str] = []
    for label, text in reference:
        label = _OUR_LABEL.get(label, label)
        text = take_marks(tidy(without_number(text) if label == "number" else text)).text
        if count := len(tokenise(text)):
            texts.append(text)
            tags += [FIRST + label if label in _MARKED_FIRST else label] + [label] * (count - 1)
    return token_features(tokenise(" ".join(texts))), tags


def fit(references: list[Labelled], data: Path) -> bytes:
    """A model of the given references together with the synthetic ones."""
    synthetic = synthetic_references(load_material(data), _SYNTHETIC, seed=1)
    examples = [_example(reference) for reference in references + synthetic]
    seen = Counter(feature for rows, _ in examples for row in rows for feature in row)
    trainer = pycrfsuite.Trainer(
        "lbfgs", {"c1": 0.1, "c2": 0.1, "max_iterations": 90}, verbose=False
    )
    for rows, tags in examples:
        trainer.append([[f for f in row if seen[f] >= _RAREST_FEATURE] for row in rows], tags)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model")
        trainer.train(str(path))
        return path.read_bytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    data = parser.parse_args().data
    MODEL_FILE.write_bytes(gzip.compress(fit(anystyle_references(data), data), mtime=0))
    print(f"{MODEL_FILE.name}: {MODEL_FILE.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
