"""A description reduced to what is compared: folded, romanised and with its numbers read."""

import html
import re
from functools import lru_cache
from typing import Any, NamedTuple

from dedup.engine import numbering, vocabulary
from union_catalog.formats.description import Description
from union_catalog.text import folding
from union_catalog.text.folding import fold
from union_catalog.text.identifiers import find_isbns, normalise_doi, normalise_issn
from union_catalog.text.name_keys import family_key
from union_catalog.text.name_words import PARTICLES
from union_catalog.text.parts import edition_in_title, edition_number, split_parts
from union_catalog.text.transliteration import has_cyrillic, to_latin

# Raise this when profiles or keys change: stored ones are then computed again.
VERSION = 3

_LONGEST_TEXT = 600
_MOST_NAMES = 30
_MOST_IDENTIFIERS = 20
_HOSTED_TYPES = ("article", "chapter", "conference")
# Cataloguers disagree on the language of a dubbed film or a map.
_WORDLESS = ("map", "score", "sound", "video", "dataset")
_PLACE_FILLER = vocabulary.PUBLISHER_FILLER - {"l"}
_RECORD_SCHEMES = ("control", "lccn", "pmid", "wos", "scopus", "rsci", "arxiv")
_SUBTITLE = re.compile(r"\s*:\s|\s[-–—=/]\s|[.?!]\s+(?=\w{2})|\s[(\[]")
_PUNCTUATED = re.compile(r"[:.?!(\[]|[-–—=/]\s")  # a quick look that spares most titles `_SUBTITLE`
# Bibliographic databases append these: "[Erratum appears in ...]", "[Review] [45 refs]".
_INDEXER_NOTE = re.compile(
    r"(?<=...)\[(?:erratum|retract|comment|see comment|republished|reprint|review\]|\d+ refs).*",
    re.IGNORECASE,
)
_MARKUP = re.compile(r"</?(?:i|b|em|sub|sup|inf|span|scp)>")
_THOUSANDS_MARK = re.compile(r"(?<=\d)[ ,.](?=\d{3}\b)")
_OCLC = re.compile(r"^(?:ocolc)?(?:oc[mn]|on)?0*(?=\d)")
_ISSUE_DATE = re.compile(r'^"[^"]{0,40}\b(?:1[89]|20)\d\d\.?"|(?:scale|масштаб)?\s*\b1\s?:\s?\d')


class Profile(NamedTuple):
    """Texts are words one space apart. An empty text and the number 0 mean "not given"."""

    source: str = ""
    title: str = ""  # with the subtitle, without part numbers
    main_title: str = ""
    parallel_title: str = ""
    cyrillic: bool = False
    title_numbers: str = ""
    parts: str = ""
    is_set: bool = False
    is_section: bool = False  # "Editorial", «Предисловие»
    is_editorial: bool = False  # "Editor's comments on the year's first issue"
    notices: str = ""  # "erratum", "reply"
    families: str = ""  # in the record's order
    initials: str = ""  # "family:initial"
    name_words: str = ""  # any word of any name: parsers confuse family and given names
    translated: bool = False
    organisations: str = ""
    responsibility: str = ""
    year: int = 0
    hosted: bool = False  # an article, a paper or a chapter
    venue: str = ""
    genre: str = ""
    volume: int = 0
    issue: int = 0
    first_page: int = 0
    last_page: int = 0
    numbers: str = ""  # of volume, issue, pages and series, whichever field they stand in
    extent: int = 0
    extent_numbers: str = ""
    publisher: str = ""
    place: str = ""
    edition: int = 0
    edition_words: str = ""
    series: str = ""
    series_number: str = ""
    type: str = ""
    carrier: str = ""
    medium: str = ""
    language: str = ""
    doi: str = ""
    isbns: str = ""
    issns: str = ""
    controls: str = ""  # numbers that name one record in some database, as "scheme:number"
    databases: str = ""  # the schemes of those, less the one that gave the record its own id
    codes: str = ""  # numbers printed on the item: of a report, a disc, a score
    links: str = ""  # the set it belongs to, and what it is bound with
    set_number: str = ""
    relatives: str = ""  # control numbers of its other editions, carriers and translations
    imprint_notes: str = ""  # a quoted date of issue, a map's scale


