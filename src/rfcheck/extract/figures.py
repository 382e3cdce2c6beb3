"""Figures from the numbers in a text, once their meaning is known."""

import re
from decimal import Decimal
from typing import Any

from rfcheck.extract.notation.expressions import Steps
from rfcheck.extract.notation.tokens import Notation, Token
from rfcheck.extract.readings import Meaning, unit_in
from rfcheck.model.figure import POWERS, Figure, Reading, Stated, Working
from rfcheck.model.units import in_decibels
from rfcheck.read.text import Text

_ACCOUNTING_NEGATIVE = re.compile(r"\([\d.,]+\)|[\d.,]+-")
_SURE_OCR = 0.9
_LONGEST_LABEL = 120


class FigureMaker:
    """Numbers the figures of one document in the order in which they are read."""

    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.words = notation.words
        self._count = 0

    def figures(self, token: Token, text: Text, meaning: Meaning, **fields: Any) -> list[Figure]:
        """The figure for a number, and one for its tolerance if it has one."""
        if token.high and meaning.kind != "frequency":
            # Of a range of powers or gains, the top counts.
            top = max(token, token.high, key=lambda end: end.value)
            stage = "tune_up" if meaning.kind in POWERS else meaning.stage
            return [self._figure(top, text, meaning, **{**fields, "stage": stage, "operand": True})]
        figure = self._figure(token, text, meaning, **fields)
        if meaning.kind == "frequency":
            _settle_frequency(figure, token, self.notation)
        if meaning.kind == "limit" and meaning.unit == "mW/m2" and token.value < 10:
            figure.unit, figure.printed_unit = "mW/cm2", "mW/m2"  # No rule is that strict.
        if not token.tolerance or meaning.kind not in (*POWERS, "emission"):
            return [figure]
        figure.stage = "nominal"
        unit = "%" if token.tolerance.unit == "%" else "dB"
        return [
            figure,
            self._figure(token.tolerance, text, Meaning("tolerance", unit), **{**fields, "tied": [figure.id]}),
        ]

    def _figure(self, token: Token, text: Text, meaning: Meaning, *, label: str = "", **fields: Any) -> Figure:
        self._count += 1
        end = token.high.digits_end if token.high and meaning.kind == "frequency" else token.digits_end
        confidence = text.confidence(token.start, end)
        doubt = f"{token.text} could have a decimal comma or a thousands comma" if token.ambiguous else ""
        if in_decibels(meaning.unit) and _ACCOUNTING_NEGATIVE.fullmatch(text.string):
            doubt = f"{text.string} could be a spreadsheet's way to write a negative number"
        if confidence is not None and confidence < _SURE_OCR:
            doubt = f"OCR is not sure of the digits of {token.text}"
        unit, readings = meaning.unit, meaning.readings
        if unit == "numeric" and token.value <= 0:
            unit, readings = "dBi", ()
        if meaning.kind == "duty" and not unit:
            unit = "dB" if token.value <= 0 else "%" if token.value > 1 else ""
        return Figure(
            id=f"f{self._count}",
            kind="duty_factor" if meaning.kind == "duty" and in_decibels(unit) else meaning.kind,
            value=token.value,
            unit=unit,
            place=text.place(token.start, end),
            label=label[-_LONGEST_LABEL:],
            printed_unit=meaning.unit
            if meaning.unit in ("numeric", "GHz", "MHz")
            and unit_in(label, self.words) == meaning.unit
            and not token.unit
            else "",
            regime=meaning.regime,
            tier=meaning.tier,
            readings=[Reading(kind=kind, unit=other) for kind, other in readings],
            doubt=doubt,
            origin="printed" if confidence is None else "ocr",
            **{"stage": meaning.stage, **fields},
        )


def working_of(steps: Steps, text: Text) -> Working:
    return Working(
        steps=[
            Stated(value=step.value, unit=step.unit, place=text.place(step.start, step.digits_end))
            if isinstance(step, Token)
            else step
            for step in steps
        ]
    )


def _settle_frequency(figure: Figure, token: Token, notation: Notation) -> None:
    """No product transmits at 2402 GHz or at 2.402 MHz, so the heading's unit gives way to the digits."""
    if token.high:
        figure.value, figure.high = sorted((token.value, token.high.value))
    if figure.unit == "GHz" and figure.value >= 400:
        figure.unit, figure.readings = "MHz", []
    elif (
        figure.unit == "MHz"
        and not token.unit
        and (Decimal("2.4") <= figure.value < Decimal("2.5") or 5 < figure.value < 6)
    ):
        has_thousands = "," in token.text or (not notation.decimal_point and len(token.text.partition(".")[2]) == 3)
        figure.unit = "MHz" if has_thousands else "GHz"
        if has_thousands:
            figure.value, figure.high = figure.value * 1000, figure.high and figure.high * 1000
    elif figure.unit == "MHz" and not token.unit and figure.value < 1 and "hz" not in figure.label.lower():
        figure.unit = "GHz"
