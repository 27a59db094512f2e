"""The model that answers before any version has been trained."""

import os
from functools import cache
from pathlib import Path

from union_catalog.matching.model_files import read_model
from union_catalog.matching.models import Model
from union_catalog.text.messages import Message, Refusal

SHIPPED = Path(__file__).with_name("starting_model.json")
SETTING = "DUPLICATES_STARTING_MODEL"


def starting_model() -> Model:
    """The shipped model, or the one in the file that the environment variable names."""
    return _read(Path(os.environ.get(SETTING) or SHIPPED))


@cache
def _read(path: Path) -> Model:
    try:
        return read_model(path)
    except (OSError, ValueError) as error:
        raise Refusal(
            Message(
                "The starting model %(path)s cannot be read: %(cause)s",
                {"path": str(path), "cause": str(error)},
            )
        ) from error
