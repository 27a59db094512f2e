"""A UNIMARC or RUSMARC bibliographic record as a neutral description."""

import re

from union_catalog.formats.description import Description, Link
from union_catalog.formats.marc import values
from union_catalog.formats.marc.kinds import unimarc_carrier, unimarc_type
from union_catalog.formats.marc.names import unimarc_person
from union_catalog.formats.marc.parts import citation_details, place_in_host, place_in_set
from union_catalog.formats.marc.record import FieldIndex, MarcRecord
from union_catalog.formats.marc.unimarc_links import RELATIONS, link_from
from union_catalog.formats.marc.values import distinct, joined, plain, tidy, unbracketed

NOTE_TAGS = ("206", "207", "300", "304", "305", "306", "311", "314", "320", "327", "328")
SUBJECT_TAGS = ("601", "602", "605", "606", "607", "608")
NUMBERS = (
    ("control", "035", "a"),
    ("national_bibliography", "020", "b"),
    ("legal_deposit", "021", "b"),
    ("government", "022", "b"),
    ("report", "015", "a"),
    ("ismn", "013", "a"),
    ("publisher_number", "071", "a"),
    ("ean", "073", "a"),
)
_UNKNOWN = re.compile(r"s\. ?[ln]\b|б\. ?[ми]\b", re.I)


def describe_unimarc(record: MarcRecord) -> Description:
    fields = FieldIndex(record.fields)
    bodies = fields.every("710", "711", "712")
    description = Description(
        id=fields.one("001").data.strip(),
        type=unimarc_type(record.leader, fields),
        carrier=unimarc_carrier(record.leader, fields),
        contributors=[unimarc_person(found) for found in record.tagged("700", "701", "702")],
        organisations=distinct(joined(found, "ab", ". ") for found in bodies),
        organisation_places=distinct(
            tidy(place).strip("()") for f in bodies for place in f.all("ce")
        ),
        pages=joined(fields.one("215"), "a", ", "),
        edition=unbracketed(", ".join(fields.one("205").all("ab"))),
        series=joined(fields.one("225"), "ahi", ". "),
        series_number=tidy(fields.one("225").first("v")),
        language=values.language_code(fields.one("101").first("a")),
        notes=distinct(plain(" ".join(note.all("abcde"))) for note in fields.every(*NOTE_TAGS)),
        abstract=plain(" ".join(fields.values("330", "a"))),
        urls=distinct(map(str.strip, fields.values("856", "u"))),
    )
    _read_title(description, fields)
    _read_imprint(description, fields)
    _read_numbers(description, fields)
    _read_subjects(description, fields)
    _read_other_forms(description, record)
    _read_links(description, fields, record.leader)
    return description


def _read_title(description: Description, fields: FieldIndex) -> None:
    found, *other_scripts = fields.every("200") or [fields.one("500")]
    description.title = joined(found, "a", " ; ")
    description.subtitle = joined(found, "e", " : ")
    description.part_number = joined(found, "hv", ", ")
    description.part_title = joined(found, "i", ". ")
    description.responsibility = joined(found, "fg", " ; ")
    parallel = [*found.all("d"), *(twin.first("a") for twin in other_scripts)]
    parallel += [*fields.values("510", "a"), *fields.values("541", "a")]
    description.parallel_titles = distinct(tidy(title).lstrip("= ") for title in parallel)


def _read_imprint(description: Description, fields: FieldIndex) -> None:
    statements = fields.every("210", "214")
    for name, code in (("place", "a"), ("publisher", "c")):
        text = next((unbracketed(text) for found in statements for text in found.all(code)), "")
        setattr(description, name, "" if _UNKNOWN.match(text) else text)
    dates = " ".join(date for found in statements for date in found.all("d"))
    description.year = values.year_in(dates) or values.year_in(fields.one("100").first("a")[9:13])


def _read_numbers(description: Description, fields: FieldIndex) -> None:
    description.isbn = values.isbns(fields.values("010", "a"))
    description.issn = values.issns(fields.values("011", "a"))
    numbers = description.identifiers
    for scheme, tag, code in NUMBERS:
        if tag in fields and (found := distinct(map(plain, fields.values(tag, code)))):
            numbers[scheme] = found
    if cancelled := values.isbns(fields.values("010", "z")):
        numbers["cancelled_isbn"] = cancelled
    for standard in fields.every("017"):
        scheme = standard.first("2").strip().lower() or "other"
        if scheme in ("doi", "other") and (doi := values.doi_in(standard.all("a"))):
            description.doi = description.doi or doi
        elif number := plain(standard.first("a")):
            numbers.setdefault(scheme, []).append(number)
    description.doi = description.doi or values.doi_in_urls(description.urls)


def _read_subjects(description: Description, fields: FieldIndex) -> None:
    headings = [joined(found, "abjxyz", " -- ") for found in fields.every(*SUBJECT_TAGS)]
    description.keywords = distinct([*headings, *map(tidy, fields.values("610", "a"))])
    for found in fields.every("600"):
        person = unimarc_person(found)
        person.role = "subject"
        description.subject_persons.append(person)


def _read_other_forms(description: Description, record: MarcRecord) -> None:
    """RUSMARC's 790 is another form of a name, tied to it by $6 or $3, or by being alone."""
    named = list(zip(record.tagged("700", "701", "702"), description.contributors, strict=True))
    for other in record.tagged("790"):
        link, authority = other.first("6")[1:3], other.first("3")
        for found, person in named:
            tied = (link and found.first("6")[1:3] == link) or (
                authority and found.first("3") == authority
            )
            if tied or len(named) == 1:
                person.other_forms = distinct([*person.other_forms, unimarc_person(other).heading])
                break


def _read_links(description: Description, fields: FieldIndex, leader: str) -> None:
    links = map(link_from, fields.every(*RELATIONS))
    description.links = [link for link in links if link.id or link.title or link.number]
    whole = next((link for link in description.links if link.relation == "set"), None)
    piece = next((link for link in description.links if link.relation == "host"), None)
    if leader[7] == "a" and (whole or piece):
        place_in_host(description, _host(whole, piece))
    elif whole:
        # First indicator 0 says that the title means nothing by itself, but many systems put it
        # on every record: believe it where the set repeats the title as the volume's number.
        insignificant = fields.one("200").indicators[:1] == "0"
        own_title = not (insignificant and description.title in whole.number)
        place_in_set(description, whole, own_title=own_title)


def _host(whole: Link | None, piece: Link | None) -> Link:
    """An article's journal is in 461 and its issue in 463; a chapter's book is in 463."""
    host = Link("host")
    numbering = []
    for link in filter(None, (whole, piece)):
        numbering.append(link.title if host.title else "")
        host.title = host.title or link.title
        numbering += [link.details.get("part", ""), link.number]
        host.details |= link.details
    host.details = citation_details(", ".join(numbering)) | host.details
    return host
