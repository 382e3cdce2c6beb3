"""Tables that have no ruling lines: found from rows of numbers, with the headings above them."""

from itertools import chain, groupby

import regex

from rfcheck.read.document import Block, Line
from rfcheck.read.layout.aligned_columns import table_of
from rfcheck.read.layout.lines import Row, Word, is_raised_two, spelt
from rfcheck.read.layout.phrases import Phrase, ends_in_a_decimal, is_data, is_value, phrases_of
from rfcheck.read.layout.run_on import run_on_table

_NOT_A_HEADING = regex.compile(r"^\d+(?:\.\d+)*\.?\s+\p{Lu}\p{L}{2}|[:：]\s*$|\w:\s|\p{Ll}{3}\.$|\s=\s.*\d")
_IS_OTHER_TEXT = regex.compile(r"[≤√]|\s=(?:\s|$)|\w\.? ?: ")  # A formula or a page's header, past a blank line.
_UNITS = regex.compile(r"(?:[(\[][^()\[\]]{1,9}[)\]]\s*)+")
_RULE = regex.compile(r"[-=_+|~\s]{6,}")
_TALLEST_HEADING = 9  # Type sizes. Centred cells stagger their lines, so a count of lines says little.
_MOST_HEADING_LINES = 9
_MOST_LINES_A_CELL = 3


def flow(rows: list[Row]) -> list[tuple[float, Block]]:
    """The rows as lines and tables, each with its height on the page."""
    rows = [
        row
        for row, below in zip(rows, [*rows[1:], None], strict=False)
        if not (_is_rule(row) or is_raised_two(row, below))
    ]
    rows = _with_wrapped_cells(rows)
    phrases = [phrases_of(row) for row in rows]
    holds_data = [is_data(row) for row in phrases]
    for at in _rows_of_one_number(phrases):
        holds_data[at] = True
    blocks: list[tuple[float, Block]] = []
    done = 0
    for first in range(len(rows)):
        if first < done or not holds_data[first]:
            continue
        last = _last_row(first, rows, phrases, holds_data)
        body, top = phrases[first : last + 1], _run_on_heading_start(first, done, rows, len(phrases[first]))
        table = run_on_table(rows[top:first], body)
        if not table:
            top = _heading_start(first, done, rows, phrases)
            table = table_of(phrases[top:first], body)
        blocks += [*_lines(rows, done, top), (rows[top].baseline, table)]
        done = last + 1
    return blocks + _lines(rows, done, len(rows))


def _is_rule(row: Row) -> bool:
    is_short = len(row.words) <= 12 and row.words[0].text.string[0] in "-=_+|"
    return is_short and bool(_RULE.fullmatch(spelt(row.words).string))


def _with_wrapped_cells(rows: list[Row]) -> list[Row]:
    """A cell of two lines, centred on its row, leaves one line above the numbers and one below."""
    joined: list[Row] = []
    at = 0
    while at < len(rows):
        if at + 2 < len(rows) and _wraps_around(*rows[at : at + 3]):
            above, row, below = rows[at : at + 3]
            words = above.words + below.words
            name = Word(spelt(words), words[0].left, max(word.right for word in words), row.baseline, row.size)
            joined.append(Row(sorted([name, *row.words], key=lambda word: word.left), row.baseline, row.size))
            at += 3
        else:
            joined.append(rows[at])
            at += 1
    return joined


def _wraps_around(above: Row, row: Row, below: Row) -> bool:
    left, right = min(above.words[0].left, below.words[0].left), max(above.words[-1].right, below.words[-1].right)
    if any(word.left - row.size < right and left < word.right + row.size for word in row.words):
        return False
    is_one_cell = above.words[0].left < below.words[-1].right and below.words[0].left < above.words[-1].right
    if right > row.words[0].left and not (is_one_cell and below.baseline - above.baseline < 1.6 * row.size):
        return False
    close = below.baseline - above.baseline < 2.6 * row.size
    return close and len(above.phrases()) == len(below.phrases()) == 1 and is_data(phrases_of(row))


def _lines(rows: list[Row], start: int, end: int) -> list[tuple[float, Block]]:
    return [(rows[at].baseline, Line(rows[at].text(), at == start or _gap(rows, at) > 1.9)) for at in range(start, end)]


def _gap(rows: list[Row], at: int) -> float:
    """The distance from the row above, in type sizes."""
    return (rows[at].baseline - rows[at - 1].baseline) / max(rows[at].size, rows[at - 1].size)


