"""Tables that have no ruling lines: found from rows of numbers, with the headings above them."""

from collections import Counter
from dataclasses import dataclass
from itertools import chain, groupby, pairwise

import regex

from rfcheck.read.document import Block, Line, Table
from rfcheck.read.text import Text
from rfcheck.read.words import Row, Word, spelt

Phrase = list[Word]

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d+)*|\.\d+)"
_BARE_NUMBER = regex.compile(rf"[<≤]?{_NUMBER}(?:[Ee][-+]?\d+|±{_NUMBER}|[-~]\d[\d.]*)?%?")
_VALUE = regex.compile(
    rf"[<>≤≥±(*]?\s?{_NUMBER}(?:[-+~±*x/^()\s.,\dEe]|to){{0,24}}(?:[A-Za-z%/^\d]{{1,9}}\)?)?"
    rf"(?:\s?\([^()]{{1,14}}\))?(?: of)?\*?"
)
_NAME = regex.compile(r"802\.11.*|[\d.]+ ?G|\d+\.(?:\d+\.)*|\d+-?(?:DH\d|QAM|DPSK)")
_NOT_A_HEADING = regex.compile(r"^\d+(?:\.\d+)*\.?\s+\p{Lu}\p{L}{2}|[:：]\s*$|\w:\s|\p{Ll}{3}\.$|\s=\s.*\d")
_RULE = regex.compile(r"[-=_+|~\s]{6,}")
_MOST_HEADING_LINES = 9


@dataclass(slots=True)
class _Column:
    left: float
    right: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


def flow(rows: list[Row]) -> list[tuple[float, Block]]:
    """The rows as lines and tables, each with its height on the page."""
    rows = [
        row
        for row, below in zip(rows, [*rows[1:], None], strict=False)
        if not (_is_rule(row) or _is_raised_two(row, below))
    ]
    rows = _with_wrapped_names(rows)
    phrases = [_phrases(row) for row in rows]
    is_data = [_is_data(row) for row in phrases]
    for at in _rows_of_one_number(phrases):
        is_data[at] = True
    blocks: list[tuple[float, Block]] = []
    done = 0
    for first in range(len(rows)):
        if first < done or not is_data[first]:
            continue
        last = _last_row(first, rows, phrases, is_data)
        top = _heading_start(first, done, rows, phrases)
        blocks += _lines(rows, done, top)
        blocks.append((rows[top].baseline, _table(phrases[top:first], phrases[first : last + 1])))
        done = last + 1
    return blocks + _lines(rows, done, len(rows))


def _is_rule(row: Row) -> bool:
    is_short = len(row.words) <= 12 and row.words[0].text.string[0] in "-=_+|"
    return is_short and bool(_RULE.fullmatch(spelt(row.words).string))


def _is_raised_two(row: Row, below: Row | None) -> bool:
    """The ² of a unit on the line below, where text has no superscripts."""
    is_twos = all(word.text.string == "2" for word in row.words)
    return (
        is_twos
        and below is not None
        and any("/cm" in word.text.string or "/m" in word.text.string for word in below.words)
    )


def _with_wrapped_names(rows: list[Row]) -> list[Row]:
    """A first cell of two lines, centred on its row, leaves one line above the numbers and one below."""
    joined: list[Row] = []
    at = 0
    while at < len(rows):
        if at + 2 < len(rows) and _wraps_around(*rows[at : at + 3]):
            above, row, below = rows[at : at + 3]
            words = above.words + below.words
            name = Word(spelt(words), words[0].left, max(word.right for word in words), row.baseline, row.size)
            joined.append(Row([name, *row.words], row.baseline, row.size))
            at += 3
        else:
            joined.append(rows[at])
            at += 1
    return joined


def _wraps_around(above: Row, row: Row, below: Row) -> bool:
    if max(above.words[-1].right, below.words[-1].right) > row.words[0].left - row.size:
        return False
    close = below.baseline - above.baseline < 2.6 * row.size
    return close and len(above.phrases()) == len(below.phrases()) == 1 and _is_data(_phrases(row))


def _lines(rows: list[Row], start: int, end: int) -> list[tuple[float, Block]]:
    return [(rows[at].baseline, Line(rows[at].text(), at == start or _gap(rows, at) > 1.9)) for at in range(start, end)]


def _gap(rows: list[Row], at: int) -> float:
    """The distance from the row above, in type sizes."""
    return (rows[at].baseline - rows[at - 1].baseline) / max(rows[at].size, rows[at - 1].size)


def _phrases(row: Row) -> list[Phrase]:
    """In a line of numbers a single space parts two cells."""
    phrases = row.phrases()
    numbers = {
        word for word in row.words if word.text.string[-1].isdigit() and _BARE_NUMBER.fullmatch(word.text.string)
    }
    if len(numbers) < 4 or len(numbers) < len(row.words) / 2 or any("=" in word.text.string for word in row.words):
        return phrases
    if any(word.text.string == "~" for word in row.words) and any("Hz" in word.text.string for word in row.words):
        return phrases  # A band such as 2 402 ~ 2 480 MHz
    parted: list[Phrase] = []
    for phrase in phrases:
        parted.append([phrase[0]])
        for before, word in pairwise(phrase):
            thousands = len(phrase) == 2 and len(before.text.string) == 1 and len(word.text.string.split(".")[0]) == 3
            beside_a_name = len(phrases) == 1 and (before in numbers) != (word in numbers)
            if (before in numbers and word in numbers and not thousands) or beside_a_name:
                parted.append([])
            parted[-1].append(word)
    return parted


