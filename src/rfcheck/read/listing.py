"""Builds a `Document` for a format that has paragraphs and cells but no pages."""

from dataclasses import dataclass, field

from rfcheck import caps
from rfcheck.model.base import Place
from rfcheck.read.document import Block, Document, Line, ListedPage, Table, paginate
from rfcheck.read.glyphs import plain
from rfcheck.read.text import Text

_PICTURE = "[picture]"


@dataclass(slots=True, eq=False)
class Cell:
    """A merged cell is one object, repeated at each position that it covers."""

    lines: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, string: str) -> "Cell":
        return cls([" ".join(line.split()) for line in string.splitlines() if line.strip()])

    def __bool__(self) -> bool:
        return bool(self.lines)


@dataclass(slots=True, eq=False)
class Picture:
    """`image` is empty for an object that is no picture file, such as an old equation."""

    image: bytes = b""
    width: float = 0  # Points, as it is shown.


@dataclass
class _IllustratedPage(ListedPage):
    """Each unread picture has its line in the listing, and an empty `Line` that holds its place in the content."""

    unread: dict[Block, tuple[int, Picture]]

    def blocks(self) -> list[Block]:
        return [block for block in self.content if block not in self.unread]

    @property
    def place(self) -> Place:
        place = super().place
        return place if place.line else next(iter(self.pictures()), place)

    def pictures(self) -> list[Place]:
        return [Place(line=line, columns=(0, len(_PICTURE))) for line, _ in self.unread.values()]

    def read_pictures(self) -> None:
        from rfcheck.read.ocr.reader import read_image

        for holder, (line, picture) in list(self.unread.items()):
            blocks = read_image(picture.image, picture.width, line, len(_PICTURE))
            if blocks is not None:
                at = self.content.index(holder)
                self.content[at : at + 1] = blocks
                del self.unread[holder]


class Listing:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._blocks: list[Block] = []
        self._pictures: dict[Block, tuple[int, Picture]] = {}
        self._cells = 0

    def add_paragraph(self, string: str, after_gap: bool = True) -> None:
        if string := string.strip():
            text = plain(Text.listed(string, self._add_line(string)))
            self._blocks.append(Line(text, after_gap))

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

    def add_picture(self, picture: Picture) -> None:
        self._blocks.append(Line(Text.unplaced()))
        self._pictures[self._blocks[-1]] = self._add_line(_PICTURE), picture

    def document(self) -> Document:
        pages = [
            _IllustratedPage(blocks, {block: self._pictures[block] for block in blocks if block in self._pictures})
            for blocks in paginate(self._blocks)
        ]
        return Document(pages, self._lines)

    def _add_line(self, string: str) -> int:
        caps.require_within(len(string), caps.LINE_LENGTH, "characters on a line")
        self._lines.append(string)
        return len(self._lines)


def _placed(cell: Cell, line: int, column: int) -> Text:
    parts = []
    for string in cell.lines:
        parts.append(plain(Text.listed(string, line, column)))
        column += len(string) + 1
    return Text.join("\n", parts)
