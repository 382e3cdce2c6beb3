"""Health Canada's Safety Code 6: the reference levels that RSS-102 adopts. Power density is in W/m²."""

from rfcheck.calc.editions import SAFETY_CODE_6_2009, SAFETY_CODE_6_2015
from rfcheck.calc.limit import OutOfRange
from rfcheck.calc.table import ReferenceLevels, Row, flat, reference_levels, unconfirmed

PUBLIC_2015 = reference_levels(
    "Safety Code 6 Table 5 (uncontrolled)",
    SAFETY_CODE_6_2015.name,
    e=(
        flat(10, 20, 27.46, confirmed=False),
        Row(20, 48, 58.07, -0.25, "58.07 / f^0.25"),
        flat(48, 300, 22.06),
        Row(300, 6000, 3.142, 0.3417, "3.142 × f^0.3417"),
        *unconfirmed(flat(6000, 150_000, 61.4), Row(150_000, 300_000, 0.158, 0.5, "0.158 × √f")),
    ),
    h=unconfirmed(
        flat(10, 20, 0.0728),
        Row(20, 48, 0.154, -0.25, "0.154 / f^0.25"),
        flat(48, 300, 0.05852),
        Row(300, 6000, 0.008335, 0.3417, "0.008335 × f^0.3417"),
        flat(6000, 150_000, 0.163),
        Row(150_000, 300_000, 4.21e-4, 0.5, "0.000421 × √f"),
    ),
    s=(
        flat(10, 20, 2),
        Row(20, 48, 8.944, -0.5, "8.944 / √f"),
        flat(48, 300, 1.291),
        Row(300, 6000, 0.02619, 0.6834, "0.02619 × f^0.6834"),
        flat(6000, 150_000, 10),
        Row(150_000, 300_000, 6.67e-5, 1, "0.0000667 × f"),
    ),
)

CONTROLLED_2015 = reference_levels(
    "Safety Code 6 Table 6 (controlled)",
    SAFETY_CODE_6_2015.name,
    e=unconfirmed(
        flat(10, 20, 61.4),
        Row(20, 48, 129.8, -0.25, "129.8 / f^0.25"),
        flat(48, 100, 49.33),
        Row(100, 6000, 15.6, 0.25, "15.6 × f^0.25"),
        flat(6000, 150_000, 137),
        Row(150_000, 300_000, 0.354, 0.5, "0.354 × √f"),
    ),
    h=unconfirmed(
        flat(10, 20, 0.163),
        Row(20, 48, 0.3444, -0.25, "0.3444 / f^0.25"),
        flat(48, 100, 0.1309),
        Row(100, 6000, 0.04138, 0.25, "0.04138 × f^0.25"),
        flat(6000, 150_000, 0.364),
        Row(150_000, 300_000, 9.4e-4, 0.5, "0.00094 × √f"),
    ),
    s=(
        flat(10, 20, 10),
        Row(20, 48, 44.72, -0.5, "44.72 / √f"),
        flat(48, 100, 6.455),
        Row(100, 6000, 0.6455, 0.5, "0.6455 × √f"),
        flat(6000, 150_000, 50),
        Row(150_000, 300_000, 3.33e-4, 1, "0.000333 × f"),
    ),
)

# The 2009 code prints a power density from 30 MHz, but it binds only above 100 MHz.
PUBLIC_2009 = reference_levels(
    "Safety Code 6 (uncontrolled)",
    SAFETY_CODE_6_2009.name,
    e=(
        flat(0.003, 1, 280),
        Row(1, 10, 280, -1, "280 / f"),
        flat(10, 300, 28),
        Row(300, 1500, 1.585, 0.5, "1.585 × √f"),
        flat(1500, 150_000, 61.4),
        Row(150_000, 300_000, 0.158, 0.5, "0.158 × √f", confirmed=False),
    ),
    h=unconfirmed(
        flat(0.003, 1, 2.19),
        Row(1, 30, 2.19, -1, "2.19 / f"),
        flat(30, 300, 0.073),
        Row(300, 1500, 0.0042, 0.5, "0.0042 × √f"),
        flat(1500, 150_000, 0.163),
        Row(150_000, 300_000, 4.21e-4, 0.5, "0.000421 × √f"),
    ),
    s=(
        flat(30, 300, 2),
        Row(300, 1500, 1 / 150, 1, "f / 150"),
        flat(1500, 150_000, 10),
        Row(150_000, 300_000, 6.67e-5, 1, "0.0000667 × f"),
    ),
)

CONTROLLED_2009 = reference_levels(
    "Safety Code 6 (controlled)",
    SAFETY_CODE_6_2009.name,
    e=unconfirmed(
        flat(0.003, 1, 600),
        Row(1, 10, 600, -1, "600 / f"),
        flat(10, 300, 60),
        Row(300, 1500, 3.54, 0.5, "3.54 × √f"),
        flat(1500, 150_000, 137),
        Row(150_000, 300_000, 0.354, 0.5, "0.354 × √f"),
    ),
    h=unconfirmed(
        flat(0.003, 1, 4.9),
        Row(1, 30, 4.9, -1, "4.9 / f"),
        flat(30, 300, 0.163),
        Row(300, 1500, 0.0094, 0.5, "0.0094 × √f"),
        flat(1500, 150_000, 0.364),
        Row(150_000, 300_000, 9.4e-4, 0.5, "0.00094 × √f"),
    ),
    s=unconfirmed(
        flat(30, 300, 10),
        Row(300, 1500, 1 / 30, 1, "f / 30"),
        flat(1500, 150_000, 50),
        Row(150_000, 300_000, 3.33e-4, 1, "0.000333 × f"),
    ),
)


def levels(year: int = 2015, *, controlled: bool = False) -> ReferenceLevels:
    if year == 2015:
        return CONTROLLED_2015 if controlled else PUBLIC_2015
    if year == 2009:
        return CONTROLLED_2009 if controlled else PUBLIC_2009
    raise OutOfRange(f"Safety Code 6 is covered in its editions of 2009 and 2015, not {year}")
