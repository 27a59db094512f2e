"""Reads AMSBIB, the TeX bibliographies of Math-Net.Ru and Russian mathematical journals."""

import re
from collections.abc import Iterator

from union_catalog.formats import limits
from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Link
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists import index_ids
from union_catalog.formats.lists.tags import Tags, make_entry
from union_catalog.formats.lists.tex import from_tex
from union_catalog.formats.vocabulary import language_code
from union_catalog.text.messages import Message
from union_catalog.text.transliteration import has_cyrillic

_TEXT_FIELDS = """by paper paperinfo jour book bookinfo inbook bookvol bookvols voltitle serial
    serialinfo serissue proc procinfo conf preprint preprintinfo thesis thesisinfo eprint eprintinfo
    ed eds edition publ publaddr yr vol issue issueinfo monthissue pages page papernumber totalpages
    lang miscnote misc finalinfo isbn issn"""
_LINK_FIELDS = "crossref doi mathnet mathscinet zmath adsnasa isi elib scopus arxiv elink edn"
_FIELD = re.compile(rf"\\({'|'.join(f'{_TEXT_FIELDS} {_LINK_FIELDS}'.split())})(?![A-Za-z])")
_ITEM = re.compile(r"\\(R?)[Bb]ibitem\s*(?:\[[^\[\]]*\])?\s*\{([^{}]*)\}")
_VERSION = re.compile(r"\\(transl|rtransl|moreref|morerref)(?![A-Za-z])")
_COMMENT = re.compile(r"(?<![\\\w])%.*")
_MARKS = re.compile(r"\\(?:by|paper|jour|book|inbook|yr)\s")
_PLAIN_ITEM = Message(
    "The item begins with LaTeX's plain \\bibitem. An AMSBIB item begins with \\Bibitem or "
    "\\RBibitem: change the command and import the file again."
)
_URL = re.compile(r"https?://[^\s{}]+")


def _fields(text: str) -> tuple[str, Tags]:
    """What stands before the first field, and the fields."""
    before, *rest = _FIELD.split(text)
    pairs = zip(rest[::2], rest[1::2], strict=True)
    links = _LINK_FIELDS.split()
    return before, Tags((tag, tex if tag in links else from_tex(tex)) for tag, tex in pairs)


def _describe(text: str) -> Description:
    before, tags = _fields(text)
    part = tags.first("paper")
    whole = tags.first("book", "thesis", "preprint", "eprint", "inbook", "proc")
    d = Description(
        type=_type(tags),
        title=part or whole,
        subtitle=tags.first("paperinfo" if part else "bookinfo"),
        contributors=plain.read_people(tags.first("by")),
        year=plain.read_year(tags.first("yr")),
        venue=tags.first("jour") or ((whole or tags.first("serial")) if part else ""),
        volume=tags.first("vol", "bookvol"),
        issue=tags.first("issue").lstrip(", "),
        pages=plain.read_pages(tags.first("pages", "page", "papernumber", "totalpages")),
        publisher=tags.first("publ"),
        place=tags.first("publaddr"),
        edition=tags.first("edition"),
        series=tags.first("serial") if whole or not part else "",
        language=language_code(tags.first("lang").removeprefix("in ")),
        doi=plain.read_doi(*tags.all("crossref", "doi")),
        notes=tags.all("procinfo", "thesisinfo", "preprintinfo", "miscnote", "misc", "finalinfo"),
        urls=_URL.findall(" ".join([before, *tags.all("mathnet", "elink", "arxiv")])),
    )
    d.contributors += plain.read_people(tags.first("ed", "eds"), "editor")
    plain.add_standard_numbers(d, *tags.all("isbn", "issn"))
    index_ids.add_record_ids(d, *tags.all("elib", "scopus", "isi"))
    if edn := re.search(r"\b[A-Z]{6}\b", tags.first("edn").rpartition("/")[2].upper()):
        plain.add_identifier(d, "edn", edn[0])
    if key := re.search(r"KeyUT=(\w{15})", tags.first("isi")):
        plain.add_identifier(d, "wos", f"WOS:{key[1]}")
    if not d.title and (free := _URL.sub("", from_tex(before)).strip()):
        d.title, d.doubtful = free, ["title"]
    return d


def _type(tags: Tags) -> str:
    kinds = {"jour": "article", "proc": "conference", "procinfo": "conference"}
    kinds |= {"inbook": "chapter", "thesis": "thesis", "preprint": "report", "book": "book"}
    kinds |= {"serial": "article" if tags.first("paper") else "book"}
    return next((kind for tag, kind in kinds.items() if tags.first(tag)), "other")


def _link(relation: str, other: Description) -> Link:
    names = ("year", "venue", "volume", "issue", "pages", "doi", "publisher", "place")
    details = {name: str(value) for name in names if (value := getattr(other, name))}
    details |= {scheme: values[0] for scheme, values in other.identifiers.items()}
    return Link(relation, title=other.title, details=details)


def _read(file: InputFile) -> Iterator[Entry | Damaged]:
    text = _COMMENT.sub("", file.whole_text())
    items = list(_ITEM.finditer(text))
    ends = [item.start() for item in items[1:]] + [len(text)]
    # A file that uses LaTeX's plain command throughout is judged by its items' fields.
    is_mixed = any(not item[0].startswith(r"\bibitem") for item in items)
    for position, (item, end) in enumerate(zip(items, ends, strict=False), 1):
        body = text[item.end() : end].partition(r"\end{thebibliography}")[0]
        if len(body) > limits.MAX_RECORD_BYTES:
            raise limits.record_too_large()
        if item[0].startswith(r"\bibitem") and (is_mixed or not _MARKS.search(body)):
            yield Damaged(position, (item[0] + body).strip().encode(errors="replace"), _PLAIN_ITEM)
            continue
        own, *versions = _VERSION.split(body)
        d = _describe(own)
        d.id = plain.clean(item[2])
        if item[1] and has_cyrillic(d.title):
            d.language = d.language or "rus"
        for command, version in zip(versions[::2], versions[1::2], strict=True):
            if command.endswith("transl"):
                d.links.append(_link("translated_as", _describe(version)))
            else:
                d.notes.append(from_tex(_FIELD.sub("", version)))
        yield make_entry(position, d, "amsbib", (item[0] + body).strip())


def _sniff(file: InputFile) -> bool:
    # The bibliography of a whole article stands at its end, beyond the head.
    is_article = "\\documentclass" in file.head_text or "\\begin{document}" in file.head_text
    text = file.whole_text() if is_article else file.head_text
    return bool(_ITEM.search(text) and _MARKS.search(text))


READER = Reader("amsbib", "AMSBIB", _sniff, _read)
