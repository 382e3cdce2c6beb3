"""Tables from ruling lines, with their merged cells."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import groupby, pairwise, product

import regex

from rfcheck import caps
from rfcheck.read.document import Table
from rfcheck.read.layout.lines import Row, Word, is_raised_two, rows_of
from rfcheck.read.text import Text

# A horizontal rule is (y, left, right); a vertical one is (x, top, bottom).
Rule = tuple[float, float, float]
Position = tuple[int, int]

_SNAP = 2.5  # Points. Double borders and borders drawn cell by cell differ by less.
_NUMBER = regex.compile(r"[-+<≤]?\d[\d.,]*(?:\s?[±~-]\s?[\d.,]+|[Ee][-+]?\d+)?\s?(?:[A-Za-z%]{1,3})?")


@dataclass(slots=True)
class _Frame:
    across: list[Rule]
    down: list[Rule]


def ruled_tables(
    pieces: list[Word], across: list[Rule], down: list[Rule]
) -> tuple[list[tuple[float, Table]], list[Word]]:
    """Each table with the height at which it starts, and the pieces that lie in none."""
    tables: list[tuple[float, Table]] = []
    frames = _frames(_merged(across), _merged(down))
    # The smallest first, so that a table inside a page border keeps its own words.
    for frame in sorted(frames, key=lambda frame: max(end - start for _, start, end in frame.down)):
        xs, ys = _lines(frame.down, frame.across), _lines(frame.across, frame.down)
        if len(xs) > 2 and len(ys) > 1:
            caps.require_within(len(xs) * len(ys), caps.TABLE_CELLS, "cells in a table")
            found, pieces = _fill(frame, xs, ys, pieces)
            tables += found
    return tables, pieces


def _merged(rules: list[Rule]) -> list[Rule]:
    snapped: list[Rule] = []
    for at, start, end in sorted(rules):
        snapped.append((snapped[-1][0] if snapped and at - snapped[-1][0] <= _SNAP else at, start, end))
    merged: list[Rule] = []
    for at, start, end in sorted(snapped):
        if merged and merged[-1][0] == at and start <= merged[-1][2] + _SNAP:
            merged[-1] = (at, merged[-1][1], max(end, merged[-1][2]))
        else:
            merged.append((at, start, end))
    return [rule for rule in merged if rule[2] - rule[1] > 2 * _SNAP]


def _frames(across: list[Rule], down: list[Rule]) -> list[_Frame]:
    """The groups of rules that cross one another."""
    heights = [rule[0] for rule in across]
    groups: list[tuple[set[Rule], list[Rule]]] = []
    for rule in down:
        x, top, bottom = rule
        nearby = across[bisect_left(heights, top - _SNAP) : bisect_right(heights, bottom + _SNAP)]
        crossed, verticals = {line for line in nearby if line[1] - _SNAP <= x <= line[2] + _SNAP}, [rule]
        if not crossed:
            continue
        for group in [group for group in groups if not group[0].isdisjoint(crossed)]:
            groups.remove(group)
            crossed |= group[0]
            verticals += group[1]
        groups.append((crossed, verticals))
    return [_Frame(sorted(crossed), verticals) for crossed, verticals in groups]


def _lines(rules: list[Rule], crossing: list[Rule]) -> list[float]:
    """Grid positions; the crossing rules' ends close a table that has no outer border."""
    lines = sorted({rule[0] for rule in rules})
    start, end = min(rule[1] for rule in crossing), max(rule[2] for rule in crossing)
    return [start] * (start < lines[0] - 3 * _SNAP) + lines + [end] * (end > lines[-1] + 3 * _SNAP)


def _owners(frame: _Frame, xs: list[float], ys: list[float]) -> dict[Position, Position]:
    """For each grid position, the top left position of the merged cell that covers it."""
    walls, floors = _barriers(frame.down, xs, ys), _barriers(frame.across, ys, xs)
    owners: dict[Position, Position] = {}
    for row, column in product(range(len(ys) - 1), range(len(xs) - 1)):
        if column and (column, row) not in walls:
            owners[row, column] = owners[row, column - 1]
        elif row and (row, column) not in floors and owners[row - 1, column][1] == column:
            owners[row, column] = owners[row - 1, column]
        else:
            owners[row, column] = row, column
    return owners


def _barriers(rules: list[Rule], lines: list[float], stops: list[float]) -> set[Position]:
    middles = [(start + end) / 2 for start, end in pairwise(stops)]
    index = {line: at for at, line in enumerate(lines)}
    return {
        (index[line], at)
        for line, start, end in rules
        for at in range(bisect_left(middles, start), bisect_right(middles, end))
    }


def _fill(
    frame: _Frame, xs: list[float], ys: list[float], pieces: list[Word]
) -> tuple[list[tuple[float, Table]], list[Word]]:
    owners = _owners(frame, xs, ys)
    held: dict[Position, list[Word]] = {}
    outside = []
    for piece in pieces:
        position = bisect_left(ys, piece.baseline - 0.3 * piece.size) - 1, bisect_left(xs, piece.centre) - 1
        if position in owners:
            held.setdefault(owners[position], []).append(piece)
        else:
            outside.append(piece)
    lines = {owner: rows_of(words) for owner, words in held.items()}
    cells = {owner: _cell_text(lines.get(owner, [])) for owner in set(owners.values())}
    grid = [[owners[row, column] for column in range(len(xs) - 1)] for row in range(len(ys) - 1)]

    def is_prose(row: int) -> bool:
        filled = {owner for owner in grid[row] if owner in lines}
        return len(filled) == 1 and len(set(grid[row])) <= 3 and len(lines[min(filled)]) > 2

    tables = []
    for prose, group in groupby(range(len(grid)), is_prose):
        rows = list(group)
        if prose:
            outside += [
                word for owner in {owner for row in rows for owner in grid[row]} for word in held.pop(owner, [])
            ]
        elif texts := [split for row in rows for split in _unstacked(grid[row], lines, cells) if any(split)]:
            tables.append((ys[rows[0]], Table(texts)))
    return tables, outside


def _cell_text(rows: list[Row]) -> Text:
    pairs = zip(rows, [*rows[1:], None], strict=False)
    return Text.join("\n", [row.text() for row, below in pairs if not is_raised_two(row, below)])


def _unstacked(row: list[Position], lines: dict[Position, list[Row]], cells: dict[Position, Text]) -> list[list[Text]]:
    """A ruled row in which several cells each list numbers is really several rows."""
    stacks = [
        stack
        for owner in dict.fromkeys(row)
        if len(stack := lines.get(owner, [])) > 1 and all(map(_NUMBER.fullmatch, cells[owner].string.split("\n")))
    ]
    tallest = max(stacks, key=len, default=[])
    if sum(len(stack) == len(tallest) for stack in stacks) < 2:
        return [[cells[owner] for owner in row]]
    split = {
        owner: [line.text() for line in lines[owner]] for owner in row if len(lines.get(owner, [])) == len(tallest)
    }
    return [[split[owner][at] if owner in split else cells[owner] for owner in row] for at in range(len(tallest))]
