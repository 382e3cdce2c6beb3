"""Which pictures are big enough to hold a table or an equation."""

from rfcheck.read.pdf.frame import Box, area, around, common, holds, meet

EMU_IN_A_POINT = 12_700  # The unit of length in Word and Excel drawings.

_SMALLEST = (140, 24)  # Points.
_SEAM = 1.5
_MOST_PARTS = 2_000
_LEAST_COVER = 0.25
_BETWEEN_LINES, _LEAST_LETTERING = 40, 60  # Points.


def is_large(width: float, height: float) -> bool:
    return width >= _SMALLEST[0] and height >= _SMALLEST[1]


def whole_pictures(parts: list[Box], width: float, height: float) -> list[Box]:
    """The large pictures on a page of this size. Scanners and printers store one as many strips or tiles that touch."""
    parts = [(max(left, 0), max(top, 0), min(right, width), min(bottom, height)) for left, top, right, bottom in parts]
    parts = [part for part in parts if part[0] < part[2] and part[1] < part[3]]
    wholes: list[Box] = []
    for box in [around(parts)] if len(parts) > _MOST_PARTS else sorted(parts, key=lambda part: (part[1], part[0])):
        while touching := [whole for whole in wholes if _touch(whole, box)]:
            wholes = [whole for whole in wholes if whole not in touching]
            box = around([box, *touching])
        wholes.append(box)
    return [box for box in wholes if is_large(box[2] - box[0], box[3] - box[1]) and _is_filled(box, parts)]


def _is_filled(whole: Box, parts: list[Box]) -> bool:
    """Thin pictures that draw a table's borders touch too, and cover little of it."""
    return sum(area(part) for part in parts if _touch(part, whole)) > _LEAST_COVER * area(whole)


def _touch(one: Box, other: Box) -> bool:
    return all(max(one[side], other[side]) - min(one[side + 2], other[side + 2]) <= _SEAM for side in (0, 1))


def outlined_regions(outlines: list[Box], page: Box) -> list[Box]:
    """Where shapes stand as thickly as letters do. Text that is drawn as outlines is read like a picture."""
    rows: list[Box] = []
    for box in sorted((box for box in outlines if meet(box, page)), key=lambda box: box[1]):
        if rows and box[1] - rows[-1][3] < _BETWEEN_LINES:
            rows[-1] = around([rows[-1], box])
        else:
            rows.append(box)
    margin = _BETWEEN_LINES / 4  # For a table's own rules.
    return [
        common((page[0], row[1] - margin, page[2], row[3] + margin), page)
        for row in rows
        if sum(box[2] - box[0] for box in outlines if holds(row, box)) > _LEAST_LETTERING
    ]
