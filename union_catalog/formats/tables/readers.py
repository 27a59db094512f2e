"""Reads a table of records, by a saved mapping or by the usual names of its columns."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import count

from union_catalog.formats.entries import Damaged, Entry, UnknownColumns, UnreadableFile
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.plain_values import read_year
from union_catalog.formats.tables.columns import ALIASES, LISTS
from union_catalog.formats.tables.grids import Grid, is_workbook, open_grids, text_grids
from union_catalog.formats.tables.headers import ColumnNames, Header, guess_header
from union_catalog.formats.tables.mapping import ColumnMapping, Piece, RowReader
from union_catalog.formats.tables.records import describe_row
from union_catalog.formats.tables.rows import body_rows, footer, no_publication, overflow, row_text
from union_catalog.text.messages import Message

IDENTIFYING = frozenset({"title", "reference", "doi", "isbn"})

_LONGEST_USUAL_NAME = 60
_NAME_PARTS = ColumnNames(
    {
        "family": ["surname", "last name", "family name", "фамилия", "фамилия автора"],
        "given": ["first name", "given name", "initials", "имя", "инициалы", "имя автора"],
        "patronymic": ["middle name", "отчество"],
    },
    lists=("family", "given", "patronymic"),
)


@cache
def _usual_names() -> ColumnNames:
    return ColumnNames(ALIASES, LISTS)


def usual_mapping(header: Header) -> ColumnMapping:
    """What the names of the columns say, however little."""
    names = header.names
    assigned = _usual_names().assign(header.cells)
    _settle_by_neighbours(assigned, header.cells)
    fields = {}
    for field, columns in assigned.items():
        fields[field] = [Piece(names[c], "; " if columns[1:] else " ") for c in columns]
    if "authors" not in fields and "family" in (parts := _NAME_PARTS.assign(header.cells)):
        joins = {"family": " ", "given": ", ", "patronymic": " "}
        fields["authors"] = [Piece(names[parts[p][0]], j) for p, j in joins.items() if p in parts]
    return ColumnMapping(fields)


def _settle_by_neighbours(assigned: dict[str, list[int]], cells: Sequence[str]) -> None:
    """The two names whose meaning depends on the table's other columns."""
    # «№» numbers the rows, unless it follows the journal, the year or the volume.
    before = {assigned[name][0] for name in ("venue", "year", "volume") if name in assigned}
    for column, cell in enumerate(cells):
        if cell == "№" and column - 1 in before:
            assigned.setdefault("issue", [column])
    # Other programs' "Source" is the journal; ours stands among our own columns, or by an id.
    is_foreign = any(cell and cell.lower() not in ALIASES for cell in cells)
    if (
        is_foreign
        and assigned.keys() >= {"source", "volume"}
        and not assigned.keys() & {"id", "venue"}
        and cells[assigned["source"][0]].lower() == "source"
    ):
        assigned["venue"] = assigned.pop("source")


def find_header(grids: Sequence[Grid]) -> Header | None:
    """A row with enough usual names not to be a coincidence."""
    header = _usual_names().find_header(grids)
    if header is None:
        return None
    alone = header.line == header.grid.top[0][0] and len(header.cells) == 1
    if alone and header.grid.delimiter:  # one column: its commas separate nothing
        rectangular = (g for g in grids if all(len(cells) == 1 for _, cells in g.top))
        header.grid = next(rectangular, header.grid)
    return header if alone or _usual_names().count_fields(header.cells) > 1 else None


def choose_mapping(file: InputFile, grids: Sequence[Grid]) -> tuple[Header, ColumnMapping]:
    """The saved mapping if the table has its columns, else the usual names."""
    if not file.options.column_mapping:
        return _by_usual_names(grids)
    saved = ColumnMapping.from_json(file.options.column_mapping)
    if not saved.has_header:  # a mapping by position fits any table, so names come first
        with suppress(UnknownColumns):
            return _by_usual_names(grids)
    header = saved.find_header(grids)
    return (header, saved) if header else _by_usual_names(grids)


def _by_usual_names(grids: Sequence[Grid]) -> tuple[Header, ColumnMapping]:
    if header := find_header(grids):
        mapping = usual_mapping(header)
        all_known = len(mapping.fields) == sum(map(bool, header.cells))
        if mapping.fields.keys() & (IDENTIFYING if all_known else {"title", "reference"}):
            return header, mapping
    header = header or guess_header(grids)
    if header is None:
        raise UnreadableFile(Message("The table is empty."))
    raise UnknownColumns(
        Message(
            "The table's columns are not recognised: %(columns)s. "
            "Map them to fields, or name them title, authors, year and so on.",
            {"columns": ", ".join(header.names)[:300]},
        )
    )


def is_table(file: InputFile) -> bool:
    if is_workbook(file):
        return True
    if file.head_text.lstrip()[:1] in ("<", "{") or "\x00" in file.head_text:
        return False
    grids = text_grids(file)
    if find_header(grids):
        return True
    header = guess_header(grids)
    if header is None or len(header.cells) < 2 or file.head_text.lstrip()[:1] == "[":
        return False
    below = [cells for line, cells in header.grid.top if line > header.line]
    regular = sum(len(cells) == len(header.cells) for cells in below) >= 0.8 * len(below) > 0
    named = all(len(cell) <= _LONGEST_USUAL_NAME and "//" not in cell for cell in header.cells)
    if file.name.lower().endswith((".csv", ".tsv", ".tab")):
        return regular or named
    # Typed references have commas too, but a year in every line.
    undated = not any(map(read_year, header.cells))
    return regular and (
        (named and undated) or (header.grid.delimiter == "\t" and len(below[0]) > 2)
    )


def _read(file: InputFile) -> Iterator[Entry | Damaged]:
    with open_grids(file) as grids:
        header, mapping = choose_mapping(file, grids)
        if header.grid.delimiter or not mapping.has_header:
            grids = [header.grid]
        positions = count(1)
        for number, grid in enumerate(grids, 1):
            # Lists are often kept a sheet to a year, or to a department.
            if alike := header if grid is header.grid else mapping.find_header([grid]):
                yield from _read_grid(alike, mapping, positions)
            elif _holds_records(grid):
                reason = Message(
                    "Sheet %(number)s has other columns and was not read. "
                    "Save it as a file of its own.",
                    {"number": number},
                )
                yield Damaged(next(positions), b"", reason)


def _holds_records(grid: Grid) -> bool:
    try:
        header, _ = _by_usual_names([grid])
    except UnreadableFile:
        return False
    return grid.top[-1][0] > header.line


def _read_grid(
    header: Header, mapping: ColumnMapping, positions: Iterator[int]
) -> Iterator[Entry | Damaged]:
    names = header.names
    reader = RowReader(mapping, names)
    for (line, cells), position in zip(body_rows(header), positions, strict=False):
        text = row_text(names, cells)
        values = reader.values(cells)
        problem = overflow(header, line, cells) or footer(line, cells)
        if not problem and len(values) < 2 and not IDENTIFYING & values.keys():
            problem = no_publication(line)
        if problem:
            yield Damaged(position, text.encode(errors="replace"), problem)
        else:
            description, warnings = describe_row(values)
            yield Entry(position, description, "table", text=text, warnings=warnings)


READERS = (Reader("table", "CSV, TSV, XLSX", is_table, _read),)