def profile_of(description: Description, source: str = "") -> Profile:
    d = description
    hosted = (bool(d.venue) and d.type in (*_HOSTED_TYPES, "", "other")) or d.type == "article"
    fields = _titles(d) | _names(d) | _location(d, hosted) | _imprint(d) | _identifiers(d, hosted)
    return Profile(source=source or d.source, hosted=hosted, **fields)


def _plain(text: str) -> str:
    if "&" in text or "<" in text:
        text = _MARKUP.sub("", html.unescape(text))
    return text[:_LONGEST_TEXT]


def _words(text: str, filler: frozenset[str] = vocabulary.STOP) -> str:
    if not text:
        return ""
    return " ".join([word for word in to_latin(fold(_plain(text))).split() if word not in filler])


def _title_words(folded: str) -> list[str]:
    words = to_latin(folded).split()
    return [word for word in words if word not in vocabulary.STOP] or words


def _titles(d: Description) -> dict[str, Any]:
    title = _plain(d.title)
    if "[" in title:
        title = _INDEXER_NOTE.sub("", title)
    whole = title
    if d.subtitle or d.part_title:
        whole = ". ".join(filter(None, (title, _plain(d.subtitle), _plain(d.part_title))))
    folded, in_title = split_parts(whole)
    designated = numbering.part_designation(d.part_number) if d.part_number else []
    if d.part_number and not designated:
        folded = f"{folded} {fold(d.part_number)}"
    words = _title_words(numbering.without_volume_count(folded))
    cut = _PUNCTUATED.search(title) and _SUBTITLE.search(title, 4)
    main = title[: cut.start()] if cut else title
    parts = designated + [n for n in in_title if n not in designated]
    text = " ".join(words)
    numbers = numbering.numbers_in(text)
    return {
        "title": text,
        "main_title": text if main == whole else " ".join(_title_words(split_parts(main)[0])),
        "parallel_title": _words(d.parallel_titles[0]) if d.parallel_titles else "",
        "cyrillic": has_cyrillic(title),
        "title_numbers": " ".join(numbers),
        "parts": " ".join(map(str, parts)),
        "is_set": not parts
        and not d.venue
        and numbering.counts_volumes(f"{folded} {fold(d.pages)}"),
        "is_section": not vocabulary.SECTIONS.isdisjoint(words)
        and all(word in vocabulary.SECTIONS or word.isdigit() for word in words),
        "is_editorial": bool(d.venue) and not vocabulary.EDITORIALS.isdisjoint(words[:6]),
        "notices": " ".join(sorted(vocabulary.NOTICES.intersection(words[:3] + words[-2:]))),
        "edition": edition_number(d.edition) or 0 if d.edition else edition_in_title(whole) or 0,
    }


@lru_cache(maxsize=65536)
def _name(family: str, given: str) -> tuple[str, str, str]:
    """The key of the family name's last word, that key with the initial, and all the words."""
    family_words = [word for word in folding.words(_plain(family)) if word not in PARTICLES]
    keys = [family_key(word) for word in family_words if len(word) > 1] or [family_key(family)]
    if keys[-1] in ("", "al", "others", "dr", "anon", "anonimous", "unknown"):
        return "", "", ""
    initial, others = _given(given)
    return keys[-1], f"{keys[-1]}:{initial}" if initial else "", " ".join([*keys, *others])


@lru_cache(maxsize=65536)
def _given(given: str) -> tuple[str, tuple[str, ...]]:
    """The initial, and the keys of the names that are spelled out."""
    words = folding.words(_plain(given))
    initial = family_key(words[0])[:1] if words else ""
    return initial, tuple([family_key(word) for word in words if len(word) > 2])


def _names(d: Description) -> dict[str, Any]:
    families, initials, words, other_words = [], [], [], []
    for person in d.contributors[:_MOST_NAMES]:
        family, with_initial, all_words = _name(person.family or person.printed, person.given)
        if family:
            families.append(family)
            initials.append(with_initial)
            words.append(all_words)
        for form in person.other_forms:
            other_words.append(_name(form.partition(",")[0], "")[2])
    found: dict[str, Any] = {
        "families": " ".join(families),
        "initials": " ".join(filter(None, initials)),
        "translated": "translator" in [person.role for person in d.contributors]
        or "translation_of" in [link.relation for link in d.links],
    }
    if d.organisations:
        found["organisations"] = _words(" ".join(d.organisations))
    if d.responsibility:
        found["responsibility"] = stated = _words(d.responsibility)
        other_words += [family_key(word) for word in stated.split() if len(word) > 2]
    found["name_words"] = " ".join(words + other_words)
    return found


