"""Rules that no model may overrule: some pairs stay apart, and some need a person."""

from enum import IntEnum

import numpy as np

from dedup.engine.comparison import ONE_SIDED, Columns
from dedup.engine.pairs import Pairs

_COMMON_TITLE = 5  # first authors


class Guard(IntEnum):
    """Why a pair is held for review or, from `CLASH` on, kept apart. The values are stored."""

    NONE = 0
    BARE = 1
    ONE_PART = 2
    DISAGREEMENT = 3
    CLASH = 10
    PARTS = 11
    SET = 12
    EDITIONS = 13
    CARRIERS = 14
    TRANSLATION = 15
    SECTION = 16
    RELATIVES = 17


def keeps_apart(guards: np.ndarray) -> np.ndarray:
    return guards >= Guard.CLASH


def find_guards(pairs: Pairs, c: Columns) -> np.ndarray:
    """The first guard that applies to each pair."""
    whole = c["hosted"] == 0
    identified = (c["doi"] > 0) | (c["isbn"] > 0) | (c["control"] > 0)
    placed = (c["first_page"] > 0) & (c["volume"] >= 0) & ((c["volume"] > 0) | (c["year"] > 0))
    same_article = (placed | (c["doi"] > 0)) & (c["authors"] > 0)
    titled = pairs.lengths("title").all(axis=0)
    unrelated = titled & (c["main_title"] < 0.7) & (c["title_words"] < 0.6)
    one_part = c["part"] == ONE_SIDED
    # Two reports on one case share its file number, and each has a number of its own.
    renumbered = whole & ~identified & (pairs.overlap("codes").unmatched.min(axis=0) > 0)
    rules = {
        Guard.PARTS: (c["part"] == -1)
        | ((c["links"] > 0) & (pairs.equality("set_number") < 0))
        | (whole & (c["volume"] < 0) & ~pairs.lengths("venue").any(axis=0)),
        Guard.SET: whole
        & (one_part | (pairs.lengths("set_number").astype(bool).sum(axis=0) == 1))
        & (c["extent"] <= 0)
        & (pairs.numbers("is_set").any(axis=0) | (one_part & (c["isbn"] > 0))),
        Guard.TRANSLATION: (c["language"] < 0)
        & ~(placed | (c["isbn"] > 0) | (c["control"] > 0))
        & ((c["title"] < 0.8) | (pairs.numbers("translated").sum(axis=0) == 1)),
        Guard.CLASH: identified & unrelated,
        Guard.EDITIONS: c["edition"] == -1,
        Guard.CARRIERS: whole & ((c["carrier"] < 0) | (c["medium"] < 0)),
        Guard.RELATIVES: c["relatives"] & (c["control"] <= 0),
        Guard.SECTION: _other_section(c, placed) & titled,
        Guard.BARE: _support(c, identified) < 2,
        Guard.ONE_PART: one_part & ~same_article,
        Guard.DISAGREEMENT: unrelated | renumbered | _disagree(c, whole, same_article, identified),
    }
    return np.select(list(rules.values()), list(rules), Guard.NONE).astype(np.int8)


def _other_section(c: Columns, placed: np.ndarray) -> np.ndarray:
    """One journal has many editorials; two are one only if they stand in the same place."""
    recurring = (c["section"] > 0) | ((c["title_bearers"] >= _COMMON_TITLE) & (c["hosted"] == 2))
    elsewhere = np.min([c[name] for name in ("year", "volume", "issue", "first_page")], axis=0) < 0
    strangers = (c["authors"] < 0) | ((c["authors"] == 0) & ~placed & (c["isbn"] <= 0))
    return recurring & (c["doi"] <= 0) & (c["control"] <= 0) & (elsewhere | strangers)


def _support(c: Columns, identified: np.ndarray) -> np.ndarray:
    """How many things agree besides the title. A section's title needs its page as well."""
    fields = ("authors", "organisations", "year", "venue", "publisher", "first_page", "extent")
    agreeing = np.sum([c[name] > 0 for name in fields], axis=0)
    unplaced = (c["section"] > 0) & (c["first_page"] <= 0) & (c["extent"] <= 0)
    return np.where(unplaced, 0, agreeing) + 2 * identified


def _disagree(
    c: Columns, whole: np.ndarray, same_article: np.ndarray, identified: np.ndarray
) -> np.ndarray:
    """Differences that may be slips, but that usually mark another publication."""

    def differs(*names: str) -> np.ndarray:
        return np.min([c[name] for name in names], axis=0) < -0.5

    reworded = (c["title_replaced"] > 0) & (c["title"] < 0.98)
    return (
        differs("title_numbers", "language", "doi", "control", "authors")
        | (((c["year"] < 0) | differs("volume", "issue", "first_page")) & ~same_article)
        | (c["notice"] & (c["doi"] <= 0))
        | (reworded & ~same_article & ~identified)
        | ((c["title"] < 0.9) & differs("venue"))
        | (whole & ((c["extent"] < 0) | differs("isbn", "imprint_notes", "publisher")))
        | (whole & (c["type"] < 0) & (c["control"] <= 0))
        | (whole & (c["isbn"] <= 0) & differs("codes"))
        | (whole & ~identified & differs("edition_words", "series_number"))
    )
