"""The comparison vector of each pair of records.

Most values run from -1 (disagree) to 1 (agree) and are 0 where a record does not say. With a
model that may only rise along them, "missing" always lies between "different" and "same".
"""

import numpy as np

from dedup.engine.habits import Habits
from dedup.engine.pairs import Leeway, Overlap, Pairs
from union_catalog.matching.blocking import Ints

Columns = dict[str, np.ndarray]

ONE_SIDED = -0.4  # only one of the two says it, and both would if they were the same
# Titles that might be one, or might not.
UNDECIDED_TITLES = {
    "title": 0.8, "main_title": 0.8, "title_within": 0.85, "title_words": 0.8,
    "title_replaced": 1, "title_added": 1, "title_length": 3,
}  # fmt: skip
# What tells one publication of a work from another.
_DETAILS = (
    "year",
    "venue",
    "volume",
    "issue",
    "first_page",
    "extent",
    "publisher",
    "doi",
    "isbn",
    "codes",
)
_DESCRIBING = (
    "organisations venue volume issue first_page extent_numbers publisher place edition_words "
    "series_number medium doi isbns codes imprint_notes"
)
_TYPE_FAMILIES = {
    "article": "paper", "chapter": "paper", "conference": "paper", "report": "book",
    "thesis": "book",
}  # fmt: skip
# These give a publication one number; union catalogues such as OCLC often give it several.
_STRICT_DATABASES = ("lccn", "pmid", "wos", "arxiv")
_CARRIER_FAMILIES = {"audio": "disc", "video": "disc", "manuscript": "print"}


def compare(pairs: Pairs, bearers: Ints, habits: Habits) -> Columns:
    """`bearers` is `Index.title_bearers` for the list of profiles that `pairs` points into."""
    pairs.derive("sorted_families", lambda names: " ".join(sorted(names.split())), "families")
    identical = _all_equal(pairs, "title parts sorted_families year")
    columns = {
        **_titles(pairs),
        **_names(pairs),
        **_location(pairs, habits),
        **_imprint(pairs),
        **_identifiers(pairs),
        "title_bearers": bearers[pairs.positions].max(axis=0),
        "identical": identical,
        "copy": identical & _all_equal(pairs, _DESCRIBING) & pairs.numbers("year").all(axis=0),
    }
    retitled = _retitled(pairs, columns)
    for name, value in UNDECIDED_TITLES.items():
        columns[name] = np.where(retitled, value, columns[name])
    columns |= tallies(columns)
    return columns | {"source_repeats": _source_repeats(pairs, columns, habits)}


def _source_repeats(pairs: Pairs, c: Columns, habits: Habits) -> np.ndarray:
    """Look-alikes within a clean source are usually different, unless even their pages agree."""
    pairs.derive("rate", habits.repeat_rate, "source")
    rate = pairs.texts("rate")[0].astype(float)
    paged = (c["same_pages"] | (c["extent"] == 1)) & (c["disagreements"] == 0) & (c["title"] > 0.98)
    # In coarse steps: an exact rate would let trees recognise the collection that it came from.
    steps = np.select([rate < 0.008, rate < 0.03], [-1, -0.5], 0)
    return steps * np.equal(*pairs.texts("source")) * ~paged


def _all_equal(pairs: Pairs, fields: str) -> np.ndarray:
    return np.all([np.equal(*pairs.texts(field)) for field in fields.split()], axis=0)


def _retitled(pairs: Pairs, c: Columns) -> np.ndarray:
    """Databases translate titles: the same authors on the same pages outweigh other words.

    One shared page is not enough, because a meeting's abstracts stand several to a page.
    """
    placed = (np.min([c["first_page"], c["volume"], c["authors"]], axis=0) > 0) & (c["issue"] >= 0)
    long = (pairs.numbers("last_page") - pairs.numbers("first_page")).min(axis=0) >= 2
    other_script = pairs.numbers("cyrillic").sum(axis=0) == 1
    return placed & (c["main_title"] < 0.8) & (other_script | (long & (c["last_page"] > 0)))


def tallies(columns: Columns) -> Columns:
    """The columns that only sum up others."""
    details = np.array([columns[name] for name in _DETAILS])
    return {
        "agreements": (details > 0).sum(0),
        "disagreements": (details < 0).sum(0),
        "same_pages": np.min(
            [columns[name] for name in ("year", "volume", "first_page", "authors")], 0
        )
        > 0,
    }


def _signed(share: np.ndarray, known: np.ndarray) -> np.ndarray:
    """A share from 0 to 1 as evidence; a half is a little in favour, so 0 stays "missing"."""
    return np.where(known, np.where(share >= 0.5, 1.8 * share - 0.8, 1.8 * share - 1), 0)