@lru_cache(maxsize=16384)
def _venue(venue: str) -> tuple[str, str]:
    words = _words(re.sub(r"\d+", " ", _plain(venue)), vocabulary.VENUE_FILLER)
    return words, vocabulary.genre_of(fold(_plain(venue)))


def _location(d: Description, hosted: bool) -> dict[str, Any]:
    venue, genre = _venue(d.venue)
    found: dict[str, Any] = {"year": d.year or 0, "venue": venue, "genre": genre}
    if d.volume or d.issue:
        found["volume"], found["issue"] = numbering.volume_and_issue(d.volume, d.issue)
    if d.pages:
        extent = numbering.page_count(d.pages)
        first, last = numbering.page_range(d.pages)
        if hosted or (last and not extent and not d.carrier):
            found["first_page"], found["last_page"] = first, last
        else:
            found["extent"] = extent
            found["extent_numbers"] = " ".join(numbering.numbers_in(d.pages))
    if stated := f"{d.volume} {d.issue} {d.series_number} {d.pages if hosted else ''}".strip():
        found["numbers"] = " ".join(numbering.numbers_in(stated))
    return found


def _imprint(d: Description) -> dict[str, Any]:
    found = {"type": "" if d.type == "other" else d.type, "carrier": d.carrier}
    if extent := d.pages and fold(d.pages):
        found["carrier"] = d.carrier or vocabulary.carrier_of(extent)
        found["medium"] = vocabulary.media_of(extent)
    if d.publisher:
        found["publisher"] = _words(d.publisher, vocabulary.PUBLISHER_FILLER)
    if d.place and "s.l" not in d.place.lower():
        place = _words(d.place, _PLACE_FILLER)
        found["place"] = vocabulary.PLACES.get(place, place)
    if d.edition:
        found["edition_words"] = _words(d.edition)
    if d.series or d.series_number:
        found["series"] = _words(d.series)
        found["series_number"] = " ".join(numbering.numbers_in(d.series_number))
    if d.language not in ("und", "mul", "zxx") and d.type not in _WORDLESS:
        found["language"] = d.language
    if d.notes:
        notes = " ".join([note for note in d.notes if _ISSUE_DATE.match(note.lower())])
        found["imprint_notes"] = _words(_THOUSANDS_MARK.sub("", notes))
    return found


def _code(text: str) -> str:
    return to_latin(fold(text)).replace(" ", "")[:60]


def _control(scheme: str, value: str) -> str:
    """Turns "(OCoLC)ocm0012" into "ocolc:12". A number that names no database is no evidence."""
    if scheme == "control":
        if not value.startswith("("):
            return ""
        scheme, _, value = value.partition(")")
    number = _OCLC.sub("", _code(value))
    return f"{_code(scheme)}:{number}" if number else ""


def _listed(values: list[str]) -> str:
    return " ".join(sorted(set(filter(None, values)))[:_MOST_IDENTIFIERS]) if values else ""


def _identifiers(d: Description, hosted: bool) -> dict[str, Any]:
    if not (d.identifiers or d.links or d.doi or d.isbn or d.issn):
        return {}
    controls, codes, links, relatives = [], [], [], []
    for scheme, values in d.identifiers.items():
        if scheme in _RECORD_SCHEMES:
            controls += [_control(scheme, value) for value in values]
        else:
            codes += [_code(value) for value in values]
    own = ":" + _OCLC.sub("", _code(d.id)) if controls else ""
    set_number = ""
    for link in d.links:
        if link.relation in ("set", "issued_with"):
            links += [_code(link.title), _code(link.id)]
            if link.relation == "set" and not set_number:
                set_number = " ".join(map(str, numbering.part_designation(link.number)))
        elif link.relation in ("other_edition", "other_carrier", "translation_of", "translated_as"):
            relatives.append(_control("control", link.id))
    return {
        "doi": normalise_doi(d.doi) if d.doi else "",
        # A paper's ISBN is that of the volume, which all its papers share.
        "isbns": "" if hosted else _listed([isbn for text in d.isbn for isbn in find_isbns(text)]),
        "issns": _listed([normalise_issn(text) for text in d.issn]),
        "controls": _listed(controls),
        "databases": _listed([c.partition(":")[0] for c in controls if not c.endswith(own)]),
        "codes": _listed(codes),
        "links": _listed(links),
        "set_number": set_number,
        "relatives": _listed(relatives),
    }
