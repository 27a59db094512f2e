"""Reads PubMed's tagged format (.nbib, MEDLINE) and its XML."""

import re
from collections.abc import Iterator

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Person
from union_catalog.formats.entries import Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists.tags import RecordLines, Tags, cut_short, make_entry
from union_catalog.formats.lists.xml_text import source_of, text_of, texts_at
from union_catalog.formats.safe_xml import Element, iter_elements, root_name
from union_catalog.formats.vocabulary import language_code

_TAG = re.compile(r"([A-Z]{2,4})\s{0,2}[-–]\s(.*)", re.S)
_FIRST_TAG = re.compile(r"^PMID- \d", re.M)
_FULL_NAMES = {"FAU": "author", "FED": "editor"}
_SHORT_NAMES = {"AU": "author", "ED": "editor"}
# Where the XML keeps what the tagged format has under each tag.
_PATHS = {
    "PMID": ["*/PMID"],
    "TI": [".//ArticleTitle"],
    "TT": [".//VernacularTitle"],
    "BTI": [".//BookTitle"],
    "JT": [".//Journal/Title"],
    "VI": [".//JournalIssue/Volume"],
    "IP": [".//JournalIssue/Issue"],
    "DP": [".//PubDate/Year", ".//PubDate/MedlineDate"],
    "PG": [".//MedlinePgn"],
    "IS": [".//Journal/ISSN", ".//ISSNLinking"],
    "ISBN": [".//Isbn"],
    "PB": [".//PublisherName"],
    "LA": [".//Language"],
    "AB": [".//Abstract/AbstractText"],
    "OT": [".//Keyword"],
    "MH": [".//DescriptorName"],
    "CN": [".//CollectiveName"],
    "DOI": [".//ELocationID[@EIdType='doi']", "*/ArticleIdList/ArticleId[@IdType='doi']"],
    "PMC": ["*/ArticleIdList/ArticleId[@IdType='pmc']"],
}


def _describe(tags: Tags) -> Description:
    title, book = tags.first("TI"), tags.first("BTI")
    dois = [value for value in tags.all("LID", "AID") if value.endswith("[doi]")]
    d = Description(
        id=tags.first("PMID"),
        type="article" if not book else "chapter" if title else "book",
        title=_without_marks(title or book),
        parallel_titles=[_without_marks(title) for title in tags.all("TT")],
        contributors=_people(tags),
        organisations=tags.all("CN"),
        year=plain.read_year(tags.first("DP")),
        venue=tags.first("JT", "TA") or (book if title else ""),
        volume=tags.first("VI"),
        issue=tags.first("IP"),
        pages=_whole_pages(tags.first("PG")),
        publisher=tags.first("PB"),
        place=tags.first("PL") if book else "",
        language=language_code(tags.first("LA")),
        doi=plain.read_doi(*dois, *tags.all("DOI")),
        keywords=plain.distinct(word.replace("*", "") for word in tags.all("OT", "MH")),
        abstract=" ".join(tags.all("AB")),
    )
    plain.add_standard_numbers(d, *tags.all("IS", "ISBN"))
    plain.add_identifier(d, "pmid", d.id)
    plain.add_identifier(d, "pmc", tags.first("PMC"))
    return d


def _without_marks(title: str) -> str:
    """PubMed ends a title with a full stop, and brackets one that it has translated."""
    title = title.removesuffix(".")
    return title[1:-1] if re.fullmatch(r"\[[^\[\]]+\]", title) else title


def _whole_pages(pages: str) -> str:
    """PubMed shortens 1781-1802 to 1781-802."""
    first, last = plain.page_ends(pages)
    if first.isdecimal() and last.isdecimal() and len(last) < len(first):
        return f"{first}-{first[: -len(last)]}{last}"
    return pages


def _people(tags: Tags) -> list[Person]:
    roles = _FULL_NAMES if tags.raw(*_FULL_NAMES) else _SHORT_NAMES
    people: list[Person] = []
    current = None
    for tag, value in tags.pairs:
        if tag in roles:
            people.append(current := plain.read_person(plain.clean(value), roles[tag]))
        elif tag in ("CN", "FIR", "IR"):  # what follows belongs to a group or an investigator
            current = None
        elif current and tag == "AD":
            current.affiliations.append(plain.clean(value).rstrip("."))
        elif current and tag == "AUID" and "orcid" in value.lower():
            plain.add_orcid(current, value)
    return people


def _tagged_records(file: InputFile) -> Iterator[tuple[Tags, str]]:
    record = RecordLines()
    for line in file.lines():
        found = _TAG.match(line)
        tag, value = found.groups() if found else ("", "")
        if tag == "PMID" and record:
            yield record.take()
        if record or tag == "PMID":
            record.add(line, tag, value)
    if record:
        yield record.take()


def _read_tagged(file: InputFile) -> Iterator[Entry]:
    # An article's record closes with SO, so one that alone lacks it has been cut off.
    closed: list[bool] = []
    for position, (tags, text) in enumerate(_tagged_records(file), 1):
        closed = [*closed[-1:], bool(tags.raw("SO", "BTI"))]
        yield make_entry(position, _describe(tags), "pubmed", text)
    if closed == [True, False]:
        raise cut_short(position)


def _xml_tags(article: Element) -> Tags:
    pairs = [(tag, text) for tag, paths in _PATHS.items() for text in texts_at(article, *paths)]
    for author in article.iterfind(".//AuthorList/Author[LastName]"):
        listing = author.getparent()
        tag = "FED" if listing is not None and listing.get("Type") == "editors" else "FAU"
        pairs.append((tag, ", ".join(texts_at(author, "LastName", "ForeName"))))
        pairs += [("AD", text) for text in texts_at(author, ".//Affiliation")]
        pairs += [
            ("AUID", f"{i.get('Source')}: {text_of(i)}") for i in author.findall("Identifier")
        ]
    return Tags(pairs)


def _read_xml(file: InputFile) -> Iterator[Entry]:
    articles = iter_elements(file, "PubmedArticle", "PubmedBookArticle")
    for position, article in enumerate(articles, 1):
        yield make_entry(position, _describe(_xml_tags(article)), "pubmed-xml", source_of(article))


def _is_xml(file: InputFile) -> bool:
    return root_name(file.head_text) in ("PubmedArticleSet", "PubmedArticle")


TAGGED = Reader(
    "pubmed", "PubMed", lambda file: bool(_FIRST_TAG.search(file.head_text)), _read_tagged
)
XML = Reader("pubmed-xml", "PubMed XML", _is_xml, _read_xml)
