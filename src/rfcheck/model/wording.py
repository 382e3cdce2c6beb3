"""How numbers, units and quantities are written for people."""

import math
from decimal import Decimal

_UNITS = {"mW/cm2": "mW/cm²", "W/m2": "W/m²", "uW/cm2": "µW/cm²", "dBuV/m": "dBµV/m", "uW": "µW", "uT": "µT"}
_QUANTITIES = {
    "eirp": "EIRP",
    "erp": "ERP",
    "estimated_sar": "estimated SAR",
    "other": "figure",
    "min_distance": "minimum distance",
    "max_gain": "maximum gain",
}
_NOISE = 1e-12  # What floating point leaves where terms cancel.


def unit_text(unit: str) -> str:
    return _UNITS.get(unit, unit)


def quantity_text(quantity: str) -> str:
    return _QUANTITIES.get(quantity, quantity.replace("_", " "))


def number_text(value: float, like: str = "") -> str:
    """Four significant digits; or the places of the printed number `like`, and no fewer than three digits."""
    printed = -int(Decimal(like).as_tuple().exponent) if like else 0
    if abs(value) < _NOISE and printed < 12:
        return f"{0:.{max(printed, 0)}f}"
    if not _NOISE <= abs(value) < 1e12 or printed > 20:
        return f"{value:.4g}"
    magnitude = math.floor(math.log10(abs(value)))
    text = f"{value:.{max((2 if like else 3) - magnitude, printed, 0)}f}"
    while "." in text and text.endswith("0") and len(text.partition(".")[2]) > printed:
        text = text[:-1]
    return text.removesuffix(".")


def with_unit(number: str, unit: str) -> str:
    return f"{number}{'' if unit in ('', '%') else ' '}{unit_text(unit)}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
