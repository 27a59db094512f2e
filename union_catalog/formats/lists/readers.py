"""The readers of publication lists, in the order in which they are asked."""

from union_catalog.formats.lists import (
    amsbib,
    bibtex,
    elibrary,
    json_lists,
    pubmed,
    ris,
    scopus,
    wos,
)

READERS = (
    json_lists.CROSSREF,
    json_lists.CSL,
    pubmed.XML,
    elibrary.READER,
    ris.READER,
    pubmed.TAGGED,
    wos.TAGGED,
    bibtex.READER,
    scopus.TEXT,  # after BibTeX, which Scopus exports under the same banner
    amsbib.READER,
    wos.TABLE,
    scopus.TABLE,
)
