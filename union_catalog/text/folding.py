"""Text reduced to what two spellings of the same words have in common."""

import re
import unicodedata

# Marks that stand inside a word: apostrophes, and the primes that romanise ь and ъ.
_INSIDE_WORDS = "'`´‘’ʹʺʻʼʾʿ′"
_PLAIN_LETTERS = {
    "й": "й", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i",
    "ħ": "h", "ѣ": "е", "ѳ": "ф", "ѵ": "и", "№": " ", "™": " ",
}  # fmt: skip
# In other scripts a combining mark is a vowel or part of the letter, and has to stay.
_ACCENT = re.compile(
    "[\u0300-\u036f\u0483-\u0489\u0591-\u05c7\u064b-\u065f\u1ab0-\u1aff\u1dc0-\u1dff"
    "\u20d0-\u20ff\ufe00-\ufe2f]"
)
_LATIN_TWINS, _CYRILLIC_TWINS = "abcehikmoptxy", "авсенікмортху"
_TO_CYRILLIC = str.maketrans(_LATIN_TWINS, _CYRILLIC_TWINS)
_TO_LATIN = str.maketrans(_CYRILLIC_TWINS, _LATIN_TWINS)
_SCRIPTS_TOUCH = re.compile("[a-z][а-яі]|[а-яі][a-z]")


def _fold_character(character: str) -> str:
    if character in _INSIDE_WORDS or unicodedata.category(character) == "Cf":
        return ""
    if (plain := _PLAIN_LETTERS.get(character.lower())) is not None:
        return plain
    letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", character).casefold())
    letters = unicodedata.normalize("NFC", _ACCENT.sub("", letters))
    return "".join(
        _PLAIN_LETTERS.get(letter, letter) if unicodedata.category(letter)[0] in "LMN" else " "
        for letter in letters
        if letter not in _INSIDE_WORDS
    )


class _Folds(dict[int, str]):
    """A table for `str.translate` that learns each character when it first meets it."""

    def __missing__(self, code: int) -> str:
        folded = self[code] = _fold_character(chr(code))
        return folded


_FOLDS = _Folds()
_ASCII_FOLDS = bytes(ord(_fold_character(chr(code)) or " ") for code in range(128)).ljust(256)


def fold(text: str) -> str:
    """Lower-case words, one space apart, without accents or punctuation; ё is е, й stays й."""
    if text.isascii():
        return " ".join(words(text))
    folded = unicodedata.normalize("NFC", text).translate(_FOLDS)
    if _SCRIPTS_TOUCH.search(folded):
        return " ".join(map(_in_one_script, folded.split()))
    return " ".join(folded.split())


def words(text: str) -> list[str]:
    """The folded words of a text, in order."""
    if text.isascii():
        return text.encode().translate(_ASCII_FOLDS, b"'`").decode().split()
    return fold(text).split()


def _in_one_script(word: str) -> str:
    """Mend letters typed in the wrong keyboard layout, where they look the same."""
    latin = [letter for letter in word if "a" <= letter <= "z"]
    cyrillic = [letter for letter in word if "а" <= letter <= "ӿ"]
    if not latin or not cyrillic:
        return word
    may_be_cyrillic = all(letter in _LATIN_TWINS for letter in latin)
    may_be_latin = all(letter in _CYRILLIC_TWINS for letter in cyrillic)
    if may_be_cyrillic and (not may_be_latin or len(cyrillic) >= len(latin)):
        return word.translate(_TO_CYRILLIC)
    return word.translate(_TO_LATIN) if may_be_latin else word
