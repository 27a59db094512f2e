"""A description as UNIMARC fields, following RUSMARC where the two differ."""

from datetime import date

from union_catalog.formats.description import Description
from union_catalog.formats.marc.kinds import UNIMARC_TYPES
from union_catalog.formats.marc.name_fields import contributor_fields, subject_field
from union_catalog.formats.marc.parts import citation, is_component
from union_catalog.formats.marc.record import UNIMARC, Field, data_field
from union_catalog.formats.marc.unimarc import NUMBERS
from union_catalog.formats.marc.unimarc_links import RELATIONS, linking_field

_FORMS = {"print": "r", "braille": "f", "microform": "t", "manuscript": "h"}
_ELECTRONIC = {"online": "r", "disc": "o"}
_CONTENTS = {"thesis": "m", "report": "p", "patent": "k"}
_LINK_TAGS = {relation: tag for tag, relation in reversed(RELATIONS.items())}


def unimarc_leader(item: Description) -> str:
    electronic = item.type == "dataset" or item.carrier in _ELECTRONIC
    written = "l" if electronic else "b" if item.carrier == "manuscript" else "a"
    kind = UNIMARC_TYPES.get(item.type, written)[0]
    level = "a2" if is_component(item) else "s0" if item.type == "serial" else "m0"
    return f"00000n{kind}{level} 22000003i 450 "


def unimarc_fields(item: Description) -> list[Field]:
    fields = [
        *_numbers(item),
        *_coded_data(item),
        *data_field(
            "200",
            "1 ",
            ("a", item.title),
            ("e", item.subtitle),
            ("h", item.part_number),
            ("i", item.part_title),
            ("f", item.responsibility),
        ),
        *data_field("205", "  ", ("a", item.edition)),
        *data_field(
            "210", "  ", ("a", item.place), ("c", item.publisher), ("d", str(item.year or ""))
        ),
        *data_field("215", "  ", ("a", "" if is_component(item) else item.pages)),
        *data_field("225", "1 ", ("a", item.series), ("v", item.series_number)),
        *data_field("330", "  ", ("a", item.abstract)),
        *_links(item),
        *(subject_field(person, UNIMARC) for person in item.subject_persons),
        *contributor_fields(item.contributors, UNIMARC),
    ]
    for tag, indicators, code, texts in (
        ("300", "  ", "a", item.notes),
        ("510", "1 ", "a", item.parallel_titles),
        ("610", "0 ", "a", item.keywords),
        ("712", "02", "a", item.organisations),
        ("856", "4 ", "u", item.urls),
    ):
        fields += [Field(tag, indicators, ((code, text),)) for text in texts]
    return fields


def _coded_data(item: Description) -> list[Field]:
    dated = f"d{item.year:04}"[:5] if item.year else "u    "
    contents = f"{_CONTENTS.get(item.type, ''):4}{1 if item.type == 'conference' else '|'}"
    medium = _ELECTRONIC.get(item.carrier, "u" if item.type == "dataset" else "")
    electronic = medium and f"{'a' if item.type == 'dataset' else 'd'}{medium}".ljust(13, "|")
    return [
        *data_field("100", "  ", ("a", f"{date.today():%Y%m%d}{dated}    |||u0undy50        ")),
        *data_field("101", "0 ", ("a", item.language)),
        *data_field("105", "  ", ("a", contents.strip(" |") and f"||||{contents}||||")),
        *data_field("106", "  ", ("a", _FORMS.get(item.carrier, ""))),
        *data_field("135", "  ", ("a", electronic)),
    ]


def _numbers(item: Description) -> list[Field]:
    fields = [Field("010", "  ", (("a", number),)) for number in item.isbn]
    fields += [Field("011", "  ", (("a", number),)) for number in item.issn]
    tags = {scheme: (tag, code) for scheme, tag, code in NUMBERS} | {"cancelled_isbn": ("010", "z")}
    for scheme, numbers in ({"doi": [item.doi]} | item.identifiers).items():
        for number in filter(None, numbers):
            if scheme in tags:
                tag, code = tags[scheme]
                fields.append(Field(tag, "31" if tag == "071" else "  ", ((code, number),)))
            else:
                fields.append(Field("017", "70", (("a", number), ("2", scheme))))
    return fields


def _links(item: Description) -> list[Field]:
    fields = _host(item) if is_component(item) else []
    for link in item.links:
        if link.relation in ("host", "set") and is_component(item):
            continue
        details = link.details
        fields += linking_field(
            _LINK_TAGS.get(link.relation, "488"),
            link.id,
            *data_field("010", "  ", ("a", details.get("isbn", ""))),
            *data_field("011", "  ", ("a", details.get("issn", ""))),
            *data_field("017", "70", ("a", details.get("doi", ""))),
            *data_field("200", "1 ", ("a", link.title), ("v", link.number)),
            *data_field("210", "  ", ("d", details.get("year", ""))),
            *data_field("300", "  ", ("a", details.get("venue", ""))),
        )
    return fields


def _host(item: Description) -> list[Field]:
    """A journal goes in 461 and its issue in 463; a book goes in 463."""
    volume, issue, pages = citation(item)
    numbering = ", ".join(filter(None, (volume, issue)))
    own = next((link.id for link in item.links if link.relation == "host"), "")
    if item.type == "article" and item.venue:
        journal = linking_field("461", "", *data_field("200", "1 ", ("a", item.venue)))
        piece = data_field("200", "0 ", ("a", numbering), ("v", pages))
        return journal + linking_field("463", own, *piece)
    book = data_field("200", "1 ", ("a", item.venue), ("h", numbering), ("v", pages))
    return linking_field("463", own, *book)
