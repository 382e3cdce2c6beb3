"""Limits that a regulator prints as a table of frequency ranges."""

from dataclasses import dataclass, field, replace
from typing import Literal

from rfcheck.calc.limit import Limit, Span, figure

Edge = Literal["stricter", "row-above", "row-below"]
"""Who owns a frequency that two rows share. Where a table does not say, the stricter row does."""


@dataclass(frozen=True, slots=True)
class Row:
    """One range of a table, over which the limit is coefficient × f^exponent with f in MHz."""

    low_mhz: float
    high_mhz: float
    coefficient: float
    exponent: float
    formula: str
    """As printed, with `f` for the frequency."""
    confirmed: bool = True

    def value(self, f_mhz: float) -> float:
        """The row's formula at any frequency, inside its range or not."""
        return float(self.coefficient * f_mhz**self.exponent)


def flat(low_mhz: float, high_mhz: float, value: float, *, confirmed: bool = True) -> Row:
    """A row whose limit does not depend on frequency."""
    return Row(low_mhz, high_mhz, value, 0, figure(value), confirmed)


def unconfirmed(*rows: Row) -> tuple[Row, ...]:
    return tuple(replace(row, confirmed=False) for row in rows)


@dataclass(frozen=True, slots=True)
class FrequencyTable:
    """One column of a regulator's table. Call it with a frequency to get the limit."""

    unit: str
    clause: str
    edition: str
    rows: tuple[Row, ...]
    edge: Edge = "stricter"
    span: Span = field(init=False)
    validity: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "span", Span(self.rows[0].low_mhz, self.rows[-1].high_mhz, "MHz"))
        object.__setattr__(self, "validity", str(self.span))

    def __call__(self, f_mhz: float) -> Limit:
        rows = self.rows_at(f_mhz)
        if self.edge == "stricter":
            return self._limit(min(rows, key=lambda row: row.value(f_mhz)), f_mhz)
        return self._limit(rows[0] if self.edge == "row-below" else rows[-1], f_mhz)

    @property
    def breakpoints(self) -> tuple[float, ...]:
        """Every row's edges in rising order, the table's two ends included."""
        return (*(row.low_mhz for row in self.rows), self.span.high)

    def rows_at(self, f_mhz: float) -> tuple[Row, ...]:
        """The row that holds a frequency, or both rows at a shared edge."""
        self.span.require(f_mhz, self.clause)
        return tuple(row for row in self.rows if row.low_mhz <= f_mhz <= row.high_mhz)

    def limits_at(self, f_mhz: float) -> tuple[Limit, ...]:
        """The limit by each of `rows_at`."""
        return tuple(self._limit(row, f_mhz) for row in self.rows_at(f_mhz))

    def _limit(self, row: Row, f_mhz: float) -> Limit:
        formula = row.formula.replace("f", figure(f_mhz))
        return Limit(row.value(f_mhz), self.unit, self.clause, self.edition, self.validity, formula, row.confirmed)


@dataclass(frozen=True, slots=True)
class ReferenceLevels:
    """The columns of one tier's table. They are rounded separately, so compare in the quantity that was measured."""

    electric_field: FrequencyTable
    magnetic_field: FrequencyTable
    power_density: FrequencyTable
    flux_density: FrequencyTable | None = None

    @property
    def columns(self) -> tuple[FrequencyTable, ...]:
        always = (self.electric_field, self.magnetic_field, self.power_density)
        return (*always, self.flux_density) if self.flux_density else always


def reference_levels(
    clause: str,
    edition: str,
    *,
    e: tuple[Row, ...],
    h: tuple[Row, ...],
    s: tuple[Row, ...],
    b: tuple[Row, ...] = (),
    density_unit: str = "W/m2",
    edge: Edge = "stricter",
) -> ReferenceLevels:
    """Build one tier from the rows of its E, H, S and B columns."""
    return ReferenceLevels(
        FrequencyTable("V/m", clause, edition, e, edge),
        FrequencyTable("A/m", clause, edition, h, edge),
        FrequencyTable(density_unit, clause, edition, s, edge),
        FrequencyTable("uT", clause, edition, b, edge) if b else None,
    )
