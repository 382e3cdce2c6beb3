"""The units that a figure can have, by what they measure."""

from typing import Literal

Dimension = Literal[
    "power", "gain", "frequency", "length", "density", "field", "magnetic", "emission", "db", "share", "sar", "time",
    "area", "",
]  # fmt: skip

# Each unit's dimension, and its size in that dimension's base unit. For a unit in decibels, the size of 0 dB.
UNITS: dict[str, tuple[Dimension, float]] = {
    "mW": ("power", 1),
    "W": ("power", 1e3),
    "kW": ("power", 1e6),
    "uW": ("power", 1e-3),
    "nW": ("power", 1e-6),
    "dBm": ("power", 1),
    "dBW": ("power", 1e3),
    "numeric": ("gain", 1),
    "dBi": ("gain", 1),
    "dBd": ("gain", 10**0.215),
    "MHz": ("frequency", 1),
    "kHz": ("frequency", 1e-3),
    "GHz": ("frequency", 1e3),
    "cm": ("length", 1),
    "mm": ("length", 0.1),
    "m": ("length", 100),
    "km": ("length", 1e5),
    "in": ("length", 2.54),
    "ft": ("length", 30.48),
    "m2": ("area", 1e4),
    "cm2": ("area", 1),
    "mW/cm2": ("density", 1),
    "W/m2": ("density", 0.1),
    "uW/cm2": ("density", 1e-3),
    "mW/m2": ("density", 1e-4),
    "W/cm2": ("density", 1e3),
    "V/m": ("field", 1),
    "mV/m": ("field", 1e-3),
    "uV/m": ("field", 1e-6),
    "A/m": ("magnetic", 1),
    "uT": ("magnetic", 1 / 1.2566370614),
    "dBuV/m": ("emission", 1),
    "dB": ("db", 1),
    "%": ("share", 0.01),
    "W/kg": ("sar", 1),
    "ms": ("time", 1),
    "us": ("time", 1e-3),
    "s": ("time", 1e3),
    "": ("", 1),
}


def dimension(unit: str) -> Dimension:
    return UNITS[unit][0]


def size(unit: str) -> float:
    return UNITS[unit][1]


def in_decibels(unit: str) -> bool:
    return unit.startswith("dB")
