"""Rows that lost their merged cells when a table became text, so that the rest slid to the left."""

import math
from functools import cache

from rfcheck.extract.notation.tokens import Notation
from rfcheck.extract.tables.cells import is_blank, value_in
from rfcheck.read.text import Text

_WIDEST = 30
_CLEARLY_BETTER = 1.0


def realigned(rows: list[list[Text]], notation: Notation) -> list[list[Text]]:
    """Each short row's cells, put under the cells of the full row above that they most resemble."""
    full, mended = rows[0], [rows[0]]
    for row in rows[1:]:
        count = _length(row)
        if count >= _length(full):
            full = row
        elif len(row) <= _WIDEST and all(row[:count]) and sum(bool(value_in(cell, notation)) for cell in row) > 1:
            row = _under(full, row[:count], notation) or row
        mended.append(row)
    return mended


def _length(row: list[Text]) -> int:
    return max((at + 1 for at, cell in enumerate(row) if cell), default=0)


def _under(full: list[Text], cells: list[Text], notation: Notation) -> list[Text] | None:
    costs = [[_unlikeness(cell, above, notation) for above in full] for cell in cells]

    @cache
    def best(cell: int, column: int) -> tuple[float, tuple[int, ...]]:
        if cell == len(cells):
            return 0, ()
        if column == len(full):
            return math.inf, ()
        cost, rest = best(cell + 1, column + 1)
        return min((cost + costs[cell][column], (column, *rest)), best(cell, column + 1))

    cost, columns = best(0, 0)
    if sum(costs[at][at] for at in range(len(cells))) - cost < _CLEARLY_BETTER:
        return None
    placed = dict(zip(columns, cells, strict=True))
    return [placed.get(at, Text.unplaced()) for at in range(len(full))]


def _unlikeness(cell: Text, above: Text, notation: Notation) -> float:
    if is_blank(cell):
        return 0.5
    first, second = value_in(cell, notation), value_in(above, notation)
    if not first or not second:
        return 3 if first or second or not above else min(abs(len(cell.string) - len(above.string)) / 50, 0.2)
    places = [len(token.text.replace(",", ".").partition(".")[2]) for token in (first, second)]
    sizes = [math.log10(1 + min(abs(float(token.value)), 1e9)) for token in (first, second)]
    shapes = [(token.unit, bool(token.tolerance), bool(token.high)) for token in (first, second)]
    return min(abs(places[0] - places[1]), 2) / 2 + min(abs(sizes[0] - sizes[1]), 2) + (shapes[0] != shapes[1])
