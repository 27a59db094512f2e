"""What is left for later must turn out as if it had been read at once."""

import io
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats.marc.samples import RUSMARC_BOOK, RUSMARC_LEADER, iso
from union_catalog.formats.description import Description, Person
from union_catalog.formats.entries import ReadOptions, Undescribed, UnreadableFile
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.iso2709 import described
from union_catalog.formats.marc.writing import write_iso2709
from union_catalog.formats.reading import read_file

BOOK = Description(id="7", title="Théorie des ondes", contributors=[Person("Müller", "K.")])
FILE = b"".join(write_iso2709([build_record(BOOK)])) + iso(RUSMARC_BOOK, "cp1251", RUSMARC_LEADER)


def read(data, **options):
    try:
        return list(read_file(io.BytesIO(data), "", ReadOptions(keep_truncated=True, **options)))
    except UnreadableFile:
        return []


def left_for_later(data):
    """How many were, having checked that each comes out the same."""
    later = read(data, describe_later=True)
    for item, wanted in zip(later, read(data), strict=True):
        if isinstance(item, Undescribed):
            assert item.description.id == wanted.description.id
            item = replace(described(item.text), position=item.position, warnings=item.warnings)
        assert item == wanted
    return sum(isinstance(item, Undescribed) for item in later)


def test_sound_records_of_both_dialects_are_left_for_later():
    assert left_for_later(FILE) == 2


@settings(derandomize=True, max_examples=200)
@given(st.lists(st.tuples(st.integers(0, len(FILE) - 1), st.sampled_from(b"\0\x1e\x1f x0z9\xc3"))))
def test_damage_makes_no_difference_between_the_two_ways(changes):
    data = bytearray(FILE)
    for at, byte in changes[:3]:
        data[at] = byte
    left_for_later(bytes(data))


def test_real_files(shared_data):
    paths = [
        path for path in shared_data.glob("formats/*/*") if path.suffix.lower() in (".mrc", ".iso")
    ]
    assert sum(left_for_later(path.read_bytes()[:200_000]) for path in paths) > 500
