"""Keys under which the spellings of one name meet, in any script."""

import re
from enum import IntEnum
from functools import lru_cache

from anyascii import anyascii

from union_catalog.text.folding import fold
from union_catalog.text.given_names import GivenPart, given_parts
from union_catalog.text.name_words import PARTICLES, is_chinese_syllable, looks_slavic
from union_catalog.text.transliteration import has_cyrillic, to_latin

_Rules = tuple[tuple[re.Pattern[str], str], ...]


def _rules(*pairs: tuple[str, str]) -> _Rules:
    return tuple((re.compile(pattern), replacement) for pattern, replacement in pairs)


# Safe for any surname: these seldom tell two Western ones apart.
_COMMON = _rules(("kh", "h"), ("x", "ks"), ("tz", "ts"), ("y|(?<=[aeiouy])j|j(?=[au])", "i"),
                 ("ii+", "i"))  # fmt: skip
# Where the romanisations of Russian disagree. They would confuse Meyer with Meer.
_SLAVIC = _rules(
    ("j", "i"), ("w", "v"), ("(?<=[oe])ff$", "v"), ("ph", "f"), ("t?sch|shch|shh|chsh", "sh"),
    ("tch", "ch"), ("t?c(?!h)z?", "ts"), ("tss", "ts"), ("ou", "u"), ("ii+", "i"), ("i[eo]", "e"),
    ("(?<=[csz]h)o(?=v)", "e"), (r"([^aeiou])\1", r"\1"),
)  # fmt: skip
# For candidates only: sounds that a name changes on its way between languages.
_LOOSE = _rules(
    ("t?s?ch|sh", "s"), ("d?zh", "z"), ("ts", "s"), ("th", "t"), ("h", "g"), ("q", "k"),
    ("(?<=[aou])e", ""), ("i(?=[au])", ""), ("ei|ai", "e"), ("z", "s"), (r"(.)\1", r"\1"),
)  # fmt: skip
_HACEKS = str.maketrans({"š": "sh", "č": "ch", "ž": "zh", "ŝ": "shch", "â": "ya", "û": "yu"})
_INITIAL_LETTERS = {
    "в": "vw", "г": "gh", "е": "ey", "ж": "zj", "и": "iy", "й": "yij", "к": "kcx", "ф": "fpt",
    "х": "khx", "ц": "tc", "ю": "yiju", "я": "yij",
}  # fmt: skip
_LOOK_ALIKE_INITIALS = dict(zip("авсенкмортх", "abcehkmoptx", strict=True))


class GivenAgreement(IntEnum):
    """How two people's given names compare; the higher, the likelier one person."""

    CONFLICT = 0
    MISSING = 1
    INITIALS = 2  # nothing conflicts, but one side has only an initial or a short form
    FULL = 3  # the first given name is spelled out on both sides, and nothing conflicts


def _apply(rules: _Rules, text: str) -> str:
    for pattern, replacement in rules:
        text = pattern.sub(replacement, text)
    return text


def _romanise(text: str) -> str:
    romanised = to_latin(fold(text))
    return romanised if romanised.isascii() else fold(anyascii(romanised)) or romanised


@lru_cache(maxsize=131072)
def family_key(family: str) -> str:
    """One key for Yakovlev, Iakovlev, Jakovlev and Яковлев; empty only without any letter."""
    folded = to_latin(fold(family))
    if folded.isascii():
        return "".join(map(_word_key, folded.split()))
    if any(letter >= "\u2e80" for letter in folded):
        # Many Chinese surnames sound alike; they are romanised only in `candidate_keys`.
        return folded.replace(" ", "")
    return "".join(map(_word_key, _romanise(folded).split()))


def _word_key(word: str) -> str:
    if is_chinese_syllable(word):
        return word
    key = _apply(_COMMON, word)
    return _apply(_SLAVIC, key) if looks_slavic(word) else key


@lru_cache(maxsize=131072)
def loose_key(name: str) -> str:
    """A rougher key, which some distinct names share: Müller and Mueller, Герц and Hertz."""
    word = re.sub("ck|c(?=[aoulr])", "k", _romanise(name).replace(" ", "")).replace("kx", "x")
    if is_chinese_syllable(word):
        return word
    return _apply(_LOOSE, _apply(_SLAVIC, _apply(_COMMON, word)))


@lru_cache(maxsize=131072)
def candidate_keys(family: str) -> tuple[str, ...]:
    """Every key to file a surname under, `family_key` first; names that share one may be one.

    They cover particles left out, each half of a double surname and rarer romanisations.
    """
    words = fold(family).split()
    core = [word for word in words if word not in PARTICLES] or words
    forms = [family, " ".join(core), *(word for word in core if len(word) > 2)]
    if not family.isascii():
        forms.append(family.lower().translate(_HACEKS))
    keys = [key(form) for key in (family_key, loose_key) for form in forms]
    return tuple(dict.fromkeys(filter(None, keys)))


