"""The fields that a table of records can fill, and the usual names of their columns."""

from union_catalog.text.messages import gettext_noop

# Where a table has two columns for one field, the name that stands earlier here wins.
_FIELDS = {
    "id": (
        gettext_noop("Record id"),
        "record id, identifier, key, citekey, идентификатор, ид, код, код записи, id записи, "
        "номер записи, id публикации",
    ),
    "source": (gettext_noop("Source of the record"), "record source, источник записи"),
    "type": (
        gettext_noop("Type"),
        "item type, type, publication type, document type, reference type, entrytype, тип, вид, "
        "тип публикации, вид публикации, вид издания, тип издания, тип документа, вид документа",
    ),
    "title": (
        gettext_noop("Title"),
        "article title, document title, paper title, publication title, item title, book title, "
        "заглавие, название, название публикации, название статьи, название работы, "
        "заглавие статьи, наименование, наименование работы, наименование публикации, "
        "наименование статьи, название книги, заголовок, наименование научного труда, "
        "наименование трудов, название доклада",
    ),
    "subtitle": (gettext_noop("Subtitle"), "подзаголовок, сведения относящиеся к заглавию"),
    "part_number": (gettext_noop("Part number"), "номер части"),
    "part_title": (gettext_noop("Part title"), "название части"),
    "parallel_titles": (
        gettext_noop("Title in another language"),
        "parallel title, translated title, english title, параллельное заглавие, "
        "название на английском, название на английском языке, перевод названия",
    ),
    "authors": (
        gettext_noop("Authors"),
        "author, author s, author names, creator, creators, авторы, автор, автор ы, "
        "фио авторов, фио автора, список авторов, авторы публикации, авторы статьи, "
        "фио автора ов, фио, соавторы",
    ),
    "author_ids": (gettext_noop("Scientists' ids"), "scientist ids, id авторов"),
    "orcids": (gettext_noop("Authors' ORCID iDs"), "orcid, orcid авторов"),
    "editors": (gettext_noop("Editors"), "editor, редакторы, редактор"),
    "roles": (gettext_noop("Authors' roles"), "роли"),
    "organisations": (
        gettext_noop("Organisations"),
        "organizations, corporate author, коллективный автор",
    ),
    "affiliations": (gettext_noop("Affiliations"), "affiliation, аффилиация, аффилиации"),
    "year": (
        gettext_noop("Year"),
        "publication year, year of publication, pub year, year published, год, год издания, "
        "год публикации, год выпуска, год выхода, publication date, date, published, "
        "дата публикации, дата издания, дата",
    ),
    "venue": (
        gettext_noop("Journal or collection"),
        "journal, journal title, journal name, source title, journal book, container title, "
        "publication title, booktitle, book title, publication, conference, журнал, "
        "название журнала, наименование журнала, журнал сборник, название издания, "
        "наименование издания, название источника, сборник, издание, источник, конференция",
    ),
    "volume": (gettext_noop("Volume"), "vol, том, т"),
    "issue": (
        gettext_noop("Issue"),
        "issue number, выпуск, вып, номер журнала, номер выпуска, № выпуска, № журнала, "
        "number, номер, no",
    ),
    "pages": (gettext_noop("Pages"), "page range, page, pp, страницы, стр, с, номера страниц"),
    "first_page": (gettext_noop("First page"), "start page, page start, первая страница"),
    "last_page": (gettext_noop("Last page"), "end page, page end, последняя страница"),
    "doi": (gettext_noop("DOI"), "дои, doi публикации, doi статьи"),
    "isbn": (gettext_noop("ISBN"), "isbns"),
    "issn": (gettext_noop("ISSN"), "issns, eissn"),
    "publisher": (gettext_noop("Publisher"), "издательство, издатель, изд во"),
    "place": (
        gettext_noop("Place of publication"),
        "place of publication, place published, city, location, address, место издания, город",
    ),
    "edition": (gettext_noop("Edition"), "сведения об издании, номер издания"),
    "series": (gettext_noop("Series"), "серия"),
    "series_number": (gettext_noop("Number in the series"), "номер в серии"),
    "language": (gettext_noop("Language"), "lang, язык, язык публикации"),
    "keywords": (
        gettext_noop("Keywords"),
        "author keywords, manual tags, tags, subjects, ключевые слова",
    ),
    "abstract": (gettext_noop("Abstract"), "abstract note, аннотация, реферат"),
    "urls": (gettext_noop("Web addresses"), "url, link, ссылка"),
    "notes": (gettext_noop("Notes"), "note, примечание, примечания"),
    "pmid": (gettext_noop("PubMed id"), "pubmed id"),
    "identifiers": (gettext_noop("Other identifiers"), "другие идентификаторы"),
    "citations": (
        gettext_noop("Citations"),
        "cited by, times cited, citation count, cites, цитирования, цитирований, число цитирований",
    ),
    "imprint": (gettext_noop("Where and when published"), "выходные данные, выходные сведения"),
    "reference": (
        gettext_noop("Whole reference"),
        "bibliographic reference, библиографическая ссылка, библиографическое описание",
    ),
}

LABELS = {name: label for name, (label, _) in _FIELDS.items()}
ALIASES = {name: aliases.split(", ") for name, (_, aliases) in _FIELDS.items()}

# Fields that hold a list: "Author 1", "Author 2"... are joined.
LISTS = frozenset(
    {"authors", "editors", "organisations", "affiliations", "parallel_titles"}
    | {"isbn", "issn", "keywords", "urls", "notes"}
)
