"""RF210 limit-table-misquoted."""

import math
from collections import defaultdict
from collections.abc import Iterator

from rfcheck.calc import fcc_exemptions, ised_sar
from rfcheck.calc.table import FrequencyTable, Row
from rfcheck.calc.worst_case import REFERENCE_LEVELS
from rfcheck.checks.rule import Case, Rule, where_said
from rfcheck.model.device import QuotedLimit
from rfcheck.model.report import Finding
from rfcheck.model.units import dimension, size
from rfcheck.model.wording import counted

Difference = tuple[QuotedLimit, str, str]  # The cell, what it should be, and the clause.

_CANDIDATES = [*(levels.columns for levels in REFERENCE_LEVELS), (fcc_exemptions.MPE_BASED_AT_1M,)]
_MOSTLY = 0.65


def find(case: Case) -> Iterator[Finding]:
    tables: dict[int, list[QuotedLimit]] = defaultdict(list)
    for cell in case.device.quoted_limits:
        tables[cell.table].append(cell)
    differences = [difference for cells in tables.values() for difference in _differences(cells)]
    frequencies = [evaluation.frequency_mhz for evaluation in case.judgement.evaluations if evaluation.frequency_mhz]
    for in_use in (True, False):
        found = [
            item
            for item in differences
            if any(item[0].low_mhz * 0.97 <= f <= item[0].high_mhz * 1.03 for f in frequencies) == in_use
        ]
        if found:
            cell, right, clause = found[0]
            band = f"{cell.low_mhz:g}" + f"–{cell.high_mhz:g}" * (cell.high_mhz != cell.low_mhz)
            more = f", and it differs in {counted(len(found) - 1, 'more cell')}" if len(found) > 1 else ""
            yield RULE.finding(
                f"The table of limits gives {cell.said.text} at {band} MHz, where the rule has {right}{more}."
                + " The device does not use that row." * (not in_use),
                [where_said(cell.said, right) for cell, right, _ in found],
                "Please correct the table in the report's template.",
                severity="warning" if in_use else "note",
                clause=clause,
            )


def _differences(cells: list[QuotedLimit]) -> list[Difference]:
    """Against the regulator's table that it most resembles, if it resembles any."""
    if any(cell.distance_mm for cell in cells):
        comparisons = [[_against_matrix(cell, table) for cell in cells] for table in ised_sar.TABLES.values()]
    else:
        comparisons = [[_against_columns(cell, columns) for cell in cells] for columns in _CANDIDATES]
    best = max(comparisons, key=lambda results: results.count(True))
    if best.count(True) < max(3, _MOSTLY * len(cells)):
        return []
    return [result for result in best if isinstance(result, tuple)]


def _against_matrix(cell: QuotedLimit, table: ised_sar.SarTable) -> Difference | bool:
    if cell.low_mhz not in table.rows or cell.distance_mm not in ised_sar.COLUMNS_MM:
        return False
    limit = table.cell(int(cell.low_mhz), int(cell.distance_mm or 0))
    return limit.value == cell.coefficient or (limit.confirmed and (cell, f"{limit.value:g} mW", limit.citation))


def _against_columns(cell: QuotedLimit, columns: tuple[FrequencyTable, ...]) -> Difference | bool:
    """True if it agrees, and False if there is nothing sure to say."""
    column = next(
        (
            column
            for column in columns
            if dimension(column.unit) == dimension(cell.unit) and (column.unit == "uT") == (cell.unit == "uT")
        ),
        None,
    )
    middle = math.sqrt(cell.low_mhz * cell.high_mhz)
    if column is None or not column.span.low <= middle <= column.span.high:
        return False
    row: Row = column.rows_at(middle)[0]
    same_coefficient = math.isclose(
        cell.coefficient * size(cell.unit), row.coefficient * size(column.unit), rel_tol=0.004
    )
    if same_coefficient and math.isclose(cell.exponent, row.exponent, abs_tol=1e-3):
        return True
    lost_root = same_coefficient and row.exponent % 1 != 0
    if (
        lost_root
        or cell.symbols_lost
        or not row.confirmed
        or cell.low_mhz < row.low_mhz * 0.99
        or cell.high_mhz > row.high_mhz * 1.01
    ):
        return False
    # A footnote mark that lost its height reads as one more digit.
    footnoted = (
        not row.exponent and f"{cell.coefficient:g}"[:-1] == f"{row.coefficient:g}" and cell.said.text[-1] != "0"
    )
    return not footnoted and (cell, row.formula, column.clause)


RULE = Rule(
    code="RF210",
    name="limit-table-misquoted",
    severity="warning",
    summary="The rule's table, as the report reprints it, differs from the regulator's.",
    checks=(
        "Each cell of a reprinted table of limits or thresholds against the regulator's. It is a note where the "
        "device does not use that row. A root or an exponent that may have been lost in reading the file is no "
        "finding."
    ),
    why="The next product on the same template may fall in that row.",
    clause="That of the table; each finding cites it",
    example="The general population's limit for 1.34-30 MHz is printed as 180/f. It is 180/f².",
    find=find,
)
