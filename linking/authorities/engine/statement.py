"""Given names as the statement of responsibility prints them, often fuller than the heading."""

import re

from linking.authorities.engine.given import initials_fit, shortened

_BOUNDARY = re.compile(r"[,;:/\[\]()&…]|\.\.\.")
_WORD = re.compile(r"[^\s.]+\.?")
_TITLES = frozenset({"by", "dr", "mr", "mrs", "ms", "prof", "sir", "hon", "rev", "and"})
_CASE_ENDING = re.compile(r"(?:а|у|е|ом|ым|ем|ой|ого|ому|им|я|ю)?(?!\w)")
_MOST_WORDS = 4


def printed_given(family: str, given: str, statement: str) -> str:
    """The given names that stand by the surname and fit the heading's initials, or ""."""
    if not family or not statement:
        return ""
    lowered, surname = statement.lower().replace("ё", "е"), family.lower().replace("ё", "е")
    if len(lowered) != len(statement):
        return ""
    root = surname if surname.isascii() else re.sub("(?<=...)(?:ий|ая|а)$", "", surname)
    start = lowered.find(root)
    while start >= 0:
        exact = lowered.startswith(surname, start) and not _is_letter(lowered, start + len(surname))
        if not _is_letter(lowered, start - 1) and (
            exact or (not root.isascii() and _CASE_ENDING.match(lowered, start + len(root)))
        ):
            after = statement[start + len(surname) :] if exact else ""
            if found := _fitting(given, statement[:start], after):
                # An inflected surname has inflected given names; only their initials hold.
                return found if exact else shortened(found)
        start = lowered.find(root, start + 1)
    return ""


def _is_letter(text: str, position: int) -> bool:
    return 0 <= position < len(text) and text[position].isalpha()


def _fitting(given: str, before: str, after: str) -> str:
    leading = _name_words(_WORD.findall(_BOUNDARY.split(before[-60:])[-1])[::-1])[::-1]
    for skipped in range(len(leading)):
        if initials_fit(given, found := " ".join(leading[skipped:])):
            return found
    following = " ".join(_name_words(_WORD.findall(_BOUNDARY.split(after)[0]))[:2])
    return following if given and following and initials_fit(given, following) else ""


def _name_words(words: list[str]) -> list[str]:
    """The words up to the first that cannot be a given name."""
    taken = []
    for word in words[:_MOST_WORDS]:
        is_initial = len(word) == 2 and word[0].isalpha() and word[1] == "."
        if not (word[0].isupper() or is_initial) or word.lower().rstrip(".") in _TITLES:
            break
        taken.append(word)
    return taken
