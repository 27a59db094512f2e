"""The dictionary of abbreviations: the built-in entries, as this catalogue has changed them."""

from collections.abc import Sequence

from linking.authorities.engine.abbreviations import BUILT_IN, Abbreviations
from linking.authorities.models import Abbreviation
from union_catalog.text.messages import Message, Refusal
from union_catalog.text.stems import content_words


def entries() -> list[tuple[str, Sequence[str]]]:
    """Each short form with its meanings, in alphabetical order."""
    found: dict[str, tuple[str, Sequence[str]]] = {
        _key(short): (short, meanings) for short, meanings in BUILT_IN.items()
    }
    found.update({own.key: (own.short, own.meanings) for own in Abbreviation.objects.all()})
    return [found[key] for key in sorted(found) if found[key][1]]


def abbreviations() -> Abbreviations:
    return Abbreviations(entries())


def meanings_of(short: str) -> Sequence[str]:
    return next((meanings for own, meanings in entries() if _key(own) == _key(short)), [])


def define(short: str, meanings: Sequence[str]) -> None:
    """Set all the meanings of a short form; with none it leaves the dictionary."""
    if not _key(short):
        raise Refusal(Message("An abbreviation needs letters, and cannot be a common word."))
    values = {"short": short[:50], "meanings": list(dict.fromkeys(meanings))}
    Abbreviation.objects.update_or_create(key=_key(short), defaults=values)


def _key(short: str) -> str:
    return " ".join(content_words(short))[:255]
