"""The pictures on a PDF page, and whether one shows print that the page's own text does not give."""

import math
from collections.abc import Callable
from typing import Any

from rfcheck.read.layout.lines import Word
from rfcheck.read.pdf.calls import Handle
from rfcheck.read.pdf.drawings import Drawings
from rfcheck.read.pdf.frame import Box, Frame, area
from rfcheck.read.pdf.rendering import render
from rfcheck.read.pictures import outlined_regions, whole_pictures

_MARGIN = 0.13  # Of the page's height: where a letterhead or a footer is.
_TYPED_OVER = 150  # Characters.


def pictures_among(words: Callable[[], list[Word]], drawings: Drawings, repeats: Callable[[Handle], bool]) -> list[Box]:
    """Stationery and watermarks are left out: the page is typed across them, or its neighbours have them too."""
    page = _, _, width, height = drawings.frame.whole

    def is_backdrop(box: Box) -> bool:
        top, bottom = max(box[1], _MARGIN * height), min(box[3], (1 - _MARGIN) * height)
        if bottom <= top:
            return False
        inside = (word for word in words() if top < word.baseline < bottom and box[0] < word.centre < box[2])
        return sum(len(word.text.string) for word in inside) >= _TYPED_OVER

    parts = [
        part
        for part, drawn in drawings.pictures.items()
        if area(part) < area(page) / 8 or not (repeats(drawn.item) or is_backdrop(part))
    ]
    pictures = [picture for picture in whole_pictures(parts, width, height) if not is_backdrop(picture)]
    return whole_pictures(pictures + outlined_regions(drawings.outlines, page), width, height)


def is_a_logo(picture: Box, upright: Frame) -> bool:
    left, top, right, bottom = picture
    _, _, width, height = upright.whole
    return (bottom < _MARGIN * height or top > (1 - _MARGIN) * height) and right - left < width / 2


def holds_unread_print(page: Any, upright: Frame, picture: Box, known: list[Word]) -> bool:
    from PIL import ImageDraw

    from rfcheck.read.print_like import MOST_PIXELS, PIXELS_IN_A_POINT, looks_like_print

    left, top, _, bottom = picture
    height = upright.whole[3]
    scale = min(PIXELS_IN_A_POINT, math.sqrt(MOST_PIXELS / area(picture)))
    if min(picture[2] - left, bottom - top) * scale < 4:
        return False
    image = render(page, upright, picture, scale).to_pil().convert("L")
    draw = ImageDraw.Draw(image)
    for word in known:
        box = word.left - 1, word.baseline - word.size, word.right + 1, word.baseline + 0.3 * word.size
        x0, y0, x1, y1 = (scale * (side - origin) for side, origin in zip(box, (left, top) * 2, strict=True))
        draw.rectangle((min(x0, x1), y0, max(x0, x1), y1), 255)
    head, foot = (round(scale * (share * height - top)) for share in (_MARGIN, 1 - _MARGIN))
    margins = range(head), range(foot, image.height)
    return looks_like_print(image, margins)
