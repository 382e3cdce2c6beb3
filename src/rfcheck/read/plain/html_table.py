"""Tables that a text file holds as HTML, with their merged cells."""

from collections.abc import Iterator

import regex

from rfcheck import caps
from rfcheck.read.document import Table
from rfcheck.read.glyphs import plain
from rfcheck.read.plain.markup import unmark
from rfcheck.read.text import Text

# Each ends where the next begins, since the closing tags are optional.
_TABLE = regex.compile(r"<table\b(?:(?!</?table\b).)*+</table\s*>", regex.I | regex.S)
_ROW = regex.compile(r"<tr\b(?:(?!<tr\b).)*+", regex.I | regex.S)
_CELL = regex.compile(r"<t[dh]\b([^<>]*+)>((?:(?!</?t(?:[dhr]|able)\b).)*+)", regex.I | regex.S)
_CAPTION = regex.compile(r"<caption\b[^<>]*+>((?:(?!</caption|<tr\b).)*+)", regex.I | regex.S)
_SPAN = regex.compile(r"(row|col)span\s*=\s*[\"']?(\d{1,3})", regex.I)
_SPACE = regex.compile(r"\s{2,}|[\t\n]")


def with_html_tables(lines: list[Text]) -> Iterator[list[Text] | Table]:
    """Runs of lines, and the tables between them."""
    if not any("<table" in line.string.lower() for line in lines):
        yield lines
        return
    whole, done = Text.join("\n", lines), 0
    for match in _TABLE.finditer(whole.string):
        markup = whole.cut(*match.span())
        if rows := _rows(markup):
            captions = [markup.cut(*caption.span(1)) for caption in _CAPTION.finditer(markup.string)]
            yield [line for text in (whole.cut(done, match.start()), *captions) for line in _lines(text)]
            yield Table(rows)
            done = match.end()
    yield list(_lines(whole.cut(done)))


def _lines(text: Text) -> Iterator[Text]:
    start = 0
    for line in text.string.split("\n"):
        yield text.cut(start, start + len(line))
        start += len(line) + 1


def _rows(markup: Text) -> list[list[Text]]:
    """A merged cell is one object, which stands in each place that it covers."""
    found = list(_ROW.finditer(markup.string))
    rows: list[dict[int, Text]] = [{} for _ in found]
    count = 0
    for number, row in enumerate(found):
        column = 0
        for match in _CELL.finditer(markup.string, *row.span()):
            spans = {way.lower(): max(int(size), 1) for way, size in _SPAN.findall(match[1])}
            cell = plain(unmark(markup.cut(*match.span(2)))).sub(_SPACE, " ").strip()
            while column in rows[number]:
                column += 1
            covered = dict.fromkeys(range(column, column + spans.get("col", 1)), cell)
            for cells in rows[number : number + spans.get("row", 1)]:
                cells.update(covered)
                count += len(covered)
            caps.require_within(count, caps.TABLE_CELLS, "cells in a table")
    width = max((max(cells) + 1 for cells in rows if cells), default=0)
    caps.require_within(width * len(rows), caps.TABLE_CELLS, "cells in a table")
    return [[cells.get(at, Text.unplaced()) for at in range(width)] for cells in rows if cells]
