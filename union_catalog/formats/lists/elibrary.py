"""Reads eLIBRARY.RU XML: a journal's issue as it is deposited, or a list of publications."""

import re
from collections.abc import Iterator

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description, Person
from union_catalog.formats.entries import Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists.tags import make_entry
from union_catalog.formats.lists.xml_text import source_of, text_at, text_of, texts_at
from union_catalog.formats.safe_xml import Element, iter_elements, root_name
from union_catalog.formats.vocabulary import language_code, publication_type

_MARKS = re.compile(r"<(?:titleid|journalInfo|artTitles|yearpubl|linkurl)[\s>]")
_REVIEWER = "23"  # journals list an article's reviewer among its authors, with this role
_AUTHOR_IDS = {"spin": "spin", "scopusid": "scopus", "researcherid": "researcherid"}
_AUTHOR_IDS |= {"authorid": "rsci"}


def _in_language(elements: list[Element], language: str) -> list[Element]:
    """The filled elements, those in the publication's language first."""
    filled = filter(text_of, elements)
    return sorted(filled, key=lambda element: language_code(element.get("lang", "")) != language)


def _describe(item: Element) -> Description:
    stated = [
        text_at(item, "langPubl", "language"),
        *(t.get("lang", "") for t in item.iter("text")),
    ]
    language = next((code for code in map(language_code, stated) if code not in ("", "any")), "")
    main = language or "rus"
    found = _in_language(item.findall("artTitles/artTitle") + item.findall("titles/title"), main)
    titles = plain.distinct(map(text_of, found))
    abstracts = _in_language(item.findall("abstracts/abstract"), main)
    d = Description(
        id=item.get("id", ""),
        type=publication_type(text_at(item, "genre", "type") or "article"),
        title=titles[0] if titles else "",
        parallel_titles=titles[1:],
        contributors=_authors(item, main),
        pages=plain.read_pages(text_at(item, "pages", "fpage"), text_at(item, "lpage")),
        language=language or (language_code(found[0].get("lang", "")) if found else ""),
        doi=plain.read_doi(*texts_at(item, "codes/doi", "doi", "codes/code[@type='DOI']")),
        keywords=plain.distinct(texts_at(item, "keywords//keyword")),
        abstract=text_of(abstracts[0]) if abstracts else "",
        urls=texts_at(item, "linkurl", "files/furl"),
    )
    if item.tag == "item":
        _add_source(d, item)
    else:
        _add_issue(d, item)
    plain.add_identifier(d, "edn", text_at(item, "codes/edn", "edn"))
    return d


def _add_issue(d: Description, article: Element) -> None:
    for parent in article.iterancestors("issue", "journal"):
        if parent.tag == "issue":
            d.volume, d.issue = text_at(parent, "volume"), text_at(parent, "number", "altNumber")
            d.year = plain.read_year(text_at(parent, "dateUni")[:4])
        else:
            names = _in_language(parent.findall("journalInfo"), d.language)
            d.venue = text_at(names[0], "title") if names else ""
            plain.add_standard_numbers(d, *texts_at(parent, "issn", "eissn"))
    d.year = d.year or plain.read_year(text_at(article, "dates/datePublication"))


def _add_source(d: Description, item: Element) -> None:
    d.venue = text_at(item, "source/journal/title", "source/titles/title", "source/title")
    d.year = plain.read_year(text_at(item, "yearpubl", "source//year", "source/yearpubl"))
    d.volume, d.issue = text_at(item, "source//volume"), text_at(item, "source//number")
    d.publisher = text_at(item, "publisher", "source//publisher")
    plain.add_standard_numbers(d, *texts_at(item, "source//issn", "source//eissn", ".//isbn"))
    plain.add_identifier(d, "rsci", d.id)
    plain.add_citations(d, "rsci", text_at(item, "cited"))


def _authors(item: Element, language: str) -> list[Person]:
    people = []
    for author in item.iterfind("authors/author"):
        forms = _in_language(author.findall("individInfo"), language) or [author]
        names = [Person(text_at(f, "surname", "lastname"), text_at(f, "initials")) for f in forms]
        if not (names := [name for name in names if name.family]):
            continue
        person = names[0]
        if text_at(author, "role") == _REVIEWER:
            person.role = "other"
        person.other_forms = plain.distinct(n.heading for n in names if n.heading != person.heading)
        organisations = (text for f in forms for text in texts_at(f, "orgName", ".//orgname"))
        person.affiliations = plain.split_list(";".join(organisations))
        if author.get("id", "").isdecimal():
            person.ids["rsci"] = author.get("id", "")
        for tag, scheme in _AUTHOR_IDS.items():
            if value := text_at(author, f".//{tag}"):
                person.ids[scheme] = value
        plain.add_orcid(person, text_at(author, ".//orcid"))
        people.append(person)
    return people


def _read(file: InputFile) -> Iterator[Entry]:
    for position, item in enumerate(iter_elements(file, "article", "item"), 1):
        yield make_entry(position, _describe(item), "elibrary", source_of(item))


def _sniff(file: InputFile) -> bool:
    return bool(root_name(file.head_text) and _MARKS.search(file.head_text))


READER = Reader("elibrary", "eLIBRARY XML", _sniff, _read)
