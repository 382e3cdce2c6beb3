"""Positioned words and ruling lines to blocks in reading order."""

from bisect import bisect_left
from itertools import groupby

from rfcheck.read.document import Block
from rfcheck.read.layout.aligned import flow
from rfcheck.read.layout.fractions import with_fractions
from rfcheck.read.layout.lines import Word, rows_of
from rfcheck.read.layout.ruled import Rule, ruled_tables


def lay_out(pieces: list[Word], across: list[Rule], down: list[Rule]) -> list[Block]:
    tables, loose = ruled_tables(with_fractions(pieces, across, down), across, down)
    tops = sorted(top for top, _ in tables)
    blocks: list[tuple[float, Block]] = [*tables]
    for _, rows in groupby(rows_of(loose), lambda row: bisect_left(tops, row.baseline)):
        blocks += flow(list(rows))
    return [block for _, block in sorted(blocks, key=lambda placed: placed[0])]
