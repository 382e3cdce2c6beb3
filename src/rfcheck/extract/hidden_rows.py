"""Rows that a workbook hides, where they look like a transmitter."""

import re

from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.base import Place
from rfcheck.model.device import Said
from rfcheck.read.document import HiddenRow

_NUMBER = re.compile(r"[-+]?\d[\d.,]*(?: ?[-~±] ?[\d.,]+)? ?[a-z]{0,3}")
_LONGEST_QUOTE = 120


def hidden_transmitters(rows: list[HiddenRow], words: Vocabulary) -> list[Said]:
    return [
        Said(text=", ".join(row.cells)[:_LONGEST_QUOTE], place=Place(address=row.address))
        for row in rows
        if _is_a_transmitter([lowered(cell) for cell in row.cells], words)
    ]


def _is_a_transmitter(cells: list[str], words: Vocabulary) -> bool:
    """A radio's name with some figures, or as many figures as a calculation needs."""
    numbers = sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)
    return numbers >= 4 or (numbers >= 2 and words.radio.first(" ".join(cells)) is not None)
