"""From a PDF page's own coordinates to points from the top left."""

from dataclasses import dataclass

Box = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class Frame:
    """The page's visible box (left, bottom, right, top), turned clockwise by `turn` degrees."""

    visible: Box
    turn: int

    def point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self.visible
        if self.turn == 0:
            return x - left, top - y
        if self.turn == 90:
            return y - bottom, x - left
        return (right - x, y - bottom) if self.turn == 180 else (top - y, right - x)

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        if self.turn == 0:
            x, y = self.visible[0], self.visible[3]
            return left - x, y - top, right - x, y - bottom
        (x0, y0), (x1, y1) = self.point(left, bottom), self.point(right, top)
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
