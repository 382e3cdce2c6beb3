"""Stacked fractions, written out on one line."""

from rfcheck.read.layout.lines import Word, rows_of, spelt
from rfcheck.read.layout.ruled import Rule
from rfcheck.read.text import Text

_LONGEST_BAR = 260  # Points.


def with_fractions(pieces: list[Word], across: list[Rule], down: list[Rule]) -> list[Word]:
    """A bar is a short rule at the height of an equals sign, with words close above and below."""
    for sign in [piece for piece in pieces if "=" in piece.text.string]:
        for y, left, right in across:
            if not 0.05 * sign.size < sign.baseline - y < 0.6 * sign.size or right - left > _LONGEST_BAR:
                continue
            if any(top < y < bottom and min(abs(x - left), abs(x - right)) < 2 for x, top, bottom in down):
                continue
            within = [piece for piece in pieces if left - 1 < piece.centre < right + 1]
            above = [piece for piece in within if 0 < y - piece.baseline < 1.2 * sign.size]
            below = [piece for piece in within if 0 < piece.baseline - y < 1.6 * sign.size]
            if above and below and sign not in above + below:
                parts = [Text.unplaced("(("), _flat(above), Text.unplaced(")/("), _flat(below), Text.unplaced("))")]
                used = {*above, *below}
                pieces = [piece for piece in pieces if piece not in used]
                pieces.append(Word(Text.join("", parts), left, right, sign.baseline, sign.size))
    return pieces


def _flat(pieces: list[Word]) -> Text:
    return Text.join(" ", [spelt(row.words) for row in rows_of(pieces)])
