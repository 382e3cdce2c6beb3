"""A table as rows of values under one heading for each column."""

from dataclasses import dataclass, field

from rfcheck.extract.readings import tidy_label
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.read.document import distinct
from rfcheck.read.text import Text

Cells = list[Text]


@dataclass
class Grid:
    """Rows of values under one heading for each column."""

    headings: list[str]
    rows: list[Cells]
    heading_cells: list[Cells] = field(default_factory=list)
    on_its_side: bool = False

    def printed_heading(self, at: int) -> str:
        """In its own case, for a message."""
        cells = self.heading_cells[at] if at < len(self.heading_cells) else []
        printed = " ".join(" ".join(cell.string for cell in cells).split())
        return printed if lowered(printed).startswith(self.headings[at]) else self.headings[at]


def is_banner(row: Cells) -> bool:
    """One cell across the table: a title, or the name of the rows that follow."""
    cells = distinct(row)
    return len(cells) == 1 and len(row) > 1 and (row.count(cells[0]) * 2 > len(row) or (bool(row[0]) and len(row) > 3))


def heading_of(cells: Cells, words: Vocabulary) -> str:
    """Lines are joined with a space, but for the scraps of a word or unit that a narrow cell broke."""
    label = ""
    for line in (line.strip() for cell in cells for line in lowered(cell.string).split("\n")):
        tail, head = label.rpartition(" ")[2], line.partition(" ")[0]
        in_brackets = label.count("(") > label.count(")")
        mended = not _known(tail, words) and not _known(head, words) and _known(tail + head, words)
        label += line if in_brackets or mended or (label.endswith("-") and line[:1].isalpha()) else f" {line}"
    return tidy_label(label)


def _known(word: str, words: Vocabulary) -> bool:
    return word in ("maximum", "minimum", "antenna", "numeric") or any(words.quantity.matching(word))
