"""One picture, read into placed words and ruling lines."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rfcheck.read.glyphs import LOST
from rfcheck.read.layout.lines import Word
from rfcheck.read.layout.ruled import Rule
from rfcheck.read.ocr.image import POINT, Pixels, black_on_white, levelled, take_rules
from rfcheck.read.ocr.phrases import Mark, Phrase, phrases_of
from rfcheck.read.ocr.words import first_reading, words_of
from rfcheck.read.pdf.frame import Box
from rfcheck.read.text import Spot, Text

# From a box in the picture, in points, and a confidence, to where the document says that a character stands.
Locate = Callable[[Box, float], Spot]

_CAPITAL = 0.7  # Of the type size.
_MOST_PHRASES = 3_000  # More is the grain of a photograph.
_SAMPLED_PHRASES = 6
_PLAINLY_UPRIGHT = 0.85


@dataclass
class Sight:
    """What a picture holds, in points from its top left once it is turned so that its text is upright."""

    words: list[Word]
    across: list[Rule]
    down: list[Rule]
    turned: bool


class _View:
    """The picture after some quarter turns anticlockwise."""

    def __init__(self, grey: Pixels, quarters: int) -> None:
        self.quarters = quarters
        level, self._unlevel = levelled(np.ascontiguousarray(np.rot90(grey, quarters)))
        self.grey = black_on_white(level)
        self.across, self.down = take_rules(self.grey)
        self.phrases = phrases_of(self.grey, self.down)
        self.legibility = self._legibility()

    def _legibility(self) -> float:
        """The share of the marks in a few of the longer phrases that are read with confidence."""
        longer = sorted(self.phrases, key=lambda phrase: abs(len(phrase.marks) - 15))
        sample = [phrase for phrase in longer if not phrase.is_dash][:_SAMPLED_PHRASES]
        return sum(map(self._sure_share, sample)) / max(len(sample), 1)

    def _sure_share(self, phrase: Phrase) -> float:
        read = [character for character in first_reading(self.grey, phrase) if character.string != " "]
        letters = sum(mark.height > 0.5 * phrase.capitals for mark in phrase.marks)
        return sum(character.confidence > 0.95 for character in read) / max(letters, len(read), 4)

    def original(self, box: Mark) -> Box:
        xs, ys = self._unlevel @ np.array([[box.left, box.right], [box.top, box.bottom], [1, 1]])
        height, width = self.grey.shape
        for _ in range(self.quarters):
            xs, ys, height, width = height - ys, xs, width, height
        return float(min(xs)) / POINT, float(min(ys)) / POINT, float(max(xs)) / POINT, float(max(ys)) / POINT


def read_picture(grey: Pixels, locate: Locate) -> Sight | None:
    """None where there is print that cannot be made out."""
    view = _upright(grey)
    if len(view.phrases) > _MOST_PHRASES:
        return None
    words = [word for phrase in view.phrases for word in _placed_words(view, phrase, locate)]
    if 2 * sum(word.text.string == LOST for word in words) > len(words):
        return None
    return Sight(words, _in_points(view.across), _in_points(view.down), view.quarters != 0)


def _upright(grey: Pixels) -> _View:
    best = _View(grey, 0)
    for quarters in (3, 1, 2):
        if best.legibility > _PLAINLY_UPRIGHT:
            break
        view = _View(grey, quarters)
        best = view if view.legibility > best.legibility + 0.1 else best
    return best


def _placed_words(view: _View, phrase: Phrase, locate: Locate) -> list[Word]:
    words = []
    size = phrase.capitals / _CAPITAL
    for reading in words_of(view.grey, phrase):
        box, characters = reading.box, reading.characters
        middles = (round((one.x + other.x) / 2) for one, other in pairwise(characters))
        edges = [box.left, *middles, box.right]
        spots: list[Spot | None] = [
            locate(view.original(Mark(left, phrase.box.top, right, phrase.box.bottom)), character.confidence)
            for character, left, right in zip(characters, edges, edges[1:], strict=False)
        ]
        text = Text(reading.string, spots)
        words.append(Word(text, box.left / POINT, box.right / POINT, phrase.baseline / POINT, size / POINT, True))
    return words


def _in_points(rules: list[Rule]) -> list[Rule]:
    return [(at / POINT, start / POINT, end / POINT) for at, start, end in rules]
