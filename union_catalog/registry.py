"""How a lower app reaches the apps above it: they add themselves here at start-up."""

from collections.abc import Iterator
from typing import Generic, TypeVar

Item = TypeVar("Item")


class Registry(Generic[Item]):
    """Items by ascending `order`, then in the order they were added."""

    def __init__(self) -> None:
        self._items: list[tuple[int, Item]] = []

    def add(self, item: Item, order: int = 50) -> None:
        self._items.append((order, item))
        self._items.sort(key=lambda entry: entry[0])

    def __iter__(self) -> Iterator[Item]:
        return (item for _, item in self._items)
