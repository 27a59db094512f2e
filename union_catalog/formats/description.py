"""The neutral description that every format is read into and written from.

Text is NFC, as the source spelled it, less the punctuation that only separates fields.
An empty value means "the source does not say". Descriptions are stored as JSON, so a
field may be added but never renamed or removed.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

# fmt: off
TYPES = (
    "article", "book", "chapter", "conference", "thesis", "report", "patent", "project",
    "serial", "map", "score", "sound", "video", "dataset", "other",
)
# fmt: on
CARRIERS = ("print", "online", "disc", "microform", "audio", "video", "braille", "manuscript")
ROLES = ("author", "editor", "translator", "compiler", "illustrator", "other", "subject")


def _filled(item: Any) -> dict[str, Any]:
    return {
        name: value
        for name in item.__slots__
        if (value := getattr(item, name)) or type(value) is int
    }


@dataclass(slots=True)
class Person:
    """One personal name on a record, or the heading of an authority."""

    family: str = ""
    given: str = ""  # the fullest form the source gives: "Пётр Ильич", else "П. И."
    printed: str = ""  # the source's own string, where it gave the name in one piece
    role: str = "author"  # one of ROLES
    dates: str = ""  # "1840-1893"
    addition: str = ""  # titles and occupation: UNIMARC $c, MARC 21 $c
    affiliations: list[str] = field(default_factory=list)
    other_forms: list[str] = field(default_factory=list)  # "Family, Given" in other scripts
    # orcid, scopus, researcherid, rsci, isni, viaf; "scientist" is an id in our own registry.
    ids: dict[str, str] = field(default_factory=dict)
    authority_id: str = ""  # $3 or $0, as written
    tag: str = ""  # the MARC field it came from

    @property
    def heading(self) -> str:
        """The name as "Family, Given"."""
        if self.family and self.given:
            return f"{self.family}, {self.given}"
        return self.family or self.given or self.printed

    def to_json(self) -> dict[str, Any]:
        return _filled(self)


@dataclass(slots=True)
class Link:
    """Another record that this one names."""

    # set (461), host (463, 773), includes (464, 774), issued_with (423), series,
    # other_edition, other_carrier, translation_of, translated_as
    relation: str
    id: str = ""  # the other record's control number
    title: str = ""
    number: str = ""  # this record's volume or place within the other
    # What else the link says of the other record: year, venue, volume, issue, pages, doi...
    details: dict[str, str] = field(default_factory=dict)


_NESTED = (("contributors", Person), ("subject_persons", Person), ("links", Link))


@dataclass(slots=True)
class Description:
    """What one source says about one publication."""

    id: str = ""  # the source's own id
    source: str = ""  # set only where the file names a source for each record
    type: str = ""  # one of TYPES
    carrier: str = ""  # one of CARRIERS
    title: str = ""  # the title proper; a volume with no title of its own takes its set's
    subtitle: str = ""
    part_number: str = ""  # "Ч. 2", "Vol. II"
    part_title: str = ""
    parallel_titles: list[str] = field(default_factory=list)
    responsibility: str = ""  # the statement of responsibility, as printed
    contributors: list[Person] = field(default_factory=list)  # in the record's order
    organisations: list[str] = field(default_factory=list)
    organisation_places: list[str] = field(default_factory=list)  # as their headings give them
    year: int | None = None
    venue: str = ""  # the journal, proceedings or book that holds this item
    volume: str = ""
    issue: str = ""
    pages: str = ""  # a range within the venue, or a book's extent
    publisher: str = ""
    place: str = ""
    edition: str = ""
    series: str = ""
    series_number: str = ""
    language: str = ""  # ISO 639-2/B: "rus", "eng"
    doi: str = ""
    isbn: list[str] = field(default_factory=list)
    issn: list[str] = field(default_factory=list)
    # Other numbers by scheme: control (035, with its prefix), lccn, pmid, wos, scopus, rsci,
    # report, publisher_number...
    identifiers: dict[str, list[str]] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    keywords: list[str] = field(default_factory=list)  # keywords and subject headings
    subject_persons: list[Person] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    abstract: str = ""
    urls: list[str] = field(default_factory=list)
    citations: dict[str, int] = field(default_factory=dict)  # by index: scopus, wos, crossref
    doubtful: list[str] = field(default_factory=list)  # fields that a parser had to guess

    @property
    def full_title(self) -> str:
        """The title with its subtitle and part, as one line."""
        if not (self.subtitle or self.part_number or self.part_title):
            return self.title
        main = ": ".join(filter(None, (self.title, self.subtitle)))
        return ". ".join(filter(None, (main, self.part_number, self.part_title)))

    def to_json(self) -> dict[str, Any]:
        stored = _filled(self)
        for name, _ in _NESTED:
            if name in stored:
                stored[name] = [_filled(item) for item in stored[name]]
        return stored

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        description = cls(**stored)
        for name, kind in _NESTED:
            if name in stored:
                setattr(description, name, [kind(**item) for item in stored[name]])
        return description


@dataclass(slots=True)
class AuthorityDescription:
    """What one source says about one heading. Only persons are described in detail."""

    id: str = ""
    source: str = ""
    kind: str = "person"  # person, family, organisation, place, work, topic, other
    heading: str = ""  # for display; a person's is "Family, Given"
    family: str = ""
    given: str = ""
    dates: str = ""  # as the heading gives them
    birth: int | None = None
    death: int | None = None
    addition: str = ""
    variants: list[str] = field(default_factory=list)  # "Family, Given", any script
    occupations: list[str] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    affiliations: list[str] = field(default_factory=list)
    subjects: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    works: list[str] = field(default_factory=list)  # sources cited: UNIMARC 810, MARC 21 670
    ids: dict[str, str] = field(default_factory=dict)  # viaf, isni, orcid, lccn, idref...

    def to_json(self) -> dict[str, Any]:
        return _filled(self)

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(**stored)
