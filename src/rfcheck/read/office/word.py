"""Word files: the headers, the body, the notes and the footers, as lines and tables."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby
from xml.etree.ElementTree import Element

import regex

from rfcheck.read.document import Document
from rfcheck.read.listing import Cell, Listing
from rfcheck.read.office.package import Package, is_on, setting
from rfcheck.read.office.word_content import Box, Grid, Item, Story, Styles
from rfcheck.read.stored_picture import StoredPicture

_FIGURE = regex.compile(r"[-+−–<≤]?\d[-+±~\d.,Ee ]*+[A-Za-z%]{0,3}")
_LONGEST_CELL = 250  # Characters. More, alone in its row, is prose in a frame.


def read_word(package: Package, main: str) -> Document:
    styles = Styles(package.linked_xml(main, "styles"))
    listing, body = Listing(), package.xml(main)
    seen: set[str] = set()

    def items(part: str) -> list[Item]:
        return Story(package, part, styles).items(body if part == main else package.xml(part))

    def add_margins(kind: str) -> None:
        for part in _shown_margins(package, main, body, kind):
            content = items(part)
            if (words := _words(content)) not in seen:
                seen.add(words)
                # A picture in a margin is a logo or a watermark.
                _Part(listing, f"the {kind}", pictures=False).add(content)

    add_margins("header")
    _Part(listing).add(items(main))
    for kind in ("footnotes", "endnotes"):
        for part in package.linked(main, kind):
            _Part(listing, f"the {kind}").add(items(part))
    add_margins("footer")
    return listing.document()


def _shown_margins(package: Package, main: str, body: Element, kind: str) -> list[str]:
    """Word keeps a header for first or even pages after it is switched off. A section inherits those before it."""
    links = package.links(main)
    has_even = is_on(setting(package.linked_xml(main, "settings"), "evenAndOddHeaders"))
    in_force: dict[str, str] = {}
    shown: set[str] = set()
    for section in (*body.iterfind(".//pPr/sectPr"), *body.iterfind("body/sectPr")):
        in_force |= {ref.get("type", "default"): ref.get("id", "") for ref in section.findall(f"{kind}Reference")}
        switches = {"default": True, "even": has_even, "first": is_on(setting(section, "titlePg"))}
        shown.update(links[name].part for pages, name in in_force.items() if switches.get(pages) and name in links)
    return sorted(part for part in shown if part in package)


def _words(items: list[Item]) -> str:
    lines = [item for item in items if isinstance(item, str)]
    boxes = {box: None for item in items if isinstance(item, Grid) for row in item.rows for box in row}
    return "\n".join([*lines, *(_words(box.items) for box in boxes)]).strip()


@dataclass
class _Part:
    """Lists one part of the file. The body has no `name`: its tables and paragraphs are counted."""

    listing: Listing
    name: str = ""
    pictures: bool = True
    counts: Counter[str] = field(default_factory=Counter)

    def add(self, items: list[Item], within: str = "") -> None:
        """`within` is the address of the table row that holds the items."""
        for tabbed, group in groupby(items, lambda item: isinstance(item, str) and "\t" in item.strip()):
            if tabbed:
                self._add_tabbed([line for line in group if isinstance(line, str)], within)
                continue
            for item in group:
                if isinstance(item, Grid):
                    self._add_grid(item, within)
                elif isinstance(item, StoredPicture):
                    if self.pictures:
                        self.listing.add_picture(item, within or self._next("picture"))
                elif item.strip():
                    self.listing.add_paragraph(item, within or self._next("paragraph"))

    def _next(self, what: str) -> str:
        self.counts[what] += 1
        return self.name or f"{what} {self.counts[what]}"

    def _add_tabbed(self, lines: list[str], within: str) -> None:
        """Two tabs in a row leave a cell empty only where every line has as many; otherwise they pad a short word."""
        addresses = [within or self._next("paragraph") for _ in lines]
        rows = [[Cell.of(part, at) for part in line.split("\t")] for line, at in zip(lines, addresses, strict=True)]
        filled = [list(filter(None, row)) for row in rows]
        if len(set(map(len, rows))) > 1 or len(set(map(len, filled))) == 1:
            rows = filled
        for width, group in groupby(rows, len):
            alike = list(group)
            if width > 2 and len(alike) > 1:
                self.listing.add_table(alike)
            else:
                for row in alike:
                    self.listing.add_paragraph("\t".join(line for cell in row for line in cell.lines), row[0].address)

    def _add_grid(self, grid: Grid, within: str) -> None:
        table = f"{within}, inner table" if within else self._next("table")
        cells: dict[Box, Cell] = {}
        for number, row in enumerate(grid.rows, 1):
            for box in set(row).difference(cells):
                lines = (item for item in box.items if isinstance(item, str))
                cells[box] = Cell.of("\n".join(lines), self.name or f"{table}, row {number}")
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
            split = (part for row in rows for part in _unstacked([cells[box] for box in row]) if any(part))
            if not frame and (filled := list(split)):
                self.listing.add_table(filled)
            for box in boxes:
                self.add([item for item in box.items if frame or isinstance(item, StoredPicture)], cells[box].address)


def _unstacked(row: list[Cell]) -> list[list[Cell]]:
    """A row in which several cells each list figures is really several rows."""
    heights = [len(cell.lines) for cell in set(row) if all(map(_FIGURE.fullmatch, cell.lines))]
    height = max(heights, default=0)
    if height < 2 or heights.count(height) < 2:
        return [row]
    split = {cell: [Cell([line], cell.address) for line in cell.lines] for cell in row if len(cell.lines) == height}
    return [[split[cell][at] if cell in split else cell for cell in row] for at in range(height)]
