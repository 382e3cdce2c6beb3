"""Europe: the levels that EN 62311 and EN 50665 apply, and the low-power exclusion of EN 62479 and EN 50663."""

from dataclasses import replace

from rfcheck.calc.editions import EN_62479
from rfcheck.calc.limit import Limit, Span, figure
from rfcheck.calc.table import FrequencyTable, ReferenceLevels, Row, flat, reference_levels, unconfirmed

LOW_POWER_CLAUSE = "EN 62479 4.2 and Annex A"
LOW_POWER_FREQUENCIES = Span(10, 300_000, "MHz")

PUBLIC = reference_levels(
    "1999/519/EC Annex III Table 2",
    "1999/519/EC",
    e=(
        flat(0.003, 1, 87),
        Row(1, 10, 87, -0.5, "87 / √f"),
        flat(10, 400, 28),
        Row(400, 2000, 1.375, 0.5, "1.375 × √f"),
        flat(2000, 300_000, 61),
    ),
    h=(
        flat(0.003, 0.15, 5),
        Row(0.15, 10, 0.73, -1, "0.73 / f"),
        flat(10, 400, 0.073),
        Row(400, 2000, 0.0037, 0.5, "0.0037 × √f"),
        flat(2000, 300_000, 0.16),
    ),
    b=(
        flat(0.003, 0.15, 6.25),
        Row(0.15, 10, 0.92, -1, "0.92 / f"),
        flat(10, 400, 0.092),
        Row(400, 2000, 0.0046, 0.5, "0.0046 × √f"),
        flat(2000, 300_000, 0.2),
    ),
    s=(flat(10, 400, 2), Row(400, 2000, 1 / 200, 1, "f / 200"), flat(2000, 300_000, 10)),
)

# The Recommendation covers the public only, so reports for workers quote the guidelines behind it.
OCCUPATIONAL = reference_levels(
    "ICNIRP 1998 Table 6 (occupational)",
    "ICNIRP 1998",
    e=unconfirmed(
        flat(0.065, 1, 610),
        Row(1, 10, 610, -1, "610 / f"),
        flat(10, 400, 61),
        Row(400, 2000, 3, 0.5, "3 × √f"),
        flat(2000, 300_000, 137),
    ),
    h=unconfirmed(
        Row(0.065, 10, 1.6, -1, "1.6 / f"),
        flat(10, 400, 0.16),
        Row(400, 2000, 0.008, 0.5, "0.008 × √f"),
        flat(2000, 300_000, 0.36),
    ),
    b=unconfirmed(
        Row(0.065, 10, 2, -1, "2 / f"),
        flat(10, 400, 0.2),
        Row(400, 2000, 0.01, 0.5, "0.01 × √f"),
        flat(2000, 300_000, 0.45),
    ),
    s=unconfirmed(flat(10, 400, 10), Row(400, 2000, 1 / 40, 1, "f / 40"), flat(2000, 300_000, 50)),
)

_DIRECTIVE = "Directive 2013/35/EU Annex III (action levels)", "2013/35/EU"
# The Directive rounds 137 V/m up to 140. It has no H, for which reports go back to the guidelines.
WORKERS_DIRECTIVE = replace(
    OCCUPATIONAL,
    electric_field=FrequencyTable(
        "V/m",
        *_DIRECTIVE,
        (
            *OCCUPATIONAL.electric_field.rows[:2],
            flat(10, 400, 61),
            Row(400, 2000, 3, 0.5, "3 × √f"),
            flat(2000, 300_000, 140),
        ),
    ),
    power_density=FrequencyTable("W/m2", *_DIRECTIVE, (*OCCUPATIONAL.power_density.rows[:2], flat(2000, 300_000, 50))),
)


def accepted_levels(*, occupational: bool = False) -> tuple[ReferenceLevels, ...]:
    """Every table that a report may rightly use."""
    return (WORKERS_DIRECTIVE, OCCUPATIONAL) if occupational else (PUBLIC,)


def levels(*, occupational: bool = False) -> ReferenceLevels:
    return OCCUPATIONAL if occupational else PUBLIC


def power_density_limit(f_mhz: float, *, occupational: bool = False) -> Limit:
    return levels(occupational=occupational).power_density(f_mhz)


def low_power_limit(f_mhz: float, *, extremity: bool = False, occupational: bool = False) -> Limit:
    """Pmax in mW. The standard compares antenna power or total radiated power; labs mostly compare EIRP."""
    LOW_POWER_FREQUENCIES.require(f_mhz, LOW_POWER_CLAUSE)
    value = (40.0 if extremity else 20.0) * (5 if occupational else 1)
    return Limit(value, "mW", LOW_POWER_CLAUSE, EN_62479.name, str(LOW_POWER_FREQUENCIES), figure(value), True)
