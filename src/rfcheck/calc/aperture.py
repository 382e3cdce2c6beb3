"""The regions in front of a dish: OET Bulletin 65, equations 11 to 18. Lengths are in m, and densities in W/m²."""

import math
from dataclasses import dataclass

from rfcheck.calc import convert, farfield
from rfcheck.calc.limit import OutOfRange, require_positive

CLAUSE = "OET Bulletin 65, equations 11 to 18"
OFF_AXIS = 100
"""One diameter from the axis, the density is at least this many times lower."""


def circle_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def surface_density(power_w: float, area: float) -> float:
    return 4 * power_w / area


def near_field_extent(diameter: float, wavelength: float) -> float:
    return diameter**2 / (4 * wavelength)


def far_field_start(diameter: float, wavelength: float) -> float:
    return 0.6 * diameter**2 / wavelength


def efficiency(gain: float, wavelength: float, area: float) -> float:
    return gain * wavelength**2 / (4 * math.pi * area)


def near_field_density(efficiency: float, power_w: float, area: float) -> float:
    return efficiency * surface_density(power_w, area)


def envelope_dbi(degrees: float) -> float:
    """The sidelobe envelope that studies take from 47 CFR 25.209."""
    return max(32 - 25 * math.log10(degrees), -10)


@dataclass(frozen=True, slots=True)
class Region:
    key: str
    density_w_m2: float
    """The highest in it."""
    from_m: float | None = None
    to_m: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Dish:
    diameter_m: float
    f_mhz: float
    power_w: float
    """At the feed."""
    gain_dbi: float
    feed_diameter_m: float | None = None

    def __post_init__(self) -> None:
        require_positive(self.diameter_m, "the diameter")
        require_positive(self.power_w, "power")
        if self.feed_diameter_m is not None and not 0 < self.feed_diameter_m < self.diameter_m:
            raise OutOfRange("the feed's diameter must be above zero and less than the dish's")
        if not 1e-3 < self.diameter_m < 1e4:
            raise OutOfRange(f"no dish is {self.diameter_m:g} m across")
        if self.efficiency > 1:
            most = self.gain_dbi - convert.ratio_to_db(self.efficiency)
            raise OutOfRange(f"a dish of {self.diameter_m:g} m has at most {most:.1f} dBi at {self.f_mhz:g} MHz")

    @property
    def wavelength_m(self) -> float:
        return farfield.wavelength_m(self.f_mhz)

    @property
    def efficiency(self) -> float:
        return efficiency(convert.dbi_to_numeric(self.gain_dbi), self.wavelength_m, circle_area(self.diameter_m))

    @property
    def near(self) -> Region:
        density = near_field_density(self.efficiency, self.power_w, circle_area(self.diameter_m))
        return Region("near", density, 0, near_field_extent(self.diameter_m, self.wavelength_m))

    @property
    def far(self) -> Region:
        start = far_field_start(self.diameter_m, self.wavelength_m)
        return Region("far", farfield.power_density_w_m2(self._eirp_w, start), start)

    @property
    def _eirp_w(self) -> float:
        return self.power_w * convert.dbi_to_numeric(self.gain_dbi)

    def regions(self) -> list[Region]:
        area, near, far = circle_area(self.diameter_m), self.near, self.far
        feed = self.feed_diameter_m
        return [
            *([Region("feed", surface_density(self.power_w, circle_area(feed)))] if feed else []),
            Region("surface", surface_density(self.power_w, area)),
            Region("ground", self.power_w / area),
            near,
            Region("transition", near.density_w_m2, near.to_m, far.from_m),
            far,
            Region("near_off_axis", near.density_w_m2 / OFF_AXIS),
            Region("far_off_axis", far.density_w_m2 / OFF_AXIS),
        ]

    def on_axis_w_m2(self, distance_m: float) -> float:
        if distance_m >= far_field_start(self.diameter_m, self.wavelength_m):
            return farfield.power_density_w_m2(self._eirp_w, distance_m)
        extent = near_field_extent(self.diameter_m, self.wavelength_m)
        return self.near.density_w_m2 * extent / max(distance_m, extent)

    def safe_distance_m(self, limit_w_m2: float) -> float:
        """On the axis. Zero if the beam never reaches the limit."""
        if self.far.density_w_m2 > limit_w_m2:
            return math.sqrt(self._eirp_w / (4 * math.pi * limit_w_m2))
        if self.near.density_w_m2 <= limit_w_m2:
            return 0.0
        return self.near.density_w_m2 * near_field_extent(self.diameter_m, self.wavelength_m) / limit_w_m2
