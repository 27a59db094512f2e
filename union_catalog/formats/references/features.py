"""What the tagger sees of each token. Changing this file means rebuilding the model."""

import re

from union_catalog.formats.references.tokens import Token
from union_catalog.formats.references.vocabulary import KIND_OF_WORD

_PLAIN = str.maketrans("“”„«»‘’—–[]", '"""""\'\'--()')
_YEAR = re.compile(r"(?:1[5-9]|20)\d\d[a-zг]?")
_RANGE = re.compile(r"[A-Za-zСс]?\d+[-–][A-Za-z]?\d+")
_CYRILLIC = re.compile("[а-яё]", re.I)
_SURNAME_END = re.compile(r"(?:[оеё]ва?|[иы]на?|[сц]к(?:ий|ая)|ко|[ую]к|ич|[oe]va?)$")


def _shape(word: str) -> str:
    if not word:
        return "_"
    if word[0].isdigit():
        if _YEAR.fullmatch(word):
            return "year"
        if word.isdigit():
            return "9" * min(len(word), 3)
        return "9-9" if _RANGE.fullmatch(word) else "9a"
    if not word.isalpha() and any(letter.isdigit() for letter in word):
        return "a9"
    if word.isupper():
        return "A" * min(len(word.replace("-", "")), 4)
    if word[0].isupper():
        return "Aa" if len(word) <= 2 else "Aaa" if len(word) <= 4 else "Aaaa"
    return "a" if len(word) == 1 else "aa" if len(word) <= 4 else "aaa"


def _stop(token: Token, closing: str) -> bool:
    """Whether a part of the reference might end here: not at an initial's dot."""
    return closing == "//" or (len(token.word) > 1 and any(mark in closing for mark in '.?!"'))


def _surroundings(tokens: list[Token], closings: list[str], shapes: list[str]) -> list[list[str]]:
    """What lies to the left of each token: slashes, open quotes and brackets, stops, a year."""
    found = []
    area = "before//" if "//" in closings else "no//"
    quote, bracket, stops, year, prose, within = "no", False, 0, False, False, False
    for token, closing, shape in zip(tokens, closings, shapes, strict=True):
        if closing == "//":
            area = "after//"
        elif closing == "/" and "after" not in area:
            area += "after/"
        if token.opening.strip("([") or (not token.word and token.closing in ("«", "“")):
            quote = "in"
        bracket = bracket or "(" in token.opening or "[" in token.opening
        found.append(
            [
                f"area={area}",
                f"quote={quote}",
                f"stops={min(stops, 5)}{year:d}",
                f"prose={prose:d}{area}",
                *(["bracket"] if bracket else []),
                *(["within"] if within else []),
            ]
        )
        if quote == "in" and ('"' in closing or "'" in closing) and token.closing not in "«“":
            quote = "after"
        bracket = bracket and ")" not in closing
        stops += prose and _stop(token, closing)
        year = year or shape == "year"
        prose = prose or (shape in ("aa", "aaa") and token.word not in ("and", "et", "al", "др"))
        within = within or token.word == "In"
    return found


def _phrases(
    tokens: list[Token], closings: list[str], shapes: list[str], kinds: list[str]
) -> list[list[str]]:
    """Each token's phrase (the words up to the next stop or comma), and what follows that."""
    found: list[list[str]] = []
    start = 0
    for end, closing in enumerate(closings, 1):
        if end < len(tokens) and not any(mark in closing for mark in '.,:;?"/'):
            continue
        size = end - start
        after = shapes[end] + closings[end][-1:] + kinds[end] if end < len(tokens) else "$"
        lower = sum(shape[0] == "a" for shape in shapes[start:end])
        shared = [
            f"phrase={min(size, 4) + (size > 6)}{'a' if lower * 2 > size else 'A'}{closing[-1:]}",
            f"then={closing[-1:]}{after}",
            *(f"holds={kind}" for kind in sorted(set(kinds[start:end])) if kind),
        ]
        found += [shared] * size
        start = end
    return found


def _remainders(tokens: list[Token], closings: list[str], shapes: list[str]) -> list[str]:
    """How many stretches of words, parted by stops, are still to come after each token."""
    found, stretches, open_stretch = [], 0, False
    for token, closing, shape in zip(tokens[::-1], closings[::-1], shapes[::-1], strict=True):
        if _stop(token, closing):
            open_stretch = False
        if not open_stretch and shape in ("Aaaa", "aaa", "AAAA"):
            stretches, open_stretch = stretches + 1, True
        found.append(f"left={min(stretches, 4)}")
    return found[::-1]


def token_features(tokens: list[Token]) -> list[list[str]]:
    count = len(tokens)
    words = [re.sub(r"\d", "9", token.word.lower().replace("–", "-")) for token in tokens]
    shapes = [_shape(token.word) for token in tokens]
    closings = [token.closing.translate(_PLAIN)[:3] for token in tokens]
    kinds = [KIND_OF_WORD.get(word, "") for word in words]
    forms = [
        token.opening.translate(_PLAIN)[:1] + shape + closing
        for token, shape, closing in zip(tokens, shapes, closings, strict=True)
    ]
    padded = ["^", "^", *forms, "$", "$"]
    script = "ru" if sum(bool(_CYRILLIC.match(word)) for word in words) * 4 > count else "en"
    surroundings = _surroundings(tokens, closings, shapes)
    phrases = _phrases(tokens, closings, shapes, kinds)
    remainders = _remainders(tokens, closings, shapes)
    rows = []
    for i, (token, word) in enumerate(zip(tokens, words, strict=True)):
        before = closings[i - 1] if i else "^"
        row = [
            f"w={word}",
            f"end={word[-3:]}",
            f"shape={script}{shapes[i]}",
            f"close={closings[i]}",
            f"form={forms[i]}",
            f"-1={padded[i + 1]}",
            f"-2={padded[i]}",
            f"+1={padded[i + 3]}",
            f"+2={padded[i + 4]}",
            f"-1,0={padded[i + 1]} {forms[i]}",
            f"0,+1={forms[i]} {padded[i + 3]}",
            f"after={script}{before}{shapes[i][0]}",
            f"edge={before}{surroundings[i][0]}",
            f"rest={before}{remainders[i]}",
            f"at={i * 8 // count}",
            remainders[i],
            *surroundings[i],
            *phrases[i],
        ]
        if kinds[i]:
            row.append(f"kind={kinds[i]}")
        if shapes[i].startswith("Aa") and _SURNAME_END.search(word):
            row.append("surname")
        if i:
            row += [f"w-1={words[i - 1]}{before[:1]}", f"kind-1={kinds[i - 1]}{before[:1]}"]
            if tokens[i - 1].end == token.start:
                row.append(f"glued={before}")
        if i + 1 < count:
            row += [f"w+1={words[i + 1]}", f"kind+1={kinds[i + 1]}"]
        rows.append(row)
    return rows
