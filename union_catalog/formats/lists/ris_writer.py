"""Writes RIS."""

from collections.abc import Iterable, Iterator

from union_catalog.formats.description import Description
from union_catalog.formats.plain_values import page_ends
from union_catalog.formats.vocabulary import language_tag

_KINDS = {
    "article": "JOUR",
    "book": "BOOK",
    "chapter": "CHAP",
    "conference": "CPAPER",
    "thesis": "THES",
    "report": "RPRT",
    "patent": "PAT",
    "project": "GRANT",
    "serial": "JFULL",
    "map": "MAP",
    "score": "MUSIC",
    "sound": "SOUND",
    "video": "VIDEO",
    "dataset": "DATA",
}
_ROLES = {"author": "AU", "editor": "A2", "translator": "A4"}


def write_ris(descriptions: Iterable[Description]) -> Iterator[bytes]:
    for description in descriptions:
        lines = (
            f"{tag}  - {' '.join(text.split())}\r\n" for tag, text in _tags(description) if text
        )
        yield f"{''.join(lines)}ER  - \r\n\r\n".encode(errors="replace")


def _tags(d: Description) -> Iterator[tuple[str, str]]:
    yield "TY", _KINDS.get(d.type, "JOUR" if d.venue and not d.type else "GEN")
    yield "ID", d.id
    yield "TI", d.full_title
    yield from (("TT", title) for title in d.parallel_titles)
    yield from ((_ROLES.get(person.role, "A3"), person.heading) for person in d.contributors)
    # A closing comma stops reference managers from taking a body's last word for a surname.
    yield from (("AU", name.replace(",", ",,") + ",") for name in d.organisations)
    yield "PY", str(d.year or "")
    yield "JF" if d.type in ("book", "report", "thesis") else "T2", d.venue
    yield "T3", d.series
    yield "SV", d.series_number
    yield "VL", d.volume
    yield "IS", d.issue
    yield from zip(("SP", "EP"), page_ends(d.pages), strict=True)
    yield "ET", d.edition
    yield "PB", d.publisher
    yield "CY", d.place
    yield from (("SN", number) for number in d.isbn + d.issn)
    yield "DO", d.doi
    yield "LA", language_tag(d.language)
    yield from (("KW", keyword) for keyword in d.keywords)
    yield from (("UR", url) for url in d.urls)
    yield from (("N1", note) for note in d.notes)
    yield "AB", d.abstract
