"""What kind of word a piece of a personal name is."""

import re

PARTICLES = frozenset({
    "van", "von", "vom", "der", "den", "de", "del", "della", "delle", "degli", "dei", "des", "di",
    "da", "das", "do", "dos", "du", "la", "las", "le", "los", "ten", "ter", "te", "zu", "zur", "af",
    "al", "el", "bin", "ibn", "ван", "фон", "дер", "ден", "де", "ди", "да", "дю", "ла", "ле",
    "аль", "эль", "ибн",
})  # fmt: skip
# In Russian these are cited first, before a given name of two words.
EAST_ASIAN_SURNAMES = frozenset({
    "нгуен", "чан", "ле", "фам", "хоанг", "фан", "ву", "данг", "буй", "до", "хо", "нго", "зыонг",
    "ха", "динь", "ким", "пак", "ли", "ван", "чжан", "лю", "чэнь", "чжао", "аунг",
})  # fmt: skip
RUSSIAN_GIVEN_NAMES = frozenset({
    "александр", "александра", "алексей", "алла", "анастасия", "анатолий", "андрей", "анна",
    "антон", "артем", "борис", "вадим", "валентин", "валентина", "валерий", "василий", "вера",
    "виктор", "виктория", "виталий", "владимир", "владислав", "вячеслав", "галина", "геннадий",
    "георгий", "глеб", "григорий", "даниил", "дарья", "денис", "дмитрий", "евгений", "евгения",
    "егор", "екатерина", "елена", "елизавета", "иван", "игорь", "илья", "иосиф", "ирина", "кирилл",
    "константин", "ксения", "лариса", "лев", "леонид", "лидия", "любовь", "людмила", "максим",
    "марина", "мария", "марк", "михаил", "надежда", "наталия", "наталья", "никита", "николай",
    "нина", "оксана", "олег", "ольга", "осип", "павел", "петр", "полина", "роман", "руслан",
    "светлана", "семен", "сергей", "софья", "станислав", "степан", "тамара", "татьяна", "тимур",
    "федор", "эдуард", "юлия", "юрий", "яков", "ярослав",
})  # fmt: skip
_SUFFIX = re.compile(r"(?i:jr|sr|jun\.|jnr|2nd|3rd|4th|мл|младший|старший)\.?|II|III")
_PINYIN = re.compile(
    r"(?:[zcs]h|[bpmfdtnlgkhjqxrzcsyw])"
    r"(?:a[io]?|an|ang|ei?|eng?|i[aeu]?|iao|iang?|ing?|i?ong|ou?|u[aeino]?|uai|uang?)"
)
_SLAVIC_ENDING = re.compile(
    r"..(?:[oe](?:[vw]a?|ff)|[iy]na?|(?:s|c|z)k(?:[iyj]+|a[iyj]?a|o[iyj])|[nsh]ko|[uy]k|ich|icz"
    r"|[iyj]an|e(?:ts|c)|[iy]k?h|[yo][iyj]|i[iyj]|[nt]a[iyj]a|shvili|dze)$"
)


def is_suffix(word: str) -> bool:
    return _SUFFIX.fullmatch(word) is not None


def is_chinese_syllable(folded: str) -> bool:
    return _PINYIN.fullmatch(folded) is not None


def looks_slavic(romanised: str) -> bool:
    """Whether a folded surname in Latin letters ends like one romanised from Cyrillic."""
    return _SLAVIC_ENDING.search(romanised) is not None
