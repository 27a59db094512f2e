import csv
import io

import pytest
from django.core.management import call_command

from dedup.merging import Join, merge
from union_catalog.catalog.exporting import FORMATS
from union_catalog.catalog.models import Publication, Record
from union_catalog.catalog.publications import correct_fields
from union_catalog.formats.description import Description, Person
from union_catalog.formats.marc.building import build_record
from union_catalog.formats.marc.record import UNIMARC, Field
from union_catalog.formats.marc.writing import write_iso2709
from union_catalog.formats.reading import read_file


@pytest.fixture
def exported(tmp_path):
    def export(*options):
        call_command("export_records", "--output", tmp_path / "out", *options)
        return (tmp_path / "out").read_bytes()

    return export


@pytest.fixture
def merged_across_dialects(import_file):
    book = Description(id="1", title="Механика", contributors=[Person("Орлов", "Д. В.")], year=2001)
    for name, marc in (("a", build_record(book, UNIMARC)), ("b", build_record(book))):
        marc.fields.append(Field("999", "  ", (("a", f"shelf of {name}"),)))
        import_file(b"".join(write_iso2709([marc])), source=name)
    return merge(Publication, Join(*Record.objects.order_by("pk").values_list("pk", flat=True)))


def test_csv_has_a_row_for_each_record(merged_across_dialects, exported):
    rows = csv.DictReader(io.StringIO(exported("--format", "csv").decode()))
    assert [(row["id"], row["source"], row["authors"]) for row in rows] == [
        ("1", source, "Орлов, Д. В.") for source in "ab"
    ]


@pytest.mark.parametrize("format", ["iso2709", "marcxml"])
def test_merged_marc_keeps_every_field_and_shows_corrections(
    merged_across_dialects, exported, format
):
    correct_fields(merged_across_dialects.kept_id, {"title": "Механика сред"}, None)
    content = exported("--format", format)
    [entry] = read_file(io.BytesIO(content))
    assert (entry.description.title, entry.warnings) == ("Механика сред", [])
    assert b"shelf of a" in content
    assert b"shelf of b" in content


@pytest.mark.parametrize("format", FORMATS)
def test_a_search_result_is_exported(add_record, signed_in, format):
    add_record("Theoretical mechanics", "Orlov, D.", year=2001, type="book", publisher="Mir")
    add_record("Optics", "Li, Yu", year=2002)
    response = signed_in("staff").get(f"/publications/export/{format}/?q=mechanics")
    entries = read_file(io.BytesIO(response.getvalue()))
    assert [entry.description.title for entry in entries] == ["Theoretical mechanics"]
