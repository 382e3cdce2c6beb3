"""Whether a picture holds a table or paragraphs, and not a logo, a signature or a photograph. It needs no OCR."""

import re
from itertools import pairwise
from typing import NamedTuple

from PIL import Image, ImageChops

PIXELS_IN_A_POINT = 2.5
MOST_PIXELS = 6_000_000

_LEAST_PAPER = 0.35
_LIGHT = 190
_STEM = 4  # Pixels.
_CONTRAST = 55  # Levels of 255, against the ground nearby.
_LINE_HEIGHTS = (7, 42)  # Pixels: type of 4 to 18 points.
_TALLEST_HEADING = 120  # Its lines run together where cells are centred.
_SHORTEST_WORD = 3  # Marks.
_INKED = re.compile(rb"[^\0]+")
_SKEWS = (0, 1, -1, 2, -2, 3, -3)
_WALL = 32  # Pixels: taller than the stem of a letter.


class _Line(NamedTuple):
    middle: int
    is_one_line: bool
    letters: int
    cells: int
    ink: int


def looks_like_print(grey: Image.Image, margins: tuple[range, ...] = ()) -> bool:
    """`grey` has about `PIXELS_IN_A_POINT`. In its rows that are a page's `margins`, sentences are a letterhead."""
    if not _is_on_paper(grey):
        return False
    if _is_set_in_lines(_lines(_levelled(_strokes(grey))), margins):
        return True
    sideways = _strokes(grey.transpose(Image.Transpose.ROTATE_90))
    for margin in filter(None, margins):
        sideways.paste(0, (margin.start, 0, margin.stop, sideways.height))
    return _is_set_in_lines(_lines(_levelled(sideways)), ())


def _is_set_in_lines(bands: list[_Line], margins: tuple[range, ...]) -> bool:
    if 3 * sum(band.ink for band in bands if band.letters >= 9) < sum(band.ink for band in bands):
        return False
    lines = [band for band in bands if band.is_one_line]
    if any(line.cells >= 4 and line.letters >= 16 for line in lines):
        return True
    lines = [line for line in lines if not any(line.middle in margin for margin in margins)]
    rows = sum(line.cells >= 3 and line.letters >= 12 for line in lines)
    pairs = sum(line.cells >= 2 and line.letters >= 10 for line in lines)
    return rows >= 2 or pairs >= 3 or sum(line.letters >= 28 for line in lines) >= 3


def _is_on_paper(grey: Image.Image) -> bool:
    """Much of it is light, or else of one flat tone, as a screen is."""
    tones = grey.histogram()
    flattest = max(sum(tones[start : start + 3]) for start in range(256))
    return max(sum(tones[_LIGHT:]), flattest) > _LEAST_PAPER * sum(tones)


def _strokes(grey: Image.Image) -> Image.Image:
    """What differs from both its sides: the stems of letters, dark or light, but no shading and no rule across."""
    sides = ImageChops.offset(grey, _STEM, 0), ImageChops.offset(grey, -_STEM, 0)
    dark, light = (
        ImageChops.subtract(ImageChops.darker(*sides), grey),
        ImageChops.subtract(grey, ImageChops.lighter(*sides)),
    )
    return ImageChops.lighter(dark, light).point(lambda level: 255 * (level > _CONTRAST))


def _levelled(ink: Image.Image) -> Image.Image:
    small = ink.reduce(2)

    def sharpness(angle: int) -> int:
        return sum((a - b) ** 2 for a, b in pairwise(_profile(small.rotate(angle), down=True)))

    return ink.rotate(max(_SKEWS, key=sharpness))


def _lines(ink: Image.Image) -> list[_Line]:
    """Each band of rows that has ink in it."""
    ink = _without_walls(ink)
    rows = _profile(ink, down=True)
    lines = []
    for band in _INKED.finditer(bytes(level > 2 for level in rows)):
        top, bottom = band.span()
        height = bottom - top
        if height < _LINE_HEIGHTS[0]:
            continue
        columns = _profile(ink.crop((0, top, ink.width, bottom)), down=False)
        marks = [mark.span() for mark in _INKED.finditer(bytes(level > 40 for level in columns)) if len(mark[0]) > 1]
        cells: list[list[tuple[int, int]]] = []
        for mark in marks:
            if not cells or mark[0] - cells[-1][-1][1] > 1.2 * min(height, _LINE_HEIGHTS[1]):
                cells.append([])
            cells[-1].append(mark)
        # Letters may touch, so a long mark counts for those that would fit in it.
        counts = [sum(max(round((end - start) / height), 1) for start, end in cell) for cell in cells]
        words = [count for count in counts if count >= _SHORTEST_WORD]
        is_one_line = height <= _LINE_HEIGHTS[1] and 2 * sum(words) > sum(counts)
        letters = sum(words) * (height <= _TALLEST_HEADING)
        lines.append(_Line((top + bottom) // 2, is_one_line, letters, len(words), sum(rows[top:bottom])))
    return lines


def _without_walls(ink: Image.Image) -> Image.Image:
    """The upright rules of a table would join all its rows into one band."""
    walls = ImageChops.lighter(ink, ImageChops.offset(ink, 1, 0))
    steps = (1, 2, 4, _WALL // 4, _WALL // 2)
    for step in steps:
        walls = ImageChops.darker(walls, ImageChops.offset(walls, 0, step))
    for step in steps:
        walls = ImageChops.lighter(walls, ImageChops.offset(walls, 0, -step))
    return ImageChops.subtract(ink, walls)


def _profile(ink: Image.Image, down: bool) -> bytes:
    """How much of each row, or of each column, is ink."""
    return ink.resize((1, ink.height) if down else (ink.width, 1), Image.Resampling.BOX).tobytes()
