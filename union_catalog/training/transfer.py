"""Carrying a model version from one catalogue to another."""

import json
from typing import Any, BinaryIO

import numpy as np

from union_catalog.matching.model_files import FORMAT, damaged, model_from_json, model_to_json
from union_catalog.text.messages import Message, Refusal
from union_catalog.training.fitting import add_version
from union_catalog.training.models import ModelVersion
from union_catalog.training.registry import get_learning_task

_LARGEST_FILE = 50 << 20


def export_version(version: ModelVersion) -> bytes:
    """The model's file, with its task and figures. It names no record of this catalogue."""
    figures = {name: value for name, value in version.figures.items() if name != "worst_errors"}
    about = {"task": version.task, "version": version.number}
    made = {"created_at": version.created_at.isoformat(), "figures": figures}
    content = json.loads(version.content)
    return json.dumps({**about, **content, **made}, indent=1, ensure_ascii=False).encode()


def import_version(task: str, stream: BinaryIO, *, user: Any = None) -> ModelVersion:
    """Add a model file as an inactive version. Its figures stay behind: they are not ours."""
    handler = get_learning_task(task)
    content = stream.read(_LARGEST_FILE + 1)
    if len(content) > _LARGEST_FILE:
        raise Refusal(Message("A model file may be at most 50 MB."))
    try:
        stored = json.loads(content)
    except (ValueError, RecursionError) as error:
        if FORMAT.encode() in content:
            raise damaged(error) from error
        raise Refusal(Message("This is not a Union Catalog model file.")) from error
    if isinstance(stored, dict) and stored.get("task", task) != task:
        other = str(stored["task"])[:50]
        raise Refusal(Message("This model is for the task “%(task)s”.", {"task": other}))
    model = model_from_json(stored, handler.model_kinds())
    known = {feature.name for feature in handler.features}
    if unknown := [str(name) for name in model.names if str(name) not in known]:
        raise Refusal(
            Message(
                "The model uses features that this task does not compute: %(names)s.",
                {"names": ", ".join(unknown)[:200]},
            )
        )
    try:
        probe = np.repeat([[0.0], [1.0], [np.nan]], len(known), axis=1)
        if not np.isfinite(model.predict(probe, handler.features)).all():
            raise ValueError("its answers are not numbers")
        figures = {"importance": model.importance()}
        text = json.dumps(model_to_json(model), ensure_ascii=False, allow_nan=False)
    except Exception as error:  # Each kind, and LightGBM, fails in its own way.
        raise damaged(error) from error
    return add_version(
        ModelVersion(
            task=task,
            kind=model.kind,
            content=text,
            imported=True,
            figures=figures,
            created_by=user,
        )
    )
