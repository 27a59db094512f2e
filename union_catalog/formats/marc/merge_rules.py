"""Which fields of a merged record show a chosen value, and which may not be repeated."""

from collections.abc import Mapping
from typing import NamedTuple

from union_catalog.formats.marc.record import MARC21, UNIMARC


class Area(NamedTuple):
    """Values that are written together, so one record supplies all the fields that hold them."""

    tags: tuple[str, ...]
    names: tuple[str, ...]  # attributes of a Description
    codes: Mapping[str, str]  # the subfields of each, where one can be corrected on its own


def _by_subfield(*tags: str, **codes: str) -> Area:
    return Area(tags, tuple(codes), codes)


HOST = ("venue", "volume", "issue", "pages")

AREAS = {
    MARC21: (
        Area(("773",), HOST, {}),
        _by_subfield("300", pages="a"),
        Area(("100", "700"), ("contributors",), {}),
        _by_subfield(
            "245", title="ak", subtitle="b", part_number="n", part_title="p", responsibility="c"
        ),
        _by_subfield("250", edition="a"),
        _by_subfield("260", "264", place="a", publisher="b", year="c"),
        _by_subfield("440", "490", series="anp", series_number="v"),
        Area(("041",), ("language",), {}),
        Area(("520",), ("abstract",), {}),
    ),
    UNIMARC: (
        Area(("461", "462", "463"), HOST, {}),
        _by_subfield("215", pages="a"),
        Area(("700", "701", "702", "790"), ("contributors",), {}),
        _by_subfield(
            "200", title="a", subtitle="e", part_number="hv", part_title="i", responsibility="fg"
        ),
        _by_subfield("205", edition="ab"),
        _by_subfield("210", "214", place="a", publisher="c", year="d"),
        _by_subfield("225", series="ahi", series_number="v"),
        _by_subfield("101", language="a"),
        Area(("330",), ("abstract",), {}),
    ),
}
# The field of coded data, and the characters in it that repeat a value.
CODED_POSITIONS = {
    MARC21: ("008", {"year": (7, 11), "language": (35, 38)}),
    UNIMARC: ("100", {"year": (9, 13)}),
}
UNREPEATABLE = {
    MARC21: {"005", "008", "010", "018", "036", "038", "040", "042", "044", "045", "066"}
    | {"110", "111", "130", "240", "243", "254", "256", "263", "306", "357", "507", "514"},
    UNIMARC: {"005", "100", "102", "105", "106", "110", "111", "120", "121", "124", "125"}
    | {"126", "127", "128", "140", "207", "208", "211", "322", "324", "345", "455", "710", "720"}
    | {"802"},
}
