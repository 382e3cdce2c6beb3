"""A number is no surer than the heading that gives its unit."""

import regex

from rfcheck.read.document import Block, Table
from rfcheck.read.glyphs import LOST
from rfcheck.read.text import Text

_DOUBTFUL = 0.5
_NUMBER = regex.compile(r"[-+<≤]?[\d.,]+")
# What a stroke or a bracket becomes when it stands alone.
_GARBLED = regex.compile(rf"(?<!\S)(?:{LOST}|[17lI|](?=\n|$)(?<=\n.))(?!\S)")


def doubt_garbled_columns(blocks: list[Block]) -> list[Block]:
    for table in (block for block in blocks if isinstance(block, Table)):
        for column in zip(*table.rows, strict=True):
            is_garbled = False
            for cell in column:
                if not _NUMBER.fullmatch(cell.string):
                    is_garbled |= _is_garbled(cell)
                elif is_garbled:
                    cell.spots = [(*spot[:5], _DOUBTFUL) if isinstance(spot, tuple) else spot for spot in cell.spots]
    return blocks


def _is_garbled(heading: Text) -> bool:
    was_recognised = heading.confidence(0, len(heading.string)) is not None
    return was_recognised and any(map(str.isalpha, heading.string)) and bool(_GARBLED.search(heading.string))
