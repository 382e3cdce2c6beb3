"""Tables that a text file holds as HTML, with their merged cells."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import regex

from rfcheck import caps
from rfcheck.read.document import Table
from rfcheck.read.glyphs import plain
from rfcheck.read.plain.markup import unmark
from rfcheck.read.text import Text

if TYPE_CHECKING:
    from rfcheck.read.plain.html_outline import CellOutline

_SPACE = regex.compile(r"\s{2,}|[\t\n]")


def with_html_tables(lines: list[Text]) -> Iterator[list[Text] | Table]:
    """Runs of lines, and the tables between them."""
    if not any("<table" in line.string.lower() for line in lines):
        yield lines
        return
    from rfcheck.read.plain.html_outline import tables_in

    whole, done = Text.join("\n", lines), 0
    for table in tables_in(whole.string):
        if rows := _rows(whole, table.rows):
            captions = [whole.cut(caption.start, caption.end) for caption in table.captions]
            yield [line for text in (whole.cut(done, table.start), *captions) for line in _lines(text)]
            yield Table(rows)
            done = table.end
    yield list(_lines(whole.cut(done)))


def _lines(text: Text) -> Iterator[Text]:
    start = 0
    for line in text.string.split("\n"):
        yield text.cut(start, start + len(line))
        start += len(line) + 1


def _rows(whole: Text, outlines: "list[list[CellOutline]]") -> list[list[Text]]:
    """A merged cell is one object, which stands in each place that it covers."""
    rows: list[dict[int, Text]] = [{} for _ in outlines]
    count = 0
    for number, row in enumerate(outlines):
        column = 0
        for outline in row:
            cell = plain(unmark(whole.cut(outline.start, outline.end))).sub(_SPACE, " ").strip()
            while column in rows[number]:
                column += 1
            covered = dict.fromkeys(range(column, column + outline.columns), cell)
            for cells in rows[number : number + outline.rows]:
                cells.update(covered)
                count += len(covered)
            caps.require_within(count, caps.TABLE_CELLS, "cells in a table")
    width = max((max(cells) + 1 for cells in rows if cells), default=0)
    caps.require_within(width * len(rows), caps.TABLE_CELLS, "cells in a table")
    return [[cells.get(at, Text.unplaced()) for at in range(width)] for cells in rows if cells]
