"""Writes BibTeX that biblatex reads too."""

import re
from collections.abc import Iterable, Iterator

from union_catalog.formats.description import Description
from union_catalog.formats.lists.bibtex_names import write_name
from union_catalog.formats.lists.tex import to_tex
from union_catalog.formats.plain_values import join_list, page_ends
from union_catalog.formats.vocabulary import language_name

_KINDS = {"article": "article", "book": "book", "chapter": "incollection"}
_KINDS |= {"conference": "inproceedings", "thesis": "phdthesis", "report": "techreport"}
_PUBLISHERS = {"thesis": "school", "report": "institution"}


def write_bibtex(descriptions: Iterable[Description]) -> Iterator[bytes]:
    used: set[str] = set()
    for number, description in enumerate(descriptions, 1):
        key = re.sub(r"[^\w:./+-]", "_", description.id) or str(number)
        while key.lower() in used:  # ids repeat across sources, but keys must not
            key = f"{key}-{number}"
        used.add(key.lower())
        kind = _KINDS.get(description.type, "misc")
        if not description.type and description.venue:
            kind = "article"
        fields = "".join(
            f"  {name} = {{{tex}}},\n" for name, tex in _fields(description, kind) if tex
        )
        yield f"@{kind}{{{key},\n{fields}}}\n\n".encode(errors="replace")


def _fields(d: Description, kind: str) -> Iterator[tuple[str, str]]:
    names = {"author": "author", "editor": "editor", "translator": "translator"}
    names |= {"illustrator": "illustrator", "compiler": "editora", "other": "editorb"}
    for role, field in names.items():
        people = [write_name(person) for person in d.contributors if person.role == role]
        if role == "author":
            people += [f"{{{to_tex(name)}}}" for name in d.organisations]
        yield field, " and ".join(people)
        if people and role == "compiler":
            yield "editoratype", role
    numbered_series = bool(d.series) and d.type in ("book", "chapter", "conference")
    texts = {
        "title": d.full_title,
        "journal" if kind == "article" else "booktitle": d.venue,
        "year": str(d.year or ""),
        "volume": d.volume,
        "number": d.series_number if numbered_series else d.issue,
        "issue": d.issue if numbered_series else "",
        "series": d.series,
        "edition": d.edition,
        _PUBLISHERS.get(d.type, "publisher"): d.publisher,
        "isbn": ", ".join(d.isbn),
        "issn": ", ".join(d.issn),
        "language": language_name(d.language),
        "entrysubtype": d.type if kind == "misc" and d.type != "other" else "",
        "keywords": join_list(d.keywords),
        "abstract": d.abstract,
        "note": ". ".join(d.notes),
    }
    yield from ((name, to_tex(text)) for name, text in texts.items())
    yield "address", f"{{{to_tex(d.place)}}}" if " and " in d.place.lower() else to_tex(d.place)
    yield "pages", "--".join(map(to_tex, filter(None, page_ends(d.pages))))
    yield "doi", _verbatim(d.doi)
    yield "url", _verbatim(d.urls[0]) if d.urls else ""


def _verbatim(text: str) -> str:
    return re.sub(r"[{}\\\s]", lambda found: f"%{ord(found[0]):02X}", text)
