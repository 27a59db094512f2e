"""A MARC 21 bibliographic record as a neutral description."""

import re

from union_catalog.formats.description import Description, Link, Person
from union_catalog.formats.marc import values
from union_catalog.formats.marc.kinds import marc21_carrier, marc21_type
from union_catalog.formats.marc.marc21_links import RELATIONS, link_from
from union_catalog.formats.marc.names import marc21_person
from union_catalog.formats.marc.parts import is_designation, place_in_host, place_in_set
from union_catalog.formats.marc.record import Field, FieldIndex, MarcRecord
from union_catalog.formats.marc.values import distinct, joined, plain, tidy, unbracketed

NOTE_TAGS = ("255", "362", "500", "501", "502", "504", "505", "508", "511", "518", "533", "546")
SUBJECT_TAGS = ("610", "611", "630", "648", "650", "651", "655")
NUMBERS = (
    ("control", "035", "a"),
    ("lccn", "010", "a"),
    ("national_bibliography", "015", "a"),
    ("report", "027", "a"),
    ("report", "088", "a"),
    ("publisher_number", "028", "a"),
    ("government", "086", "a"),
    ("patent", "013", "a"),
)
_STANDARD_NUMBERS = {"0": "isrc", "1": "upc", "2": "ismn", "3": "ean"}
_UNKNOWN = re.compile(r"s\. ?[ln]\b|n\. ?p\b|б\. ?[ми]\b|.*not identified", re.I)


def describe_marc21(record: MarcRecord) -> Description:
    fields = FieldIndex(record.fields)
    fixed = fields.one("008").data
    other_scripts = _other_scripts(fields)
    bodies = fields.every("110", "111", "710", "711")
    description = Description(
        id=fields.one("001").data.strip(),
        type=marc21_type(record.leader, fields),
        carrier=marc21_carrier(record.leader, fields),
        contributors=[_person(found, other_scripts) for found in record.tagged("100", "700")],
        organisations=distinct(joined(found, "abnd") for found in bodies),
        organisation_places=distinct(
            tidy(place).strip("()") for f in bodies for place in f.all("c")
        ),
        pages=joined(fields.one("300"), "a"),
        edition=unbracketed(fields.one("250").first("a")),
        language=values.language_code(fixed[35:38] if len(fixed) > 37 else "")
        or values.language_code(fields.one("041").first("a")),
        notes=distinct(plain(" ".join(note.all("abcdgrt"))) for note in fields.every(*NOTE_TAGS)),
        abstract=plain(" ".join(fields.values("520", "a"))),
        urls=distinct(map(str.strip, fields.values("856", "u"))),
    )
    _read_title(description, fields, other_scripts, punctuated=record.leader[18] not in "cn")
    _read_imprint(description, fields, fixed)
    _read_numbers(description, fields)
    _read_subjects(description, fields, other_scripts)
    _read_links(description, fields, record.leader)
    return description


def _other_scripts(fields: FieldIndex) -> dict[str, Field]:
    """The 880 fields by the link that pairs them with their romanised fields: "245-01"."""
    return {found.first("6").partition("/")[0].strip(): found for found in fields.every("880")}


def _person(found: Field, other_scripts: dict[str, Field]) -> Person:
    person = marc21_person(found)
    if other_scripts and (link := found.first("6")):
        twin = other_scripts.get(f"{found.tag}-{link[4:].partition('/')[0].strip()}")
        if twin and (form := marc21_person(twin).heading):
            person.other_forms.append(form)
    return person


def _read_title(
    description: Description,
    fields: FieldIndex,
    other_scripts: dict[str, Field],
    *,
    punctuated: bool,
) -> None:
    twins = [found for link, found in other_scripts.items() if link.startswith("245")]
    found = fields.one("245") if "245" in fields or not twins else twins.pop(0)
    statement, _, responsibility = " ".join(_title_subfields(found)).partition(" / ")
    own, *parallel = statement.split(" = ")
    title, _, subtitle = own.partition(" : ")
    # Leader/18 is often wrong, so look too: without ISBD punctuation, marks are the title's own.
    if not punctuated and not found.first("a").rstrip().endswith((":", "/", "=")):
        title, subtitle, responsibility, parallel = found.first("a"), found.first("b"), "", []
    description.title = tidy(title) or joined(fields.one("240"), "a") or joined(found, "k")
    description.subtitle = tidy(subtitle)
    description.part_number = joined(found, "n", ", ")
    description.part_title = joined(found, "p", ". ")
    description.responsibility = joined(found, "c") or tidy(responsibility)
    parallel += [joined(twin, "abnp") for twin in twins]
    parallel += [
        joined(other, "ab") for other in fields.every("246") if other.indicators[1:] == "1"
    ]
    parallel += fields.values("242", "a")
    description.parallel_titles = distinct(map(tidy, parallel))


