"""MARC 21's linking entries, 760 to 787."""

import re

from union_catalog.formats.description import Link
from union_catalog.formats.marc.parts import citation_details, imprint_details
from union_catalog.formats.marc.record import Field
from union_catalog.formats.marc.values import doi_in, isbns, issns, joined, tidy

RELATIONS = {
    "760": "series",
    "765": "translation_of",
    "767": "translated_as",
    "773": "host",
    "774": "includes",
    "775": "other_edition",
    "776": "other_carrier",
    "777": "issued_with",
}
_ENUMERATION = re.compile(r"([^:<]*):?([^:<]*)[^<]*<?(.*)")
_KEYED = re.compile(r"(volume|number|pages|year):(.+)")


def link_from(found: Field, *, component: bool) -> Link:
    """`component` says that the record is an article or chapter, not a volume of its host."""
    relation = RELATIONS[found.tag]
    if relation == "host" and not component:
        relation = "set"
    title, _, responsibility = tidy(found.first("t") or found.first("s")).partition(" / ")
    name = tidy(found.first("a"))
    if not title and relation == "host":
        title, name = name or tidy(found.first("p")), ""
    details = {"authors": name, "responsibility": responsibility, "edition": tidy(found.first("b"))}
    if imprint := found.first("d"):
        details |= imprint_details(imprint)
    details["isbn"] = "".join(isbns(found.all("z"))[:1])
    details["issn"] = "".join(issns(found.all("x"))[:1])
    details["doi"] = doi_in(found.all("o"))
    number = joined(found, "g", ", ")
    if relation in ("host", "translation_of", "translated_as"):
        cited, coded = citation_details(number), _enumeration(found)
        if cited.get("pages", "").startswith(coded.get("pages", "") + "-"):
            coded.pop("pages", "")
        details |= cited | coded
        for keyed in filter(None, map(_KEYED.fullmatch, found.all("g"))):
            details[keyed[1].replace("number", "issue")] = keyed[2].strip()
    elif relation == "set":
        title, _, details["subtitle"] = title.partition(" : ")
    filled = {key: value for key, value in details.items() if value}
    return Link(relation, found.first("w").strip(), title, number, filled)


def _enumeration(found: Field) -> dict[str, str]:
    """$q is "volume:issue<first page"."""
    match = _ENUMERATION.match(found.first("q"))
    parts = zip(("volume", "issue", "pages"), match.groups() if match else (), strict=False)
    return {name: value.strip() for name, value in parts if value.strip()}
