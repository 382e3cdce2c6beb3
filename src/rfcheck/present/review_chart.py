"""The axis of the chart of shares. It is logarithmic: most transmitters use under 1% of their limit."""

import math
from dataclasses import dataclass

from rfcheck.model.report import Assessment

_LOWEST_DECADE, _HIGHEST_DECADE = -5, 3
_MOST_TICKS = 5


@dataclass(frozen=True)
class ShareAxis:
    """Runs between two powers of ten, with the limit inside."""

    low: float
    high: float

    def position(self, ratio: float) -> str:
        decade = math.log10(ratio) if ratio > 0 else self.low
        return f"{100 * min(max((decade - self.low) / (self.high - self.low), 0), 1):.1f}%"

    @property
    def ticks(self) -> list[float]:
        step = math.ceil((self.high - self.low) / _MOST_TICKS)
        return [10.0**decade for decade in range(math.ceil(self.low), math.floor(self.high) + 1) if decade % step == 0]


def share_axis(assessments: list[Assessment]) -> ShareAxis:
    ratios = [ratio for each in assessments for ratio in (each.ratio, each.stated_ratio) if ratio and ratio > 0]
    decades = [math.log10(ratio) for ratio in (0.01, 1, *ratios)]
    return ShareAxis(max(math.floor(min(decades)), _LOWEST_DECADE), min(max(decades) + 0.4, _HIGHEST_DECADE))
