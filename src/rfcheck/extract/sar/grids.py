"""A report's tables as runs of rows under one heading, however pages and repeated headings cut them up."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from rfcheck.extract.vocabulary import lowered
from rfcheck.read.document import Block, Line, distinct
from rfcheck.read.text import Text

_MEASURE = re.compile(r"[<≤]? ?[-+]? ?\d*[.,]\d+ ?(?:%|\*+|w/kg|mw/g|\^?\(?\d\)|\(10? ?g\))?", re.IGNORECASE)
_SECTION = re.compile(r"\d{1,2}(?:\.\d+)*\.? +[A-Z]|\d{1,2}(?:\.\d+)+\.?\t[A-Z]|(?:Appendix|Annex|APPENDIX|ANNEX) ")
_CELL = re.compile(r"[^\t]+")
_WORDS_OF_A_CAPTION = 14
_BLANK = Text.unplaced()

Cells = list[Text]


def plain(text: Text) -> str:
    return " ".join(lowered(text.string).split())


@dataclass
class GridRow:
    cells: Cells
    banner: str = ""
    """The last row above it that spans the table."""


@dataclass
class Grid:
    headings: list[str]
    """In lower case."""
    printed_headings: list[str]
    heading_rows: list[Cells]
    section: str
    captions: list[str]
    """The short lines since its section began, the nearest last."""
    titles: str
    """Those of them that follow the table before."""
    page: int
    """Counted from 0."""
    rows: list[GridRow] = field(default_factory=list)
    stray: list[Text] = field(default_factory=list)
    """Rows of numbers that follow it and fit none of its columns."""


def _is_data(cells: Cells) -> bool:
    return any(_MEASURE.fullmatch(cell.string.strip()) for cell in cells if cell and len(cell.string) < 20)


def _span(cell: Text) -> tuple[float, float]:
    place = cell.place()
    return (place.bbox[0], place.bbox[2]) if place.bbox else place.columns or (0, 0)


def _column_spans(rows: list[Cells]) -> list[tuple[float, float] | None]:
    """From the cells that lie in one column only."""
    spans: list[tuple[float, float] | None] = []
    for at in range(len(rows[0])):
        own = [_span(row[at]) for row in rows[:12] if row[at] and row.count(row[at]) == 1]
        spans.append((min(left for left, _ in own), max(right for _, right in own)) if own else None)
    return spans


def _overlap(one: tuple[float, float], other: tuple[float, float] | None) -> float:
    return min(one[1], other[1]) - max(one[0], other[0]) if other else -1e9


def _aligned(cells: Cells, spans: list[tuple[float, float] | None], *, is_heading: bool) -> Cells | None:
    """Under the columns that they stand in. None if that would lose a cell of data."""
    placed = [_BLANK] * len(spans)
    for cell in distinct(cells):
        overlaps = [_overlap(_span(cell), span) for span in spans]
        best = max(range(len(spans)), key=overlaps.__getitem__)
        if is_heading:
            for at in [at for at, overlap in enumerate(overlaps) if overlap > 0] or [best]:
                placed[at] = Text.join(" ", [placed[at], cell]) if placed[at] else cell
        elif placed[best] or overlaps[best] < -4:
            return None
        else:
            placed[best] = cell
    return placed


def _rows_of(block: Block) -> list[Cells]:
    """A table's rows without the empty columns of a frame. A line with wide gaps is a row too."""
    if isinstance(block, Line):
        return [[block.text.cut(*cell.span()) for cell in _CELL.finditer(block.text.string)]]
    rows = block.rows
    for end in (0, -1):
        if len(rows) > 1 and len(rows[0]) > 1 and not rows[0][end] and all(row[end] is rows[0][end] for row in rows):
            rows = [row[1:] if end == 0 else row[:-1] for row in rows]
    return rows