def _contained(pairs: Pairs, field: str, leeway: Leeway = "abbreviations") -> np.ndarray:
    overlap = pairs.overlap(field, leeway=leeway)
    return _signed(overlap.shares.max(axis=0), overlap.known)


def _any_shared(overlap: Overlap) -> np.ndarray:
    return np.where(overlap.shared > 0, 1, -1) * overlap.known


def _designation(overlap: Overlap) -> np.ndarray:
    """Numbers that must all agree: -1 if each side has one that the other lacks."""
    extra = (overlap.unmatched > 0).sum(axis=0)
    return np.select([extra == 2, extra == 1, overlap.sizes.max(axis=0) > 0], [-1, ONE_SIDED, 1], 0)


def _joined(*texts: str) -> str:
    return " ".join(texts)


def _titles(pairs: Pairs) -> Columns:
    for field in ("title", "main_title", "parallel_title"):
        pairs.derive(f"{field}_letters", lambda text: text.replace(" ", ""), field)
    whole, main, parallel = "title_letters", "main_title_letters", "parallel_title_letters"
    forms = [(main, main), (main, whole), (whole, main), (parallel, whole), (whole, parallel)]
    title = pairs.similarity(whole)
    lengths = pairs.lengths(whole)
    # Authors, the venue or the series often spill into a title.
    spilled = ("parallel_title", "name_words", "venue", "series", "responsibility", "edition_words")
    pairs.derive("around_title", _joined, "title", *spilled)
    words = pairs.overlap("title", "around_title", "typos")
    unmatched = np.where(title == 1, 0, words.unmatched)
    pairs.derive("year_text", str, "year")
    pairs.derive("all_numbers", _joined, "title_numbers", "parts", "numbers", "year_text")
    same_parts = pairs.equality("parts")
    parts = _designation(pairs.overlap("parts"))
    explained = pairs.overlap("parts", "all_numbers").unmatched.max(axis=0) == 0
    reordered = (parts == 1) & (same_parts < 0)  # volume 1, part 2 is not volume 2, part 1
    notices = pairs.lengths("notices") > 0
    return {
        "title": title,
        "main_title": np.max([title, *(pairs.similarity(*form) for form in forms)], axis=0),
        "title_within": pairs.common_length(whole) / np.maximum(lengths.min(axis=0), 1),
        "title_words": np.where(title == 1, 1, words.shares.max(axis=0)),
        "title_replaced": unmatched.min(axis=0),
        "title_added": unmatched.max(axis=0),
        "title_length": np.minimum(words.shared, 8),
        "title_numbers": _designation(pairs.overlap("title_numbers", "all_numbers")),
        "part": np.select([reordered, (same_parts == 0) & (parts < 0) & explained], [-1, 0], parts),
        "notice": (notices[0] != notices[1]) & (title < 1),
        "section": pairs.numbers("is_section").any(axis=0)
        | pairs.numbers("is_editorial").all(axis=0),
    }


def _names(pairs: Pairs) -> Columns:
    pairs.derive("around_names", _joined, "name_words", "organisations")
    pairs.derive("first_family", lambda families: families.partition(" ")[0], "families")
    pairs.derive("initialled", lambda names: " ".join(n[:-2] for n in names.split()), "initials")
    names = pairs.overlap("families", "around_names", "typos")
    first = pairs.overlap("first_family", "around_names", "typos")
    # One record may name its authors only in the statement of responsibility.
    known = names.known | (names.found.max(axis=0) > 0)
    namesakes = pairs.overlap("initialled").shared
    return {
        "authors": _signed(names.shares.max(axis=0), known),
        "all_authors": _signed(names.shares.min(axis=0), names.known),
        "first_author": _signed(first.found.mean(axis=0), first.known),
        "shared_authors": np.minimum(names.shared, 4),
        "initials": _signed(
            pairs.overlap("initials").shared / np.maximum(namesakes, 1), namesakes > 0
        ).clip(max=1),
        "authors_text": pairs.similarity("sorted_families"),
        "organisations": _contained(pairs, "organisations"),
        "responsibility": _contained(pairs, "responsibility"),
    }


def _with_acronym(venue: str) -> str:
    words = venue.split()
    return f"{venue} {''.join(word[0] for word in words)}" if len(words) > 2 else venue


