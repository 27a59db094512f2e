"""Reads BibTeX and biblatex, with the extra fields of Scopus, Web of Science and MathSciNet."""

import re
from collections.abc import Iterator

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import ROLES, Description, Link
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists import index_ids
from union_catalog.formats.lists.bibtex_names import add_names, split_and
from union_catalog.formats.lists.bibtex_syntax import ENTRY_AT_LINE_START, BibEntry, split_entries
from union_catalog.formats.lists.scopus_titles import take_parallel_title
from union_catalog.formats.lists.tags import make_entry
from union_catalog.formats.lists.tex import from_tex
from union_catalog.formats.vocabulary import language_code, publication_type
from union_catalog.text.messages import Message

_NAME_FIELDS = {"author": "author", "editor": "editor", "editora": "other", "editorb": "other"}
_NAME_FIELDS |= {"editorc": "other", "translator": "translator", "illustrator": "illustrator"}
_NAME_FIELDS |= dict.fromkeys(("commentator", "annotator", "introduction", "foreword"), "other")
_NAME_FIELDS |= {"afterword": "other"}
_NOT_INHERITED = {"ids", "crossref", "xdata", "doi", "url", "pages", "abstract", "keywords", "note"}
_NOT_INHERITED |= {"title", "subtitle", "titleaddon", "origtitle", "pagetotal", "annotation"}
_MAX_ANCESTORS = 10
_CITED = re.compile(r"cited by:? (\d+)", re.I)


class _Fields:
    def __init__(self, fields: list[tuple[str, str]]) -> None:
        self.tex: dict[str, list[str]] = {}
        for name, value in fields:
            if value.strip():
                self.tex.setdefault(name, []).append(value)

    def all(self, *names: str) -> list[str]:
        return [text for name in names for v in self.tex.get(name, ()) if (text := from_tex(v))]

    def first(self, *names: str) -> str:
        return next(iter(self.all(*names)), "")

    def listed(self, *names: str) -> str:
        """A biblatex list of places; publishers' names have "and" in them too often to split."""
        value = next((self.tex[name][0] for name in names if name in self.tex), "")
        return "; ".join(map(from_tex, split_and(value)))

    def verbatim(self, *names: str) -> list[str]:
        values = (value for name in names for value in self.tex.get(name, ()))
        return [plain.clean(re.sub(r"\\url\b|\\(?=[_%&#~])|[{}]", "", v)) for v in values]


def _inherit(entry: BibEntry, parents: dict[str, BibEntry]) -> _Fields:
    """The entry's fields, completed from its `xdata` and `crossref` entries."""
    fields = _Fields(entry.fields or [])
    pending, seen = [fields], {entry.key.lower()}
    while pending and len(seen) <= _MAX_ANCESTORS:
        child = pending.pop(0)
        for key in ",".join(child.verbatim("xdata", "crossref")).lower().split(","):
            if (key := key.strip()) in seen or key not in parents:
                continue
            seen.add(key)
            kind, parent = parents[key].kind, _Fields(parents[key].fields or [])
            pending.append(parent)
            for name, values in parent.tex.items():
                if kind == "xdata" or name not in _NOT_INHERITED:
                    fields.tex.setdefault(name, values)
                elif name in ("title", "subtitle"):
                    whole = "main" if kind.startswith("mv") else "book"
                    fields.tex.setdefault(whole + name, values)
    return fields


