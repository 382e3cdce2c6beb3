"""Which shape each part of a table has: rows under headings, a sheet on its side, a quoted rule, or plain lines."""

import re
from collections.abc import Iterator
from itertools import takewhile, zip_longest
from string import ascii_uppercase

from rfcheck.extract.facts.radios import name_of
from rfcheck.extract.notation.tokens import Notation
from rfcheck.extract.readings import meaning_of, tidy_label, unit_in
from rfcheck.extract.tables.cells import is_blank, value_in
from rfcheck.extract.tables.grid import Cells, Grid, heading_of, is_banner
from rfcheck.extract.tables.ragged import realigned
from rfcheck.extract.tables.sideways import by_mode, count_values, on_its_side, row_label
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.read.document import Line, Table, distinct
from rfcheck.read.text import Text

_MOST_HEADING_ROWS = 9
_LONGEST_HEADING = 170
_LOWEST_CHANNEL_MHZ = 260
_PIECE_OF_A_FORMULA = re.compile(r"[≤<] ?[fd] ?[≤<]")  # The range in which one branch holds.


def parts_of(table: Table, notation: Notation, previous: Grid | None) -> Iterator[Grid | Line]:
    """`previous` is the table before, whose headings serve a table that carries on over a page."""
    rows = _without_sheet_margins([row for row in table.rows if any(row)])
    counts = [
        0 if _is_of_a_formula(row) or _heads_channels(row, below, notation) else count_values(row, notation)
        for row, below in zip_longest(rows, rows[1:])
    ]
    at = 0
    while at < len(rows):
        first = next((index for index in range(at, len(rows)) if _is_data(rows, counts, index)), len(rows))
        if first == len(rows):
            yield from as_lines(rows[at:])
            return
        top = _heading_start(rows, at, first)
        end = _body_end(rows, counts, first, notation)
        if first > at and (lines := _with_column_units(rows[first - 1], rows[first:end], notation)):
            yield from as_lines([*rows[at : first - 1], *lines])
            at = end
            continue
        grid = _under_headings(rows[top:first], rows[first:end], notation)
        if grid is None and first <= 1 and previous and _carries_on(previous, rows[first], notation):
            top = at if is_banner(rows[at]) else first  # Any other row above it is the page's header.
            grid = Grid(previous.headings, _under_earlier_names(previous, rows[top:end]), previous.heading_cells)
        if grid is None:
            end = next(
                (index for index in range(end, len(rows)) if _is_heading(rows[index], notation.words)), len(rows)
            )
            grid = on_its_side(rows[top:end], notation)
        yield from as_lines(rows[at : top if grid else end])
        if grid and grid.on_its_side and len(set(grid.headings)) < len(grid.headings):
            yield from by_mode(rows[top:end], notation) or [grid]
        elif grid:
            yield from _side_by_side(grid)
        at = end


def _is_of_a_formula(row: Cells) -> bool:
    pieces = (cell.string for cell in row if _PIECE_OF_A_FORMULA.search(cell.string))
    return any(pieces) and sum(cell.string[:1].isdigit() for cell in row) < 4


def _heads_channels(row: Cells, below: Cells | None, notation: Notation) -> bool:
    """As "2412 MHz" and "2437 MHz" do, over each mode's power on those channels."""
    if not below or len(row) < 3 or not all(cell.string.endswith("Hz") for cell in row[1:]):
        return False
    if not all(value_in(cell, notation) for cell in row[1:]) or row_label(below, notation):
        return False
    levels = [value_in(cell, notation) for cell in below[1:]]
    return all(level and not level.unit and level.value < _LOWEST_CHANNEL_MHZ for level in levels)


def _under_earlier_names(previous: Grid, rows: list[Cells]) -> list[Cells]:
    """A name that is printed once for several rows holds over a page."""
    name = next((row[0] for row in reversed(previous.rows) if row[0]), rows[0][0])
    return [[rows[0][0] or name, *rows[0][1:]], *rows[1:]]


def _without_sheet_margins(rows: list[Cells]) -> list[Cells]:
    """A spreadsheet may be printed with its column letters and row numbers."""
    letters = "".join(cell.string or " " for row in rows[:1] for cell in row)
    is_lettered = len(letters) > 4 and f" {ascii_uppercase}".startswith(letters)
    return [row[1:] for row in rows[1:] if any(row[1:])] if is_lettered else rows


