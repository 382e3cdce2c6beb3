"""Text and Markdown, with tables parted by tabs, pipes or spaces, or written in HTML."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby, pairwise

import regex

from rfcheck import caps
from rfcheck.model.base import Place
from rfcheck.read.document import Block, Document, ListedPage, Table, paginate, spelt
from rfcheck.read.glyphs import plain
from rfcheck.read.layout.aligned import flow
from rfcheck.read.layout.lines import Row, Word
from rfcheck.read.plain.decoding import decode
from rfcheck.read.plain.html_table import with_html_tables
from rfcheck.read.plain.markup import unmark
from rfcheck.read.text import Text, spot_of

_WORD = regex.compile(r"\S+")
_MARKDOWN_RULE = regex.compile(r"[\s|:+=]*[-=]{2}[-\s|:+=]*")
_HTML_CELL = regex.compile(r"</t[dh]>\s*<t[dh][^<>]{0,80}>", regex.I)
_HTML_ROW = regex.compile(r"\s*</?t[rdh](?:\s[^<>]{0,80})?>", regex.I)
_COLOUR_CODE = regex.compile(r"\x1b\[[\d;]{0,40}[mK]")  # In text that was saved from a terminal.
_MAGNITUDE_BARS = regex.compile(r"\|[EH]\|")
_TABLE_TAG = regex.compile(r"<(/?)table\b", regex.I)
_CHAPTER_SIZE, _COST_OF_A_LINE = 300_000, 20  # Characters.
_LONGEST_SCRAP = 30
_CHAPTERS_KEPT = 3
# One character wide and two high, so that two spaces part columns and one does not.
_TYPE_SIZE = 2.0
_LINE_HEIGHT = 2.4


def read_text(data: bytes) -> Document:
    caps.require_within(len(data), caps.TEXT_BYTES, "bytes in a text file")
    listing = _COLOUR_CODE.sub("", decode(data)).split("\n")
    caps.require_within(max(map(len, listing)), caps.LINE_LENGTH, "characters on a line")

    @lru_cache(_CHAPTERS_KEPT)
    def pages_of(chapter: range) -> list[list[Block]]:
        lines = [Text.in_a_text_file(listing[at], at + 1) for at in chapter if listing[at].strip()]
        parts = ([part] if isinstance(part, Table) else _blocks(part) for part in with_html_tables(lines))
        return paginate([block for part in parts for block in part])

    chapters = _chapters(listing)
    return Document([_Page(pages_of, one, at) for one in chapters for at in range(len(pages_of(one)))], listing)


class _Page(ListedPage):
    """Laid out again when it is asked for, since a long file's blocks would not all fit in memory."""

    def __init__(self, pages_of: Callable[[range], list[list[Block]]], chapter: range, at: int) -> None:
        self._pages_of, self._chapter, self._at = pages_of, chapter, at
        self._text, self._place = spelt(self.blocks()), super().place

    @property
    def text(self) -> str:
        return self._text

    @property
    def place(self) -> Place:
        return self._place

    def blocks(self) -> list[Block]:
        return self._pages_of(self._chapter)[self._at]


def _chapters(listing: list[str]) -> Iterator[range]:
    """Stretches that can be laid out apart. They end at a blank line where there is one, and never in a table."""
    start, size, cells, in_html = 0, 0, 0, False
    for at, line in enumerate(listing):
        parted = line.count("\t") + line.strip("| ").count("|")
        cells = cells + parted + 1 if parted else 0
        caps.require_within(cells, caps.TABLE_CELLS, "cells in a table")
        if size > _CHAPTER_SIZE and not in_html and not parted and (not line.strip() or size > 2 * _CHAPTER_SIZE):
            yield range(start, at)
            start, size = at, 0
        size += len(line) + _COST_OF_A_LINE
        if "<" in line and (tags := _TABLE_TAG.findall(line)):
            in_html = not tags[-1]
    yield range(start, len(listing))


def _blocks(printed: list[Text]) -> list[Block]:
    lines = [(int(spot_of(mark)[2]), _cleaned(line)) for line in printed if line and (mark := line.spots[0])]
    lines = [(number, text) for number, text in lines if text.string.strip()]
    blocks: list[Block] = []
    separators = iter(_separators(lines))
    for separator, group in groupby(lines, lambda _: next(separators)):
        if separator:
            blocks += _delimited([text for _, text in group], separator)
        else:
            blocks += [block for _, block in flow([_row(text, number) for number, text in group])]
    return blocks


