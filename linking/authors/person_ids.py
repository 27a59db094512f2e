"""ORCID and the other ids that a scientist may have, in normal form."""

import re
from collections.abc import Mapping

from union_catalog.catalog.models.scientists import IdScheme
from union_catalog.text.identifiers import normalise_orcid
from union_catalog.text.messages import Message, Refusal

# Each may be pasted as the address of its profile page.
_FORMS = {
    IdScheme.RESEARCHER_ID.value: re.compile(r"(?:.*/)?([A-Z]{1,3}-\d{4}-\d{4})/?"),
    IdScheme.SCOPUS.value: re.compile(r"(?:.*AUTHORID=)?(\d{7,12})(?:&.*)?"),
    IdScheme.RSCI.value: re.compile(r"(?:.*ID[=:])?(\d{1,9})(?:&.*)?"),
    IdScheme.SPIN.value: re.compile(r"(\d{4}-?\d{4})"),
}
_EXPONENT = re.compile(r"(\d)[.,](\d+)E\+?(\d\d?)")
_ADDRESSES = {
    IdScheme.ORCID.value: "https://orcid.org/{}",
    IdScheme.RESEARCHER_ID.value: "https://www.webofscience.com/wos/author/record/{}",
    IdScheme.SCOPUS.value: "https://www.scopus.com/authid/detail.uri?authorId={}",
    IdScheme.RSCI.value: "https://elibrary.ru/author_profile.asp?id={}",
}


def normal_id(scheme: str, text: str) -> str:
    """The id as it is stored; "" if it cannot be one."""
    if scheme == IdScheme.ORCID:
        return normalise_orcid(text)
    squeezed = re.sub("[‐‑–—]", "-", "".join(text[:300].upper().split())).removesuffix(".0")
    # A spreadsheet's 5.7190000001E+10, if it has rounded off no digit.
    if (number := _EXPONENT.fullmatch(squeezed)) and len(number[2]) == int(number[3]):
        squeezed = number[1] + number[2]
    match = _FORMS[scheme].fullmatch(squeezed) if scheme in _FORMS else None
    if match and scheme == IdScheme.SPIN:
        return f"{match[1][:4]}-{match[1][-4:]}"
    return match[1] if match else ""


def checked_id(scheme: str, text: str) -> str:
    if value := normal_id(scheme, text):
        return value
    if scheme == IdScheme.ORCID:
        raise Refusal(
            Message("“%(value)s” is not an ORCID: a digit is wrong or missing.", {"value": text})
        )
    values = {"value": text, "scheme": str(IdScheme(scheme).label)}
    raise Refusal(Message("“%(value)s” is not a valid %(scheme)s.", values))


def checked_ids(ids: Mapping[str, str]) -> dict[str, str]:
    """Those of the ids that the registry keeps; an empty one stays empty."""
    return {
        scheme: checked_id(scheme, text) if text.strip() else ""
        for scheme, text in ids.items()
        if scheme in IdScheme.values
    }


def id_address(scheme: str, value: str) -> str:
    return _ADDRESSES.get(scheme, "").format(value)
