"""Given names as the statement of responsibility prints them, often fuller than the heading."""

import re
from collections.abc import Iterator

from linking.authorities.engine.given import compare_spelled, initials_fit, shortened

_BOUNDARY = re.compile(r"[,;:/\[\]()&…]|\.\.\.")
_WORD = re.compile(r"[^\s.]+\.?")
_TITLES = frozenset({"by", "dr", "mr", "mrs", "ms", "prof", "sir", "hon", "rev", "and"})
_CASE_ENDING = re.compile(r"(?:а|у|е|ом|ым|ем|ой|ого|ому|им|я|ю)?(?!\w)")
_AND = re.compile(" (?:and|&|und|et|и) ")
_MOST_WORDS, _REACH = 4, 60


def printed_given(family: str, given: str, statement: str) -> str:
    """The given names that stand by the surname and fit the heading's initials, or ""."""
    return next(iter(printed_givens(family, given, statement)), "")


def printed_givens(family: str, given: str, statement: str, *, shared: bool = False) -> list[str]:
    """All that fit best, in order. With `shared`, "John and Jane Smith" names two Smiths."""
    readings = [
        reading
        for before, after, exact in _places(family, statement)
        for reading in _readings(given, before, after, exact=exact, shared=shared)
    ]
    best = min((doubts for doubts, _ in readings), default=None)
    return list(dict.fromkeys(found for doubts, found in readings if doubts == best))


def _places(family: str, statement: str) -> Iterator[tuple[str, str, bool]]:
    """The text before and after each use of the surname, and whether that is uninflected."""
    lowered, surname = statement.lower().replace("ё", "е"), family.lower().replace("ё", "е")
    if not family or len(lowered) != len(statement):
        return
    root = surname if surname.isascii() else re.sub("(?<=...)(?:ий|ая|а)$", "", surname)
    start = lowered.find(root)
    while start >= 0:
        end = start + len(surname)
        exact = lowered.startswith(surname, start) and not _is_letter(lowered, end)
        if not _is_letter(lowered, start - 1) and (
            exact or (not root.isascii() and _CASE_ENDING.match(lowered, start + len(root)))
        ):
            yield statement[max(start - _REACH, 0) : start], statement[end:] if exact else "", exact
        start = lowered.find(root, start + 1)


def _is_letter(text: str, position: int) -> bool:
    return 0 <= position < len(text) and text[position].isalpha()


def _readings(
    given: str, before: str, after: str, *, exact: bool, shared: bool
) -> Iterator[tuple[tuple[bool, bool], str]]:
    """Given names at one place, each after what speaks against it."""
    leading = _last_name_words(before)
    found = [(_partner(given, before), False)] if shared else []
    tails = ((" ".join(leading[skipped:]), skipped > 0) for skipped in range(len(leading)))
    following = " ".join(_name_words(_WORD.findall(_BOUNDARY.split(after, maxsplit=1)[0]))[:2])
    if tail := next((tail for tail in tails if initials_fit(given, tail[0])), None):
        found.append(tail)
    elif given and initials_fit(given, following):
        found.append((following, bool(leading)))
    for names, is_partial in found:
        if names:
            # An inflected surname has inflected given names; only their initials hold.
            names = names if exact else shortened(names)
            yield (compare_spelled(given, names).first < 0, is_partial), names


def _partner(given: str, before: str) -> str:
    """The "John" of "John and Jane": names that end in no surname of their own."""
    *others, last = _AND.split(before)
    if not others or _last_name_words(last) != _WORD.findall(last):
        return ""
    words = _last_name_words(others[-1])
    is_bare = len(words) == 1 or (words and _is_initial(words[-1]))
    return " ".join(words) if is_bare and initials_fit(given, " ".join(words)) else ""


def _last_name_words(text: str) -> list[str]:
    return _name_words(_WORD.findall(_BOUNDARY.split(text)[-1])[::-1])[::-1]


def _is_initial(word: str) -> bool:
    return len(word) == 2 and word[0].isalpha() and word[1] == "."


def _name_words(words: list[str]) -> list[str]:
    """The words up to the first that cannot be a given name."""
    taken = []
    for word in words[:_MOST_WORDS]:
        if not (word[0].isupper() or _is_initial(word)) or word.lower().rstrip(".") in _TITLES:
            break
        taken.append(word)
    return taken
