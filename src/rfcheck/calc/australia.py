"""Australia: ARPANSA's levels, which AS/NZS 2772.2 applies."""

from rfcheck.calc import icnirp
from rfcheck.calc.editions import RPS_3, RPS_S1
from rfcheck.calc.limit import Limit, Span
from rfcheck.calc.table import FrequencyTable, ReferenceLevels, Row, flat, reference_levels, unconfirmed

LOW_POWER_CLAUSE = "ARPANSA RPS S-1 low-power exclusion"
LOW_POWER_FREQUENCIES = Span(0.1, 300_000, "MHz")


def _adopted(clause: str, guidelines: ReferenceLevels) -> ReferenceLevels:
    e, h, s = (unconfirmed(*column.rows) for column in guidelines.columns)
    return reference_levels(clause, RPS_S1.name, e=e, h=h, s=s, edge=guidelines.power_density.edge)


RPS_S1_PUBLIC = _adopted("ARPANSA RPS S-1 (general public)", icnirp.PUBLIC)
RPS_S1_OCCUPATIONAL = _adopted("ARPANSA RPS S-1 (occupational)", icnirp.OCCUPATIONAL)

RPS_3_PUBLIC = reference_levels(
    "ARPANSA RPS 3 (general public)",
    RPS_3.name,
    e=unconfirmed(flat(10, 400, 27.4), Row(400, 2000, 1.37, 0.5, "1.37 × √f"), flat(2000, 300_000, 61.4)),
    h=unconfirmed(flat(10, 400, 0.0729), Row(400, 2000, 0.00364, 0.5, "0.00364 × √f"), flat(2000, 300_000, 0.163)),
    s=(flat(10, 400, 2), Row(400, 2000, 1 / 200, 1, "f / 200"), flat(2000, 300_000, 10)),
    # The published look-up table gives 61.4 V/m at 2000 MHz, where the row below gives 61.3.
    edge="row-above",
)

RPS_3_OCCUPATIONAL = reference_levels(
    "ARPANSA RPS 3 (occupational)",
    RPS_3.name,
    e=unconfirmed(flat(10, 400, 61.4), Row(400, 2000, 3.07, 0.5, "3.07 × √f"), flat(2000, 300_000, 137)),
    h=unconfirmed(flat(10, 400, 0.163), Row(400, 2000, 0.00814, 0.5, "0.00814 × √f"), flat(2000, 300_000, 0.364)),
    s=(flat(10, 400, 10), Row(400, 2000, 1 / 40, 1, "f / 40"), flat(2000, 300_000, 50)),
    edge="row-above",
)

LOW_POWER_OCCUPATIONAL = FrequencyTable(
    "mW",
    f"{LOW_POWER_CLAUSE} (occupational)",
    RPS_S1.name,
    (flat(0.1, 6000, 100), flat(6000, 30_000, 40), flat(30_000, 300_000, 20)),
    edge="row-below",
)
LOW_POWER_PUBLIC = FrequencyTable(
    "mW",
    f"{LOW_POWER_CLAUSE} (general public)",
    RPS_S1.name,
    unconfirmed(flat(0.1, 6000, 20), flat(6000, 30_000, 8), flat(30_000, 300_000, 4)),
    edge="row-below",
)


def levels(*, occupational: bool = False) -> ReferenceLevels:
    """The levels of RPS S-1, the standard in force."""
    return RPS_S1_OCCUPATIONAL if occupational else RPS_S1_PUBLIC


def rps3_levels(*, occupational: bool = False) -> ReferenceLevels:
    return RPS_3_OCCUPATIONAL if occupational else RPS_3_PUBLIC


def power_density_limit(f_mhz: float, *, occupational: bool = False) -> Limit:
    return levels(occupational=occupational).power_density(f_mhz)


def low_power_limit(f_mhz: float, *, aware_user: bool = False) -> Limit:
    """The mean power in mW, delivered to the antenna, up to which a device needs no evaluation.

    RPS 3 had the same figures, and no exclusion above 6 GHz.
    """
    return (LOW_POWER_OCCUPATIONAL if aware_user else LOW_POWER_PUBLIC)(f_mhz)
