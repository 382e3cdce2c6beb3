"""Every number that a document prints, whether or not anything makes use of it."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from rfcheck.model.base import Place
from rfcheck.read.document import Block, Line, Table, distinct
from rfcheck.read.formats import read_document
from rfcheck.read.text import Text

_DIGITS = r"(?:\d+(?:[.,]\d+)*|\.\d+)(?:[eE][-+]?\d{1,3})?"
_NUMBER = re.compile(rf"(?:(?<![\w)%])-)?(?<![A-Za-z\d.^]){_DIGITS}")
_WORD = re.compile(r"[^\W\d_]{2,}")
_LETTERS_OF_A_UNIT = 8


@dataclass(frozen=True, slots=True)
class PrintedNumber:
    place: Place
    digits: str
    line: str
    """The line or table row that it stands in."""
    rank: int
    """Among the numbers of that line."""
    column: str = ""
    """Shared by the numbers that stand under one another in a table."""
    label: str = ""
    """The first words of its table row."""


def printed_numbers(data: bytes, name: str, password: str | None, pages: Collection[int]) -> list[PrintedNumber]:
    """Of a PDF, only those on `pages`."""
    found: list[PrintedNumber] = []
    with read_document(data, name, password) as document:
        for at, page in enumerate(document.pages):
            if page.place.page is None or page.place.page in pages:
                for index, block in enumerate(page.blocks()):
                    found += _in_block(block, f"{at}.{index}")
    return [number for number in found if number.place.bbox or number.place.columns]


def _in_block(block: Block, name: str) -> Iterator[PrintedNumber]:
    if isinstance(block, Line):
        for rank, match in enumerate(_NUMBER.finditer(block.text.string)):
            yield PrintedNumber(block.text.place(*match.span()), match[0], block.text.string, rank)
    else:
        yield from _in_table(block, name)


def _in_table(table: Table, name: str) -> Iterator[PrintedNumber]:
    seen: set[Text] = set()
    for row in table.rows:
        texts = [" ".join(cell.string.split()) for cell in distinct(row)]
        line, label, rank = " | ".join(texts), next(filter(_WORD.search, texts), ""), 0
        for at, cell in enumerate(row):
            if cell in seen:
                continue
            seen.add(cell)
            # A heading such as "Limit at 20 cm" stands in the column and is no part of it.
            is_value = not cell.string[:1].isalpha() and sum(map(str.isalpha, cell.string)) <= _LETTERS_OF_A_UNIT
            for nth, match in enumerate(_NUMBER.finditer(cell.string)):
                column = f"{name}.{at}.{nth}" if is_value else ""
                yield PrintedNumber(cell.place(*match.span()), match[0], line, rank, column, label)
                rank += 1
