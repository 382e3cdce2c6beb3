"""From a PDF page's own coordinates to points from the top left."""

from dataclasses import dataclass

Box = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class Frame:
    """The page's visible box (left, bottom, right, top), turned clockwise by `turn` degrees."""

    visible: Box
    turn: int
    unit: float = 1.0
    """The points in one of the page's own units. Only `on_page` applies it: a page is enlarged before it is read."""

    @property
    def whole(self) -> Box:
        return self.box(*self.visible)

    def point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self.visible
        if self.turn == 0:
            return x - left, top - y
        if self.turn == 90:
            return y - bottom, x - left
        return (right - x, y - bottom) if self.turn == 180 else (top - y, right - x)

    def on_page(self, x: float, y: float) -> tuple[float, float]:
        """From a place's points back to the page's own coordinates."""
        left, bottom, right, top = self.visible
        x, y = x / self.unit, y / self.unit
        by_turn = {0: (left + x, top - y), 90: (left + y, bottom + x), 180: (right - x, bottom + y)}
        return by_turn.get(self.turn, (right - y, top - x))

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        if self.turn == 0:
            x, y = self.visible[0], self.visible[3]
            return left - x, y - top, right - x, y - bottom
        (x0, y0), (x1, y1) = self.point(left, bottom), self.point(right, top)
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)

    def box_from(self, source: "Frame", box: Box) -> Box:
        """A box in another frame of the same page, in this one."""
        _, _, width, height = source.whole
        left, top, right, bottom = box
        return Frame((0, 0, width, height), (self.turn - source.turn) % 360).box(
            left, height - bottom, right, height - top
        )


def area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def around(boxes: list[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def common(one: Box, other: Box) -> Box:
    """It has no area where they do not meet."""
    left, top, right, bottom = one
    # Spelt out, since `max` and `min` take three times as long.
    left, top = other[0] if other[0] > left else left, other[1] if other[1] > top else top
    right, bottom = other[2] if other[2] < right else right, other[3] if other[3] < bottom else bottom
    return left, top, left if left > right else right, top if top > bottom else bottom


def meet(one: Box, other: Box) -> bool:
    return one[1] < other[3] and other[1] < one[3] and one[0] < other[2] and other[0] < one[2]


def holds(outer: Box, inner: Box, slack: float = 0) -> bool:
    return (
        outer[1] - slack <= inner[1]
        and inner[3] <= outer[3] + slack
        and outer[0] - slack <= inner[0]
        and inner[2] <= outer[2] + slack
    )


def holds_middle(outer: Box, inner: Box) -> bool:
    return outer[1] <= (inner[1] + inner[3]) / 2 <= outer[3] and outer[0] <= (inner[0] + inner[2]) / 2 <= outer[2]
