"""Where the small shape beside each mark goes, so that it hides none of the report's own digits."""

import io
import math

from PIL import Image, ImageDraw

from rfcheck.read.facsimile import PageImage
from rfcheck.read.pdf.frame import Box

BADGE_SIZE = 7  # Points.
_PIXELS_A_POINT = 2
_LIGHTEST_INK = 150  # Shaded cells and watermarks are lighter.
_SPECK = 0.01  # The share of a spot that may be ink: less than a decimal point.


class Badges:
    def __init__(self, image: PageImage, boxes: list[Box]) -> None:
        """`boxes` are kept clear, like the page's ink."""
        picture = Image.open(io.BytesIO(image.webp)).convert("L")
        self._scale = min(_PIXELS_A_POINT, picture.width / image.width)
        size = max(round(image.width * self._scale), 1), max(round(image.height * self._scale), 1)
        self._taken = picture.resize(size).point(lambda level: 255 * (level < _LIGHTEST_INK))
        for box in boxes:
            self._take(box)

    def place(self, box: Box) -> tuple[float, float]:
        """The top left corner of the first free spot around `box`, or else of the freest."""
        left, top, right, bottom = box
        after, before, level = right + 0.8, left - BADGE_SIZE - 0.8, (top + bottom - BADGE_SIZE) / 2
        corners = [
            (after, level),
            (right - 1, top - BADGE_SIZE + 1),
            (before, level),
            (right - BADGE_SIZE, top - BADGE_SIZE - 0.5),
        ]
        corners += [
            (right - 1, bottom - 1),
            (right - BADGE_SIZE, bottom + 0.5),
            (left - BADGE_SIZE + 1, top - BADGE_SIZE + 1),
        ]
        x, y, *_ = spot = min(((x, y, x + BADGE_SIZE, y + BADGE_SIZE) for x, y in corners), key=self._crowding)
        self._take(spot)
        return round(x, 1), round(y, 1)

    def _crowding(self, spot: Box) -> float:
        left, top, right, bottom = pixels = self._pixels(spot)
        if min(left, top) < 0 or right > self._taken.width or bottom > self._taken.height:
            return math.inf
        inked = self._taken.crop(pixels).histogram()[255]
        return max(inked / (BADGE_SIZE * self._scale) ** 2, _SPECK)

    def _take(self, box: Box) -> None:
        ImageDraw.Draw(self._taken).rectangle(self._pixels(box), fill=255)

    def _pixels(self, box: Box) -> Box:
        left, top, right, bottom = (round(side * self._scale) for side in box)
        return left, top, max(left, right), max(top, bottom)
