"""A picture of a page, made ready to read: black on white, level, and with its ruling lines taken out."""

from itertools import pairwise
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from rfcheck.read.layout.ruled import Rule

Pixels = NDArray[Any]

POINT = 4  # Pixels. Every picture is brought to this scale.
MOST_PIXELS = 18_000_000  # An A3 page. A larger picture is taken for an enlargement, and read smaller.

_INK = 165  # Grey levels: darker than this is print, and lighter is paper or a watermark.
_GREY_TYPE, _EDGE_OF_GREY_TYPE = 60, 200
_FAINT_RULE = 220
_DARK_FILL = 140
_REACH = 4  # Pixels either side of a rule.
_STRAY_INK = 0.02
_STEEPEST_SKEW = 4  # Degrees.
_SHORTEST_ACROSS, _SHORTEST_DOWN, _SURELY_A_RULE, _THICKEST_RULE = 18 * POINT, 7 * POINT, 45 * POINT, 4 * POINT


def blobs(mask: Pixels) -> list[list[int]]:
    """The left, top, width, height and area of each connected shape."""
    found: list[list[int]] = cv2.connectedComponentsWithStats(mask.astype(np.uint8))[2][1:].tolist()
    return found


def ink_of(grey: Pixels) -> Pixels:
    """The thin strokes of grey type are fainter than ink, and belong to it all the same."""
    darkest = cv2.erode(grey, np.ones((2 * POINT + 1,) * 2, np.uint8))
    return (grey < _INK) | ((grey < _EDGE_OF_GREY_TYPE) & (darkest > _GREY_TYPE) & (darkest < _INK))


def _opened(mask: Pixels, width: int, height: int) -> Pixels:
    """What is left of a mask where a box of this size fits. An even size would shift it."""
    return cv2.morphologyEx(mask.astype(np.uint8), cv2.MORPH_OPEN, np.ones((height | 1, width | 1), np.uint8))


def levelled(grey: Pixels) -> tuple[Pixels, Pixels]:
    """The picture with its lines of text level, and the matrix that takes a point in it back."""
    ys, xs = np.nonzero(grey[::2, ::2] < 0.65 * _paper(grey))
    step = len(xs) // 60_000 + 1
    ys, xs = ys[::step], xs[::step]

    def sharpness(angle: float) -> float:
        heights = np.rint(ys - xs * np.tan(np.radians(angle))).astype(int)
        return float(np.square(np.bincount(heights - heights.min(initial=0))).sum())

    coarse = max(sorted(np.arange(-_STEEPEST_SKEW, _STEEPEST_SKEW + 0.1, 0.25), key=abs), key=sharpness)
    angle = float(max(sorted(coarse + np.arange(-5, 6) * 0.04, key=abs), key=sharpness))
    height, width = grey.shape
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), angle, 1)
    if angle:
        grey = cv2.warpAffine(grey, matrix, (width, height), flags=cv2.INTER_CUBIC, borderValue=(_paper(grey),))
    return grey, cv2.invertAffineTransform(matrix)


def _paper(grey: Pixels) -> float:
    return float(np.percentile(grey[::8, ::8], 90))


def black_on_white(grey: Pixels) -> Pixels:
    """Shading goes, and a dark cell with light type becomes a ruled cell with dark type."""
    grey = cv2.convertScaleAbs(grey, alpha=255 / max(_paper(grey), 128))
    for left, top, width, height, area in blobs(_opened(grey < _DARK_FILL, POINT + 2, POINT + 2)):
        if width > 20 * POINT and height > 8 * POINT and area > 0.55 * width * height:
            fill = grey[top : top + height, left : left + width]
            fill[:] = 255 - np.minimum(2 * np.abs(fill - np.median(fill)), 255)
            cv2.rectangle(grey, (left, top), (left + width - 1, top + height - 1), (0,), 3)
    shading = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, np.ones((5 * POINT + 1,) * 2, np.uint8))
    return cv2.divide(grey, shading, scale=255)


