"""The ICNIRP guidelines of 2020. Each row includes its top edge, and above 2 GHz only power density is limited."""

from rfcheck.calc.table import FrequencyTable, ReferenceLevels, Row, flat, reference_levels, unconfirmed

EDITION = "ICNIRP 2020"


def local_row(at_1_ghz: float) -> Row:
    """Local power density above 6 GHz, which is printed with f in GHz."""
    return Row(6000, 300_000, at_1_ghz * 1000**0.177, -0.177, f"{at_1_ghz} / (f / 1000)^0.177")


PUBLIC = reference_levels(
    "ICNIRP 2020 Table 5 (general public)",
    EDITION,
    edge="row-below",
    e=(Row(0.1, 30, 300, -0.7, "300 / f^0.7"), flat(30, 400, 27.7), Row(400, 2000, 1.375, 0.5, "1.375 × √f")),
    h=(
        Row(0.1, 30, 2.2, -1, "2.2 / f", confirmed=False),
        flat(30, 400, 0.073),
        Row(400, 2000, 0.0037, 0.5, "0.0037 × √f"),
    ),
    s=(flat(30, 400, 2), Row(400, 2000, 1 / 200, 1, "f / 200"), flat(2000, 300_000, 10)),
)

OCCUPATIONAL = reference_levels(
    "ICNIRP 2020 Table 5 (occupational)",
    EDITION,
    edge="row-below",
    e=unconfirmed(Row(0.1, 30, 660, -0.7, "660 / f^0.7"), flat(30, 400, 61), Row(400, 2000, 3, 0.5, "3 × √f")),
    h=unconfirmed(Row(0.1, 30, 4.9, -1, "4.9 / f"), flat(30, 400, 0.16), Row(400, 2000, 0.008, 0.5, "0.008 × √f")),
    s=unconfirmed(flat(30, 400, 10), Row(400, 2000, 1 / 40, 1, "f / 40"), flat(2000, 300_000, 50)),
)

LOCAL_PUBLIC_POWER_DENSITY = FrequencyTable(
    "W/m2",
    "ICNIRP 2020 Table 6 (general public, local)",
    EDITION,
    (
        flat(30, 400, 10),
        Row(400, 2000, 0.058, 0.86, "0.058 × f^0.86"),
        flat(2000, 6000, 40),
        local_row(55),
    ),
    edge="row-below",
)

LOCAL_OCCUPATIONAL_POWER_DENSITY = FrequencyTable(
    "W/m2",
    "ICNIRP 2020 Table 6 (occupational, local)",
    EDITION,
    (
        flat(30, 400, 50),
        Row(400, 2000, 0.29, 0.86, "0.29 × f^0.86"),
        flat(2000, 6000, 200),
        local_row(275),
    ),
    edge="row-below",
)


def local_power_density(*, occupational: bool = False) -> FrequencyTable:
    return LOCAL_OCCUPATIONAL_POWER_DENSITY if occupational else LOCAL_PUBLIC_POWER_DENSITY


def levels(*, occupational: bool = False) -> ReferenceLevels:
    """The whole-body levels."""
    return OCCUPATIONAL if occupational else PUBLIC
