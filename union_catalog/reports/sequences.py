"""Long results whose items are built only when they are read."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from union_catalog.bulk import batched

Item = TypeVar("Item")


class LazySequence(Sequence[Item]):
    """`build` turns a batch of keys into their items, so a page costs only its own queries."""

    def __init__(self, keys: Sequence[int], build: Callable[[list[int]], list[Item]]) -> None:
        self._keys, self._build = keys, build

    def __len__(self) -> int:
        return len(self._keys)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return list(LazySequence(self._keys[index], self._build))
        return self._build([self._keys[index]])[0]

    def __iter__(self) -> Iterator[Item]:
        for keys in batched(self._keys):
            yield from self._build(keys)
