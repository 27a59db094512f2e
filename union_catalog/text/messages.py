"""Sentences that are stored now and shown later, in the reader's language."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self


def gettext_noop(text: str) -> str:
    """Mark a string for the translation catalogue without translating it yet."""
    return text


@dataclass(frozen=True, slots=True)
class Message:
    """An English template with `%(name)s` places, and the values that fill them.

    A literal first argument is picked up for translation, like that of `gettext_noop`.
    """

    template: str
    values: Mapping[str, str | int | float] = field(default_factory=dict)

    def render(self, translate: Callable[[str], str] = str) -> str:
        text = translate(self.template)
        return text % self.values if self.values else text

    def __str__(self) -> str:
        return self.render()

    def to_json(self) -> dict[str, Any]:
        return {"template": self.template, "values": dict(self.values)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(stored["template"], stored.get("values", {}))


class Refusal(Exception):
    """Something the user asked for cannot be done; the message names the cause."""

    def __init__(self, message: Message) -> None:
        super().__init__(str(message))
        self.message = message
