"""Running every app's invariants.

An app lists them as `INVARIANTS` in its `invariants` module: each says what must be true,
and yields the ids of the rows for which it is not.
"""

from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from itertools import islice

from django.apps import apps
from django.utils.module_loading import module_has_submodule

_IDS_SHOWN = 10


def check_catalogue() -> Iterator[tuple[str, list[int]]]:
    """Each invariant, with the first few rows that break it."""
    for app in apps.get_app_configs():
        if module_has_submodule(app.module, "invariants"):
            invariants: dict[str, Callable[[], Iterable[int]]]
            invariants = import_module(f"{app.name}.invariants").INVARIANTS
            for statement, offenders in invariants.items():
                yield statement, list(islice(offenders(), _IDS_SHOWN))
