"""Japan: the levels for the general environment. Power density is in mW/cm², and each row includes its top edge."""

from rfcheck.calc.limit import Limit, Span, figure
from rfcheck.calc.table import ReferenceLevels, Row, flat, reference_levels

EDITION = "MIC Notice 309 of 2017"
LOW_POWER_CLAUSE = "MIC Notice 309 (stations left out)"
LOW_POWER_FREQUENCIES = Span(0.1, 300_000, "MHz")

GENERAL = reference_levels(
    "MIC Notice 309 (general environment)",
    EDITION,
    e=(
        flat(0.1, 3, 275),
        Row(3, 30, 824, -1, "824 / f"),
        flat(30, 300, 27.5),
        Row(300, 1500, 1.585, 0.5, "1.585 × √f"),
        flat(1500, 300_000, 61.4),
    ),
    h=(
        Row(0.1, 30, 2.18, -1, "2.18 / f"),
        flat(30, 300, 0.0728),
        Row(300, 1500, 1 / 237.8, 0.5, "√f / 237.8"),
        flat(1500, 300_000, 0.163),
    ),
    s=(flat(30, 300, 0.2), Row(300, 1500, 1 / 1500, 1, "f / 1500"), flat(1500, 300_000, 1)),
    density_unit="mW/cm2",
    edge="row-below",
)


def levels() -> ReferenceLevels:
    """The controlled environment has a table of its own, which is not covered."""
    return GENERAL


def low_power_limit(f_mhz: float) -> Limit:
    """The mean power in mW up to which a station is left out of the rule."""
    LOW_POWER_FREQUENCIES.require(f_mhz, LOW_POWER_CLAUSE)
    return Limit(20.0, "mW", LOW_POWER_CLAUSE, EDITION, str(LOW_POWER_FREQUENCIES), figure(20), True)
