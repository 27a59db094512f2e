"""The top of a table, for a person to map its columns by."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import BinaryIO

from union_catalog.formats.description import Description
from union_catalog.formats.entries import ReadOptions, UnknownColumns, UnreadableFile
from union_catalog.formats.inputs import InputFile
from union_catalog.formats.tables import readers
from union_catalog.formats.tables.grids import Grid, open_grids
from union_catalog.formats.tables.headers import Header, guess_header
from union_catalog.formats.tables.mapping import ColumnMapping, RowReader
from union_catalog.formats.tables.records import describe_row
from union_catalog.formats.tables.rows import body_rows
from union_catalog.formats.unpacking import unpack
from union_catalog.text.messages import Message


@dataclass(frozen=True, slots=True)
class Sample:
    """It holds its rows, so the file may be closed."""

    header: Header
    has_header: bool
    suggested: ColumnMapping  # the saved mapping if that fits, else what the names say

    @property
    def rows(self) -> list[list[str]]:
        return [cells for _, cells in body_rows(self.header)]

    def with_header(self, line: int) -> "Sample":
        """The same table with its column names taken from another line; 0 for none."""
        grid = self.header.grid
        if row := next((row for row in grid.top if row[0] == line), None):
            return replace(self, header=Header.at(grid, row), has_header=True)
        return replace(
            self, header=(guess_header([grid]) or self.header).unnamed(), has_header=False
        )

    def describe(
        self, mapping: ColumnMapping, limit: int
    ) -> list[tuple[Description, list[Message]]]:
        """The first records as the mapping would read them, with their warnings."""
        reader = RowReader(mapping, self.header.names)
        return [describe_row(reader.values(cells)) for cells in self.rows[:limit]]


def sample_table(stream: BinaryIO, name: str = "", options: ReadOptions | None = None) -> Sample:
    """Of the tables in an archive, the first that cannot be read as it is."""
    first = None
    for file in unpack(InputFile(stream, name, options)):
        if not readers.is_table(file):
            continue
        with open_grids(file) as opened:
            grids = [Grid(grid.top, grid.top.__iter__, grid.delimiter) for grid in opened]
        try:
            header, mapping = readers.choose_mapping(file, grids)
        except UnknownColumns:
            if found := readers.find_header(grids) or guess_header(grids):
                return _unmapped(found)
        else:
            first = first or Sample(header, mapping.has_header, mapping)
    if first is None:
        raise UnreadableFile(Message("The file is not a table, so it has no columns to map."))
    return first


def _unmapped(header: Header) -> Sample:
    suggested = ColumnMapping({})
    with suppress(UnknownColumns):
        suggested = readers.usual_mapping(header)
    return Sample(header, True, suggested)
