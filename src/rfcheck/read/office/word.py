"""Word files: the headers, the body, the notes and the footers, as lines and tables."""

from itertools import groupby

import regex

from rfcheck.read.document import Document
from rfcheck.read.listing import Cell, Listing, Picture
from rfcheck.read.office.package import Package
from rfcheck.read.office.word_content import Box, Grid, Item, Story, Styles

_FIGURE = regex.compile(r"[-+−–<≤]?\d[-+±~\d.,Ee ]*+[A-Za-z%]{0,3}")
_LONGEST_CELL = 250  # Characters. More, alone in its row, is prose in a frame.


def read_word(package: Package, main: str) -> Document:
    styles = Styles(package.linked_xml(main, "styles"))
    listing = Listing()
    seen: set[str] = set()

    def items(part: str) -> list[Item]:
        return Story(package, part, styles).items(package.xml(part))

    def add_margins(kind: str) -> None:
        for part in sorted(package.linked(main, kind)):
            content = items(part)
            if (words := _words(content)) not in seen:
                seen.add(words)
                _add(listing, content, pictures=False)  # A picture in a margin is a logo or a watermark.

    add_margins("header")
    for part in [main, *package.linked(main, "footnotes"), *package.linked(main, "endnotes")]:
        _add(listing, items(part), pictures=True)
    add_margins("footer")
    return listing.document()


def _words(items: list[Item]) -> str:
    lines = [item for item in items if isinstance(item, str)]
    boxes = {box: None for item in items if isinstance(item, Grid) for row in item.rows for box in row}
    return "\n".join([*lines, *(_words(box.items) for box in boxes)]).strip()


def _add(listing: Listing, items: list[Item], pictures: bool) -> None:
    for tabbed, group in groupby(items, lambda item: isinstance(item, str) and "\t" in item.strip()):
        if tabbed:
            _add_tabbed(listing, [line for line in group if isinstance(line, str)])
            continue
        for item in group:
            if isinstance(item, str):
                listing.add_paragraph(item)
            elif isinstance(item, Grid):
                _add_grid(listing, item, pictures)
            elif pictures:
                listing.add_picture(item)


def _add_tabbed(listing: Listing, lines: list[str]) -> None:
    """Two tabs in a row leave a cell empty only where every line has as many; otherwise they pad a short word."""
    rows = [[Cell.of(part) for part in line.split("\t")] for line in lines]
    filled = [list(filter(None, row)) for row in rows]
    if len(set(map(len, rows))) > 1 or len(set(map(len, filled))) == 1:
        rows = filled
    for width, group in groupby(rows, len):
        alike = list(group)
        if width > 2 and len(alike) > 1:
            listing.add_table(alike)
        else:
            for row in alike:
                listing.add_paragraph("\t".join(line for cell in row for line in cell.lines))


def _add_grid(listing: Listing, grid: Grid, pictures: bool) -> None:
    cells = {
        box: Cell.of("\n".join(item for item in box.items if isinstance(item, str)))
        for box in {box for row in grid.rows for box in row}
    }
    one_column = all(len(set(row)) <= 1 for row in grid.rows)

    def is_frame(row: list[Box]) -> bool:
        """Whether the row only lays out prose or other tables."""
        filled = [cells[box].lines for box in set(row) if cells[box]]
        is_prose = len(filled) == 1 and (len(filled[0]) > 2 or len(filled[0][0]) > _LONGEST_CELL)
        nests = any(isinstance(item, Grid) for box in row for item in box.items)
        return one_column or nests or (is_prose and len(set(row)) <= 3)

    done: set[Box] = set()
    for frame, group in groupby(grid.rows, is_frame):
        rows = list(group)
        boxes = dict.fromkeys(box for row in rows for box in row if box not in done)
        done.update(boxes)
        content = [item for box in boxes for item in box.items]
        if not frame:
            if table := [split for row in rows for split in _unstacked([cells[box] for box in row]) if any(split)]:
                listing.add_table(table)
            content = [item for item in content if isinstance(item, Picture)]
        _add(listing, content, pictures)


def _unstacked(row: list[Cell]) -> list[list[Cell]]:
    """A row in which several cells each list figures is really several rows."""
    heights = [len(cell.lines) for cell in set(row) if all(map(_FIGURE.fullmatch, cell.lines))]
    height = max(heights, default=0)
    if height < 2 or heights.count(height) < 2:
        return [row]
    split = {cell: [Cell([line]) for line in cell.lines] for cell in row if len(cell.lines) == height}
    return [[split[cell][at] if cell in split else cell for cell in row] for at in range(height)]
