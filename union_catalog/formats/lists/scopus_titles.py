"""Scopus joins a title and its translation in one field, whatever the format of the export."""

import re

from union_catalog.formats.description import Description
from union_catalog.text.transliteration import has_cyrillic

_BRACKETED = re.compile(r"([^\[\]]{10,}?)[;,]? \[([^\[\]]{10,} [^\[\]]+)\]")
_RUSSIAN_AFTER_SEMICOLON = re.compile(r"([^Ѐ-ӿ]{10,}); ([^;]*?[Ѐ-ӿ]{4}.*)")


def take_parallel_title(d: Description) -> None:
    """Part "Title [Заглавие]" and "Title; Заглавие"."""
    title = d.title[:2000]
    both = _BRACKETED.fullmatch(title) or _RUSSIAN_AFTER_SEMICOLON.fullmatch(title)
    if both and title == d.title and (d.language != "eng" or has_cyrillic(both[2])):
        d.title = both[1]
        d.parallel_titles.append(both[2])
