"""A table on its side: a row for each quantity and a column for each mode."""

from itertools import pairwise

from rfcheck.extract.facts.radios import name_of
from rfcheck.extract.notation.tokens import Notation
from rfcheck.extract.readings import meaning_of, tidy_label, unit_in
from rfcheck.extract.tables.cells import value_in
from rfcheck.extract.tables.grid import Cells, Grid, heading_of, is_banner
from rfcheck.extract.vocabulary import lowered
from rfcheck.read.document import distinct


def count_values(row: Cells, notation: Notation) -> int:
    return sum(value_in(cell, notation) is not None for cell in distinct(row))


def row_label(row: Cells, notation: Notation) -> tuple[str, int] | None:
    """The words at the start of a row if they name a quantity, and the column at which its values start."""
    start = next((at for at, cell in enumerate(row) if value_in(cell, notation)), 0)
    if not start or value_in(row[start], notation) is None:
        return None
    trailing = [cell for cell in row[start:] if cell and not value_in(cell, notation) and len(cell.string) < 14]
    label = heading_of(distinct(row[:start]), notation.words)
    if (
        trailing
        and not unit_in(label, notation.words)
        and (unit := unit_in(f"({lowered(trailing[-1].string).strip('()[]')})", notation.words))
    ):
        label += f" ({lowered(unit)})"
    value = value_in(row[start], notation)
    meaning = meaning_of(label, value.unit if value else "", notation.words)
    has_unit = bool(unit_in(label, notation.words))
    if meaning is None or (
        meaning.kind == "frequency" and not has_unit and "freq" not in label and name_of(label, notation.words)
    ):
        return None  # "LTE Band 2" names a row, not a quantity.
    return (label, start) if meaning.named or has_unit else None


def on_its_side(rows: list[Cells], notation: Notation) -> Grid | None:
    labels = {at: label for at, row in enumerate(rows) if (label := row_label(row, notation))}
    several = [at for at in labels if count_values(rows[at], notation) > 1 and _one_unit(rows[at], notation)]
    if (
        len(labels) < 2
        or len(several) < 2
        or any(_has_second_label(rows[at], labels[at][1], notation) for at in several)
    ):
        return None
    fullest = max((rows[at] for at in several), key=lambda row: count_values(row, notation))
    columns = [at for at, cell in enumerate(fullest) if value_in(cell, notation) and fullest.index(cell) == at]
    kept = [at for at, row in enumerate(rows) if not is_banner(row) and any(row[column] for column in columns)]
    heading_cells = [distinct(rows[at][: columns[0]]) for at in kept]
    headings = [
        labels[at][0]
        if at in labels
        else heading_of(cells, notation.words)
        if count_values(rows[at], notation) or at
        else "mode"
        for at, cells in zip(kept, heading_cells, strict=True)
    ]
    mode = [cell for cell in distinct(rows[0]) if is_banner(rows[0]) and _names_a_mode(cell.string, notation)]
    body = [mode + [rows[at][column] for at in kept] for column in columns]
    return Grid(["mode"] * len(mode) + headings, body, [mode] * len(mode) + heading_cells, on_its_side=True)


def _names_a_mode(banner: str, notation: Notation) -> bool:
    is_short = 0 < len(banner.split()) <= 3 and meaning_of(tidy_label(lowered(banner)), "", notation.words) is None
    return is_short or bool(name_of(banner, notation.words).radios)


def by_mode(rows: list[Cells], notation: Notation) -> list[Grid]:
    """A table on its side may give the same few lines again under the name of each mode."""
    starts = [at for at, row in enumerate(rows) if is_banner(row)]
    grids = [on_its_side(rows[start:end], notation) for start, end in pairwise([*starts, len(rows)])]
    return [grid for grid in grids if grid] if len(starts) > 1 and all(grids) else []


def _has_second_label(row: Cells, start: int, notation: Notation) -> bool:
    """A form may set two labels, each with its value, on one line."""
    words = [
        cell for cell, after in pairwise(row[start:]) if not value_in(cell, notation) and value_in(after, notation)
    ]
    meanings = (meaning_of(tidy_label(lowered(cell.string)), "", notation.words) for cell in words)
    return any(meaning and meaning.named for meaning in meanings)


def _one_unit(row: Cells, notation: Notation) -> bool:
    """Otherwise the row gives one value in several units."""
    units = [
        unit_in(f"({lowered(cell.string).strip('()[]')})", notation.words)
        for cell in distinct(row)[1:]
        if len(cell.string) < 10
    ]
    values = [value.unit for cell in distinct(row) if (value := value_in(cell, notation))]
    return len(set(filter(None, units + values))) <= 1