def _venues(pairs: Pairs, habits: Habits) -> Columns:
    pairs.derive("venue_forms", _with_acronym, "venue")
    pairs.derive("around_venue", _joined, "venue_forms", "series", "publisher")
    pairs.derive("usual_venue", habits.venue, "venue")
    pairs.derive("familiar_venue", habits.venues.__contains__, "venue")
    words = pairs.overlap("venue", "around_venue", "abbreviations")
    alias = pairs.equality("usual_venue")
    distinct = (alias < 0) & pairs.numbers("familiar_venue").all(axis=0)
    shares = np.select([alias > 0, distinct], [1, words.shares / 3], words.shares)
    return {
        "venue": _signed(shares.max(axis=0), words.known),
        "whole_venue": _signed(shares.min(axis=0), words.known),
        "genre": np.where(alias > 0, 0, pairs.equality("genre").clip(max=0)),
    }


def _closeness(values: np.ndarray, bounds: list[float], grades: list[float]) -> np.ndarray:
    """Grade the difference of two numbers: the first bound that it does not pass decides."""
    gap = np.abs(values[0] - values[1])
    return np.select([gap <= bound for bound in bounds], grades, -1) * values.all(axis=0)


def _location(pairs: Pairs, habits: Habits) -> Columns:
    numbers = pairs.overlap("numbers")
    return {
        **_venues(pairs, habits),
        "year": _closeness(pairs.numbers("year"), [0, 1, 2], [1, -0.3, -0.6]),
        "volume": pairs.equality("volume"),
        "issue": pairs.equality("issue"),
        "first_page": _closeness(pairs.numbers("first_page"), [0, 2], [1, -0.3]),
        "last_page": _closeness(pairs.numbers("last_page"), [0, 2], [1, -0.3]),
        "numbers": _signed(numbers.shares.max(axis=0), numbers.known),
        "hosted": pairs.numbers("hosted").sum(axis=0),
    }


def _imprint(pairs: Pairs) -> Columns:
    pairs.derive("type_family", lambda kind: _TYPE_FAMILIES.get(kind, kind), "type")
    pairs.derive("carrier_family", lambda kind: _CARRIER_FAMILIES.get(kind, kind), "carrier")
    pairs.derive("around_publisher", _joined, "publisher", "organisations", "place")
    publisher = pairs.overlap("publisher", "around_publisher", "abbreviations")
    editions = pairs.numbers("edition")
    stated = pairs.lengths("edition_words") > 0
    wording = pairs.overlap("edition_words", leeway="abbreviations")
    notes = pairs.overlap("imprint_notes", leeway="abbreviations")
    same_type = pairs.equality("type")
    return {
        "extent": _closeness(pairs.numbers("extent"), [0, 2, 8], [1, 0.4, -0.4]),
        "extent_numbers": _contained(pairs, "extent_numbers", "exact"),
        "publisher": _signed(publisher.shares.max(axis=0), publisher.known),
        "place": _contained(pairs, "place"),
        "edition": np.where(
            (editions.min(axis=0) == 0) & (editions.max(axis=0) > 1),
            ONE_SIDED,
            pairs.equality("edition"),
        ),
        "edition_words": np.where(
            (stated[0] != stated[1]) & (editions.max(axis=0) != 1),
            ONE_SIDED,
            _signed(wording.shares.max(axis=0) ** 3, wording.known),
        ),
        "series": _contained(pairs, "series"),
        "series_number": _signed(*_all_of_one(pairs.overlap("series_number"))),
        "type": np.where(
            (same_type < 0) & (pairs.equality("type_family") > 0), -0.3, same_type.clip(max=0)
        ),
        "carrier": pairs.equality("carrier_family").clip(max=0),
        "medium": _any_shared(pairs.overlap("medium")),
        "language": pairs.equality("language").clip(max=0),
        "imprint_notes": _signed(*_all_of_one(notes)),
    }


def _all_of_one(overlap: Overlap) -> tuple[np.ndarray, np.ndarray]:
    return overlap.unmatched.min(axis=0) == 0, overlap.known


def _strict(databases: str) -> str:
    return " ".join(name for name in databases.split() if name in _STRICT_DATABASES)


def _identifiers(pairs: Pairs) -> Columns:
    pairs.derive("strict_databases", _strict, "databases")
    shared = [
        pairs.overlap(name).shared > 0 for name in ("controls", "strict_databases", "databases")
    ]
    return {
        "doi": pairs.equality("doi"),
        "isbn": _any_shared(pairs.overlap("isbns")),
        "issn": _any_shared(pairs.overlap("issns")),
        "control": np.select(shared, [1, -1, -0.3], 0),
        "codes": _any_shared(pairs.overlap("codes")),
        "links": _any_shared(pairs.overlap("links")),
        "relatives": pairs.overlap("relatives", "controls").found.max(axis=0) > 0,
    }
