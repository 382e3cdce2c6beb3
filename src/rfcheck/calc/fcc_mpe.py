"""47 CFR 1.1310: the FCC's limits on fields, power density and SAR."""

from rfcheck.calc.limit import Limit, Span
from rfcheck.calc.table import ReferenceLevels, Row, flat, reference_levels

EDITION = "47 CFR (2020)"
MOBILE_DISTANCE_MM = 200.0
"""A device used nearer than this to the body is portable (47 CFR 2.1093(b))."""
SAR_FREQUENCIES = Span(0.1, 6000, "MHz")

GENERAL = reference_levels(
    "47 CFR 1.1310 Table 1 (general population)",
    EDITION,
    density_unit="mW/cm2",
    e=(flat(0.3, 1.34, 614), Row(1.34, 30, 824, -1, "824 / f"), flat(30, 300, 27.5)),
    h=(flat(0.3, 1.34, 1.63), Row(1.34, 30, 2.19, -1, "2.19 / f"), flat(30, 300, 0.073)),
    s=(
        flat(0.3, 1.34, 100),
        Row(1.34, 30, 180, -2, "180 / f²"),
        flat(30, 300, 0.2),
        Row(300, 1500, 1 / 1500, 1, "f / 1500"),
        flat(1500, 100_000, 1),
    ),
)

OCCUPATIONAL = reference_levels(
    "47 CFR 1.1310 Table 1 (occupational)",
    EDITION,
    density_unit="mW/cm2",
    e=(flat(0.3, 3, 614), Row(3, 30, 1842, -1, "1842 / f"), flat(30, 300, 61.4)),
    h=(flat(0.3, 3, 1.63), Row(3, 30, 4.89, -1, "4.89 / f"), flat(30, 300, 0.163)),
    s=(
        flat(0.3, 3, 100),
        Row(3, 30, 900, -2, "900 / f²"),
        flat(30, 300, 1),
        Row(300, 1500, 1 / 300, 1, "f / 300"),
        flat(1500, 100_000, 5),
    ),
)


def levels(*, occupational: bool = False) -> ReferenceLevels:
    return OCCUPATIONAL if occupational else GENERAL


def power_density_limit(f_mhz: float, *, occupational: bool = False) -> Limit:
    return levels(occupational=occupational).power_density(f_mhz)


def sar_limit(*, extremity: bool = False, occupational: bool = False) -> Limit:
    """The local SAR limit: over 1 g of head or body, or over 10 g of an extremity."""
    value = (4.0 if extremity else 1.6) * (5 if occupational else 1)
    clause = "47 CFR 1.1310(b)" if occupational else "47 CFR 1.1310(c)"
    return Limit(value, "W/kg", clause, EDITION, str(SAR_FREQUENCIES), f"{value:g}", True)


def applies_at(f_mhz: float, distance_mm: float) -> bool:
    """Whether Table 1 may be used. Up to 6 GHz a portable device is judged by SAR instead (1.1310(d))."""
    return distance_mm >= MOBILE_DISTANCE_MM or f_mhz > SAR_FREQUENCIES.high
