"""The arithmetic behind the samples, kept apart from rfcheck so that the two cannot share a mistake."""

from math import log10, pi, sqrt

DIPOLE_GAIN_DBI = 2.15


def linear(decibels: float) -> float:
    return float(10 ** (decibels / 10))


def power_density(eirp: float, distance: float) -> float:
    """Far field: mW and cm give mW/cm², W and m give W/m²."""
    return eirp / (4 * pi * distance**2)


def field_strength_v_m(eirp_w: float, distance_m: float) -> float:
    return sqrt(30 * eirp_w) / distance_m


def fcc_limit_mw_cm2(mhz: float) -> float:
    """General population, from 300 MHz."""
    return min(mhz / 1500, 1.0)


def exclusion_value(power_mw: float, distance_mm: float, mhz: float) -> float:
    return power_mw / distance_mm * sqrt(mhz / 1000)


def sar_based_threshold_mw(mhz: float, distance_cm: float) -> float:
    ghz = mhz / 1000
    erp_at_20_cm = min(2040 * ghz, 3060)
    exponent = -log10(60 / (erp_at_20_cm * sqrt(ghz)))
    return float(erp_at_20_cm * min(distance_cm / 20, 1) ** exponent)


def mpe_based_threshold_w(mhz: float, distance_m: float) -> float:
    """From 300 MHz."""
    return min(0.0128 * mhz, 19.2) * distance_m**2


def ised_eirp_threshold_w(mhz: float) -> float:
    """From 300 MHz to 6 GHz."""
    return float(0.0131 * mhz**0.6834)


def interpolate(x: float, low: tuple[float, float], high: tuple[float, float]) -> float:
    return low[1] + (high[1] - low[1]) * (x - low[0]) / (high[0] - low[0])


def eu_field_limit_v_m(mhz: float) -> float:
    """General public, from 400 MHz."""
    return 1.375 * sqrt(mhz) if mhz < 2000 else 61.0
