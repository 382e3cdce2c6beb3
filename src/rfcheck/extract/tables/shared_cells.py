"""Empty cells that stand for the one above or below, where a table's merged cells were lost."""

from bisect import bisect

from rfcheck.extract.facts.radios import name_of, same_radio
from rfcheck.extract.notation.tokens import Notation
from rfcheck.extract.tables.cells import value_in
from rfcheck.extract.tables.columns import Columns
from rfcheck.extract.tables.grid import Cells
from rfcheck.model.bands import overlap
from rfcheck.model.figure import POWERS, Kind
from rfcheck.read.text import Text

_SHARED: tuple[Kind, ...] = ("frequency", "distance", "gain", "duty", "loss", "tolerance")


def filled_in(printed: list[Cells], columns: Columns, notation: Notation) -> list[Cells]:
    rows = [list(row) for row in printed]
    counts = [sum(value_in(cell, notation) is not None for cell in row) for row in rows]
    data = [at for at, count in enumerate(counts) if count]
    for column in range(len(columns.meanings)):
        filled, empty = [at for at in data if rows[at][column]], [at for at in data if not rows[at][column]]
        if not filled or not empty or not _is_shared(columns, column, [printed[at] for at in empty]):
            continue
        is_a_radios_own = (meaning := columns.meanings[column]) is not None and meaning.kind in ("frequency", *POWERS)
        for at in empty:
            # A value at the top of its rows is carried down; one in their middle spreads both ways.
            place = bisect(filled, at)
            around = filled[max(place - 1, 0) : place + (data[0] != filled[0])]
            # A name goes to the rows that are in its band.
            suited = [
                index
                for index in filled[max(place - 1, 0) : place + 1]
                if _is_in_band(rows[at], rows[index][column], columns, notation)
            ]
            nearest = rows[min(suited if len(suited) == 1 else around, key=lambda index: abs(index - at))]
            if counts[at] > 1 and not (is_a_radios_own and _are_other_radios(rows[at], nearest, notation)):
                rows[at][column] = nearest[column]
    return rows


def _is_in_band(row: Cells, name: Text, columns: Columns, notation: Notation) -> bool:
    band = name_of(name.string, notation.words).band
    tuned = (
        value_in(cell, notation)
        for cell, meaning in zip(row, columns.meanings, strict=True)
        if meaning and (meaning.kind, meaning.unit) == ("frequency", "MHz")
    )
    return any(band and value and overlap(band, (float(value.value),) * 2) for value in tuned)


def _are_other_radios(first: Cells, second: Cells, notation: Notation) -> bool:
    """Whether the rows name different radios, so that an empty frequency or power is only missing."""
    one, other = (name_of(row[0].string, notation.words).radios for row in (first, second))
    return bool(one and other) and not same_radio(one, other)


def _is_shared(columns: Columns, column: int, lacking: list[Cells]) -> bool:
    meaning = columns.meanings[column]
    if meaning is None:
        return not columns.values[column] and columns.is_name(column)
    if meaning.kind not in POWERS:
        return meaning.kind in _SHARED
    # Rows that differ only in position give their one power once.
    held = [
        {other.kind for other, cell in zip(columns.meanings, row, strict=True) if other and cell} for row in lacking
    ]
    return all("distance" in kinds and kinds.isdisjoint(POWERS) for kinds in held)