def _describe(entry: BibEntry, fields: _Fields) -> Description:
    d = Description(
        id=plain.clean(entry.key),
        type=publication_type(fields.first("entrysubtype"), entry.kind),
        title=fields.first("title", "issuetitle"),
        subtitle=": ".join(fields.all("subtitle", "titleaddon")),
        parallel_titles=fields.all("titletranslation", "paralleltitle"),
        year=plain.read_year(fields.first("year")) or plain.read_year(fields.first("date")),
        venue=fields.first("journaltitle", "fjournal", "journal", "booktitle", "eventtitle"),
        volume=fields.first("volume"),
        issue=fields.first("number", "issue"),
        pages=plain.read_pages(
            fields.first("pages", "art_number", "article-number", "eid", "pagetotal")
        ),
        publisher=fields.first("publisher", "school", "institution", "organization"),
        place=fields.listed("location", "address"),
        edition=fields.first("edition"),
        series=fields.first("series"),
        language=language_code(fields.first("language", "langid", "hyphenation")),
        abstract=fields.first("abstract"),
        notes=fields.all("note", "addendum", "annotation", "annote", "howpublished"),
        urls=plain.distinct(fields.verbatim("url")),
    )
    d.doi = plain.read_doi(*fields.verbatim("doi"), *(url for url in d.urls if "doi.org/" in url))
    named = publication_type(fields.first("document_type", "type"))
    if named and (d.type == "other" or (d.type, named) == ("article", "conference")):
        d.type = named
    if d.series and d.type in ("book", "chapter", "conference") and "journal" not in fields.tex:
        d.series_number, d.issue = fields.first("number"), fields.first("issue")
    _place_in_set(d, fields)
    for name, role in _NAME_FIELDS.items():
        stated = fields.first(f"{name}type")
        for names in fields.tex.get(name, ()):
            add_names(d, names, stated if stated in ROLES else role)
    keywords = fields.all("keywords", "keyword", "author_keywords", "keywords-plus")
    d.keywords = plain.distinct(word for text in keywords for word in plain.split_list(text, ";,"))
    plain.add_standard_numbers(d, *fields.all("isbn", "issn", "eissn"))
    if original := fields.first("origtitle"):
        year = fields.first("origyear", "origdate")[:4]
        d.links.append(
            Link("translation_of", title=original, details={"year": year} if year else {})
        )
    _add_index_data(d, fields)
    return d


def _place_in_set(d: Description, fields: _Fields) -> None:
    whole = fields.first("maintitle")
    if d.type in ("book", "thesis") and not d.title and d.venue and not whole:
        whole, d.venue = d.venue, ""
    if d.type not in ("book", "thesis"):
        d.venue = d.venue or whole
        return
    if d.venue == d.title:  # a parent repeats its title as booktitle for its children's sake
        d.venue = ""
    if whole:
        d.links.append(Link("set", title=whole, number=d.volume))
        if not d.title:
            d.title, d.part_number = whole, d.volume


def _add_index_data(d: Description, fields: _Fields) -> None:
    plain.add_identifier(d, "pmid", fields.first("pmid", "pubmed_id"))
    plain.add_identifier(d, "mr", fields.first("mrnumber"))
    plain.add_identifier(d, "lccn", fields.first("lccn"))
    if scheme := fields.first("eprinttype", "archiveprefix").lower():
        plain.add_identifier(d, "pmid" if scheme == "pubmed" else scheme, fields.first("eprint"))
    index_ids.add_record_ids(d, *d.urls, *fields.verbatim("unique-id"))
    plain.add_citations(d, "wos", fields.first("times-cited"))
    if fields.first("source") == "Scopus":
        take_parallel_title(d)
        if cited := _CITED.search(fields.first("note")):
            plain.add_citations(d, "scopus", cited[1])
    index_ids.add_named_ids(d, "orcid", fields.first("orcid-numbers"))
    index_ids.add_named_ids(d, "researcherid", fields.first("researcherid-numbers"))
    plain.share_affiliations(d, plain.split_list(fields.first("affiliations", "affiliation")))


def _read(file: InputFile) -> Iterator[Entry | Damaged]:
    text = file.whole_text()
    # A parent may stand before or after its children, so parents are gathered first.
    references = re.findall(r'(?i)(?:crossref|xdata)\s*=\s*[{"]([^{}"]*)', text)
    wanted = {key.strip().lower() for keys in references for key in keys.split(",")}
    candidates = split_entries(text) if wanted else ()
    parents = {entry.key.lower(): entry for entry in candidates if entry.key.lower() in wanted}
    for position, entry in enumerate(split_entries(text), 1):
        if entry.fields is None:
            reason = Message("The entry has an unclosed brace or quotation mark, or a stray word.")
            yield Damaged(position, entry.text.encode(errors="replace"), reason)
        else:
            yield make_entry(
                position, _describe(entry, _inherit(entry, parents)), "bibtex", entry.text
            )


def _sniff(file: InputFile) -> bool:
    return bool(ENTRY_AT_LINE_START.search(file.head_text))


READER = Reader("bibtex", "BibTeX", _sniff, _read)
