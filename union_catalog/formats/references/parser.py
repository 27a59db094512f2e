"""Read one typed reference, in whatever style."""

import re
from collections import defaultdict
from itertools import pairwise

from union_catalog.formats.description import Description
from union_catalog.formats.references.bylines import add_credits, add_heading, shorten_byline
from union_catalog.formats.references.heading_end import with_heading_mended
from union_catalog.formats.references.marks import Marks, take_marks, tidy, without_number
from union_catalog.formats.references.numbering import YEAR, add_numbering
from union_catalog.formats.references.tagger import Part, Tagger, shipped_tagger
from union_catalog.text.identifiers import normalise_doi, normalise_isbn, normalise_issn
from union_catalog.text.transliteration import has_cyrillic

MAX_LINE_CHARACTERS = 200_000  # room for 10,000 authors
MAX_TAGGED_CHARACTERS = 2_000  # of what is left without them

_SURE = 0.8
_HOSTS = ("journal", "container")
_FIELDS_OF_LABEL = {
    "author": ("contributors",),
    "title": ("title",),
    "journal": ("venue",),
    "container": ("venue",),
    "date": ("year",),
    "volume": ("volume", "issue"),
    "pages": ("pages",),
    "place": ("place",),
    "publisher": ("publisher",),
    "edition": ("edition",),
}
_QUOTED = re.compile(r"[“\"«‘'„]+ ?([^“”«»\"]+?)[ ,.]*[”\"»’'“]+")
_ABBREVIATED = re.compile(
    r"(?:\b[^\W\d]|\b(?:СПб|Мн|изд|доп|испр|стер|ed|Inc|Co|Publ)|\w\. ?[A-ZА-Я]?[a-zа-я]{1,5})\.$"
)
_SUBTITLE = re.compile(
    r" : |: (?=учеб|моногр|сб\b|сборник|справ|курс лекций|пособие|метод\.|дисс?\b|автореф|в \d)",
    re.I,
)
_HOST_LEAD = re.compile(r"^(?:in\b:?|в (?:сб|кн|сборнике|книге)\b\.?:?) ?(?!vi[tv])", re.I)
_THESIS = re.compile(r"\bдисс?\b|диссертац|автореф|\bthesis|dissertation|\bdiss\b|thèse", re.I)
_PATENT = re.compile(r"\bпат(?:\.|ент\b)|\bpatent (?:no|\d|[A-Z]{2})|\bа\. ?с\. (?:№|\d)", re.I)
_PATENT_PUBLISHED = re.compile(r"\b[Зз]аявл\..{5,40}\b[Оо]публ\. ?\d\d?\.\d\d\.(\d{4}|\d\d)\b")
_MEETING = re.compile(
    r"конф|симпоз|семинар|съезд|конгресс|форум|тез|proc\b|proceedings|conf|symp|workshop", re.I
)


def parse_reference(text: str, tagger: Tagger | None = None) -> Description:
    """Describe a reference; `doubtful` names the fields that were guessed or not found.

    Never fails: text with no recognisable structure becomes a doubtful title.
    """
    line = tidy(without_number(text[:MAX_LINE_CHARACTERS]))
    shorter, before_cut, cut = shorten_byline(line)
    marks = take_marks(shorter[:MAX_TAGGED_CHARACTERS])
    parts = (tagger or shipped_tagger()).parts(marks.text)
    if cut:
        parts = [
            part._replace(text=part.text.replace(before_cut, before_cut + cut, 1))
            if part.label in ("author", "credit")
            else part
            for part in parts
        ]
    description = _describe(with_heading_mended(parts), marks)
    if len(shorter) > MAX_TAGGED_CHARACTERS or not _is_reference(description):
        description = Description(title=line[:MAX_TAGGED_CHARACTERS], doubtful=["title"])
    _add_identifiers(description, marks)
    if published := _PATENT_PUBLISHED.search(line[:MAX_TAGGED_CHARACTERS]):
        _mark_as_patent(description, published[1])
    return description


def _mark_as_patent(found: Description, year: str) -> None:
    """A patent is dated by its publication, and stands in no journal."""
    found.notes += filter(None, [found.venue])
    found.type, found.venue = "patent", ""
    # A year of two digits is of this century up to 49.
    found.year = int(year) if year[2:] else int(year) + (2000 if int(year) < 50 else 1900)
    found.doubtful = [name for name in found.doubtful if name not in ("year", "venue")]


def _is_reference(found: Description) -> bool:
    named = found.title or (found.contributors and found.venue)
    described = found.year or found.venue or found.carrier or (found.place and found.pages)
    return bool(named and (found.contributors or described))


