"""A report's table of radios: each row's inputs as printed, beside what came of them."""

from typing import Literal

from pydantic import Field

from rfcheck.model.base import Model
from rfcheck.model.decisions import Cell, RadioAnchor, RadioField, cell_at
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import Figure, Kind, Stage
from rfcheck.model.report import Assessment, Report
from rfcheck.model.units import dimension, in_decibels, size
from rfcheck.model.wording import with_unit

Quantity = Literal[
    "frequency", "power", "eirp", "erp", "field_strength", "tolerance", "gain", "loss", "duty", "antennas", "distance"
]  # fmt: skip
QUANTITIES: dict[Kind, Quantity] = {
    "frequency": "frequency", "power": "power", "eirp": "eirp", "erp": "erp", "emission": "field_strength",
    "tolerance": "tolerance", "gain": "gain", "loss": "loss", "duty": "duty", "duty_factor": "duty",
    "antennas": "antennas", "distance": "distance",
}  # fmt: skip
FIELD_QUANTITIES: dict[RadioField, tuple[Quantity, ...]] = {
    "band": ("frequency",),
    "power": ("power", "eirp", "erp", "field_strength", "tolerance"),
    "gain": ("gain",),
    "duty": ("duty",),
    "distance": ("distance",),
    "result": (),
    "limit": (),
}
"""What each column of the table shows."""
_RADIATED = {"eirp": " EIRP", "erp": " ERP"}


class RadioInput(Cell):
    """A figure that is given, not worked out."""

    quantity: Quantity
    stage: Stage = ""
    high: str = ""
    unit: str = ""
    entered: bool = False

    @property
    def stated(self) -> str:
        return f"{self.digits}–{self.high}" if self.high else self.digits

    @property
    def text(self) -> str:
        value = with_unit(self.stated, "" if self.unit == "numeric" else self.unit)
        return f"±{value}" if self.quantity == "tolerance" else value + _RADIATED.get(self.quantity, "")

    @property
    def span(self) -> tuple[float, float]:
        """Both ends, linear and in the base unit, so that 20 dBm equals 100 mW."""
        return _linear(self.digits, self.unit), _linear(self.high or self.digits, self.unit)


class RadioRow(Model):
    anchor: RadioAnchor
    technology: str = ""
    band_mhz: tuple[float, float] | None = None
    inputs: list[RadioInput] = Field(default_factory=list)
    assessments: list[Assessment] = Field(default_factory=list)
    checks: list[str] = Field(default_factory=list, description="The ids of its checks")

    @property
    def name(self) -> str:
        return self.anchor.name

    def given(self, *quantities: Quantity) -> list[RadioInput]:
        return [each for each in self.inputs if each.quantity in quantities]


def radio_rows(device: Device, report: Report, anchors: list[RadioAnchor] | None = None) -> list[RadioRow]:
    """`anchors` has one for each transmitter, where entries have changed the device since it was read."""
    figures = {figure.id: figure for figure in device.figures()}
    checks = {check.id: check for check in report.checks}
    rows = []
    for row, anchor in zip(device.transmitters, anchors or map(anchor_of, device.transmitters), strict=True):
        own = [figure.id for figure in row.figures]
        kinds = {figure.kind for figure in row.figures}
        fed = [entry.id for name in own if name in checks for entry in checks[name].inputs if entry.id in figures]
        lent = [name for name in row.uses if name in figures and (figures[name].kind not in kinds or name in fed)]
        names = list(dict.fromkeys([*own, *lent, *fed]))
        for name in names:  # Grows, until it holds what each worked figure was worked from.
            names += (
                [e.id for e in checks[name].inputs if e.id in figures and e.id not in names] if name in checks else []
            )
        given = [figures[name] for name in names if name not in checks and not figures[name].quoted]
        entered = [_input(figures[name]) for name in row.entered if name in figures]
        overruled = {other for each in entered for other in field_quantities(each.quantity)}
        inputs = [_input(figure) for figure in given if figure.kind in QUANTITIES]
        inputs = [*entered, *(each for each in inputs if each.quantity not in overruled)]
        band = next((each.span for each in inputs if each.quantity == "frequency"), row.band_mhz)
        rows.append(
            RadioRow(
                anchor=anchor,
                technology=row.radio,
                band_mhz=band,
                inputs=inputs,
                assessments=[each for each in report.assessments if _is_of(each, row)],
                checks=[name for name in own if name in checks],
            )
        )
    return rows


def field_quantities(quantity: Quantity) -> tuple[Quantity, ...]:
    """All that share its column."""
    return next((group for group in FIELD_QUANTITIES.values() if quantity in group), (quantity,))


def anchor_of(row: Row) -> RadioAnchor:
    first = next((figure for figure in row.figures if figure.place.where), None)
    return RadioAnchor(name=row.name, cell=first and cell_at(first.place, str(first.value)))


def is_sum(assessment: Assessment) -> bool:
    return assessment.method.endswith("-sum")


def _is_of(assessment: Assessment, row: Row) -> bool:
    if assessment.row:
        return any(figure.id == assessment.row for figure in row.figures)
    return not is_sum(assessment) and assessment.transmitter == row.name


def _input(figure: Figure) -> RadioInput:
    return RadioInput(
        **cell_at(figure.place, str(figure.value)).model_dump(),
        quantity=QUANTITIES[figure.kind],
        stage=figure.stage,
        high="" if figure.high is None else str(figure.high),
        unit=figure.unit,
        entered=figure.origin == "supplied",
    )


def _linear(digits: str, unit: str) -> float:
    value = max(min(float(digits), 1e30), -1e30)
    if in_decibels(unit):
        return float(10 ** (max(min(value, 300), -300) / 10) * size(unit))
    return value * size(unit) if dimension(unit) else value