def _is_value(phrase: Phrase) -> bool:
    if len(phrase) > 6 or not any(character.isdigit() for character in phrase[0].text.string + phrase[-1].text.string):
        return len(phrase) == 3 and phrase[1].text.string[0].isdigit() and phrase[0].text.string in "<≤"
    string = " ".join(word.text.string for word in phrase)
    return bool(_VALUE.fullmatch(string)) and not _NAME.fullmatch(string)


def _is_data(phrases: list[Phrase]) -> bool:
    if len(phrases) < 2:
        return False
    values = sum(map(_is_value, phrases))
    return values >= 2 and values >= len(phrases) / 3


def _rows_of_one_number(phrases: list[list[Phrase]]) -> list[int]:
    """A list with one column of decimals is a table too, if it has two more columns or a unit over that one."""
    found: list[int] = []
    for listed, group in groupby(range(len(phrases)), lambda at: _ends_in_a_decimal(phrases[at])):
        run = list(group)
        if (
            not listed
            or not run[0]
            or any(word.text.string.endswith((":", "=")) for at in run for word in chain(*phrases[at]))
        ):
            continue
        heading, width = phrases[run[0] - 1], len(phrases[run[0]])
        has_unit = heading[-1][-1].text.string[-1] in ")]" and len(heading) == width
        if has_unit or (width > 2 and len(run) > 1 and len(phrases[run[1]]) == width):
            found += run
    return found


def _ends_in_a_decimal(phrases: list[Phrase]) -> bool:
    last = phrases[-1][-1].text.string
    return len(phrases) > 1 and len(phrases[-1]) == 1 and "." in last and bool(_BARE_NUMBER.fullmatch(last))


def _last_row(first: int, rows: list[Row], phrases: list[list[Phrase]], is_data: list[bool]) -> int:
    """Up to three short lines may stand between two rows: a band's name, or the rest of a wrapped cell."""
    last = first
    width = rows[first].words[-1].right - rows[first].words[0].left
    for at in range(first + 1, len(rows)):
        if _gap(rows, at) > 4.5 or at - last > 4:
            break
        if is_data[at]:
            last = at
            continue
        string = " ".join(word.text.string for word in rows[at].words)
        widest = max(phrase[-1].right - phrase[0].left for phrase in phrases[at])
        words = sum(not _is_value(phrase) for phrase in phrases[at])
        is_banner = len(phrases[at]) == 1 and rows[at].words[0].left > rows[first].words[0].left + width / 5
        if words > 2 or widest > 0.6 * width or (not is_banner and _NOT_A_HEADING.search(string)):
            break
    wraps = last + 1 < len(rows) and len(phrases[first]) > 3 and _gap(rows, last + 1) < 1.3
    if wraps and len(rows[last + 1].words) <= 3 and rows[last + 1].words[-1].right < phrases[last][1][0].left:
        return last + (not _NOT_A_HEADING.search(rows[last + 1].text().string + " "))
    return last


def _heading_start(first: int, earliest: int, rows: list[Row], phrases: list[list[Phrase]]) -> int:
    left, right = rows[first].words[0].left, rows[first].words[-1].right
    top = first
    while top > earliest and first - top < _MOST_HEADING_LINES:
        above, string = phrases[top - 1], rows[top - 1].text().string
        widest = max(phrase[-1].right - phrase[0].left for phrase in above)
        has_several = any(len(row) > 1 for row in phrases[top:first])
        gap = _gap(rows, top)
        if gap > (4.5 if not has_several or len(above) == len(phrases[first]) else 3 if len(above) > 1 else 1.9):
            break
        is_banner = top == first and len(above) == 1 and above[0][0].left > left + (right - left) / 5
        if len(above) < 3 and not is_banner and _NOT_A_HEADING.search(string):
            break
        run_together = not has_several and string.count("(") > 1
        if len(above) == 1 and widest > 0.5 * (right - left) and not run_together:
            break
        if len(above) == 1 and has_several and above[0][0].left <= left and gap > 1.3:
            break
        top -= 1
    return top


def _table(heading: list[list[Phrase]], body: list[list[Phrase]]) -> Table:
    columns = _columns([row for row in body if _is_data(row)] or body)
    _add_empty_columns(columns, heading)
    rows: list[list[Text]] = []
    for phrases in reversed(heading):
        rows.insert(0, _heading_row(phrases, columns, rows))
    first_body_row = len(rows)
    for phrases in body:
        cells = _cells(phrases, columns)
        wrapped = not _is_data(phrases) and not any(map(_is_value, phrases)) and _continues(phrases)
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
