"""Reads Scopus exports, in the layouts from before and after 2023: CSV and plain text."""

import re
from collections.abc import Iterator
from itertools import groupby

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Person
from union_catalog.formats.entries import Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists import index_ids
from union_catalog.formats.lists.index_tables import table_reader
from union_catalog.formats.lists.scopus_titles import take_parallel_title
from union_catalog.formats.lists.tags import RecordLines, Tags, cut_short, make_entry
from union_catalog.formats.vocabulary import language_code, publication_type

# Each field's name in the text export and the English CSV, then in the Russian CSV.
_COLUMNS = {
    "authors": ["Авторы"],
    "author full names": ["Полные имена авторов"],
    "author(s) id": ["Author Ids", "Идентификатор автора(ов)"],
    "title": ["Titles", "Document Title", "Название", "Название документа"],
    "year": ["Год"],
    "source title": ["Название источника"],
    "volume": ["Том"],
    "issue": ["Выпуск"],
    "art. no.": ["Статья №"],
    "page start": ["Страница начала"],
    "page end": ["Страница окончания"],
    "cited by": ["Цитирования"],
    "doi": [],
    "link": ["Ссылка"],
    "affiliations": ["Организации"],
    "authors with affiliations": ["Авторы организаций"],
    "abstract": ["Краткое описание"],
    "author keywords": ["Ключевые слова автора"],
    "index keywords": ["Ключевые слова указателя"],
    "editors": ["Редакторы"],
    "publisher": ["Издатель"],
    "issn": [],
    "isbn": [],
    "pubmed id": ["Идентификатор PubMed"],
    "language of original document": ["Язык оригинального документа"],
    "document type": ["Тип документа"],
    "eid": [],
}
_ABSENT = re.compile(r"\[No [\w ]+\]")
_WITH_ID = re.compile(r"(.*?) ?\((\d+)\)")
_BANNER = re.compile(r"\A\W*Scopus\s+\W*EXPORT DATE|^SOURCE: Scopus\s*$", re.M)
_LABEL = re.compile(r"([A-Z][A-Z /]{1,40}?(?: \d+)?): ?(.*)", re.S)
_SOURCE = re.compile(r"\((\d{4})\) (.*)")
_SOURCE_PARTS = {
    "cited by": re.compile(r"Cited (\d+) times?\.?$"),
    "page count": re.compile(r", (\d+) p$"),
    "page start": re.compile(r",? pp?\. (\w+(?: ?- ?\w+)*)$"),
    "art. no.": re.compile(r", art\. no\. ([^,]+)$"),
    "issue": re.compile(r"(?<=[\dA-Z,]) \(((?=[^()]*\d)[^()]{1,20})\)$"),
    "volume": re.compile(r", ((?:Part F)?\d[\w-]*(?: [A-Z]{2,6})?)$"),
}


def _describe(tags: Tags) -> Description:
    tags = Tags(pair for pair in tags.pairs if not _ABSENT.fullmatch(pair[1]))
    d = Description(
        type=publication_type(tags.first("document type")),
        title=tags.first("title"),
        contributors=_authors(tags) + plain.read_people(tags.first("editors"), "editor"),
        year=plain.read_year(tags.first("year")),
        venue=tags.first("source title"),
        volume=tags.first("volume"),
        issue=tags.first("issue"),
        pages=plain.read_pages(tags.first("page start", "art. no."), tags.first("page end")),
        publisher=tags.first("publisher"),
        language=language_code(tags.first("language of original document")),
        doi=plain.read_doi(tags.first("doi")),
        keywords=plain.split_list(";".join(tags.all("author keywords", "index keywords"))),
        abstract=tags.first("abstract"),
        urls=tags.all("link"),
    )
    take_parallel_title(d)
    index_ids.add_record_ids(d, *tags.all("eid", "link"))
    d.id = d.identifiers.get("scopus", [""])[0]
    plain.add_identifier(d, "pmid", tags.first("pubmed id"))
    # A spreadsheet drops an ISSN's leading zeros.
    plain.add_standard_numbers(d, *(n.zfill(8) for n in plain.split_list(tags.first("issn"))))
    plain.add_standard_numbers(d, tags.first("isbn"))
    # An empty cell in a table, and no remark in the text, both mean "not cited".
    if tags.raw("cited by"):
        plain.add_citations(d, "scopus", tags.first("cited by") or "0")
    _add_affiliations(d, tags)
    return d


