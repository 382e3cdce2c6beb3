"""A table whose cells are parted by single spaces, so that no heading stands over its column."""

from itertools import pairwise

from rfcheck.read.document import Table
from rfcheck.read.layout.lines import Row, Word, spelt
from rfcheck.read.layout.phrases import Phrase, is_value


def run_on_table(heading: list[Row], body: list[list[Phrase]]) -> Table | None:
    """None unless the headings count up to the cells of every row."""
    headings = _headings([word for row in heading for word in row.words], body[0])
    if not headings or any(len(row) != len(headings) for row in body):
        return None
    return Table([[spelt(phrase) for phrase in row] for row in (headings, *body)])


def _headings(words: list[Word], data: list[Phrase]) -> list[Phrase]:
    """A unit in brackets ends its heading."""
    names = next((at for at, phrase in enumerate(data) if is_value(phrase)), 0)
    ends = [at + 1 for at, word in enumerate(words) if word.text.string[-1] in ")]"]
    if len(ends) < 2 or ends[0] <= names:
        return []
    rest = words[ends[-1] :]
    is_a_verdict = rest and len(data) - names - len(ends) == 1 and not is_value(data[-1])
    return [
        *([word] for word in words[:names]),
        *(words[start:end] for start, end in pairwise([names, *ends])),
        *([rest] if is_a_verdict else ([word] for word in rest)),
    ]
