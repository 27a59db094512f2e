"""Standard numbers picked out of dirty strings. Each function returns "" if none is valid."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from stdnum import ean, issn
from stdnum.iso7064 import mod_11_2

# Dashes of all kinds, and the Cyrillic Х that is typed for the check digit X.
_PLAIN = str.maketrans("‐‑‒–—−xхХ\u00a0", "------XXX ")
_ISBN = re.compile(r"(?<!\d)(?=(97[89](?:[- ]?\d){10}|\d(?:[- ]?\d){8}[- ]?[\dX])(?!-?\d))")
_ISSN = re.compile(r"(?<![\d-])(\d{4}) ?-? ?(\d{3}[\dX])(?!-?\d)")
_ORCID = re.compile(r"(?<!\d)(\d{4})[- ]?(\d{4})[- ]?(\d{4})[- ]?(\d{3}[\dX])(?!\d)")
_DOI = re.compile(r"(?<!\d)10\.\d{4,9}(?:\.\d+)*/[^\s\"]+")
_DASHES = str.maketrans("‐‑‒–—−", "------", "\\{}\u200b\u00ad")


def find_isbns(text: str) -> list[str]:
    """Every valid ISBN in the text, as 13 digits."""
    return list(dict.fromkeys(_isbns(text)))


def normalise_isbn(text: str) -> str:
    """The first valid ISBN, as 13 digits."""
    return next(_isbns(text), "")


def _isbns(text: str) -> Iterator[str]:
    end = 0
    for match in _ISBN.finditer(text.translate(_PLAIN)):
        if match.start() < end:
            continue
        digits = match[1].replace("-", "").replace(" ", "")
        if len(digits) == 13:
            end = match.end(1)  # even if it is invalid: its tail is no ISBN-10
            if ean.calc_check_digit(digits[:12]) == digits[12]:
                yield digits
        elif _is_isbn10(digits):
            end = match.end(1)
            yield f"978{digits[:9]}{ean.calc_check_digit('978' + digits[:9])}"


def _is_isbn10(digits: str) -> bool:
    total = sum(place * (10 if d == "X" else int(d)) for place, d in enumerate(digits, 1))
    return total % 11 == 0 and len(set(digits)) > 1  # 0000000000 is a placeholder


def normalise_issn(text: str) -> str:
    """The first valid ISSN, as "1234-5679"."""
    for first, second in _ISSN.findall(text.translate(_PLAIN)):
        if first + second != "00000000" and issn.calc_check_digit(first + second[:3]) == second[3]:
            return f"{first}-{second}"
    return ""


def normalise_orcid(text: str) -> str:
    """The first valid ORCID, as "0000-0002-1825-0097"."""
    for groups in _ORCID.findall(text.translate(_PLAIN)):
        if mod_11_2.is_valid("".join(groups)):
            return "-".join(groups)
    return ""


def normalise_doi(text: str) -> str:
    """The first DOI, in lower case, without a resolver's address or a sentence's punctuation."""
    match = _DOI.search(unquote(text).translate(_DASHES))
    if not match:
        return ""
    doi = match[0].lower().rstrip(".,;:'»")
    while doi[-1] in ")]>" and doi.count(doi[-1]) > doi.count("([<"[")]>".index(doi[-1])]):
        doi = doi[:-1].rstrip(".,;:")
    return "" if doi.endswith("/") and doi.count("/") == 1 else doi
