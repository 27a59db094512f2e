"""Relator codes and terms, to and from the few roles that the catalogue tells apart."""

import re
from collections.abc import Iterable

# The first code of each role is the one that is written.
MARC21_CODES = {
    "author": ("aut", "cre", "cmp", "ctg", "dis", "inv", "lyr", "lbt"),
    "editor": ("edt", "edc", "pbd", "red"),
    "translator": ("trl",),
    "compiler": ("com",),
    "illustrator": ("ill", "art", "pht", "egr"),
    "other": ("oth",),
}
UNIMARC_CODES = {
    "author": ("070", "230", "180", "584", "520", "480"),
    "editor": ("340", "651", "370"),
    "translator": ("730",),
    "compiler": ("220",),
    "illustrator": ("440", "040", "600", "350"),
    "other": ("570",),
}
_BY_CODE = {
    code: role
    for table in (MARC21_CODES, UNIMARC_CODES)
    for role, codes in table.items()
    for code in codes
}
_TERMS = re.compile(
    r"\b(?:(?P<other>author of|writer of|авт\S* (?:предисл|вступ|послесл|коммент|примеч))"
    r"|(?P<author>aut|creator|composer|compositeur|cartographer|verfasser|komponist|авт|соавт)"
    r"|(?P<editor>[eé]d(?:s?\b|it)|hrsg|herausgeber|ред)"
    r"|(?P<translator>tr\b|trans[l.]|trad|übers|пер)"
    r"|(?P<compiler>comp\b|compil|сост)"
    r"|(?P<illustrator>ill|artist|photograph|ил|худ))",
    re.I,
)


def role_of(codes: Iterable[str], terms: Iterable[str], default: str) -> str:
    """The weightiest role named; `default` if none is."""
    named = set()
    for code in codes:
        key = code.strip().rpartition("/")[2][:3].lower()
        if key and key != "000":
            named.add(_BY_CODE.get(key) or _role_of_term(code))
    if not named:
        named = {_role_of_term(term) for term in terms if term.strip()}
    return next((role for role in MARC21_CODES if role in named), default)


def _role_of_term(term: str) -> str:
    match = _TERMS.search(term)
    return (match and match.lastgroup) or "other"
