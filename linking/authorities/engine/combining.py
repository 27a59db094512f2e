"""One description for authorities that are merged."""

from collections.abc import Sequence
from dataclasses import replace

from union_catalog.formats.description import AuthorityDescription

LIST_FIELDS = ("variants", "occupations", "places", "affiliations", "subjects", "notes", "works")


def combined(members: Sequence[AuthorityDescription]) -> AuthorityDescription:
    """The first member's heading, with all that any of them says; other headings are variants."""
    first, *others = members
    if not others:
        return first
    whole = replace(first, ids={k: v for member in members[::-1] for k, v in member.ids.items()})
    for name in ("dates", "birth", "death", "addition"):
        values = (getattr(member, name) for member in members)
        setattr(whole, name, next(filter(None, values), getattr(first, name)))
    extra = {
        "variants": [member.heading for member in others],
        "occupations": [member.addition for member in others],
    }
    for name in LIST_FIELDS:
        said = [value for member in members for value in getattr(member, name)]
        said += [v for v in extra.get(name, ()) if v not in ("", whole.heading, whole.addition)]
        setattr(whole, name, list(dict.fromkeys(said)))
    return whole
