"""The ways in which two sources describe one thing differently."""

from dataclasses import replace
from random import Random

from union_catalog.formats.description import Person
from union_catalog.text.stems import STOP_WORDS
from union_catalog.text.transliteration import to_latin


def typo(random: Random, text: str) -> str:
    if len(text) < 5:
        return text
    at = random.randrange(1, len(text) - 1)
    return random.choice(
        (
            text[:at] + text[at + 1 :],
            text[:at] + text[at] + text[at:],
            text[:at] + text[at + 1] + text[at] + text[at + 2 :],
            text[:at] + random.choice(text) + text[at + 1 :],
        )
    )


def without_word(random: Random, text: str) -> str:
    words = text.split()
    if len(words) > 3:
        del words[random.randrange(len(words))]
    return " ".join(words)


def with_other_word(random: Random, text: str, other: str) -> str:
    """One word of the text gives way to a word of the other text."""
    words = text.split()
    long = [at for at, word in enumerate(words) if len(word) > 3] or [0]
    words[random.choice(long)] = max(random.choices(other.split(), k=3), key=len)
    return " ".join(words)


def abbreviated(random: Random, text: str) -> str:
    words = [word for word in text.split() if word.lower() not in STOP_WORDS]
    return " ".join(word[: random.randint(3, 6)] + "." if len(word) > 6 else word for word in words)


def acronym(text: str) -> str:
    return "".join(word[0] for word in text.split() if len(word) > 3).upper() or text


def misspelt_names(random: Random, people: list[Person], rate: float) -> list[Person]:
    def slip(person: Person) -> Person:
        if random.random() >= rate:
            return person
        return random.choice(
            (
                replace(person, family=typo(random, person.family)),
                replace(person, family=to_latin(person.family.lower())),
                replace(person, family=person.given or person.family, given=person.family),
                replace(person, given=""),
                replace(person, given=person.given.split(" ")[-1]),
            )
        )

    return [slip(person) for person in people]


def isbn(random: Random) -> str:
    digits = "9785" + "".join(random.choices("0123456789", k=8))
    check = -sum(int(digit) * (3 if at % 2 else 1) for at, digit in enumerate(digits)) % 10
    return f"{digits}{check}"
