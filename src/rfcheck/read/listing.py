"""Builds a `Document` for a format that has paragraphs and cells but no pages."""

from collections.abc import Callable
from dataclasses import dataclass, field

from rfcheck import caps
from rfcheck.model.base import Place
from rfcheck.read.document import Block, Document, HiddenRow, Line, ListedPage, Table, lines_of, paginate, spelt
from rfcheck.read.glyphs import plain
from rfcheck.read.stored_picture import StoredPicture
from rfcheck.read.text import Text

_PICTURE = "[picture]"


@dataclass(slots=True, eq=False)
class Cell:
    """A merged cell is one object, repeated at each position that it covers."""

    lines: list[str] = field(default_factory=list)
    address: str = ""

    @classmethod
    def of(cls, string: str, address: str = "") -> "Cell":
        return cls([" ".join(line.split()) for line in string.splitlines() if line.strip()], address)

    def __bool__(self) -> bool:
        return bool(self.lines)


@dataclass
class _IllustratedPage(ListedPage):
    """Each unread picture has its line in the listing, and an empty `Line` that holds its place in the content."""

    unread: dict[Block, tuple[Place, StoredPicture]]

    def blocks(self) -> list[Block]:
        return [block for block in self.content if block not in self.unread]

    @property
    def place(self) -> Place:
        place = super().place
        return place if place.line else next(iter(self.pictures()), place)

    def pictures(self) -> list[Place]:
        return [place for place, _ in self.unread.values()]

    def printed_pictures(self, only: list[Place] | None = None) -> list[Place]:
        pictures = (entry for entry in self.unread.values() if only is None or entry[0] in only)
        return [place for place, picture in pictures if picture.holds_print()]

    def caption(self, picture: Place) -> str:
        at = next(self.content.index(holder) for holder, (place, _) in self.unread.items() if place == picture)
        return lines_of(self.content[at - 1])[-1].string if at else ""

    def read_pictures(self, only: list[Place] | None = None, wanted: Callable[[str], bool] | None = None) -> None:
        from rfcheck.read.ocr.reader import read_image

        for holder, (place, picture) in list(self.unread.items()):
            if (only is None or place in only) and (blocks := read_image(picture, place)) is not None:
                at = self.content.index(holder)
                self.content[at : at + 1] = blocks if wanted is None or wanted(spelt(blocks)) else []
                del self.unread[holder]


class Listing:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._blocks: list[Block] = []
        self._pictures: dict[Block, tuple[Place, StoredPicture]] = {}
        self.hidden_rows: list[HiddenRow] = []
        self._cells = 0

    def add_paragraph(self, string: str, address: str = "") -> None:
        if string := string.strip():
            text = plain(Text.listed(string, self._add_line(string), 0, address))
            self._blocks.append(Line(text, after_gap=True))

    def add_table(self, rows: list[list[Cell]]) -> None:
        """Short rows are filled out with empty cells."""
        width = max(map(len, rows))
        self._cells += width * len(rows)
        caps.require_within(self._cells, caps.TABLE_CELLS, "table cells")
        texts: dict[Cell, Text] = {}
        grid = []
        for row in rows:
            listed, column = [], 0
            for cell in row:
                listed.append("" if cell in texts else " ".join(cell.lines))
                if cell not in texts:
                    texts[cell] = _placed(cell, len(self._lines) + 1, column)
                column += len(listed[-1]) + 1
            self._add_line("\t".join(listed))
            grid.append([texts[cell] for cell in row] + [Text.unplaced() for _ in range(width - len(row))])
        self._blocks.append(Table(grid))

    def add_picture(self, picture: StoredPicture, address: str = "") -> None:
        place = Place(line=self._add_line(_PICTURE), columns=(0, len(_PICTURE)), address=address or None)
        self._blocks.append(Line(Text.unplaced()))
        self._pictures[self._blocks[-1]] = place, picture

    def document(self) -> Document:
        pages = [
            _IllustratedPage(blocks, {block: self._pictures[block] for block in blocks if block in self._pictures})
            for blocks in paginate(self._blocks)
        ]
        return Document(pages, self._lines, hidden_rows=self.hidden_rows)

    def _add_line(self, string: str) -> int:
        caps.require_within(len(string), caps.LINE_LENGTH, "characters on a line")
        self._lines.append(string)
        return len(self._lines)


def _placed(cell: Cell, line: int, column: int) -> Text:
    parts = []
    for string in cell.lines:
        parts.append(plain(Text.listed(string, line, column, cell.address)))
        column += len(string) + 1
    return Text.join("\n", parts)