def _cleaned(text: Text) -> Text:
    if "<t" in text.string or "</t" in text.string:  # Rows that have lost their table.
        text = text.sub(_HTML_CELL, "\t").sub(_HTML_ROW, "")
    return plain(unmark(text))


def _separators(lines: list[tuple[int, Text]]) -> list[str]:
    """Line breaks inside headings leave a row's first and last words on lines that have no separator."""
    found = [_separator(text.string) for _, text in lines]
    goes_on = [separator == "\t" and text.string[0] in "([" for separator, (_, text) in zip(found, lines, strict=True)]
    for at, ((number, text), (next_number, _)) in enumerate(pairwise(lines)):
        is_a_scrap = not found[at] and len(text.string) < _LONGEST_SCRAP and next_number == number + 1
        if is_a_scrap and found[at + 1] == "\t" and (goes_on[at + 1] or (at and goes_on[at - 1])):
            found[at] = "\t"
    return found


def _separator(line: str) -> str:
    if (
        _MAGNITUDE_BARS.sub("", line).count("|") >= 2
        or " | " in line
        or (_MARKDOWN_RULE.fullmatch(line) and "+" in line)
    ):
        return "|"
    return "\t" if "\t" in line else "|" if "-|-" in line else ""


def _row(text: Text, number: int) -> Row:
    """Words keep the file's own columns, so that a glyph spelt out as three letters moves no column."""
    baseline = number * _LINE_HEIGHT
    words: list[Word] = []
    for match in _WORD.finditer(text.string):
        word = text.cut(*match.span())
        marks = [mark for mark in word.spots if mark]
        spots = [spot_of(marks[0]), spot_of(marks[-1])] if marks else []
        follows = words[-1].right + 1 if words else 0
        wide_gap = match.start() > 1 and text.string[match.start() - 2] == " "
        left = spots[0][1] if spots and (wide_gap or not words) else follows
        words.append(Word(word, left, max(spots[-1][3] if spots else 0, left + 1), baseline, _TYPE_SIZE))
    return Row(words, baseline, _TYPE_SIZE)


def _delimited(lines: list[Text], separator: str) -> list[Table]:
    """A blank line ends a table, unless every row is followed by one."""
    numbers = [line.place().line or 0 for line in lines]
    steps = [after - before for before, after in pairwise(numbers)]
    tables: list[list[list[Text]]] = [[]]
    # Where other rows have no border, a leading pipe follows an empty first cell.
    full = [line.string.strip() for line in lines if not _MARKDOWN_RULE.fullmatch(line.string)]
    bare = {row.count("|") for row in full if not row.startswith("|")}
    for line, step in zip(lines, [0, *steps], strict=True):
        if _MARKDOWN_RULE.fullmatch(line.string) and separator == "|":
            tables[-1] = _as_one_heading(tables[-1], len(_split(line, separator)))
            continue
        cells = _split(line, separator, bordered=line.string.count("|") not in bare)
        if tables[-1] and step > min(steps) and len(cells) != len(tables[-1][-1]):
            tables.append([])
        tables[-1].append(cells)
    return [rectangular(rows) for rows in tables if rows]


def _as_one_heading(rows: list[list[Text]], width: int) -> list[list[Text]]:
    """A line break inside a heading cell cuts the heading row into several short ones."""
    if len(rows) < 2 or sum(len(row) - 1 for row in rows) + 1 != width:
        return rows
    cells = list(rows[0])
    for row in rows[1:]:
        cells[-1:] = [Text.join(" ", [cells[-1], row[0]]), *row[1:]]
    return [cells]


def _split(line: Text, separator: str, bordered: bool = True) -> list[Text]:
    if separator == "|" and (bordered or not line.string.lstrip().startswith("|")):
        line = line.strip()
        line = line.cut(line.string.startswith("|"), -1 if line.string.endswith("|") else None)
    cells, start = [], 0
    for part in _MAGNITUDE_BARS.sub("...", line.string).split(separator):
        cells.append(line.cut(start, start + len(part)).strip())
        start += len(part) + 1
    return cells


def rectangular(rows: list[list[Text]]) -> Table:
    width = max(map(len, rows))
    caps.require_within(width * len(rows), caps.TABLE_CELLS, "cells in a table")
    return Table([row + [Text.unplaced() for _ in range(width - len(row))] for row in rows])
