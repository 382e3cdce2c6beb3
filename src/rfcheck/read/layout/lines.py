"""Positioned words, and the lines that they form."""

import itertools
import re
from dataclasses import dataclass
from operator import attrgetter

from rfcheck.read.text import Text

_SAME_BASELINE = 0.3  # These four are shares of the type size.
_WORD_GAP = 0.14
_COLUMN_GAP = 0.8
_SCRIPT_SIZE = 0.86
_UNIT_WITHOUT_ITS_TWO = re.compile(r"/c?m ?[)\]]|(?:^|\t)m?W ?/ ?c?m(?:\t|$)")


@dataclass(slots=True, eq=False)
class Word:
    """`size` is the height of the type, and the baseline grows down the page."""

    text: Text
    left: float
    right: float
    baseline: float
    size: float
    spaced: bool = False  # The file has a space before it, however close its box is to the last word's.

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


@dataclass(slots=True, eq=False)
class Row:
    """The words of one printed line, left to right."""

    words: list[Word]
    baseline: float
    size: float

    def phrases(self) -> list[list[Word]]:
        """The words, cut at each gap that is wide enough to part two columns."""
        phrases = [[self.words[0]]]
        for before, word in zip(self.words, self.words[1:], strict=False):
            if word.left - before.right > _COLUMN_GAP * self.size:
                phrases.append([])
            phrases[-1].append(word)
        return phrases

    def text(self) -> Text:
        return Text.join("\t", map(spelt, self.phrases()))


def spelt(words: list[Word]) -> Text:
    return words[0].text if len(words) == 1 else Text.join(" ", [word.text for word in words])


def is_raised_two(row: Row, below: Row | None) -> bool:
    """The ² of a unit on the line below, where it could not be told for a superscript."""
    is_twos = all(word.text.string == "2" for word in row.words)
    return is_twos and below is not None and bool(_UNIT_WITHOUT_ITS_TWO.search(below.text().string))


def rows_of(pieces: list[Word]) -> list[Row]:
    """Group pieces of words into lines. A superscript joins its line behind a `^`."""
    rows: list[Row] = []
    for piece in sorted(pieces, key=attrgetter("baseline")):
        if rows and piece.baseline - rows[-1].baseline <= _SAME_BASELINE * min(piece.size, rows[-1].size):
            rows[-1].words.append(piece)
            rows[-1].size = max(rows[-1].size, piece.size)
        else:
            rows.append(Row([piece], piece.baseline, piece.size))
    for upper, lower in itertools.pairwise(rows):
        if lower.baseline - upper.baseline < 0.7 * max(upper.size, lower.size):
            _adopt_scripts(upper, lower)
            _adopt_scripts(lower, upper)
            # A superscript may have started the upper row, and drawn in words that belong with the lower.
            if all(lower.baseline - word.baseline <= _SAME_BASELINE * word.size for word in upper.words):
                lower.words, upper.words = lower.words + upper.words, []
    return [_joined(row) for row in rows if row.words]


def _adopt_scripts(source: Row, host: Row) -> None:
    """Move small type that touches a word of a neighbouring line into that line."""
    for piece in sorted(source.words, key=attrgetter("left")):
        touches = any(-0.2 * host.size < piece.left - word.right < 0.45 * host.size for word in host.words)
        if touches and piece.size < _SCRIPT_SIZE * host.size:
            source.words.remove(piece)
            host.words.append(piece)


def _joined(row: Row) -> Row:
    pieces = sorted(row.words, key=attrgetter("left"))
    words: list[Word] = []
    at = 0
    while at < len(pieces):
        piece, end = pieces[at], at
        while words and end < len(pieces) and _is_raised(pieces[end], words[-1]):
            end += 1
            if end < len(pieces) and pieces[end].left - pieces[end - 1].right > _COLUMN_GAP * row.size:
                break
        if end > at:
            _append(words[-1], _exponent(pieces[at:end]), pieces[end - 1].right)
        elif words and not piece.spaced and piece.left - words[-1].right < _WORD_GAP * min(piece.size, words[-1].size):
            _append(words[-1], piece.text, piece.right)
        else:
            words.append(Word(piece.text, piece.left, piece.right, piece.baseline, piece.size))
        at = max(end, at + 1)
    largest = max(words, key=lambda word: len(word.text.string))
    return Row(words, largest.baseline, largest.size)


def _is_raised(piece: Word, base: Word) -> bool:
    return piece.size < _SCRIPT_SIZE * base.size and base.baseline - piece.baseline > 0.15 * base.size


def _exponent(pieces: list[Word]) -> Text:
    raised = Text.join("", [piece.text for piece in pieces])
    if raised.string.lstrip("-+").replace(".", "", 1).isdigit():
        return Text.join("", [Text.unplaced("^"), raised])
    return Text.join("", [Text.unplaced("^("), raised, Text.unplaced(")")])


def _append(word: Word, text: Text, right: float) -> None:
    word.text = Text(word.text.string + text.string, [*word.text.spots, *text.spots])
    word.right = max(word.right, right)
