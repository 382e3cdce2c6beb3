"""Which pictures are big enough to hold a table or an equation."""

from rfcheck.read.pdf.frame import Box

EMU_IN_A_POINT = 12_700  # The unit of length in Word and Excel drawings.

_SMALLEST = (140, 24)  # Points.
_SEAM = 1.5
_MOST_PARTS = 2_000
_LEAST_COVER = 0.25


def is_large(width: float, height: float) -> bool:
    return width >= _SMALLEST[0] and height >= _SMALLEST[1]


def whole_pictures(parts: list[Box], width: float, height: float) -> list[Box]:
    """The large pictures on a page of this size. Scanners and printers store one as many strips or tiles that touch."""
    parts = [(max(left, 0), max(top, 0), min(right, width), min(bottom, height)) for left, top, right, bottom in parts]
    parts = [part for part in parts if part[0] < part[2] and part[1] < part[3]]
    wholes: list[Box] = []
    for box in [_around(parts)] if len(parts) > _MOST_PARTS else sorted(parts, key=lambda part: (part[1], part[0])):
        while touching := [whole for whole in wholes if _touch(whole, box)]:
            wholes = [whole for whole in wholes if whole not in touching]
            box = _around([box, *touching])
        wholes.append(box)
    return [box for box in wholes if is_large(box[2] - box[0], box[3] - box[1]) and _is_filled(box, parts)]


def _is_filled(whole: Box, parts: list[Box]) -> bool:
    """Thin pictures that draw a table's borders touch too, and cover little of it."""
    return sum(_area(part) for part in parts if _touch(part, whole)) > _LEAST_COVER * _area(whole)


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _touch(one: Box, other: Box) -> bool:
    return all(max(one[side], other[side]) - min(one[side + 2], other[side + 2]) <= _SEAM for side in (0, 1))


def _around(boxes: list[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)
