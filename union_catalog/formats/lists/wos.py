"""Reads Web of Science exports: tagged plain text, tab-delimited and Excel."""

import re
from collections.abc import Iterator

from union_catalog.formats import plain_values as plain
from union_catalog.formats.description import Description
from union_catalog.formats.entries import Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists import index_ids
from union_catalog.formats.lists.index_tables import table_reader
from union_catalog.formats.lists.tags import RecordLines, Tags, cut_short, make_entry
from union_catalog.formats.vocabulary import language_code, publication_type

# The tab-delimited export heads its columns with the tags, the Excel export with these names.
_COLUMNS = {
    "PT": ["Publication Type"],
    "AU": ["Authors"],
    "AF": ["Author Full Names"],
    "BA": ["Book Authors"],
    "BF": ["Book Author Full Names"],
    "BE": ["Book Editors"],
    "CA": ["Group Authors"],
    "GP": ["Book Group Authors"],
    "TI": ["Article Title"],
    "FT": ["Foreign Title"],
    "Z1": [],
    "SO": ["Source Title"],
    "SE": ["Book Series Title"],
    "LA": ["Language"],
    "DT": ["Document Type"],
    "DE": ["Author Keywords"],
    "ID": ["Keywords Plus"],
    "AB": ["Abstract"],
    "C1": ["Addresses"],
    "RI": ["Researcher Ids"],
    "OI": ["ORCIDs"],
    "TC": ["Times Cited, WoS Core"],
    "PU": ["Publisher"],
    "PI": ["Publisher City"],
    "SN": ["ISSN"],
    "EI": ["eISSN"],
    "BN": ["ISBN"],
    "PY": ["Publication Year"],
    "PD": ["Publication Date"],
    "EA": ["Early Access Date"],
    "VL": ["Volume"],
    "IS": ["Issue"],
    "BP": ["Start Page"],
    "EP": ["End Page"],
    "AR": ["Article Number"],
    "DI": ["DOI"],
    "PM": ["Pubmed Id"],
    "UT": ["UT (Unique WOS ID)", "UT (Unique ID)"],
}
_KINDS = {"J": "article", "C": "conference", "S": "conference", "B": "book", "P": "patent"}
_TAG = re.compile(r"([A-Z][A-Z0-9])(?: (.*)|\s*$)", re.S)
_FIRST_TAGS = re.compile(r"^PT [A-Z] *\n+[A-Z][A-Z0-9] ", re.M)
_ADDRESS = re.compile(r"\[([^\[\]]*)\]([^\[]*)")


def _items(tags: Tags, *choices: str) -> list[str]:
    """A list is one item a line in tagged text, and separated by semicolons in a table."""
    lines = next(filter(None, map(tags.lines, choices)), [])
    return [item.strip() for line in lines for item in line.split(";") if item.strip()]


def _describe(tags: Tags) -> Description:
    d = Description(
        id=tags.first("UT"),
        type=_type(tags),
        title=tags.first("TI"),
        parallel_titles=tags.all("FT", "Z1"),
        organisations=_items(tags, "CA", "GP"),
        year=next(filter(None, map(plain.read_year, tags.all("PY", "EA", "PD"))), None),
        venue=tags.first("SO"),
        volume=tags.first("VL"),
        issue=tags.first("IS"),
        pages=plain.read_pages(tags.first("BP"), tags.first("EP").strip("+")) or tags.first("AR"),
        publisher=tags.first("PU"),
        place=tags.first("PI"),
        series=tags.first("SE"),
        language=language_code(tags.first("LA")),
        doi=plain.read_doi(tags.first("DI")),
        keywords=plain.split_list(";".join(tags.all("DE", "ID"))),
        abstract=tags.first("AB"),
    )
    for role, choices in (("author", ("AF", "AU", "BF", "BA")), ("editor", ("BE",))):
        names = (name for name in _items(tags, *choices) if name != "[Anonymous]")
        d.contributors += [plain.read_person(name, role) for name in names]
    _add_addresses(d, tags)
    index_ids.add_named_ids(d, "orcid", tags.first("OI"))
    index_ids.add_named_ids(d, "researcherid", tags.first("RI"))
    index_ids.add_record_ids(d, d.id)
    plain.add_identifier(d, "pmid", tags.first("PM"))
    plain.add_standard_numbers(d, *tags.all("SN", "EI", "BN"))
    plain.add_citations(d, "wos", tags.first("TC"))
    return d


def _type(tags: Tags) -> str:
    kinds = [publication_type(name) for name in plain.split_list(tags.first("DT"))]
    general = _KINDS.get(tags.first("PT"), "")
    if "chapter" in kinds:
        return "chapter"
    if general != "article" and "conference" in kinds:
        return "conference"
    return kinds[0] if kinds and kinds[0] != "other" else general


def _add_addresses(d: Description, tags: Tags) -> None:
    addresses = _ADDRESS.findall(tags.first("C1"))
    if not addresses:  # before 2008, addresses were not tied to authors
        plain.share_affiliations(d, [address.rstrip(".") for address in _items(tags, "C1")])
    people = index_ids.Namesakes([person for person in d.contributors if person.role == "author"])
    for names, address in addresses:
        for name in plain.split_list(names):
            if person := people.find(name):
                person.affiliations.append(address.strip(" .;"))


def _read_tagged(file: InputFile) -> Iterator[Entry]:
    record, position = RecordLines(), 0
    for line in file.lines():
        found = _TAG.match(line)
        tag = found[1] if found else ""
        if record or tag == "PT":
            record.add(line, tag, (found[2] or "") if found else "")
        if record and tag == "ER":
            position += 1
            tags, text = record.take()
            yield make_entry(position, _describe(tags), "wos", text)
    if record:
        raise cut_short(position + 1)


def _is_export(tags: set[str]) -> bool:
    return {"PT", "TI", "SO"} <= tags and bool(tags & {"UT", "AF", "TC", "BP"})


TAGGED = Reader(
    "wos", "Web of Science", lambda file: bool(_FIRST_TAGS.search(file.head_text)), _read_tagged
)
TABLE = table_reader("wos-table", "Web of Science (table)", _COLUMNS, _is_export, _describe)
