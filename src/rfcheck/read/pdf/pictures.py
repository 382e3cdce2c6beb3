"""The pictures on a PDF page, rendered and read by OCR."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rfcheck.read.layout.lines import Word
from rfcheck.read.layout.ruled import Rule
from rfcheck.read.ocr.image import MOST_PIXELS, POINT
from rfcheck.read.ocr.picture import Sight, read_picture
from rfcheck.read.pdf.frame import Box, Frame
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


def read_regions(page: Any, number: int, regions: list[Box], upright: Frame, known: list[Word]) -> Seen:
    """`regions` are in the page as it is shown. The `known` words of the text layer are not given again."""
    seen = Seen()
    shown = Frame(upright.visible, page.get_rotation())
    for index, region in enumerate(regions, 1):
        left, top, right, bottom = _turned(region, shown, upright)
        scale = min(POINT, math.sqrt(MOST_PIXELS / ((right - left) * (bottom - top))))
        _, _, width, height = upright.box(*upright.visible)
        crop = left, height - bottom, width - right, top
        bitmap = page.render(scale, (upright.turn - shown.turn) % 360, crop, grayscale=True)
        grey = np.pad(bitmap.to_numpy(), _BORDER, constant_values=255)
        zoom, x, y = POINT / scale, left - _BORDER / scale, top - _BORDER / scale

        def locate(box: Box, confidence: float, zoom: float = zoom, x: float = x, y: float = y) -> Spot:
            on_page = x + zoom * box[0], y + zoom * box[1], x + zoom * box[2], y + zoom * box[3]
            return (number, *_turned(on_page, upright, shown), confidence)

        if sight := read_picture(grey, locate):
            _add(seen, sight, zoom, x, y + index * _APART * sight.turned)
        else:
            seen.illegible.append(region)
    seen.words = [word for word in seen.words if not any(_overlap(word, other) for other in known)]
    return seen


def _turned(box: Box, source: Frame, target: Frame) -> Box:
    _, _, width, height = source.box(*source.visible)
    left, top, right, bottom = box
    frame = Frame((0, 0, width, height), (target.turn - source.turn) % 360)
    return frame.box(left, height - bottom, right, height - top)


def _add(seen: Seen, sight: Sight, zoom: float, x: float, y: float) -> None:
    seen.words += [
        Word(word.text, x + zoom * word.left, x + zoom * word.right, y + zoom * word.baseline, zoom * word.size, True)
        for word in sight.words
    ]
    seen.across += [(y + zoom * at, x + zoom * start, x + zoom * end) for at, start, end in sight.across]
    seen.down += [(x + zoom * at, y + zoom * start, y + zoom * end) for at, start, end in sight.down]


def _overlap(word: Word, other: Word) -> bool:
    return abs(word.baseline - other.baseline) < 0.6 * word.size and word.left < other.right and other.left < word.right
