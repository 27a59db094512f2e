import csv
import io

import openpyxl
import pytest

from union_catalog.formats.tables.output import write_csv, write_xlsx
from union_catalog.formats.tables.rows import read_rows

CELLS = ["=1+1", "+7 900", "-ness", "@home", "'=quoted", "'plain", "007", "_x0041_", "<r><b</r>"]


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_cells_come_back_unchanged(write):
    data = b"".join(write(["text", "n"], [[cell, -1] for cell in CELLS]))
    rows = read_rows(io.BytesIO(data), {"text": [], "n": []})
    assert [(row["text"], row["n"]) for row in rows] == [(cell, "-1") for cell in CELLS]


def test_no_csv_cell_starts_like_a_formula():
    text = b"".join(write_csv(["=head"], [[cell] for cell in CELLS])).decode()
    assert not [cell for (cell,) in csv.reader(io.StringIO(text)) if cell[0] in "=+-@"]


def test_another_program_sees_text_as_text_and_numbers_as_numbers():
    data = b"".join(write_xlsx(["a", "b"], [["=1+1", 2019]]))
    row = openpyxl.load_workbook(io.BytesIO(data)).active[2]
    assert [(cell.data_type, cell.value) for cell in row] == [("s", "=1+1"), ("n", 2019)]
