"""Where in a band a limit is lowest."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from rfcheck.calc import (
    australia,
    europe,
    fcc_d01,
    fcc_exemptions,
    fcc_mpe,
    icnirp,
    ised,
    ised_sar,
    japan,
    safety_code_6,
)
from rfcheck.calc.limit import Limit, OutOfRange, figure, within
from rfcheck.calc.table import FrequencyTable

LimitFunction = Callable[[float], Limit]

REFERENCE_LEVELS = (
    *(fcc_mpe.GENERAL, fcc_mpe.OCCUPATIONAL),
    *(safety_code_6.PUBLIC_2015, safety_code_6.CONTROLLED_2015),
    *(safety_code_6.PUBLIC_2009, safety_code_6.CONTROLLED_2009),
    *(europe.PUBLIC, europe.OCCUPATIONAL, icnirp.PUBLIC, icnirp.OCCUPATIONAL),
    *(australia.RPS_S1_PUBLIC, australia.RPS_S1_OCCUPATIONAL, australia.RPS_3_PUBLIC, australia.RPS_3_OCCUPATIONAL),
    *(europe.WORKERS_DIRECTIVE, japan.GENERAL),
)
FREQUENCY_TABLES: tuple[FrequencyTable, ...] = (
    *(column for levels in REFERENCE_LEVELS for column in levels.columns),
    *(fcc_exemptions.ERP_20CM, fcc_exemptions.MPE_BASED_AT_1M),
    *(icnirp.LOCAL_PUBLIC_POWER_DENSITY, icnirp.LOCAL_OCCUPATIONAL_POWER_DENSITY),
    *(ised.LOCAL_PUBLIC, ised.LOCAL_CONTROLLED, australia.LOW_POWER_PUBLIC, australia.LOW_POWER_OCCUPATIONAL),
    *(*ised.EIRP_EXEMPTION.values(), *ised_sar.STEP_TABLES.values()),
)
# One list for all rules, so that a caller can pass any lambda. A needless breakpoint costs only a look-up.
_BREAKPOINTS = sorted(
    {*fcc_d01.BREAKPOINTS, *ised_sar.ROWS_MHZ}.union(*(table.breakpoints for table in FREQUENCY_TABLES))
)
_PROBE = 1e-4
_SEARCH_STEPS = 40


class WorstCase(NamedTuple):
    f_mhz: float
    limit: Limit


def worst_frequency(limit_function: LimitFunction, low_mhz: float, high_mhz: float) -> WorstCase:
    """The least limit over a band, and where it is. Of equal limits, a band edge wins, and the lower edge first."""
    worst = WorstCase(low_mhz, limit_function(low_mhz))
    if low_mhz == high_mhz:
        return worst
    if low_mhz > high_mhz:
        raise OutOfRange(f"a band runs upwards, not from {figure(low_mhz)} to {figure(high_mhz)} MHz")
    worst = _lower(worst, limit_function, high_mhz)
    inside = _BREAKPOINTS[bisect_right(_BREAKPOINTS, low_mhz) : bisect_left(_BREAKPOINTS, high_mhz)]
    for f_mhz in inside:
        worst = _lower(worst, limit_function, f_mhz)
    for start_mhz, end_mhz in pairwise((low_mhz, *inside, high_mhz)):
        worst = _lower(worst, limit_function, _least_between(limit_function, start_mhz, end_mhz))
    return worst


def _lower(worst: WorstCase, limit_function: LimitFunction, f_mhz: float) -> WorstCase:
    limit = limit_function(f_mhz)
    return worst if within(worst.limit.value, limit.value) else WorstCase(f_mhz, limit)


def _least_between(limit_function: LimitFunction, start_mhz: float, end_mhz: float) -> float:
    """The frequency of the least limit between two breakpoints, without them: a table may jump there."""

    def value(f_mhz: float) -> float:
        return limit_function(f_mhz).value

    low, high = math.nextafter(start_mhz, end_mhz), math.nextafter(end_mhz, start_mhz)
    step = (high - low) * _PROBE
    if value(low + step) >= value(low):
        return low
    if value(high - step) >= value(high):
        return high
    # It falls and rises again, as step b) of KDB 447498 D01 does below 1500 MHz.
    for _ in range(_SEARCH_STEPS):
        third = (high - low) / 3
        if value(low + third) < value(high - third):
            high -= third
        else:
            low += third
    return low
