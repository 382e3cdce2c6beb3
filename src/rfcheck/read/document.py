"""What every reader gives: pages of lines and tables, in reading order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol, Self

from rfcheck.model.base import Place
from rfcheck.read.text import Text

_LINES_ON_A_LISTED_PAGE = 80
_ROWS_OF_A_LONG_TABLE = 200  # It is judged by itself, and not by the text before it.


@dataclass(slots=True, eq=False)
class Line:
    """One printed line or paragraph. A tab in its text stands for a wide gap."""

    text: Text
    after_gap: bool = False


@dataclass(slots=True, eq=False)
class Table:
    """A rectangular grid. A merged cell is one `Text` object, repeated at each position that it covers."""

    rows: list[list[Text]]


Block = Line | Table


class Page(Protocol):
    @property
    def text(self) -> str:
        """The page's words without layout analysis: cheap, and enough to tell whether the page matters.

        Until `look` or `blocks` has been called, it may also hold words that nobody sees.
        """

    @property
    def place(self) -> Place: ...

    def look(self) -> None:
        """Take the words that nobody sees out of `text`. It is the first half of the work of `blocks`."""

    def blocks(self) -> list[Block]: ...

    def forget_layout(self) -> None:
        """Free the memory of `blocks`, where they can be made again."""

    def pictures(self) -> list[Place]:
        """The pictures that are big enough to hold a table or an equation."""

    def printed_pictures(self, only: list[Place] | None = None) -> list[Place]:
        """Those of them that look like a table or paragraphs, and not a logo, a signature or a photograph."""

    def caption(self, picture: Place) -> str:
        """The line just above a picture; empty where another picture stands between them."""

    def read_pictures(self, only: list[Place] | None = None, wanted: Callable[[str], bool] | None = None) -> None:
        """Add what OCR finds in each picture to `text` and `blocks`, if its words are `wanted`. Needs the ocr extra."""


@dataclass
class ListedPage:
    """A stretch of a document that has no pages of its own."""

    content: list[Block]

    @property
    def text(self) -> str:
        return spelt(self.content)

    @property
    def place(self) -> Place:
        return next((text.place() for text in self._texts() if text), Place())

    def look(self) -> None:
        """Its reader has left out what is not seen."""

    def blocks(self) -> list[Block]:
        return self.content

    def forget_layout(self) -> None:
        """It could not be made again."""

    def pictures(self) -> list[Place]:
        return []

    def printed_pictures(self, only: list[Place] | None = None) -> list[Place]:
        return []

    def caption(self, picture: Place) -> str:
        return ""

    def read_pictures(self, only: list[Place] | None = None, wanted: Callable[[str], bool] | None = None) -> None:
        """There are none to read."""

    def _texts(self) -> list[Text]:
        return [text for block in self.blocks() for text in lines_of(block)]


class HiddenRow(NamedTuple):
    """A row of a workbook that holds something and is not shown."""

    address: str
    cells: list[str]


@dataclass
class Document:
    """`listing` is the text that a place's line and columns point into, for every format but PDF."""

    pages: Sequence[Page]
    listing: list[str] = field(default_factory=list)
    release: Callable[[], None] | None = None
    hidden_rows: list[HiddenRow] = field(default_factory=list)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self.release:
            self.release()


def paginate(blocks: list[Block]) -> list[list[Block]]:
    """Cut a long run of blocks into page-sized stretches, so that the parts that matter can be told apart."""
    pages: list[list[Block]] = []
    lines = _LINES_ON_A_LISTED_PAGE
    for block in blocks:
        height = len(block.rows) if isinstance(block, Table) else 1
        if lines >= _LINES_ON_A_LISTED_PAGE or height > _ROWS_OF_A_LONG_TABLE:
            pages.append([])
            lines = 0
        pages[-1].append(block)
        lines += height
    return pages


def distinct(cells: Sequence[Text]) -> list[Text]:
    """The filled cells of a row or column, a merged one once."""
    return list(dict.fromkeys(cell for cell in cells if cell))


def spelt(blocks: list[Block]) -> str:
    return "\n".join(line.string for block in blocks for line in lines_of(block))


def lines_of(block: Block) -> list[Text]:
    return [block.text] if isinstance(block, Line) else [Text.join("\t", distinct(row)) for row in block.rows]
