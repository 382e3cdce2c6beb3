"""The columns of a table that has no ruling lines, and the cell that each phrase falls in."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from rfcheck.read.document import Table
from rfcheck.read.layout.lines import spelt
from rfcheck.read.layout.phrases import Phrase, is_data, is_value
from rfcheck.read.text import Text


@dataclass(slots=True)
class _Column:
    left: float
    right: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


def table_of(heading: list[list[Phrase]], body: list[list[Phrase]]) -> Table:
    columns = _columns([row for row in body if is_data(row)] or body)
    _add_empty_columns(columns, heading)
    rows: list[list[Text]] = []
    for phrases in reversed(heading):
        rows.insert(0, _heading_row(phrases, columns, rows))
    first_body_row = len(rows)
    for phrases in body:
        cells = _cells(phrases, columns)
        wrapped = not is_data(phrases) and not any(map(is_value, phrases)) and _continues(phrases)
        if wrapped and len(rows) > first_body_row:
            rows[-1] = [Text.join(" ", [*filter(None, pair)]) for pair in zip(rows[-1], cells, strict=True)]
        else:
            rows.append(cells)
    return Table(rows[:first_body_row] + _with_centred_cells(rows[first_body_row:]))


def _with_centred_cells(rows: list[list[Text]]) -> list[list[Text]]:
    """Cells that were merged over two rows stand on a line of their own between them."""
    kept: list[list[Text]] = []
    at = 0
    while at < len(rows):
        above, middle, below = ([{n for n, cell in enumerate(row) if cell} for row in rows[at : at + 3]] + [set()] * 2)[
            :3
        ]
        if (
            len(above) > 1
            and middle
            and below
            and above == below
            and above.isdisjoint(middle)
            and (len(middle) > 1 or 0 not in above)
        ):
            kept += [
                [cell or shared for cell, shared in zip(rows[near], rows[at + 1], strict=True)] for near in (at, at + 2)
            ]
            at += 3
        else:
            kept.append(rows[at])
            at += 1
    return kept


def _continues(phrases: list[Phrase]) -> bool:
    first = phrases[0][0].text.string[0]
    return first == "(" or first.islower()


def _columns(rows: list[list[Phrase]]) -> list[_Column]:
    counts = Counter(map(len, rows))
    fullest = max(counts, key=lambda count: (counts[count] * 4 >= len(rows), count))
    full = [row for row in rows if len(row) == fullest]
    middle = full[len(full) // 2]
    columns = [_Column(phrase[0].left, phrase[-1].right) for phrase in middle]
    for row in rows:
        if len(row) != fullest:
            _add_empty_columns(columns, [row] * (len(row) if len(row) < fullest else 1))
    return columns


def _add_empty_columns(columns: list[_Column], rows: list[list[Phrase]]) -> None:
    """Where two phrases of a line would share a column, the farther one has a column of its own."""
    for row in rows:
        for first, second in pairwise(row):
            at = _nearest(first, columns)
            if at == _nearest(second, columns):
                extra = max(first, second, key=lambda phrase: abs(_centre(phrase) - columns[at].centre))
                if not any(_overlap(extra, column) > 0 for column in columns):
                    columns.append(_Column(extra[0].left, extra[-1].right))
                    columns.sort(key=lambda column: column.left)


def _centre(phrase: Phrase) -> float:
    return (phrase[0].left + phrase[-1].right) / 2


def _overlap(phrase: Phrase, column: _Column) -> float:
    """Negative where they are apart."""
    return min(phrase[-1].right, column.right) - max(phrase[0].left, column.left)


def _nearest(phrase: Phrase, columns: list[_Column]) -> int:
    return max(range(len(columns)), key=lambda at: _overlap(phrase, columns[at]))


def _cells(phrases: list[Phrase], columns: list[_Column]) -> list[Text]:
    if len(phrases) == len(columns):
        return [spelt(phrase) for phrase in phrases]
    held: list[Phrase] = [[] for _ in columns]
    for phrase in phrases:
        held[_nearest(phrase, columns)] += phrase
    return [spelt(words) if words else Text.unplaced() for words in held]


def _heading_row(phrases: list[Phrase], columns: list[_Column], below: list[list[Text]]) -> list[Text]:
    if len(phrases) == len(columns):
        return _cells(phrases, columns)
    cells = [Text.unplaced() for _ in columns]
    taken = {_nearest(phrase, columns) for phrase in phrases}
    for phrase in phrases:
        spanned = _spanned(phrase, columns, below, taken)
        covered = [at for at, column in enumerate(columns) if _overlap(phrase, column) > 0]
        if spanned:
            cells[spanned.start : spanned.stop] = [spelt(phrase)] * len(spanned)
            continue
        for part in _parted(phrase, columns) if len(covered) > 1 else [phrase]:
            at = _nearest(part, columns)
            cells[at] = Text.join(" ", [*filter(None, (cells[at], spelt(part)))])
    return cells


def _spanned(phrase: Phrase, columns: list[_Column], below: list[list[Text]], taken: set[int]) -> range | None:
    """The columns that a heading is centred over, if each has a heading of its own lower down."""
    nearest, centre = _nearest(phrase, columns), _centre(phrase)
    if any(word.text.string.endswith(")") for word in phrase[:-1]):
        return None
    for width in (2, 3, 4):
        for start in range(max(nearest - width + 1, 0), min(nearest, len(columns) - width) + 1):
            span = range(start, start + width)
            first, last = columns[start], columns[span[-1]]
            pitch = (last.centre - first.centre) / (width - 1)
            centred = abs(centre - (first.centre + last.centre) / 2) < 0.27 * pitch
            inside = phrase[0].left > first.centre - 0.45 * pitch and phrase[-1].right < last.centre + 0.45 * pitch
            reaches = width == 2 or phrase[-1].right - phrase[0].left > (width - 1.6) * pitch
            subheaded = any(len({row[at] for at in span if row[at]}) == width for row in below)
            if centred and inside and reaches and subheaded and taken.intersection(span) == {nearest}:
                return span
    return None


def _parted(phrase: Phrase, columns: list[_Column]) -> list[Phrase]:
    """Headings that run together, a word at a time. A unit in brackets ends its heading."""
    units = [at + 1 for at, word in enumerate(phrase) if word.text.string[-1] in ")]"]
    if len(units) == len(columns):
        return [phrase[start:end] for start, end in pairwise([0, *units[:-1], len(phrase)])]
    return [[word] for word in phrase]