class _Walk:
    def __init__(self) -> None:
        self.grids: list[Grid] = []
        self.open: Grid | None = None
        self.heading: list[Cells] = []
        self.section, self.banner = "", ""
        self.captions: list[str] = []
        self.titles: list[str] = []
        self.page = 0

    def block(self, block: Block) -> None:
        rows = _rows_of(block)
        is_a_row = len(rows[0]) > 2 or (len(rows[0]) == 2 and _is_data(rows[0][1:]))
        if isinstance(block, Line) and not is_a_row:
            return self._line(block.text)
        if not isinstance(block, Line) and len(rows) > 1 and not _is_data(rows[0]) and len(distinct(rows[0])) < 2:
            self.heading = []
        for is_data, run in groupby(rows, _is_data):
            (self._data if is_data else self._words)(list(run))
        return None

    def _line(self, text: Text) -> None:
        is_short = len(text.string.split()) <= _WORDS_OF_A_CAPTION and not text.string.endswith((".", ",", ";"))
        if is_short and _SECTION.match(text.string):
            self.section, self.captions, self.titles, self.open = plain(text), [], [], None
        elif is_short:
            self._caption(plain(text))
        if len(self.heading) > 3 or len(text.string.split()) > 4:
            self.heading = []

    def _caption(self, text: str) -> None:
        self.captions = [*self.captions[-200:], text]
        self.titles.append(text)

    def _words(self, rows: list[Cells]) -> None:
        for at, cells in enumerate(rows):
            filled = distinct(cells)
            is_across = len(filled) == 1 and (cells.count(filled[0]) == len(cells) or filled[0] is cells[0])
            last = self.open.rows[-1].cells if self.open and self.open.rows else []
            if is_across:
                self.banner = plain(filled[0])
                if any(len(distinct(row)) > 2 for row in rows[at:]):
                    self._caption(self.banner)
            elif not self.heading and len(last) == len(cells) and _is_a_row_without_results(cells, last):
                self._data([cells])
            elif filled and not all(":" in cell.string for cell in filled):
                self.banner = self.banner if self.heading else ""
                self.heading = [*self.heading[-5:], cells]

    def _data(self, rows: list[Cells]) -> None:
        if self.heading and (
            sum(len(distinct(row)) for row in self.heading) * 2 >= len(distinct(rows[0])) or not self.open
        ):
            self._start(rows)
        self.heading = []
        if not (grid := self.open):
            return
        fits = len(rows[0]) == len(grid.headings)
        spans = [] if fits else _column_spans([*(row.cells for row in grid.rows[-6:]), *grid.heading_rows])
        for cells in rows:
            if placed := cells if fits else _aligned(cells, spans, is_heading=False):
                grid.rows.append(GridRow(placed, self.banner))
            else:
                grid.stray.append(Text.join(" ", distinct(cells)))

    def _start(self, rows: list[Cells]) -> None:
        width = max(len(rows[0]), len(self.heading[-1]) if len(rows) == 1 else 0)
        fitting = [row for row in (*rows, *self.heading) if len(row) == width]
        spans = _column_spans(fitting) if any(len(row) != width for row in self.heading) else []
        heading = [row if len(row) == width else _aligned(row, spans, is_heading=True) or [] for row in self.heading]
        stacked = (Text.join(" ", distinct([row[at] for row in heading])) for at in range(width))
        printed = [" ".join(text.string.split()) for text in stacked]
        self.open = Grid(
            [*map(lowered, printed)],
            printed,
            heading,
            self.section,
            self.captions,
            " | ".join(self.titles[-6:]),
            self.page,
        )
        self.titles = []
        self.grids.append(self.open)


def _is_a_row_without_results(cells: Cells, last: Cells) -> bool:
    """Such as a position that was not tested: no word stands where the row above has a number."""
    under_numbers = [cell for cell, above in zip(cells, last, strict=True) if _is_data([above])]
    return all(not re.search(r"[^\W\d]{2}", cell.string) or len(cell.string) < 4 for cell in under_numbers) and (
        sum(cell.string.strip().isdecimal() for cell in under_numbers) < max(len(under_numbers) - 1, 2)
    )


def grids_in(pages: Iterable[tuple[bool, list[Block]]]) -> Iterator[Grid]:
    """Each page comes with whether it was laid out. No table runs on through one that was not."""
    walk = _Walk()
    for walk.page, (is_laid_out, blocks) in enumerate(pages):
        if not is_laid_out:
            walk.open, walk.heading = None, []
        for block in blocks:
            walk.block(block)
    return iter(walk.grids)