def _describe(parts: list[Part], marks: Marks) -> Description:
    texts: defaultdict[str, list[str]] = defaultdict(list)
    found = Description(carrier="online" if (marks.online or marks.urls) and not marks.dois else "")
    for part in parts:
        in_host = any(texts[label] for label in _HOSTS)
        if part.label == "author" and not found.contributors:
            add_heading(found, part.text)
        elif part.label == "credit":
            in_host = in_host or part.text.lower().startswith("in")
            add_credits(found, part.text.lstrip("/ "), of_host=in_host)
            if not in_host and part.text.startswith("/"):
                found.responsibility = _bare(part.text)
        texts[part.label].append(part.text)

    def first(label: str) -> str:
        return next(filter(None, map(_bare, texts[label])), "")

    title, *subtitle = _SUBTITLE.split(_title(first("title")), maxsplit=1)
    genres = list(filter(None, map(_bare, texts["genre"])))
    if genres and has_cyrillic(genres[0]) and _continues_title(parts):
        subtitle.append(genres.pop(0))
    found.title, found.subtitle = _title(title), " : ".join(subtitle)
    venue = next((_bare(part.text) for part in parts if part.label in _HOSTS), "")
    found.venue = _HOST_LEAD.sub("", venue)
    found.place, found.publisher, found.edition = map(first, ("place", "publisher", "edition"))
    found.notes = genres + list(filter(None, map(_bare, texts["note"])))
    add_numbering(found, " ".join(texts["volume"]), " ".join(texts["pages"]))
    stated_year = YEAR.search(" ".join(texts["date"]))
    found.year = int(stated_year[0]) if stated_year else _stray_year(parts)
    found.type = _type(found, texts)
    if found.pages or found.volume:  # the address is then only that of a copy
        found.carrier = ""
    found.doubtful = _doubts(found, parts, guessed_year=not stated_year)
    return found


def _bare(text: str) -> str:
    """A part without the punctuation that joins it to its neighbours."""
    text = text.lstrip(" /–—-.,;:").rstrip(" /–—-,;:")
    if text.endswith(".") and not _ABBREVIATED.search(text):
        text = text.rstrip(" .,;:")
    for opening, closing in ("()", "[]"):
        surplus = text.count(opening) - text.count(closing)
        if text.startswith(opening) and (surplus > 0 or text.find(closing) == len(text) - 1):
            text, surplus = text[1:], surplus - 1
        if surplus < 0:
            text = text.removesuffix(closing)
    return text.strip()


def _continues_title(parts: list[Part]) -> bool:
    """Whether the kind of work («учеб. пособие») is GOST's other title information."""
    return any(
        (title.label, genre.label) == ("title", "genre")
        and (title.text.endswith(":") or not _THESIS.search(genre.text))
        for title, genre in pairwise(parts)
    )


def _title(title: str) -> str:
    if quoted := _QUOTED.fullmatch(title.rstrip(".")):
        return quoted[1]
    return title if re.search(r"\.\s?[^\W\d]{1,4}\.$| гг?\.$", title) else title.rstrip(".")


def _stray_year(parts: list[Part]) -> int | None:
    """The last year outside the title, where no part was taken for a date."""
    others = " ".join(part.text for part in parts if part.label not in ("title", "pages"))
    years = YEAR.findall(others)
    return int(years[-1]) if years else None


def _type(found: Description, texts: dict[str, list[str]]) -> str:
    about = " ".join([*texts["genre"], found.subtitle])
    if _THESIS.search(about):
        return "thesis"
    if not found.venue and _PATENT.search(" ".join([found.title, about, *found.notes])):
        return "patent"
    if texts["container"]:
        return "conference" if _MEETING.search(found.venue) else "chapter"
    if found.venue:
        return "article" if found.year or found.volume or found.issue else "other"
    if re.search(r"\brep(?:ort|\.)|отч[её]т", about, re.I):
        return "report"
    return "book" if found.publisher or found.place else "other"


def _doubts(found: Description, parts: list[Part], *, guessed_year: bool) -> list[str]:
    labels = [part.label for part in parts]
    doubts = [
        name
        for part in parts
        if part.certainty < _SURE
        or (part.label in ("author", "title") and labels.count(part.label) > 1)
        for name in _FIELDS_OF_LABEL.get(part.label, ())
        if getattr(found, name)
    ]
    if not found.title:
        doubts.append("title")
    if guessed_year:
        doubts.append("year")
    if any(not person.given for person in found.contributors):
        doubts.append("contributors")
    return list(dict.fromkeys(doubts))


def _add_identifiers(found: Description, marks: Marks) -> None:
    found.doi = next(filter(None, map(normalise_doi, marks.dois)), "")
    found.urls, found.identifiers = marks.urls, marks.numbers
    for name, typed, normalise in (
        ("isbn", marks.isbns, normalise_isbn),
        ("issn", marks.issns, normalise_issn),
    ):
        valid = [normalise(number) for number in typed]
        setattr(found, name, [good or number for good, number in zip(valid, typed, strict=True)])
        if not all(valid):
            found.doubtful.append(name)