def _title_subfields(found: Field) -> list[str]:
    """$a and $b with the ISBD mark between them, which many libraries leave out."""
    words: list[str] = []
    mark = ""
    for code, value in found.subfields:
        if code in ("a", "b"):
            text = plain(value)
            if text.startswith(("= ", ": ")):
                mark, text = text[0], text[2:]
            if words:
                words[-1] = tidy(words[-1])
                words.append("=" if mark == "=" else ":" if code == "b" else ";")
            words.append(text)
        mark = value.rstrip()[-1:] if code != "6" else ""
    return words


def _read_imprint(description: Description, fields: FieldIndex, fixed: str) -> None:
    statements = fields.every("264", "260")
    published = (found for found in statements if found.tag == "260" or found.indicators[1:] == "1")
    imprint = next(published, fields.one("264"))
    place, publisher = unbracketed(imprint.first("a")), unbracketed(imprint.first("b"))
    description.place = "" if _UNKNOWN.match(place) else place
    description.publisher = "" if _UNKNOWN.match(publisher) else publisher
    dates = " ".join(date for found in (imprint, *statements) for date in found.all("c"))
    coded = values.year_in(fixed[7:11])
    # The coded date settles "1975 [i.e. 1976]" and other calendars, but is often left stale.
    agrees = coded is not None and str(coded) in dates
    description.year = coded if agrees else values.year_in(dates) or coded
    for series in fields.every("490", "440", "830")[:1]:
        description.series = joined(series, "anp")
        description.series_number = tidy(series.first("v"))


def _read_numbers(description: Description, fields: FieldIndex) -> None:
    description.isbn = values.isbns(fields.values("020", "a"))
    description.issn = values.issns(fields.values("022", "a"))
    numbers = description.identifiers
    for scheme, tag, code in NUMBERS:
        if tag in fields and (found := distinct(map(plain, fields.values(tag, code)))):
            numbers[scheme] = distinct([*numbers.get(scheme, ()), *found])
    if description.id and (agency := fields.one("003").data.strip()):
        numbers["control"] = distinct([*numbers.get("control", ()), f"({agency}){description.id}"])
    if cancelled := values.isbns(fields.values("020", "z")):
        numbers["cancelled_isbn"] = cancelled
    for standard in fields.every("024"):
        scheme = standard.first("2").strip().lower()
        scheme = scheme or _STANDARD_NUMBERS.get(standard.indicators[:1], "other")
        if scheme == "doi":
            description.doi = description.doi or values.doi_in(standard.all("a"))
        elif number := plain(standard.first("a")):
            numbers.setdefault(scheme, []).append(number)
    # Second indicator 2 marks a related resource, whose DOI is not this one's.
    own = (link.first("u") for link in fields.every("856") if link.indicators[1:] != "2")
    description.doi = description.doi or values.doi_in_urls(own)


def _read_subjects(
    description: Description, fields: FieldIndex, other_scripts: dict[str, Field]
) -> None:
    headings = [joined(found, "abtvxyz", " -- ") for found in fields.every(*SUBJECT_TAGS)]
    description.keywords = distinct([*headings, *map(tidy, fields.values("653", "a"))])
    for found in fields.every("600"):
        person = _person(found, other_scripts)
        person.role = "subject"
        description.subject_persons.append(person)


def _read_links(description: Description, fields: FieldIndex, leader: str) -> None:
    component = leader[7] in "ab"
    links = [link_from(found, component=component) for found in fields.every(*RELATIONS)]
    for series in fields.every("800", "810", "811", "830"):
        if control := series.first("w").strip():
            title = joined(series, "a" if series.tag == "830" else "t")
            links.append(Link("series", control, title, tidy(series.first("v"))))
    uniform = fields.one("240")
    if uniform.first("l") and "765" not in fields:
        links.append(Link("translation_of", title=tidy(uniform.first("a"))))
    description.links = [link for link in links if link.id or link.title or link.number]
    hosts = [link for link in description.links if link.relation == "host"]
    whole = next((link for link in description.links if link.relation == "set"), None)
    if hosts:
        host = next((link for link in hosts if link.title), hosts[0])
        # Some agencies give the numbering a 773 of its own, with no title.
        numbering = {k: v for link in hosts if not link.title for k, v in link.details.items()}
        place_in_host(description, Link("host", title=host.title, details=host.details | numbering))
    elif whole:
        # Leader/19 "c" is a part with a dependent title.
        own_title = leader[19] != "c" or not whole.number or bool(description.part_number)
        if not own_title or is_designation(description.title) or not description.title:
            place_in_set(description, whole, own_title=own_title)