def initial_keys(given: str) -> tuple[str, ...]:
    """The Latin letters that the first initial may be written with, the usual one first."""
    parts = given_parts(given)
    return tuple(_letters(fold(parts[0].text))) if parts else ()


@lru_cache(maxsize=65536)
def initial_key(given: str) -> str:
    """The first initial as one Latin letter, "y" for Ю, Yu., Iurii and Jurij; "" if none."""
    parts = given_parts(given)
    if not parts:
        return ""
    romanised = _romanise(parts[0].text)
    return "y" if re.match("i[au]|j[au]$|ju[rl]i?[ij][aj]?$", romanised) else romanised[:1]


def initials_key(given: str, family: str = "") -> str:
    """All the initials, a Latin letter each: "yv" for «Юрий В.» and "Yu.V."."""
    return "".join(initial_key(part.text.capitalize()) for part in given_parts(given, family))


def _letters(folded: str) -> str:
    if folded.startswith("дж"):
        return "djg"
    if folded[0] in _INITIAL_LETTERS:
        return _INITIAL_LETTERS[folded[0]]
    romanised = _romanise(folded)
    if re.match("i[au]|y[aeu]$|j[au]$|yur|yul|yak|yar|jur|yev|yel|yek", romanised):
        return "".join(dict.fromkeys(romanised[0] + ("ye" if romanised[1] == "e" else "yij")))
    return romanised[:1]


@lru_cache(maxsize=262144)
def compare_given(left: str, right: str) -> GivenAgreement:
    """Compare given names or initials in any scripts. A part that one side lacks is no conflict."""
    # Capitals such as "YU" may be initials or a name: take the reading that agrees best.
    return max(
        _compare_parts(ours, theirs)
        for ours in {given_parts(left), given_parts(left, "CAPITALS")}
        for theirs in {given_parts(right), given_parts(right, "CAPITALS")}
    )


def _compare_parts(left: tuple[GivenPart, ...], right: tuple[GivenPart, ...]) -> GivenAgreement:
    if not left or not right:
        return GivenAgreement.MISSING
    if not any(part.is_initial for part in left + right):
        ours, theirs = ("".join(part.text for part in parts) for parts in (left, right))
        if fold(ours) == fold(theirs):  # "Xiao-Ming" and "Xiaoming"
            return GivenAgreement.FULL
    agreements = [_compare_part(*pair) for pair in zip(left, right, strict=False)]
    return GivenAgreement.CONFLICT if GivenAgreement.CONFLICT in agreements else agreements[0]


def _compare_part(left: GivenPart, right: GivenPart) -> GivenAgreement:
    ours, theirs = fold(left.text), fold(right.text)
    if left.is_initial or right.is_initial:
        agree = _initials_agree(ours, theirs)
        return GivenAgreement.INITIALS if agree else GivenAgreement.CONFLICT
    if _given_key(ours) == _given_key(theirs):
        return GivenAgreement.FULL
    short, long = sorted((_romanise(ours), _romanise(theirs)), key=len)
    if len(short) >= 3 and long.startswith(short) and not is_chinese_syllable(short):
        # Alex may be Alexander, but Alexandr is not Alexandra.
        return GivenAgreement.CONFLICT if long == short + "a" else GivenAgreement.INITIALS
    return GivenAgreement.CONFLICT


def _initials_agree(ours: str, theirs: str) -> bool:
    if has_cyrillic(ours) and has_cyrillic(theirs):
        return ours[0] == theirs[0]
    if has_cyrillic(theirs):
        ours, theirs = theirs, ours
    if {_romanise(ours)[:2], theirs[:2]} == {"yu", "ya"}:
        return False
    if ours[0] in "юя" and len(theirs) > 1:
        return re.match(f"[yij]?{to_latin(ours)[1]}", theirs) is not None
    if has_cyrillic(ours) and len(ours) == len(theirs) == 1:
        # A lone letter gives `fold` no word by which to tell its script.
        return theirs in _letters(ours) + _LOOK_ALIKE_INITIALS.get(ours, "")
    return not set(_letters(ours)).isdisjoint(_letters(theirs))


# English forms that people use for their Russian given names.
_ANGLICISED = {
    "alexander": "aleksandr", "alexandre": "aleksandr", "aleksander": "aleksandr",
    "peter": "petr", "michael": "mikhail", "eugene": "evgeniy", "andrew": "andrey",
    "nicholas": "nikolay", "nicolas": "nikolay", "paul": "pavel", "george": "georgiy",
    "gregory": "grigoriy", "serge": "sergey", "helen": "elena", "helena": "elena",
    "catherine": "ekaterina", "dimitri": "dmitriy", "dimitry": "dmitriy", "theodore": "fedor",
}  # fmt: skip


def _given_key(folded: str) -> str:
    word = _romanise(folded)
    if is_chinese_syllable(word) or any(letter >= "\u2e80" for letter in folded):
        return to_latin(folded)
    word = re.sub("c(?=[aoutr])", "k", _ANGLICISED.get(word, word))
    return _apply(_SLAVIC, _apply(_COMMON, word))