def as_lines(rows: list[Cells]) -> Iterator[Line]:
    """A label that has several lines of values stands before each of them."""
    for row in rows:
        *labels, last = distinct(row)
        head = [Text(label.string.replace("\n", " "), label.spots) for label in labels]
        start = 0
        for line in last.string.split("\n"):
            text = last.cut(start, start + len(line))
            listed = start == 0 or ((":" in line or line[:1].isdigit() or line[:1] in "-☐☒") and len(line) < 110)
            yield Line(Text.join("\t", [*head, text]) if listed else text, after_gap=start == 0)
            start += len(line) + 1


def _with_column_units(heading: Cells, body: list[Cells], notation: Notation) -> list[Cells]:
    """Where each row is a quantity and each column a unit, the rows with the units written out."""
    units = [cell.string.strip("()[]") for cell in heading]
    filled = [lowered(unit) for unit in units[1:] if unit]
    if len(filled) < 2 or not all(map(notation.words.any_unit.fullmatch, filled)):
        return []
    labels = [tidy_label(lowered(row[0].string)) for row in body]
    if not all(meaning_of(label, "", notation.words) and not name_of(label, notation.words) for label in labels):
        return []
    return [
        [
            row[0],
            *(
                Text.join(" ", [cell, Text.unplaced(unit)])
                for cell, unit in zip(row[1:], units[1:], strict=True)
                if not is_blank(cell)
            ),
        ]
        for row in body
    ]


def _is_data(rows: list[Cells], counts: list[int], at: int) -> bool:
    filled = [cell for cell in distinct(rows[at]) if not is_blank(cell)]
    if counts[at] == 1 and at and not counts[at - 1] and _units_follow(rows, counts, at):
        return False
    return counts[at] > 0 and (counts[at] >= 2 or len(filled) <= 5) and counts[at] * 4 > len(filled) - 2


def _units_follow(rows: list[Cells], counts: list[int], at: int) -> bool:
    """A heading may hold a number, as in "at 20 cm". A line of units below shows that the heading goes on."""
    following = takewhile(lambda index: not counts[index], range(at + 1, min(at + 4, len(rows))))
    return any(sum(cell.string.startswith(("(", "[")) for cell in distinct(rows[index])) > 1 for index in following)


def _heading_start(rows: list[Cells], earliest: int, first: int) -> int:
    top = first
    while top > earliest and first - top < _MOST_HEADING_ROWS:
        row = rows[top - 1]
        labels_a_value = len(set(row)) == 2 < len(row) - 1 and max(map(row.count, row)) >= len(row) - 2
        is_other = (labels_a_value and row[0] is not rows[top][0]) or _is_of_a_formula(row)
        if max(len(cell.string) for cell in row) > _LONGEST_HEADING or (is_other and first - top > 0):
            break
        top -= 1
    return top


def _body_end(rows: list[Cells], counts: list[int], first: int, notation: Notation) -> int:
    end, words = first + 1, notation.words
    for at in range(first + 1, len(rows)):
        cells = distinct(rows[at])
        if max(len(cell.string) for cell in cells) > _LONGEST_HEADING or (
            not counts[at] and _is_heading(rows[at], words)
        ):
            break
        if counts[at] and _lists_frequencies(rows[at], notation) and not row_label(rows[first], notation):
            break  # A table on its side follows.
        if counts[at]:
            end = at + 1
    return end


def _lists_frequencies(row: Cells, notation: Notation) -> bool:
    label = row_label(row, notation) if "freq" in lowered(row[0].string) else None
    return label is not None and unit_in(label[0], notation.words) in ("MHz", "GHz")


def _is_heading(row: Cells, words: Vocabulary) -> bool:
    labels = [tidy_label(lowered(cell.string)) for cell in distinct(row) if len(cell.string) < _LONGEST_HEADING]
    named = (label for label in labels if not label[:1].isdigit() or label.endswith(")"))
    return sum(meaning_of(label, "", words) is not None for label in named) >= 2


