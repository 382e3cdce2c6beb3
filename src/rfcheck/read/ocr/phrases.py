"""The ink of a picture, grouped into phrases: stretches of one line with no wide gap or rule in them."""

from bisect import bisect
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import cv2
import numpy as np

from rfcheck.read.layout.ruled import Rule
from rfcheck.read.ocr.image import POINT, Pixels, blobs, ink_of

_SPECK = 5  # Pixels of area. The smallest full stop is larger.
_SHORTEST_LETTER, _TALLEST_LETTER = 2.5 * POINT, 40 * POINT


class Mark(NamedTuple):
    """One connected shape: a letter, a dot, or letters that touch."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


def around(marks: list[Mark]) -> Mark:
    lefts, tops, rights, bottoms = zip(*marks, strict=True)
    return Mark(min(lefts), min(tops), max(rights), max(bottoms))


@dataclass(slots=True)
class Phrase:
    marks: list[Mark]
    box: Mark
    baseline: float
    capitals: float  # Their height.

    @property
    def is_dash(self) -> bool:
        return self.box.height < 0.35 * self.capitals and not self.is_equals

    @property
    def is_equals(self) -> bool:
        bars = [mark for mark in self.marks if mark.width > max(2 * mark.height, 0.8 * self.box.width)]
        return len(bars) == len(self.marks) == 2


def phrases_of(grey: Pixels, down: list[Rule]) -> list[Phrase]:
    marks = [
        Mark(left, top, left + width, top + height)
        for left, top, width, height, area in blobs(ink_of(grey))
        if area >= _SPECK and height < _TALLEST_LETTER
    ]
    heights = [mark.height for mark in marks if mark.height > _SHORTEST_LETTER]
    if not heights:
        return []
    usual = float(np.percentile(heights, 70))
    smeared = np.zeros(grey.shape, np.uint8)
    for mark in marks:
        # Letters join by their middles, so that close lines stay apart; dots and dashes reach up and down.
        inset = round(0.15 * mark.height if mark.height > 0.5 * usual else -0.15 * usual)
        reach = round(0.5 * max(usual, min(mark.height, 2 * usual) * 0.8))
        smeared[max(mark.top + inset, 0) : mark.bottom - inset, max(mark.left - reach, 0) : mark.right + reach] = 1
    for x, top, bottom in down:
        smeared[int(top) : int(bottom), int(x)] = 0
    labels = cv2.connectedComponents(smeared, connectivity=4)[1]
    groups: dict[int, list[Mark]] = {}
    for mark in sorted(marks):
        groups.setdefault(int(labels[int(mark.middle), int(mark.centre)]), []).append(mark)
    phrases = [_measured(line, usual) for label, group in groups.items() if label for line in _lines(group, usual)]
    phrases = _with_exponents([phrase for phrase in phrases if _is_print(phrase)])
    baselines = [phrase.baseline for phrase in phrases if not phrase.is_dash]
    # A dash on a line of its own is an underline or a piece of a drawing.
    return [
        phrase for phrase in phrases if any(abs(phrase.baseline - baseline) < 0.5 * usual for baseline in baselines)
    ]


def _with_exponents(phrases: list[Phrase]) -> list[Phrase]:
    """An exponent that is set high, such as the 2 of mW/cm², touches no line and would be a number of its own."""
    taken: set[int] = set()
    for small in (phrase for phrase in phrases if len(phrase.marks) <= 2 and not phrase.is_dash):
        for host in phrases:
            size = host.capitals
            is_raised = 0.25 * size < host.baseline - small.box.bottom < 1.2 * size and small.box.height < 1.05 * size
            follows = host.box.left < small.box.left < host.box.right + 0.6 * size
            is_host = is_raised and follows and len(host.marks) > 2 and id(host) not in taken
            if is_host and not any(mark.left < small.box.centre < mark.right for mark in host.marks):
                host.marks = sorted(host.marks + small.marks)
                host.box = around(host.marks)
                taken.add(id(small))
                break
    return [phrase for phrase in phrases if id(phrase) not in taken]


def _lines(marks: list[Mark], usual: float) -> list[list[Mark]]:
    """A signature or a tall sign can join two lines."""
    middles = sorted(mark.middle for mark in marks if 0.5 * usual < mark.height < 1.5 * usual)
    cuts = [(upper + lower) / 2 for upper, lower in pairwise(middles) if lower - upper > usual]
    lines: dict[int, list[Mark]] = {}
    for mark in marks:
        lines.setdefault(bisect(cuts, mark.middle), []).append(mark)
    return list(lines.values())


def _is_print(phrase: Phrase) -> bool:
    """Not dirt, the dot of an i, or what is left of a rule."""
    if phrase.is_dash:
        return any(mark.width >= 2 * mark.height >= 4 for mark in phrase.marks)
    tallest = max(mark.height for mark in phrase.marks)
    return phrase.is_equals or (phrase.box.width > 1 and tallest > 0.45 * phrase.capitals)


def _measured(marks: list[Mark], usual: float) -> Phrase:
    box = around(marks)
    letters = [mark for mark in marks if mark.height > 0.5 * usual and mark.bottom > box.top + 0.65 * box.height]
    if not letters:
        return Phrase(marks, box, box.middle + 0.45 * usual, usual)
    # Brackets and strokes hang below the line, and are narrow.
    standing = [mark for mark in letters if mark.width > 0.4 * mark.height] or letters
    baseline = sorted(mark.bottom for mark in standing)[(len(standing) - 1) // 3]
    capitals = baseline - median(sorted(mark.top for mark in letters)[:3])
    return Phrase(marks, box, baseline, usual if 0.6 * usual < capitals < 1.3 * usual else max(capitals, 1))
