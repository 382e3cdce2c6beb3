"""47 CFR 1.1307(b)(3) and KDB 447498 D04: the three exemptions of a single source from evaluation."""

import math
from dataclasses import replace

from rfcheck.calc.editions import FCC_EXEMPTIONS
from rfcheck.calc.farfield import lambda_over_2pi_m
from rfcheck.calc.fcc_mpe import sar_limit
from rfcheck.calc.limit import Limit, OutOfRange, Span, figure, require_not_negative, require_positive
from rfcheck.calc.table import FrequencyTable, Row, flat

ONE_MW_CLAUSE = "47 CFR 1.1307(b)(3)(i)(A)"
SAR_BASED_CLAUSE = "47 CFR 1.1307(b)(3)(i)(B)"
MPE_BASED_CLAUSE = "47 CFR 1.1307(b)(3)(i)(C)"

ONE_MW_FREQUENCIES = Span(0.1, 100_000, "MHz")
SAR_BASED_DISTANCES = Span(5, 400, "mm")
EXTREMITY_FACTOR = 2.5

ERP_20CM = FrequencyTable(
    "mW",
    SAR_BASED_CLAUSE,
    FCC_EXEMPTIONS.name,
    (Row(300, 1500, 2.04, 1, "2040 × f / 1000"), flat(1500, 6000, 3060)),
    edge="row-above",
)

MPE_BASED_AT_1M = FrequencyTable(
    "W",
    MPE_BASED_CLAUSE,
    FCC_EXEMPTIONS.name,
    (
        flat(0.3, 1.34, 1920),
        Row(1.34, 30, 3450, -2, "3450 / f²"),
        flat(30, 300, 3.83),
        Row(300, 1500, 0.0128, 1, "0.0128 × f"),
        flat(1500, 100_000, 19.2),
    ),
)
"""The ERP thresholds of (i)(C) without their factor R²."""

_ONE_MW = Limit(1.0, "mW", ONE_MW_CLAUSE, FCC_EXEMPTIONS.name, f"{ONE_MW_FREQUENCIES}, any distance", "1", True)
_SAR_BASED_VALIDITY = f"{ERP_20CM.validity}, {SAR_BASED_DISTANCES}"
_MPE_BASED_VALIDITY = f"{MPE_BASED_AT_1M.validity}, at λ/2π or farther"


def one_milliwatt_threshold(f_mhz: float) -> Limit:
    """Compare the conducted, time-averaged power."""
    ONE_MW_FREQUENCIES.require(f_mhz, ONE_MW_CLAUSE)
    return _ONE_MW


def sar_based_exponent(f_mhz: float) -> float:
    """The x of (i)(B)."""
    return _exponent(ERP_20CM(f_mhz).value, f_mhz)


def sar_based_threshold(f_mhz: float, distance_mm: float, *, extremity: bool = False) -> Limit:
    """Pth in mW. Compare the greater of conducted power and ERP.

    The rule starts at 5 mm. Labs take 5 mm for anything nearer, which is left to the caller.
    The factor for extremities is D04's; the CFR has none.
    """
    at_20cm = ERP_20CM(f_mhz)
    SAR_BASED_DISTANCES.require(distance_mm, SAR_BASED_CLAUSE)
    value, formula = at_20cm.value, at_20cm.formula
    if distance_mm < 200:
        exponent = _exponent(value, f_mhz)
        formula = f"{figure(value)} × ({figure(distance_mm / 10)} / 20)^{exponent:.4f}"
        value *= math.pow(distance_mm / 200, exponent)
    threshold = Limit(value, "mW", SAR_BASED_CLAUSE, at_20cm.edition, _SAR_BASED_VALIDITY, formula, True)
    return threshold.times(EXTREMITY_FACTOR, confirmed=False) if extremity else threshold


def mpe_based_threshold(f_mhz: float, distance_m: float) -> Limit:
    """The ERP threshold in W."""
    at_1m = MPE_BASED_AT_1M(f_mhz)
    nearest_m = lambda_over_2pi_m(f_mhz)
    if not nearest_m <= distance_m < math.inf:
        raise OutOfRange(
            f"{MPE_BASED_CLAUSE} covers λ/2π or farther, which is {nearest_m:.4g} m at {figure(f_mhz)} MHz, "
            f"not {figure(distance_m)} m"
        )
    return replace(
        at_1m,
        value=at_1m.value * distance_m * distance_m,
        validity=_MPE_BASED_VALIDITY,
        formula=f"{at_1m.formula} × {figure(distance_m)}²",
    )


def estimated_sar_w_kg(power_mw: float, threshold_mw: float, *, extremity: bool = False) -> float:
    """The SAR limit scaled by P / Pth, for a simultaneous sum. Not confirmed; some labs take a quarter of it."""
    require_not_negative(power_mw, "power")
    require_positive(threshold_mw, "the threshold")
    return sar_limit(extremity=extremity).value * power_mw / threshold_mw


def _exponent(erp_20cm_mw: float, f_mhz: float) -> float:
    return -math.log10(60 / (erp_20cm_mw * math.sqrt(f_mhz / 1000)))
