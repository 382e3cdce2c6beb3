"""Where each HTML table and its cells lie in a text. The standard parser gives offsets, which lxml's does not."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser
from itertools import accumulate

# The text around a table is not HTML, and a parser would take the `<Pth` of `P<Pth` for a tag.
_OTHER_BRACKET = re.compile(r"<(?!/?(?:table|caption|t[rdh]|thead|tbody|tfoot)[\s/>]|!--)", re.I)
_SPAN = re.compile(r"\s*(\d{1,3})")


@dataclass
class CellOutline:
    start: int
    end: int
    rows: int = 1
    columns: int = 1


@dataclass
class TableOutline:
    start: int
    end: int = 0
    captions: list[CellOutline] = field(default_factory=list)
    rows: list[list[CellOutline]] = field(default_factory=list)


def tables_in(text: str) -> list[TableOutline]:
    """Those that are closed. Of tables within one another, the innermost."""
    outliner = _Outliner(text)
    outliner.feed(_OTHER_BRACKET.sub(" ", text))
    return outliner.tables


class _Outliner(HTMLParser):
    """A cell ends at the next tag of its table, since its own closing tag is optional."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.tables: list[TableOutline] = []
        self._text = text
        self._line_starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        self._table: TableOutline | None = None
        self._cell: CellOutline | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        at = self._end_cell()
        inside = at + len(self.get_starttag_text() or "")
        if tag == "table":
            self._table = TableOutline(at)
        elif self._table and tag == "tr":
            self._table.rows.append([])
        elif self._table and tag == "caption":
            self._cell = CellOutline(inside, inside)
            self._table.captions.append(self._cell)
        elif self._table and self._table.rows and tag in ("td", "th"):
            given = dict(attrs)
            self._cell = CellOutline(inside, inside, _span(given.get("rowspan")), _span(given.get("colspan")))
            self._table.rows[-1].append(self._cell)

    def handle_endtag(self, tag: str) -> None:
        at = self._end_cell()
        if self._table and tag == "table":
            self._table.end = self._text.index(">", at) + 1
            self.tables.append(self._table)
            self._table = None

    def _end_cell(self) -> int:
        """Gives the offset of the tag in hand."""
        line, column = self.getpos()
        at = self._line_starts[line - 1] + column
        if self._cell:
            self._cell.end, self._cell = at, None
        return at


def _span(value: str | None) -> int:
    digits = _SPAN.match(value or "")
    return max(int(digits[1]), 1) if digits else 1
