"""People's outside identifiers, as MARC spells them: an address, "(prefix)number" or a code."""

import re

_ADDRESSES = {
    "orcid": "orcid.org/",
    "isni": "isni.org/",
    "viaf": "viaf.org/",
    "idref": "idref.fr/",
    "gnd": "d-nb.info/gnd/",
    "wikidata": "wikidata.org/",
    "lccn": "id.loc.gov/",
}
_ALIASES = {"de-588": "gnd", "dlc": "lccn", "spin": "rsci"}
_SCHEMES = {*_ADDRESSES, "scopus", "researcherid", "rsci"}
_PREFIXED = re.compile(r"\(([\w-]+)\)\s*(.+)|(ISNI|ORCID|VIAF)[ :]*(.+)", re.I)

# Begins the code by which a union catalogue's export tells two sources' equal numbers apart.
SOURCE_SCHEME = "uc-"

# Identifiers of the person, as opposed to the number of some library's authority record.
PERSONAL = ("orcid", "isni", "viaf", "scopus", "researcherid", "rsci", "wikidata")


def outside_id(value: str, scheme: str = "") -> tuple[str, str]:
    """The scheme and the bare number; the scheme is "" if it is neither given nor known."""
    value, scheme = value.strip(), scheme.strip().lower()
    if "/" in value and not value.startswith(f"({SOURCE_SCHEME}"):
        for name, address in _ADDRESSES.items():
            if address in value:
                return _bare(name, value.rstrip("/.").rpartition("/")[2])
    if match := _PREFIXED.fullmatch(value):
        name = (match[1] or match[3]).lower()
        if (name := _ALIASES.get(name, name)) in _SCHEMES or name.startswith(SOURCE_SCHEME):
            return _bare(name, match[2] or match[4])
    return _bare(_ALIASES.get(scheme, scheme), value)


def spelled(scheme: str, number: str) -> str:
    """The identifier in a form that `outside_id` reads back."""
    return f"https://orcid.org/{number}" if scheme == "orcid" else f"({scheme}){number}"


def _bare(scheme: str, number: str) -> tuple[str, str]:
    return scheme, number.replace(" ", "") if scheme in ("isni", "lccn") else number
