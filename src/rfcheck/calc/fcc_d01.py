"""KDB 447498 D01 v05 and v06: SAR test exclusion. The steps are lettered as in v06.

Power is the conducted, time-averaged maximum with tune-up tolerance. `extremity` selects 10-g SAR.
"""

import math

from rfcheck.calc.editions import KDB_D01_V06
from rfcheck.calc.limit import Limit, OutOfRange, Span, figure, require_not_negative, within

CLAUSE = "KDB 447498 D01 4.3.1"
FLOOR_MM = 5.0
NEAR_MM = 50.0
FREQUENCIES = Span(100, 6000, "MHz")
NEAR_DISTANCES = Span(0, NEAR_MM, "mm")
# SAR limits start at 100 kHz, and a device beyond 20 cm is no longer portable.
ALL_FREQUENCIES = Span(0.1, 6000, "MHz")
ALL_DISTANCES = Span(0, 200, "mm")
_SLOPE_CHANGE_MHZ = 1500
BREAKPOINTS = (FREQUENCIES.low, _SLOPE_CHANGE_MHZ)

_STEP_A = f"{CLAUSE} a)"
_VALIDITY = {
    "a": f"{FREQUENCIES}, up to 50 mm",
    "b": f"{FREQUENCIES}, beyond 50 mm and up to 200 mm",
    "c": "0.1 to under 100 MHz, under 200 mm",
}


def round_half_up(value: float, places: int = 0) -> float:
    """Round as a person does: 2.5 is 3, and 3.05 is 3.1 although the nearest float lies just under it."""
    scaled = value * 10.0**places
    require_not_negative(scaled, "a value to round")
    return math.floor(round(scaled, 9) + 0.5) / 10.0**places


def exclusion_value(power_mw: float, distance_mm: float, f_mhz: float) -> float:
    """Step a)'s P / d × √f(GHz), with the 5 mm floor and no rounding."""
    _require_step_a(power_mw, distance_mm, f_mhz)
    return power_mw / max(distance_mm, FLOOR_MM) * math.sqrt(f_mhz / 1000)


def rounded_exclusion_value(power_mw: float, distance_mm: float, f_mhz: float) -> float:
    """Step a)'s value by its own rounding, which decides the verdict: whole mW, whole mm, then one decimal."""
    _require_step_a(power_mw, distance_mm, f_mhz)
    return round_half_up(exclusion_value(round_half_up(power_mw), round_half_up(distance_mm), f_mhz), 1)


def numeric_threshold(*, extremity: bool = False) -> Limit:
    """What step a)'s value is compared with. It has no unit and is not a SAR."""
    value = _numeric_threshold(extremity)
    return _limit(value, "", "a", f"{value:.1f}")


def power_threshold(f_mhz: float, distance_mm: float, *, extremity: bool = False) -> Limit:
    """The highest excluded power in mW, by whichever of steps a), b) and c) applies."""
    ALL_FREQUENCIES.require(f_mhz, CLAUSE)
    ALL_DISTANCES.require(distance_mm, CLAUSE)
    if f_mhz < FREQUENCIES.low:
        return _step_c(f_mhz, distance_mm, extremity)
    if distance_mm > NEAR_MM:
        return _step_b(f_mhz, distance_mm, extremity)
    return _step_a(f_mhz, distance_mm, extremity)


def is_excluded(power_mw: float, distance_mm: float, f_mhz: float, *, extremity: bool = False) -> bool:
    """The rule's verdict, with its own rounding in step a)."""
    if f_mhz >= FREQUENCIES.low and distance_mm <= NEAR_MM:
        return within(rounded_exclusion_value(power_mw, distance_mm, f_mhz), _numeric_threshold(extremity))
    require_not_negative(power_mw, "power")
    return within(power_mw, power_threshold(f_mhz, distance_mm, extremity=extremity).value)


def estimated_sar_w_kg(power_mw: float, distance_mm: float, f_mhz: float, *, extremity: bool = False) -> float:
    """The SAR that 4.3.2 assigns to an excluded antenna for a simultaneous sum. Not confirmed."""
    clause = "KDB 447498 D01 4.3.2"
    FREQUENCIES.require(f_mhz, clause)
    ALL_DISTANCES.require(distance_mm, clause)
    if distance_mm > NEAR_MM:
        return 1.0 if extremity else 0.4
    return exclusion_value(power_mw, distance_mm, f_mhz) / (18.75 if extremity else 7.5)


def _step_a(f_mhz: float, distance_mm: float, extremity: bool) -> Limit:
    threshold, distance_mm, f_ghz = _numeric_threshold(extremity), max(distance_mm, FLOOR_MM), f_mhz / 1000
    formula = f"{threshold:.1f} × {figure(distance_mm)} / √{figure(f_ghz)}"
    return _limit(threshold * distance_mm / math.sqrt(f_ghz), "mW", "a", formula)


def _step_b(f_mhz: float, distance_mm: float, extremity: bool) -> Limit:
    near = _step_a(f_mhz, NEAR_MM, extremity)
    mw_per_mm, slope = (f_mhz / 150, f"{figure(f_mhz)} / 150") if f_mhz <= _SLOPE_CHANGE_MHZ else (10, "10")
    formula = f"{near.formula} + ({figure(distance_mm)} - 50) × {slope}"
    return _limit(near.value + (distance_mm - NEAR_MM) * mw_per_mm, "mW", "b", formula)


def _step_c(f_mhz: float, distance_mm: float, extremity: bool) -> Limit:
    if distance_mm == ALL_DISTANCES.high:
        raise OutOfRange(f"{CLAUSE} c) covers distances under 200 mm, not 200 mm")
    factor, worked_factor = 1 + math.log10(100 / f_mhz), f"(1 + log(100 / {figure(f_mhz)}))"
    if distance_mm > NEAR_MM:
        base = _step_b(FREQUENCIES.low, distance_mm, extremity)
        return _limit(base.value * factor, "mW", "c", f"({base.formula}) × {worked_factor}")
    base = _step_a(FREQUENCIES.low, NEAR_MM, extremity)
    return _limit(base.value * factor / 2, "mW", "c", f"{base.formula} × {worked_factor} / 2")


def _numeric_threshold(extremity: bool) -> float:
    return 7.5 if extremity else 3.0


def _limit(value: float, unit: str, step: str, formula: str) -> Limit:
    return Limit(value, unit, f"{CLAUSE} {step})", KDB_D01_V06.name, _VALIDITY[step], formula, True)


def _require_step_a(power_mw: float, distance_mm: float, f_mhz: float) -> None:
    require_not_negative(power_mw, "power")
    FREQUENCIES.require(f_mhz, _STEP_A)
    NEAR_DISTANCES.require(distance_mm, _STEP_A)