def _authors(tags: Tags) -> list[Person]:
    people = []
    for name in filter(None, map(str.strip, tags.first("author full names").split(";"))):
        found = _WITH_ID.fullmatch(name)
        people.append(plain.read_person(found[1] if found else name))
        people[-1].ids |= {"scopus": found[2]} if found else {}
    if people:
        return people
    people = plain.read_people(tags.first("authors"))
    ids = re.findall(r"\d+", tags.first("author(s) id"))
    if len(ids) == len(people):
        for person, number in zip(people, ids, strict=True):
            person.ids["scopus"] = number
    return people


def _add_affiliations(d: Description, tags: Tags) -> None:
    known = plain.split_list(tags.first("affiliations"))
    authors = [person for person in d.contributors if person.role == "author"]
    each = tags.first("authors with affiliations").split("; ")
    if len(each) != len(authors) or not each[0]:
        plain.share_affiliations(d, known)
        return
    for person, text in zip(authors, each, strict=True):
        found = [place for place in known if place in text]
        person.affiliations = [p for p in found if not any(p in q for q in found if q != p)]
        if not found and (rest := text.partition("., ")[2]):
            person.affiliations = [rest]


def _citation(lines: list[str]) -> list[tuple[str, str]] | None:
    """The fields of the paragraph that opens a record: authors, their ids, title, source, link."""
    at = next((n for n, line in enumerate(lines[:7]) if _SOURCE.match(line)), 0)
    if not at or not (source := _SOURCE.match(lines[at])):
        return None
    if (label := _LABEL.match(lines[0])) and label[1] in ("REFERENCES", "AFFILIATIONS", "ABSTRACT"):
        return None
    pairs = [("title", lines[at - 1]), ("year", source[1])]
    for line in lines[: at - 1] + lines[at + 1 :]:
        if label := _LABEL.match(line):
            pairs.append((label[1].lower(), label[2]))
        elif re.fullmatch(r"[\d; ]+", line):
            pairs.append(("author(s) id", line))
        elif line != "Scopus":
            pairs.append(("link" if line.startswith("http") else "authors", line))
    rest = source[2][:2000]
    for tag, pattern in _SOURCE_PARTS.items():
        rest = rest.rstrip(" ,.")
        if part := pattern.search(rest):
            pairs.append((tag, part[1]))
            rest = rest[: part.start()]
    return [*pairs, ("cited by", ""), ("source title", rest.rstrip(" ,"))]


def _text_records(file: InputFile) -> Iterator[tuple[Tags, str]]:
    record = RecordLines()
    for filled, group in groupby((" ".join(line.split()) for line in file.lines()), bool):
        lines = list(group) if filled else [""]
        if citation := _citation(lines):
            if record:
                yield record.take()
            record.add("".join(f"{line}\n" for line in lines))
            for tag, value in citation:
                record.add("", tag, value)
        elif record:
            for line in lines:
                label = _LABEL.match(line)
                record.add(f"{line}\n", *((label[1].lower(), label[2]) if label else ("other", "")))
    if record:
        yield record.take()


def _read_text(file: InputFile) -> Iterator[Entry]:
    # Records close with their source, so one that alone lacks it has been cut off.
    closed: list[bool] = []
    for position, (tags, text) in enumerate(_text_records(file), 1):
        closed = [*closed[-1:], "SOURCE: Scopus" in text]
        yield make_entry(position, _describe(tags), "scopus", text)
    if closed == [True, False]:
        raise cut_short(position)


def _realign(header: list[str], cells: list[str]) -> list[str]:
    """A row has a cell for each of its funding texts, however many the header names."""
    funding = [n for n, name in enumerate(header) if re.search("(?i)funding|финансир", name)]
    last = next((n for n in reversed(range(len(cells))) if cells[n]), 0)
    shift = last - header.index("EID") if "EID" in header else 0
    if not (shift and funding and cells[last].startswith("2-s2.0-")):
        return cells
    at = funding[-1] + 1
    if shift > 0:
        return [*cells[: at - 1], " ".join(cells[at - 1 : at + shift]), *cells[at + shift :]]
    return cells[: at + shift] + [""] * -shift + cells[at + shift :]


def _is_export(tags: set[str]) -> bool:
    marks = tags & {"author(s) id", "art. no.", "cited by", "authors with affiliations"}
    if "eid" in tags:  # a university's own report may quote it too
        return "title" in tags and bool(tags & {"source title", "author(s) id", "link"})
    return {"title", "source title"} <= tags and len(marks) > 1


TEXT = Reader("scopus", "Scopus", lambda file: bool(_BANNER.search(file.head_text)), _read_text)
TABLE = table_reader("scopus-table", "Scopus (CSV)", _COLUMNS, _is_export, _describe, _realign)
