"""UNIMARC's linking fields (4XX), written with embedded fields or with standard subfields."""

from union_catalog.formats.description import Link
from union_catalog.formats.marc.names import unimarc_person
from union_catalog.formats.marc.parts import citation_details
from union_catalog.formats.marc.record import Field, FieldIndex, data_field
from union_catalog.formats.marc.values import doi_in, isbns, issns, joined, tidy, year_in

RELATIONS = {
    "410": "series",
    "423": "issued_with",
    "451": "other_edition",
    "452": "other_carrier",
    "453": "translated_as",
    "454": "translation_of",
    "461": "set",
    "462": "set",
    "463": "host",
    "464": "includes",
}


def embedded_fields(found: Field) -> list[Field]:
    """The fields inside a linking field; each begins at a $1 with its tag and indicators."""
    heads: list[tuple[str, list[tuple[str, str]]]] = []
    for code, value in found.subfields:
        if code == "1":
            heads.append((value, []))
        elif heads:
            heads[-1][1].append((code, value))
    return [
        Field(head[:3], data=head[3:])
        if head.startswith("00")
        else Field(head[:3], head[3:5].ljust(2), tuple(subfields))
        for head, subfields in heads
    ]


def linking_field(tag: str, control_number: str, *embedded: Field) -> list[Field]:
    """The reverse of `embedded_fields`; no field at all if there is nothing to embed."""
    subfields = [("1", control_number and f"001{control_number}")]
    for found in embedded:
        subfields += [("1", found.tag + found.indicators), *found.subfields]
    return data_field(tag, " 1", *subfields)


def link_from(found: Field) -> Link:
    embedded = embedded_fields(found)
    link = _embedded_link(FieldIndex(embedded)) if embedded else _standard_link(found)
    link.relation = RELATIONS[found.tag]
    link.number = link.number or joined(found, "v", ", ")
    if link.relation in ("translation_of", "translated_as"):
        link.details |= citation_details(link.number)
    link.details = {name: value for name, value in link.details.items() if value}
    return link


def _embedded_link(fields: FieldIndex) -> Link:
    title = fields.one("200") if "200" in fields else fields.one("500")
    imprint = fields.one("210")
    people = map(unimarc_person, fields.every("700", "701"))
    details = {
        "subtitle": joined(title, "e", " : "),
        "part": joined(title, "hi", ", "),
        "responsibility": joined(title, "fg", " ; "),
        "authors": "; ".join(person.heading for person in people),
        "edition": tidy(fields.one("205").first("a")),
        "place": tidy(imprint.first("a")),
        "publisher": tidy(imprint.first("c")),
        "year": str(year_in(imprint.first("d")) or ""),
        "isbn": "".join(isbns(fields.values("010", "a"))[:1]),
        "issn": "".join(issns(fields.values("011", "a"))[:1]),
        "doi": doi_in(fields.values("017", "a")),
    }
    name = joined(title, "a", " ; ") or tidy(fields.one("530").first("a"))
    return Link("", fields.one("001").data.strip(), name, joined(title, "v", ", "), details)


def _standard_link(found: Field) -> Link:
    details = {
        "subtitle": joined(found, "o", " : "),
        "part": joined(found, "hi", ", "),
        "responsibility": joined(found, "fg", " ; "),
        "authors": joined(found, "a", "; "),
        "edition": tidy(found.first("e")),
        "place": tidy(found.first("c")),
        "publisher": tidy(found.first("n")),
        "year": str(year_in(found.first("d")) or ""),
        "isbn": "".join(isbns(found.all("y"))[:1]),
        "issn": "".join(issns(found.all("x"))[:1]),
    }
    control = (found.first("0") or found.first("3")).strip()
    return Link("", control, joined(found, "t", " ; "), details=details)