def _rows_of_one_number(phrases: list[list[Phrase]]) -> list[int]:
    """A list with one column of decimals is a table too, if it has two more columns or a unit over that one."""
    found: list[int] = []
    for listed, group in groupby(range(len(phrases)), lambda at: ends_in_a_decimal(phrases[at])):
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


def _last_row(first: int, rows: list[Row], phrases: list[list[Phrase]], holds_data: list[bool]) -> int:
    """Up to three short lines may stand between two rows: a band's name, or the rest of a wrapped cell."""
    last = first
    width = rows[first].words[-1].right - rows[first].words[0].left
    for at in range(first + 1, len(rows)):
        if _gap(rows, at) > 4.5 or at - last > 4:
            break
        if holds_data[at]:
            last = at
            continue
        string = " ".join(word.text.string for word in rows[at].words)
        widest = max(phrase[-1].right - phrase[0].left for phrase in phrases[at])
        words = sum(not is_value(phrase) for phrase in phrases[at])
        is_banner = len(phrases[at]) == 1 and rows[at].words[0].left > rows[first].words[0].left + width / 5
        if words > 2 or widest > 0.6 * width or (not is_banner and _NOT_A_HEADING.search(string)):
            break
    wraps = last + 1 < len(rows) and len(phrases[first]) > 3 and _gap(rows, last + 1) < 1.3
    if wraps and len(rows[last + 1].words) <= 3 and rows[last + 1].words[-1].right < phrases[last][1][0].left:
        return last + (not _NOT_A_HEADING.search(rows[last + 1].text().string + " "))
    return last


def _run_on_heading_start(first: int, earliest: int, rows: list[Row], cells: int) -> int:
    """Over a row that has lost its columns, the heading goes up to a blank line, a title or a sentence."""
    top = first
    while top > max(earliest, first - _MOST_LINES_A_CELL * cells) and len(rows[top].phrases()) == 1:
        above = rows[top - 1].text().string
        if (top < first and _gap(rows, top) > 1.9) or _NOT_A_HEADING.search(above) or above.endswith("."):
            break
        top -= 1
    return top


def _heading_start(first: int, earliest: int, rows: list[Row], phrases: list[list[Phrase]]) -> int:
    left, right = rows[first].words[0].left, rows[first].words[-1].right
    top = first
    while top > earliest:
        height = rows[first - 1].baseline - rows[top - 1].baseline
        if first - top >= _MOST_HEADING_LINES and height > _TALLEST_HEADING * rows[top - 1].size:
            break
        above, string = phrases[top - 1], rows[top - 1].text().string
        widest = max(phrase[-1].right - phrase[0].left for phrase in above)
        has_several = any(len(row) > 1 for row in phrases[top:first])
        gap = _gap(rows, top)
        is_among_headings = len(above) > 1 or above[0][0].left > phrases[first][0][-1].right
        widest_gap = 4.5 if not has_several or len(above) == len(phrases[first]) else 3 if is_among_headings else 1.9
        if gap > (7 if top == first and is_among_headings and _UNITS.fullmatch(string) else widest_gap):
            break
        is_banner = top == first and len(above) == 1 and above[0][0].left > left + (right - left) / 5
        if "☐" in string or "☒" in string or (has_several and gap > 1.9 and _IS_OTHER_TEXT.search(string)):
            break
        is_abbreviation = has_several and is_among_headings and string.endswith(".") and " " not in string
        if len(above) < 3 and not is_banner and not is_abbreviation and _NOT_A_HEADING.search(string):
            break
        run_together = not has_several and string.count("(") > 1
        if len(above) == 1 and widest > 0.5 * (right - left) and not run_together:
            break
        is_at_the_margin = len(above) == 1 and has_several and above[0][0].left <= left and gap > 1.3
        if is_at_the_margin and not _heads_the_first_column(above[0], phrases[top:first], phrases[first]):
            break
        top -= 1
    return top


def _heads_the_first_column(phrase: Phrase, below: list[list[Phrase]], data: list[Phrase]) -> bool:
    """A heading that spans the heading's rows stands on a line of its own, over a column that has none yet."""
    has_none = all(row[0][0].left > data[0][-1].right for row in below)
    return has_none and len(data) > 1 and phrase[-1].right < data[1][0].left
