"""Writes CSL-JSON."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from union_catalog.formats.description import Description, Person
from union_catalog.formats.lists.csl import ROLES
from union_catalog.formats.plain_values import join_list
from union_catalog.formats.vocabulary import language_tag
from union_catalog.text.name_words import is_suffix

_KINDS = {
    kind: kind for kind in ("book", "chapter", "thesis", "report", "patent", "map", "dataset")
}
_KINDS |= {"article": "article-journal", "conference": "paper-conference", "serial": "periodical"}
_KINDS |= {"score": "musical_score", "sound": "song", "video": "motion_picture"}


def write_csl(descriptions: Iterable[Description]) -> Iterator[bytes]:
    yield b"["
    used: set[str] = set()
    for number, description in enumerate(descriptions, 1):
        item = _item(description)
        key = description.id or str(number)
        while key in used:  # ids repeat across sources, but must not within a file
            key = f"{key}-{number}"
        used.add(key)
        text = json.dumps({"id": key, **item}, ensure_ascii=False)
        yield f"{',' if number > 1 else ''}\n{text}".encode(errors="replace")
    yield b"\n]\n"


def _item(d: Description) -> dict[str, Any]:
    usual = "article-journal" if d.venue and not d.type else "document"
    item: dict[str, Any] = {"type": _KINDS.get(d.type, usual), "title": d.full_title}
    for key, role in ROLES.items():
        item[key] = [_name(person) for person in d.contributors if person.role == role]
    item["author"] += [{"literal": name} for name in d.organisations]
    item |= {
        "issued": {"date-parts": [[d.year]]} if d.year else None,
        "container-title": d.venue,
        "collection-title": d.series,
        "collection-number": d.series_number,
        "volume": d.volume,
        "issue": d.issue,
        "number-of-pages" if d.type in ("book", "thesis") else "page": d.pages,
        "edition": d.edition,
        "publisher": d.publisher,
        "publisher-place": d.place,
        "DOI": d.doi,
        "ISBN": ", ".join(d.isbn),
        "ISSN": ", ".join(d.issn),
        "PMID": d.identifiers.get("pmid", [""])[0],
        "URL": d.urls[0] if d.urls else "",
        "language": language_tag(d.language),
        "keyword": join_list(d.keywords),
        "note": "\n".join(d.notes),
        "abstract": d.abstract,
    }
    return {key: value for key, value in item.items() if value}


def _name(person: Person) -> dict[str, str]:
    parts = {
        "family": person.family or person.printed,
        "given": person.given,
        "suffix": person.addition if is_suffix(person.addition) else "",
    }
    return {key: value for key, value in parts.items() if value}
