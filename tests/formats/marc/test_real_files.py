import csv
import unicodedata

import pytest

from tests.formats.marc.samples import read
from union_catalog.formats.entries import Entry
from union_catalog.formats.marc.editing import edit_authority
from union_catalog.formats.marc.writing import write_iso2709, write_marcxml
from union_catalog.formats.reading import read_file


def letters(text):
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", text).lower()))


@pytest.mark.parametrize(
    "folder", ["aleph", "irbis", "marc-json", "marc21", "marcxml", "mrk", "rusmarc", "unimarc"]
)
def test_counts_and_legibility(shared_data, folder):
    with (shared_data / "formats/expected.csv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table) if row["file"].startswith(f"{folder}/")]
    assert rows
    for row in rows:
        sample, count, legible = letters(row["sample_title_or_heading"])[:20], 0, False
        with (shared_data / "formats" / row["file"]).open("rb") as stream:
            for entry in read_file(stream):
                assert isinstance(entry, Entry), row["file"]
                authority = row["kind"] == "authority"
                assert entry.marc.is_authority == authority, row["file"]
                name = entry.description.heading if authority else entry.description.full_title
                count, legible = count + 1, legible or sample in letters(name)
        assert (count, legible) == (int(row["records"]), True), row["file"]


@pytest.mark.parametrize("name", ["idref_unimarc_authorities.xml.gz", "loc_name_authorities.xml"])
def test_authority_files_lose_nothing(shared_data, name):
    entries = read((shared_data / "formats/marcxml" / name).read_bytes())
    records = [edit_authority(entry.marc, entry.description) for entry in entries]
    for write in (write_iso2709, write_marcxml):
        back = read(b"".join(write(records)))
        assert [entry.marc.fields for entry in back] == [entry.marc.fields for entry in entries]