def _under_headings(heading: list[Cells], body: list[Cells], notation: Notation) -> Grid | None:
    heading = _unbroken(heading, body[0]) or heading
    while heading and is_banner(heading[-1]):
        *heading, banner = heading
        body = [banner, *body]
    heading = [row for row in heading if not is_banner(row)]
    if not heading or all(row[0].string.endswith(":") for row in (heading[-1], *body)):
        return None
    heading = [_spread(row, below) for row, below in zip(heading, [*heading[1:], None], strict=True)]
    columns = [distinct(column) for column in zip(*heading, strict=True)]
    if len(body) > 1 and not any(cell.place().page for cell in body[-1][:2]):
        body = realigned(body, notation) if not is_banner(body[0]) else [body[0], *realigned(body[1:], notation)]
    grid = Grid(
        _over_its_chains([heading_of(column, notation.words) for column in columns], notation.words), body, columns
    )
    understood = 0
    for label, column in zip(grid.headings, zip(*body, strict=True), strict=True):
        value = next(filter(None, (value_in(cell, notation) for cell in column)), None)
        meaning = meaning_of(label, value.unit, notation.words) if value else None
        only_names_a_channel = meaning and meaning.kind == "frequency" and not re.search("freq|^f|hz", label)
        if value and not (only_names_a_channel and not value.unit and value.value < _LOWEST_CHANNEL_MHZ):
            understood += bool(meaning and (meaning.named or unit_in(label, notation.words)))
    labels = [found[0] for row in body if (found := row_label(row, notation))]
    sideways = sum(bool(unit_in(label, notation.words)) or not name_of(label, notation.words) for label in labels)
    return grid if understood and not (sideways > understood and sideways * 2 > len(body)) else None


def _unbroken(heading: list[Cells], first: Cells) -> list[Cells]:
    """In text, each line break inside a heading cell starts a new row, whose first cell is the rest of that heading."""
    cells: Cells = []
    for row in reversed(heading):
        filled = list(takewhile(bool, row))
        if not filled or len(filled) != sum(map(bool, row)) or (not cells and len(filled) >= len(first) - 1):
            break
        cells = [*filled[:-1], Text.join(" ", [filled[-1], *cells[:1]]), *cells[1:]]
        if len(cells) == len(first) and not first[0].place().page:
            return [cells]
    return []


def _over_its_chains(headings: list[str], words: Vocabulary) -> list[str]:
    """In text, the words of one heading over "Chain 0, Chain 1, Total" fall to whichever column they stand above."""
    chains = {at: found for at, heading in enumerate(headings) if (found := words.stage["chain"].search(heading))}
    run = range(min(chains, default=0), max(chains, default=-1) + 1)
    if len(run) < 2 or len(run) != len(chains):
        return headings
    if run.stop < len(headings) and (total := words.stage["total"].search(headings[run.stop])):
        chains |= {} if unit_in(headings[run.stop][total.end() :], words) else {run.stop: total}
    if all(unit_in(headings[at], words) for at in chains):
        return headings
    spanning = (words.stage["total"].sub("", headings[at].replace(own[0], "")) for at, own in chains.items())
    shared = " ".join(dict.fromkeys(" ".join(spanning).split()))
    return [f"{shared} {chains[at][0]}" if at in chains else heading for at, heading in enumerate(headings)]


def _spread(row: Cells, below: Cells | None) -> Cells:
    """Text and CSV have no merged cells: an empty heading over a unit belongs to the heading on its left."""
    spread = list(row)
    filled = sum(map(bool, row))
    for at in range(1, len(row) if below and filled > 1 else 0):
        if (
            below
            and not spread[at]
            and below[at]
            and below[at - 1]
            and len(below[at].string) < 16
            and filled >= sum(map(bool, below)) - 2
        ):
            spread[at] = (
                spread[at - 1] if len(below[at].string.split()) == 1 and below[at].string[0] in "([dmW" else spread[at]
            )
    return spread


def _carries_on(previous: Grid, row: Cells, notation: Notation) -> bool:
    def pattern(cells: Cells) -> list[bool]:
        return [value_in(cell, notation) is not None for cell in cells[1:]]

    is_a_quantity = row_label(row, notation) is not None
    return (
        not previous.on_its_side and not is_a_quantity and len(row) > 3 and pattern(row) == pattern(previous.rows[-1])
    )


def _side_by_side(grid: Grid) -> list[Grid]:
    """A long table that was folded in two or three to save space."""
    for folds in (3, 2):
        width = len(grid.headings) // folds
        if (
            width > 1
            and not grid.on_its_side
            and grid.headings == grid.headings[:width] * folds
            and len(set(grid.headings)) > 1
        ):
            rows = [row[start : start + width] for start in range(0, folds * width, width) for row in grid.rows]
            return [Grid(grid.headings[:width], [row for row in rows if any(row)], grid.heading_cells[:width])]
    return [grid]
