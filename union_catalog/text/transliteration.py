"""Cyrillic in Latin letters, and which script a text is written in."""

import re
import unicodedata
from collections import Counter

_LETTERS = {
    "а": "a", "б": "b", "в": "v", "г": "g", "д": "d", "е": "e", "ё": "e", "ж": "zh", "з": "z",
    "и": "i", "й": "y", "к": "k", "л": "l", "м": "m", "н": "n", "о": "o", "п": "p", "р": "r",
    "с": "s", "т": "t", "у": "u", "ф": "f", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh",
    "щ": "shch", "ъ": "", "ы": "y", "ь": "", "э": "e", "ю": "yu", "я": "ya",
    # Other Cyrillic alphabets, and Russian before 1918.
    "і": "i", "ї": "yi", "є": "ye", "ґ": "g", "ў": "u", "ј": "j", "љ": "lj", "њ": "nj", "ћ": "c",
    "ђ": "dj", "џ": "dz", "ѕ": "dz", "ә": "a", "ғ": "g", "қ": "k", "ң": "n", "ө": "o", "ұ": "u",
    "ү": "u", "һ": "h", "ѣ": "e", "ѳ": "f", "ѵ": "i",
}  # fmt: skip
_TABLE = str.maketrans(_LETTERS | {old.upper(): new.capitalize() for old, new in _LETTERS.items()})
_CYRILLIC = re.compile("[\u0400-\u052f]")
_LATIN = re.compile("[A-Za-zÀ-ÖØ-öø-ɏ]")
_OTHER = re.compile("[^\\W\\d_A-Za-z\u00aa-\u02ff\u0400-\u052f]")


def to_latin(text: str) -> str:
    """Romanise Cyrillic the way journals do ("Yakovlev"); other characters are kept."""
    return text if text.isascii() else text.translate(_TABLE)


def has_cyrillic(text: str) -> bool:
    return not text.isascii() and _CYRILLIC.search(text) is not None


def script(text: str) -> str:
    """The script of most letters: "latin", "cyrillic", "greek", "cjk"...; "" if there are none."""
    if text.isascii():
        return "latin" if _LATIN.search(text) else ""
    counts = Counter(cyrillic=len(_CYRILLIC.findall(text)), latin=len(_LATIN.findall(text)))
    counts.update(
        unicodedata.name(letter, "other").split()[0].lower() for letter in _OTHER.findall(text)
    )
    name, count = counts.most_common(1)[0]
    return name if count else ""
