"""A transmitter as the verdict and the rules of method see it."""

import math
from dataclasses import dataclass, replace
from typing import Literal, Self

from rfcheck.calc.convert import db_to_ratio
from rfcheck.calc.methods import LimitRule
from rfcheck.model.bands import Band
from rfcheck.model.device import Row
from rfcheck.model.figure import Figure

Group = tuple[str, int]


@dataclass(frozen=True, slots=True)
class Traced:
    """A value by its best reading, its range over every reading that survives, and where it is printed."""

    value: float
    low: float
    high: float
    figures: tuple[Figure, ...] = ()

    @classmethod
    def exactly(cls, value: float, figures: tuple[Figure, ...] = ()) -> Self:
        return cls(value, value, value, figures)

    def times(self, factor: float) -> Self:
        return replace(self, value=self.value * factor, low=self.low * factor, high=self.high * factor)

    def or_else(self, value: float) -> Self:
        """With one more reading that survives."""
        return self if math.isnan(value) else replace(self, low=min(self.low, value), high=max(self.high, value))


@dataclass(frozen=True, slots=True)
class ClaimedRoute:
    """A rule by which the report says that a radio complies."""

    rule: LimitRule
    limit: Figure | None = None
    limit_is_open: bool = False
    """Whether the printed limit could be neither confirmed nor faulted, so that it may be the right one."""
    result: Figure | None = None
    stated_ratio: float | None = None
    """The share of the limit, from the printed results."""
    safe_mm: float | None = None
    """Where the report solves for a distance and claims nothing nearer. Infinite if that distance is right."""
    worked_at: tuple[Figure, float] | None = None
    """The printed figure that depends on frequency, and the frequency that gives it."""
    compared: tuple[Figure, ...] = ()
    """The powers that the report holds against a threshold."""


@dataclass(frozen=True, slots=True)
class Discrepancy:
    """An input that the results use, against what the report declares elsewhere."""

    kind: Literal[
        "stated twice",
        "higher antenna",
        "above tune-up",
        "outside its band",
        "decibels as milliwatts",
        "averaged by use",
    ]
    row: Row
    used: Figure
    declared: Figure | None
    factor: float = 1.0
    """What the declared value would multiply the exposure by."""
    is_clear: bool = True
    """If not, something ordinary could explain it, such as a peak against an average."""


@dataclass(frozen=True, slots=True)
class Radio:
    """Powers are in mW, time-averaged and with their tolerance, and every slip before them is put right."""

    row: Row
    routes: tuple[ClaimedRoute, ...]
    conducted: Traced | None
    eirp: Traced | None
    gain_dbi: float | None
    distance: Traced | None
    """In mm."""
    distance_is_declared: bool
    frequency_mhz: float | None
    """The one at which the report works, if it gives one."""
    declared_band: Band | None
    band: Band | None
    """Where it has to comply: the declared band, unless other rows stand for the other channels."""
    reflection: float = 1.0
    has_tolerance: bool = False
    has_result: bool = True
    is_open: bool = False
    """Whether a figure that could not be confirmed leaves its share in doubt."""

    @property
    def name(self) -> str:
        return self.row.name

    @property
    def technology(self) -> str:
        return self.row.radio

    @property
    def sources(self) -> list[Figure]:
        """The figures that its powers are worked from."""
        return [figure for power in (self.conducted, self.eirp) if power for figure in power.figures]

    def scaled(self, factor: float) -> "Radio":
        """With this many times the power."""
        conducted, eirp = (power and power.times(factor) for power in (self.conducted, self.eirp))
        return replace(self, conducted=conducted, eirp=eirp)

    def with_gain(self, gain_dbi: float) -> "Radio":
        if self.eirp and self.gain_dbi is not None:
            return replace(self, gain_dbi=gain_dbi, eirp=self.eirp.times(db_to_ratio(gain_dbi - self.gain_dbi)))
        eirp = self.eirp or (self.conducted and self.conducted.times(db_to_ratio(gain_dbi)))
        return replace(self, gain_dbi=gain_dbi, eirp=eirp)

    def at_distance(self, distance_mm: float) -> "Radio":
        routes = tuple(replace(route, safe_mm=None) for route in self.routes)
        return replace(self, distance=Traced.exactly(distance_mm), distance_is_declared=True, routes=routes)


def group_of(row: Row, frequency_mhz: float | None) -> Group:
    """Rows of one group are modes of one radio, and take turns. Each Wi-Fi band may be a radio of its own."""
    f_mhz = frequency_mhz or (row.band_mhz[0] if row.band_mhz else 0)
    band = sum(f_mhz > edge for edge in (1500, 4000, 5925))
    if row.radio in ("gsm", "wcdma", "lte"):
        return "cellular", 0
    return (row.radio, band if row.radio == "wifi" else 0) if row.radio else (row.name, band)
