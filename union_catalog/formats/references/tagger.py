"""A conditional random field that says which part of a reference each word belongs to."""

import gzip
import threading
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pycrfsuite

from union_catalog.formats.references.features import token_features
from union_catalog.formats.references.tokens import tokenise

MODEL_FILE = Path(__file__).with_name("tagger.crfsuite.gz")
FIRST = "^"  # marks the label of a part's first token


class Part(NamedTuple):
    # author, title, credit, journal, container, date, volume, pages, place, publisher,
    # edition, genre, note or number
    label: str
    text: str
    certainty: float  # the tagger's probability for its least sure token


class Tagger:
    def __init__(self, model: bytes) -> None:
        self._model = model  # CRFsuite reads from this buffer and does not copy it
        self._field = pycrfsuite.Tagger()
        self._field.open_inmemory(model)
        self._lock = threading.Lock()  # the field holds the sequence it was last given

    def parts(self, text: str) -> list[Part]:
        tokens = tokenise(text)
        if not tokens:
            return []
        features = token_features(tokens)
        with self._lock:
            tags = self._field.tag(features)
            chances = [self._field.marginal(tag, i) for i, tag in enumerate(tags)]
        labels = [tag.removeprefix(FIRST) for tag in tags]
        starts = [i for i, label in enumerate(labels) if not i or label != labels[i - 1]]
        return [
            Part(labels[i], text[tokens[i].start : tokens[end - 1].end], min(chances[i:end]))
            for i, end in zip(starts, [*starts[1:], len(tokens)], strict=True)
        ]


@cache
def shipped_tagger() -> Tagger:
    return Tagger(gzip.decompress(MODEL_FILE.read_bytes()))
