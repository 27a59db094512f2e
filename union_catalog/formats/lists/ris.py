"""Reads RIS as EndNote, Zotero, Mendeley, Scopus, Web of Science, Ovid and others write it."""

import re
from collections.abc import Iterator

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists import index_ids
from union_catalog.formats.lists.scopus_titles import take_parallel_title
from union_catalog.formats.lists.tags import RecordLines, Tags, cut_short, make_entry
from union_catalog.formats.vocabulary import language_code, publication_type

_TAG = re.compile(r"[ \t]*([A-Z][A-Z0-9])[ \t\xa0]{1,3}[-–](?:\s|$)(.*)", re.S)
_FIRST_TAG = re.compile(r"^[ \t]*TY[ \t\xa0]{1,3}[-–]\s", re.M)
_ROLES = {"AU": "author", "A1": "author", "A2": "editor", "ED": "editor", "A3": "other"}
_ROLES |= {"A4": "translator"}
_EDITED_BOOK_ROLES = {"AU": "editor", "A1": "editor", "A2": "other"}  # A2 edits the series
_PMID_TAGS = {"Scopus": "C2", "Embase": "C5", "PubMed": "AN"}
_CITED = {
    "scopus": re.compile(r"Cited By ?: ?(\d+)"),
    "wos": re.compile(r"Times Cited(?: in Web of Science Core Collection)?: ?(\d+)"),
}


def _describe(tags: Tags) -> Description:
    kind = publication_type(tags.first("TY"))
    if kind == "article" and publication_type(tags.first("M3")) == "conference":
        kind = "conference"
    whole = kind in ("book", "report", "thesis")
    d = Description(
        id=tags.first("ID", "AN"),
        type=kind,
        title=tags.first("TI", "T1", "CT") or (tags.first("BT") if whole else ""),
        parallel_titles=tags.all("TT"),
        year=next(filter(None, map(plain.read_year, tags.all("PY", "Y1", "DA", "YR"))), None),
        venue=tags.first("JF", "JO") if whole else tags.first("JF", "T2", "BT", "JO", "JA", "J2"),
        volume=tags.first("VL", "VO"),
        issue=tags.first("IS", "CP"),
        pages=plain.read_pages(tags.first("SP"), tags.first("EP")) or tags.first("C7"),
        publisher=tags.first("PB", "PU"),
        place=tags.first("PI", "CY", "PP"),
        edition=tags.first("ET") if kind != "article" else "",
        series=tags.first("T3", "T2") if whole else tags.first("T3"),
        series_number=tags.first("SV"),
        language=language_code(tags.first("LA")),
        keywords=plain.distinct(tags.lines("KW")),
        abstract=tags.first("AB", "N2"),
        notes=tags.all("N1"),
        urls=plain.distinct(url for line in tags.lines("UR") for url in line.split("; ")),
    )
    if kind == "conference" and not d.venue:
        d.venue = tags.first("C3")
    links = (url for url in tags.lines("UR", "L2", "L3", "M3") if "doi.org/" in url)
    d.doi = plain.read_doi(*tags.all("DO", "DI"), *links, *tags.all("M3", "L3")) or plain.noted_doi(
        d
    )
    plain.add_standard_numbers(d, *tags.lines("SN"))
    _add_names(d, tags)
    plain.share_affiliations(d, plain.distinct(tags.lines("AD")))
    _add_index_data(d, tags)
    return d


def _add_names(d: Description, tags: Tags) -> None:
    roles = _ROLES | (_EDITED_BOOK_ROLES if tags.first("TY") == "EDBOOK" else {})
    for tag, value in tags.pairs:
        for name in map(plain.clean, value.split("\n")) if tag in roles else ():
            if name.endswith(",") and not name.endswith(".,"):  # EndNote's mark of a body
                d.organisations.append(name[:-1].replace(",,", ","))
            elif ";" in name:
                d.contributors += plain.read_people(name, roles[tag])
            elif name:
                d.contributors.append(plain.read_person(name, roles[tag]))
    # Exports sorted by tag put A2 before AU.
    d.contributors.sort(key=lambda person: person.role != "author")


def _add_index_data(d: Description, tags: Tags) -> None:
    index_ids.add_record_ids(d, *d.urls, *tags.all("AN", "C3"))
    if tags.first("DB") == "Scopus":
        take_parallel_title(d)
    pmid = tags.first(_PMID_TAGS.get(tags.first("DB"), "PM"))
    if pmid.isdecimal():
        plain.add_identifier(d, "pmid", pmid)
    for index, pattern in _CITED.items():
        if cited := pattern.search(" ".join(d.notes)):
            plain.add_citations(d, index, cited[1])


def _records(file: InputFile) -> Iterator[tuple[Tags, str]]:
    record, count = RecordLines(), 0
    for line in file.lines():
        found = _TAG.match(line)
        tag, value = found.groups() if found else ("", "")
        if line.strip() == "ER":
            tag = "ER"
        if tag == "TY" and record:  # the record before lacks its ER
            count += 1
            yield record.take()
        if record or tag == "TY":
            record.add(line, tag, value)
            if tag == "ER":
                count += 1
                yield record.take()
    if record:
        raise cut_short(count + 1)


def _read(file: InputFile) -> Iterator[Entry]:
    for position, (tags, text) in enumerate(_records(file), 1):
        yield make_entry(position, _describe(tags), "ris", text)


READER = Reader("ris", "RIS", lambda file: bool(_FIRST_TAG.search(file.head_text)), _read)
