"""A spreadsheet's cells, cut into lines and tables."""

from itertools import groupby

import regex

from rfcheck import caps
from rfcheck.read.listing import Cell, Listing

Cells = dict[int, dict[int, Cell]]  # The filled cells, by row and then by column.

_NUMBER = regex.compile(r"[-+−]?[\d.,]+")


def add_sheet(listing: Listing, cells: Cells) -> None:
    """Blank rows part tables, and a row with one filled cell is a line."""
    numbers = sorted(number for number, row in cells.items() if row)
    for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        rows = [cells[number] for _, number in run]
        listed: set[Cell] = set()
        for tabular, group in groupby(zip(rows, _in_table(rows), strict=True), lambda pair: pair[1]):
            alike = [row for row, _ in group]
            if tabular:
                listing.add_table(_without_empty_columns(alike))
                continue
            for cell in dict.fromkeys(cell for row in alike for cell in row.values() if cell not in listed):
                listed.add(cell)
                for line in cell.lines:
                    listing.add_paragraph(line, cell.address)


def _in_table(rows: list[dict[int, Cell]]) -> list[bool]:
    """A lone cell between a row and a row of figures names a mode, and does not end the table."""
    several = [len(set(row.values())) > 1 for row in rows]
    figures = [any(_NUMBER.fullmatch(cell.lines[0]) for cell in row.values()) for row in rows]
    return [
        several[at] or (0 < at < len(rows) - 1 and several[at - 1] and several[at + 1] and figures[at + 1])
        for at in range(len(rows))
    ]


def _without_empty_columns(rows: list[dict[int, Cell]]) -> list[list[Cell]]:
    """A column in which no cell starts holds nothing, or only the rest of merged cells."""
    columns = sorted({column for row in rows for column, cell in row.items() if row.get(column - 1) is not cell})
    caps.require_within(len(columns) * len(rows), caps.TABLE_CELLS, "table cells")
    return [[row.get(column) or Cell() for column in columns] for row in rows]
