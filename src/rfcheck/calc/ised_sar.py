"""RSS-102 Issues 3 to 6 within 20 cm: exemption from SAR evaluation.

Compare the higher of conducted power and EIRP, time-averaged and with tune-up tolerance.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace

from rfcheck.calc.editions import RSS_102
from rfcheck.calc.fcc_mpe import sar_limit
from rfcheck.calc.ised import SAR_DISTANCE_MM, require_issue
from rfcheck.calc.limit import Limit, OutOfRange, Span, figure, require_not_negative, require_positive
from rfcheck.calc.table import FrequencyTable, flat, unconfirmed

FREQUENCIES = Span(0.003, 6000, "MHz")
DISTANCES = Span(0, SAR_DISTANCE_MM, "mm")
MILLIMETRE_WAVE_FREQUENCIES = Span(6000, 30_000, "MHz")
LIMB_FACTOR = 2.5
CONTROLLED_FACTOR = 5.0

ROWS_MHZ = (300, 450, 835, 1900, 2450, 3500, 5800)
"""The first row stands for every lower frequency, and the last is used up to 6000 MHz."""
COLUMNS_MM = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)
"""The first column stands for every smaller distance, and the last for every larger one."""

_VALIDITY = f"{FREQUENCIES}, {DISTANCES}"


@dataclass(frozen=True, slots=True)
class SarTable:
    """Exemption limits in mW: for each of `ROWS_MHZ`, a cell for each of `COLUMNS_MM`."""

    clause: str
    edition: str
    rows: dict[int, tuple[int, ...]]
    confirmed_cells: frozenset[tuple[int, int]]

    def cell(self, row_mhz: int, column_mm: int) -> Limit:
        value = self.rows[row_mhz][COLUMNS_MM.index(column_mm)]
        confirmed = (row_mhz, column_mm) in self.confirmed_cells
        return Limit(float(value), "mW", self.clause, self.edition, _VALIDITY, str(value), confirmed)


TABLES = {
    5: SarTable(
        "RSS-102 2.5.1 Table 1",
        RSS_102[5].name,
        {
            300: (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
            450: (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
            835: (17, 30, 42, 55, 67, 80, 92, 105, 117, 130),
            1900: (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
            2450: (4, 7, 15, 30, 52, 83, 123, 173, 235, 309),
            3500: (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
            5800: (1, 6, 15, 27, 41, 56, 71, 85, 97, 106),
        },
        frozenset((row, column) for row in ROWS_MHZ for column in COLUMNS_MM),
    ),
    6: SarTable(
        "RSS-102 6.3 Table 11",
        RSS_102[6].name,
        {
            300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
            450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
            835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
            1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
            2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
            3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
            5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
        },
        frozenset((row, column) for row in (2450, 5800) for column in (5, 10, 15, 20, 25)),
    ),
}

_STEPS = unconfirmed(flat(0.003, 1000, 200), flat(1000, 2200, 100), flat(2200, 3000, 20), flat(3000, 6000, 10))
STEP_TABLES = {
    issue: FrequencyTable("mW", "RSS-102 2.5.1", RSS_102[issue].name, _STEPS, edge="row-below") for issue in (3, 4)
}
"""Issues 3 and 4 do not depend on distance, and have no factor for limbs."""


def exemption_limit(
    f_mhz: float,
    distance_mm: float,
    issue: int = 6,
    *,
    interpolate_distance: bool = False,
    extremity: bool = False,
    controlled: bool = False,
) -> Limit:
    """The highest exempt power in mW, interpolated between rows.

    Between columns it takes the smaller distance unless `interpolate_distance`. A value that is interpolated or
    multiplied is not confirmed, even where the cells behind it are.
    """
    cells = neighbouring_limits(f_mhz, distance_mm, issue, interpolate_distance=interpolate_distance)
    limit = _interpolate(f_mhz, _neighbours(ROWS_MHZ, f_mhz), cells)
    return limit.times(multiplier(issue, extremity=extremity, controlled=controlled), confirmed=False)


def neighbouring_limits(
    f_mhz: float,
    distance_mm: float,
    issue: int = 6,
    *,
    interpolate_distance: bool = False,
    extremity: bool = False,
    controlled: bool = False,
) -> tuple[Limit, ...]:
    """The limits of the rows below and above a frequency, which labs often use as they stand. One, on a row."""
    factor = multiplier(issue, extremity=extremity, controlled=controlled)
    table = STEP_TABLES[issue] if issue in STEP_TABLES else TABLES[issue]
    FREQUENCIES.require(f_mhz, table.clause)
    DISTANCES.require(distance_mm, table.clause)
    if isinstance(table, FrequencyTable):
        return (table(f_mhz).times(factor, confirmed=False),)
    columns = _neighbours(COLUMNS_MM, distance_mm)
    if not interpolate_distance:
        columns = columns[:1]
    limits = (
        _interpolate(distance_mm, columns, tuple(table.cell(row, column) for column in columns))
        for row in _neighbours(ROWS_MHZ, f_mhz)
    )
    if f_mhz > ROWS_MHZ[-1]:
        limits = (replace(limit, confirmed=False) for limit in limits)
    return tuple(limit.times(factor, confirmed=False) for limit in limits)


def multiplier(issue: int = 6, *, extremity: bool = False, controlled: bool = False) -> float:
    """What an issue's limits are multiplied by for a limb-worn device and for controlled use."""
    require_issue(issue)
    return (LIMB_FACTOR if extremity and issue in TABLES else 1.0) * (CONTROLLED_FACTOR if controlled else 1.0)


def implant_limit(f_mhz: float, issue: int = 6) -> Limit:
    """A medical implant's limit, which takes the place of the table."""
    if issue not in TABLES:
        raise OutOfRange(f"RSS-102 has a limit for implants in Issues 5 and 6, not Issue {issue}")
    table = TABLES[issue]
    FREQUENCIES.require(f_mhz, table.clause)
    return Limit(1.0, "mW", table.clause, table.edition, str(FREQUENCIES), "1", False)


def millimetre_wave_limit(f_mhz: float) -> Limit:
    """The exemption of a portable device above the SAR tables."""
    clause = "ISED Notice 2021-DRS0005"
    MILLIMETRE_WAVE_FREQUENCIES.require(f_mhz, clause)
    return Limit(1.0, "mW", clause, "2021", str(MILLIMETRE_WAVE_FREQUENCIES), "1", True)


def estimated_sar_w_kg(power_mw: float, threshold_mw: float, *, extremity: bool = False) -> float:
    """The SAR that Issue 6 assigns to an exempt source for a simultaneous sum. Not confirmed."""
    require_not_negative(power_mw, "power")
    require_positive(threshold_mw, "the threshold")
    # Canada's public SAR limits are the same as the FCC's.
    return power_mw / threshold_mw * 0.25 * sar_limit(extremity=extremity).value


def _neighbours(headings: tuple[int, ...], value: float) -> tuple[int, ...]:
    """The headings either side of a value; one heading if the value is on it or beyond the end."""
    return headings[max(bisect_right(headings, value) - 1, 0) : bisect_left(headings, value) + 1]


def _interpolate(at: float, headings: tuple[int, ...], limits: tuple[Limit, ...]) -> Limit:
    if len(limits) == 1:
        return limits[0]
    (start, end), (first, last) = headings, (limit.value for limit in limits)
    return replace(
        limits[0],
        value=first + (last - first) * (at - start) / (end - start),
        formula=f"{figure(first)} + ({figure(last)} - {figure(first)}) × ({figure(at)} - {start}) / ({end} - {start})",
        confirmed=False,
    )
