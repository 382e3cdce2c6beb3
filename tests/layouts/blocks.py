"""A report's content, in no file format. A plain string is a paragraph."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class PageBreak:
    pass


@dataclass(frozen=True)
class Merge:
    """An inclusive range of cells whose text is in the top left one."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Table:
    rows: list[list[str]]
    header_rows: int = 0
    merges: list[Merge] = field(default_factory=list)

    def last_column_of(self, row, column):
        return next((merge.right for merge in self.merges if (merge.top, merge.left) == (row, column)), column)

    def column_widths(self, measure, gap):
        """The least widths that hold every cell, where `measure(text, row)` is the width that a cell needs."""
        widths = [0] * len(self.rows[0])
        cells = [
            (self.last_column_of(row, left) - left + 1, left, measure(text, row) + gap)
            for row, texts in enumerate(self.rows)
            for left, text in enumerate(texts)
        ]
        for span, left, needed in sorted(cells):
            shortfall = needed - sum(widths[left : left + span])
            for column in range(left, left + span):
                widths[column] += max(-(-shortfall // span), 0)
        return widths
