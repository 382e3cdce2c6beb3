"""A column of a results table, and how its numbers are printed."""

from dataclasses import dataclass
from math import floor, log10

# How many of each unit make one mW, MHz, cm or mW/cm2.
SCALE = {"W": 1e-3, "GHz": 1e-3, "mm": 10, "m": 1e-2, "W/m2": 10}


@dataclass(frozen=True)
class Figure:
    quantity: str
    stated: str
    unit: str
    mode: str


@dataclass
class Column:
    topic: str
    unit: str
    cells: list[str]
    quantity: str | None = None  # None for an input or a word

    @property
    def section(self):
        if self.topic == "mode":
            return None
        return "Transmitter Data" if self.topic in ("frequency", "power", "gain", "eirp", "erp") else "Evaluation"


def given(topic, unit, values):
    return Column(topic, unit, [f"{value * SCALE.get(unit, 1):g}" for value in values])


def given_decibels(topic, unit, values):
    return Column(topic, unit, [f"{value:.2f}" for value in values])


def derived_decibels(topic, values):
    return Column(topic, "dBm", [f"{value:.2f}" for value in values], topic)


def derived(topic, unit, values, digits, quantity=None):
    """All cells get the places that show the smallest of them to `digits` significant digits."""
    scaled = [value * SCALE.get(unit, 1) for value in values]
    places = max(digits - 1 - floor(log10(min(scaled))), 0)
    return Column(topic, unit, [f"{value:.{places}f}" for value in scaled], quantity or topic)


def figures_in(columns, radios):
    return [
        Figure(column.quantity, cell, column.unit, radio.mode)
        for column in columns
        if column.quantity
        for cell, radio in zip(column.cells, radios, strict=True)
    ]
