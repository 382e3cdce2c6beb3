"""The pictures on a PDF page, rendered and read by OCR."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rfcheck.read.layout.lines import Word
from rfcheck.read.layout.ruled import Rule
from rfcheck.read.ocr.image import MOST_PIXELS, POINT
from rfcheck.read.ocr.picture import Sight, read_picture
from rfcheck.read.pdf.frame import Box, Frame, area, holds
from rfcheck.read.pdf.rendering import render
from rfcheck.read.text import Spot

_BORDER = 8 * POINT
_APART = 20_000  # Points: more than any page, so that a sideways picture is laid out by itself.


@dataclass
class Seen:
    """Words and rules are in the frame in which the page's own text is upright."""

    words: list[Word] = field(default_factory=list)
    across: list[Rule] = field(default_factory=list)
    down: list[Rule] = field(default_factory=list)
    illegible: list[Box] = field(default_factory=list)
    read: list[Box] = field(default_factory=list)

    def rules_outside(self, across: list[Rule], down: list[Rule]) -> tuple[list[Rule], list[Rule]]:
        """The rules that lie in no picture that was read."""

        def is_outside(line: Box) -> bool:
            return not any(holds(region, line) for region in self.read)

        return (
            [(y, start, end) for y, start, end in across if is_outside((start, y, end, y))],
            [(x, start, end) for x, start, end in down if is_outside((x, start, x, end))],
        )


def read_regions(
    page: Any, number: int, regions: list[Box], upright: Frame, known: list[Word], wanted: Callable[[str], bool] | None
) -> Seen:
    """The `known` words of the text layer are not given again."""
    seen = Seen()
    shown = Frame(upright.visible, page.get_rotation())
    for index, region in enumerate(regions, 1):
        left, top, _, _ = region
        scale = min(POINT, math.sqrt(MOST_PIXELS / area(region)))
        grey = np.pad(render(page, upright, region, scale).to_numpy(), _BORDER, constant_values=255)
        zoom, x, y = POINT / scale, left - _BORDER / scale, top - _BORDER / scale

        def locate(box: Box, confidence: float, zoom: float = zoom, x: float = x, y: float = y) -> Spot:
            on_page = x + zoom * box[0], y + zoom * box[1], x + zoom * box[2], y + zoom * box[3]
            return (number, *shown.box_from(upright, on_page), confidence)

        sight = read_picture(grey, locate)
        if sight is None:
            seen.illegible.append(region)
        elif wanted is None or wanted(" ".join(word.text.string for word in sight.words)):
            _add(seen, sight, zoom, x, y + index * _APART * sight.turned)
            seen.read.append(region)
    seen.words = [word for word in seen.words if not any(_overlap(word, other) for other in known)]
    return seen


def _add(seen: Seen, sight: Sight, zoom: float, x: float, y: float) -> None:
    seen.words += [
        Word(word.text, x + zoom * word.left, x + zoom * word.right, y + zoom * word.baseline, zoom * word.size, True)
        for word in sight.words
    ]
    seen.across += [(y + zoom * at, x + zoom * start, x + zoom * end) for at, start, end in sight.across]
    seen.down += [(x + zoom * at, y + zoom * start, y + zoom * end) for at, start, end in sight.down]


def _overlap(word: Word, other: Word) -> bool:
    return abs(word.baseline - other.baseline) < 0.6 * word.size and word.left < other.right and other.left < word.right
