"""A description as MARC 21 fields, with ISBD punctuation omitted (leader/18 says so)."""

from datetime import date

from union_catalog.formats.description import Description, Link
from union_catalog.formats.marc.kinds import MARC21_TYPES
from union_catalog.formats.marc.marc21 import NUMBERS
from union_catalog.formats.marc.marc21_links import RELATIONS
from union_catalog.formats.marc.name_fields import contributor_fields, subject_field
from union_catalog.formats.marc.parts import citation, is_component
from union_catalog.formats.marc.record import MARC21, Field, data_field

_FORMS = {"online": "o", "disc": "q", "microform": "b", "braille": "f"}
_RDA_CARRIERS = {"online": ("online resource", "cr"), "print": ("volume", "nc")}
_CONTENTS = {"thesis": "m", "report": "t", "patent": "j"}
_LINK_TAGS = {relation: tag for tag, relation in RELATIONS.items()} | {"set": "773"}


def marc21_leader(item: Description) -> str:
    written = "t" if item.carrier == "manuscript" else "a"
    kind = "m" if item.type == "dataset" else MARC21_TYPES.get(item.type, written)[0]
    level = "a" if is_component(item) else "s" if item.type == "serial" else "m"
    return f"00000n{kind}{level} a22000007c 4500"


def marc21_fields(item: Description) -> list[Field]:
    names = contributor_fields(item.contributors, MARC21)
    term, code = _RDA_CARRIERS.get(item.carrier, ("", ""))
    fields = [
        Field("008", data=_fixed_data(item)),
        *_numbers(item),
        *data_field("041", "  ", ("a", item.language)),
        *names,
        *data_field(
            "245",
            "10" if names and names[0].tag == "100" else "00",
            ("a", item.title),
            ("b", item.subtitle),
            ("n", item.part_number),
            ("p", item.part_title),
            ("c", item.responsibility),
        ),
        *data_field("250", "  ", ("a", item.edition)),
        *data_field(
            "264", " 1", ("a", item.place), ("b", item.publisher), ("c", str(item.year or ""))
        ),
        *data_field("300", "  ", ("a", "" if is_component(item) else item.pages)),
        *data_field("338", "  ", ("a", term), ("b", code), ("2", code and "rdacarrier")),
        *data_field("490", "0 ", ("a", item.series), ("v", item.series_number)),
        *data_field("520", "  ", ("a", item.abstract)),
        *(subject_field(person, MARC21) for person in item.subject_persons),
        *_host(item),
    ]
    for tag, indicators, code, texts in (
        ("246", "31", "a", item.parallel_titles),
        ("500", "  ", "a", item.notes),
        ("653", "  ", "a", item.keywords),
        ("710", "2 ", "a", item.organisations),
        ("856", "40", "u", item.urls),
    ):
        fields += [Field(tag, indicators, ((code, text),)) for text in texts]
    return fields + [found for link in item.links for found in _link(link, item)]


def _fixed_data(item: Description) -> str:
    dated = f"s{item.year:04}"[:5] + "    " if item.year else "nuuuuuuuu"
    specific = list("|" * 17)  # positions 18 to 34
    kind = marc21_leader(item)[6]
    specific[11 if kind in "egp" else 5] = _FORMS.get(item.carrier, " " if item.carrier else "|")
    if kind in "at":
        specific[6:10] = _CONTENTS.get(item.type, "").ljust(4)
        specific[11] = "1" if item.type == "conference" else "|"
    return f"{date.today():%y%m%d}{dated}xx {''.join(specific)}{item.language or 'und':3.3} d"


def _numbers(item: Description) -> list[Field]:
    fields = [Field("020", "  ", (("a", number),)) for number in item.isbn]
    fields += [Field("022", "  ", (("a", number),)) for number in item.issn]
    tags = {scheme: (tag, code) for scheme, tag, code in NUMBERS} | {"cancelled_isbn": ("020", "z")}
    for scheme, numbers in ({"doi": [item.doi]} | item.identifiers).items():
        for number in filter(None, numbers):
            if scheme in tags:
                tag, code = tags[scheme]
                fields.append(Field(tag, "52" if tag == "028" else "  ", ((code, number),)))
            else:
                fields.append(Field("024", "7 ", (("a", number), ("2", scheme))))
    return fields


def _host(item: Description) -> list[Field]:
    if not is_component(item):
        return []
    coded = item.volume + (item.issue and f":{item.issue}") + (item.pages and f"<{item.pages}")
    own = next((link.id for link in item.links if link.relation == "host"), "")
    numbering = ", ".join(filter(None, citation(item)))
    return data_field("773", "0 ", ("t", item.venue), ("g", numbering), ("q", coded), ("w", own))


def _link(link: Link, item: Description) -> list[Field]:
    tag = _LINK_TAGS.get(link.relation, "787")
    if tag == "773" and is_component(item):
        return []
    details = link.details
    return data_field(
        tag,
        "0 ",
        ("a", details.get("authors", "")),
        ("t", link.title),
        ("d", details.get("year", "")),
        ("g", link.number),
        ("n", details.get("venue", "")),
        ("o", details.get("doi", "")),
        ("x", details.get("issn", "")),
        ("z", details.get("isbn", "")),
        ("w", link.id),
    )
