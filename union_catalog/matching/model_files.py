"""Models as readable JSON."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from union_catalog.matching.boosted import BoostedModel
from union_catalog.matching.mahalanobis import MahalanobisModel
from union_catalog.matching.models import Model
from union_catalog.text.messages import Message, Refusal

FORMAT = "union-catalog-model"
FORMAT_VERSION = 1
STANDARD_KINDS: tuple[type[Model], ...] = (BoostedModel, MahalanobisModel)


def model_to_json(model: Model) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "kind": model.kind,
        "features": list(model.names),
        "parameters": model.parameters(),
    }


def model_from_json(stored: Any, kinds: Iterable[type[Model]] = STANDARD_KINDS) -> Model:
    if not isinstance(stored, Mapping) or stored.get("format") != FORMAT:
        raise Refusal(Message("This is not a Union Catalog model file."))
    if stored.get("format_version") != FORMAT_VERSION:
        raise Refusal(Message("This model file needs another release of Union Catalog."))
    kind = next((kind for kind in kinds if kind.kind == stored.get("kind")), None)
    if kind is None:
        name = str(stored.get("kind"))[:50]
        raise Refusal(Message("This task has no model of the kind “%(kind)s”.", {"kind": name}))
    try:
        return kind.from_parameters(tuple(stored["features"]), stored["parameters"])
    except (KeyError, IndexError, TypeError, ValueError) as error:
        raise damaged(error) from error


def damaged(error: Exception) -> Refusal:
    return Refusal(Message("The model file is damaged: %(cause)s", {"cause": str(error)[:200]}))


def write_model(model: Model, path: Path) -> None:
    path.write_text(json.dumps(model_to_json(model), indent=1) + "\n", encoding="utf-8")


def read_model(path: Path, kinds: Iterable[type[Model]] = STANDARD_KINDS) -> Model:
    return model_from_json(json.loads(path.read_bytes()), kinds)