def take_rules(grey: Pixels) -> tuple[list[Rule], list[Rule]]:
    """Erase the ruling lines and give them, in pixels: those across and those down."""
    marked, ink = grey < _FAINT_RULE, ink_of(grey)
    flat, upright = _opened(marked, _SHORTEST_ACROSS, 1), _opened(marked, 1, _SHORTEST_DOWN)
    letters = ink & (_opened(marked, 1, _SURELY_A_RULE // 2) == 0)
    erased = np.zeros_like(flat)
    across: list[Rule] = []
    down: list[Rule] = []
    for left, top, width, height, area in blobs(flat):
        box = np.s_[top : top + height, left : left + width]
        beside = letters[[max(top - 2, 0), min(top + height + 1, len(ink) - 1)], left + POINT : left + width - POINT]
        # Serifs, or the bars of large letters, can run together into a line, but the rest of them touches it.
        if area <= _THICKEST_RULE * width and (width > _SURELY_A_RULE or beside.mean() < _STRAY_INK):
            across.append((top + height / 2, left, left + width))
            erased[box] |= flat[box]
    floors = cv2.dilate(erased, np.ones((POINT + 1,) * 2, np.uint8))
    for left, top, width, height, area in blobs(upright):
        box = np.s_[top : top + height, left : left + width]
        joins_two = floors[top, left + width // 2] and floors[top + height - 1, left + width // 2]
        if area <= _THICKEST_RULE * height and (joins_two or height > _SURELY_A_RULE / 2):
            down.append((left + width / 2, top, top + height))
            erased[box] |= upright[box]
    for x, start, end in _broken_walls(marked, across, down):
        down.append((x, start, end))
        erased[round(start) : round(end), max(round(x) - _REACH, 0) : round(x) + _REACH + 1] = 1
    for left, top, width, height, _ in blobs(ink & (erased == 0)):
        if _is_fraction_bar(ink[:, left : left + width], top, top + height):
            across.append((top + height / 2, left, left + width))
            erased[top : top + height, left : left + width] = 1
    grey[cv2.dilate(erased, np.ones((3, 3), np.uint8)) > 0] = 255
    return across, down


def _broken_walls(marked: Pixels, across: list[Rule], down: list[Rule]) -> list[Rule]:
    """A faint rule falls into pieces, which read as 1s. It is known by standing in line with one in a row nearby."""
    found: list[Rule] = []
    for x, start, end in down:
        floors = sorted(y for y, left, right in across if left < x < right)
        for top, bottom in pairwise(floors):
            is_near = start - _SURELY_A_RULE < bottom and top < end + _SURELY_A_RULE
            middle = (top + bottom) / 2
            if not is_near or not _SHORTEST_DOWN < bottom - top < _SURELY_A_RULE:
                continue
            if any(abs(x - other) < 2 * POINT and upper < middle < lower for other, upper, lower in (*down, *found)):
                continue
            rows = marked[round(top) : round(bottom)]
            inside = rows[:, max(round(x) - _REACH, 0) : round(x) + _REACH + 1].any(axis=1)
            beside = rows[:, [max(round(x) - 2 * _REACH, 0), min(round(x) + 2 * _REACH, rows.shape[1] - 1)]].any(axis=1)
            if inside.mean() > 0.7 and beside.mean() < 0.4:
                found.append((x, top, bottom))
    return found


def _is_fraction_bar(column: Pixels, top: int, bottom: int) -> bool:
    """A short bar has figures close above and below it; a minus sign has the space between lines."""
    if not bottom - top <= 1.5 * POINT <= column.shape[1] / 3 or top < 8 * POINT:
        return False
    inked: Pixels = np.asarray(column.any(axis=1))
    sides = inked[top - 8 * POINT : top - 1][::-1], inked[bottom + 1 : bottom + 8 * POINT]
    return all(side[: 4 * POINT].any() and side[4 * POINT : 7 * POINT].all() for side in sides)
