"""Reads the tables that citation indexes export as tagged records."""

from collections.abc import Callable, Iterator

from union_catalog.formats.description import Description
from union_catalog.formats.entries import Damaged, Entry
from union_catalog.formats.inputs import InputFile, Reader
from union_catalog.formats.lists.tags import Tags, make_entry
from union_catalog.formats.plain_values import whole_number
from union_catalog.formats.tables.grids import open_grids, top_rows
from union_catalog.formats.tables.headers import Aliases, ColumnNames
from union_catalog.formats.tables.rows import body_rows, footer, no_publication, overflow, row_text


def table_reader(
    name: str,
    label: str,
    aliases: Aliases,
    recognise: Callable[[set[str]], bool],
    describe: Callable[[Tags], Description],
    realign: Callable[[list[str], list[str]], list[str]] | None = None,
) -> Reader:
    """`aliases` gives each tag's column names; `recognise` judges the tags that a row names.

    `realign(header, cells)` mends a row that the exporter is known to shift.
    """
    names = ColumnNames(aliases, lists=aliases.keys())

    def sniff(file: InputFile) -> bool:
        return any(recognise(set(names.assign(cells))) for cells in top_rows(file) if cells[2:])

    def read(file: InputFile) -> Iterator[Entry | Damaged]:
        with open_grids(file) as grids:
            if (header := names.find_header(grids)) is None:
                return
            columns, titles = names.assign(header.cells), header.names
            for position, (line, cells) in enumerate(body_rows(header), 1):
                cells = realign(header.cells, cells) if realign else cells
                text = row_text(titles, cells)
                problem = overflow(header, line, cells) or footer(line, cells)
                if not problem and sum(map(bool, cells)) < 2:
                    problem = no_publication(line)
                if problem:
                    yield Damaged(position, text.encode(errors="replace"), problem)
                else:
                    tags = Tags(
                        (tag, whole_number(cells[places[0]])) for tag, places in columns.items()
                    )
                    yield make_entry(position, describe(tags), name, text)

    return Reader(name, label, sniff, read)
