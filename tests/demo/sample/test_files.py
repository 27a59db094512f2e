from collections import Counter

import pytest

from union_catalog.demo.sample.files import write_sample
from union_catalog.demo.sample.records import synthetic_records
from union_catalog.formats.description import AuthorityDescription
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.reading import read_file
from union_catalog.formats.tables.rows import read_rows
from union_catalog.text.folding import fold

COUNT = 400


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return write_sample(tmp_path_factory.mktemp("sample"), COUNT)


def read(files, kind):
    items = []
    for file in files:
        if file.kind == kind:
            with file.path.open("rb") as stream:
                items += read_file(stream, file.path.name)
    return items


def essentials(description):
    people = [
        (person.role, person.authority_id, person.ids.get("scientist"))
        for person in description.contributors
    ]
    return fold(description.full_title), description.year, description.doi, people


def test_every_source_says_that_it_is_synthetic(files):
    assert all(file.source.startswith("Synthetic") for file in files)


def test_records_come_back_from_three_formats_but_one_is_damaged(files):
    items = read(files, "records")
    entries = [item for item in items if isinstance(item, Entry)]
    assert Counter(map(type, items)) == {Entry: COUNT, Damaged: 1}
    assert len({entry.format for entry in entries}) == 3
    assert not [str(warning) for entry in entries for warning in entry.warnings]
    assert {entry.description.id: essentials(entry.description) for entry in entries} == {
        record.description.id: essentials(record.description) for record in synthetic_records(COUNT)
    }


def test_library_file_is_in_cp1251(files):
    assert "Математический анализ".encode("cp1251") in files[2].path.read_bytes()


def test_authorities_are_read_as_persons(files):
    found = [entry.description for entry in read(files, "authorities")]
    assert len(found) > 20
    assert all(isinstance(one, AuthorityDescription) and one.family and one.birth for one in found)


def test_personnel_table_gives_departments_as_paths(files):
    with files[0].path.open("rb") as stream:
        rows = list(read_rows(stream, {"name": [], "department": []}))
    assert len(rows) > 20
    assert all(", " in row["name"] and " / " in row["department"] for row in rows)
