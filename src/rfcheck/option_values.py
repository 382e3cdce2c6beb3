"""Quantities as a user types them in an option: "6dBm", "2402-2480 MHz", "0,5 cm"."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from rfcheck.calc import convert
from rfcheck.errors import UsageError

Kind = Literal["power", "gain", "frequency", "distance", "duty", "loss", "tolerance"]

_UNITS: dict[Kind, tuple[str, ...]] = {
    "power": ("dBm", "dBW", "mW", "W", "uW"),
    "gain": ("dBi", "dBd"),
    "frequency": ("kHz", "MHz", "GHz"),
    "distance": ("mm", "cm", "m", "in", "ft"),
    "duty": ("%", "dB"),
    "loss": ("dB",),
    "tolerance": ("dB",),
}
_EXAMPLES: dict[Kind, str] = {
    "power": "6dBm or 4mW",
    "gain": "2dBi",
    "frequency": "915MHz or 2402-2480MHz",
    "distance": "5mm or 20cm",
    "duty": "50% or -3dB",
    "loss": "1.5dB",
    "tolerance": "1dB",
}
_SPELLINGS = {"μw": "uw", "inch": "in", "inches": "in", "foot": "ft", "feet": "ft"}
_FACTOR_TO_BASE = {
    **{"uW": "0.001", "mW": "1", "W": "1000"},
    **{"kHz": "0.001", "MHz": "1", "GHz": "1000"},
    **{"mm": "1", "cm": "10", "m": "1000", "in": "25.4", "ft": "304.8"},
    "%": "0.01",
}
# Wide enough for any radio, and narrow enough that no later arithmetic overflows.
_LARGEST_DB = 200
_SMALLEST, _LARGEST = Decimal("1e-20"), Decimal("1e20")

_NUMBER = r"[+-]?(?:[0-9][0-9.,]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?"
_UNIT = r"[^\W\d_]*|%"
_QUANTITY = re.compile(rf"({_NUMBER}) ?({_UNIT})(?: ?(?:-|~|to) ?({_NUMBER}) ?({_UNIT}))?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")
_PLAIN = re.compile(r"[+-]?[0-9]*\.?[0-9]*(?:[eE][+-]?[0-9]+)?")
_DASHES = str.maketrans("−–—‐", "----")


@dataclass(frozen=True, slots=True)
class TypedQuantity:
    """The digits as typed, in the unit as typed but in its proper spelling. `high` is the top of a range."""

    value: Decimal
    high: Decimal | None
    unit: str


class _Refused(Exception):
    """What is wrong with the text, as the middle of a sentence."""


def parse_quantity(text: str, kind: Kind) -> TypedQuantity:
    """Read an option's value, or raise a `UsageError` that says what is wrong and gives an example."""
    try:
        quantity = _parse(" ".join(unicodedata.normalize("NFKC", text).translate(_DASHES).split()), kind)
        _require_possible(quantity, kind)
    except _Refused as reason:
        raise UsageError(f"The {kind} {text!r} {reason}. Example: {_EXAMPLES[kind]}") from None
    return quantity


def parse_digits(digits: str) -> Decimal:
    """A bare number, by the same rules."""
    try:
        if not re.fullmatch(_NUMBER, digits):
            raise _Refused("is not a number")
        return _number(digits)
    except _Refused as reason:
        raise UsageError(f"{digits!r} {str(reason).removesuffix(' with a unit')}") from None


def parse_field_strength(text: str) -> float:
    """In dBµV/m."""
    plain = "".join(unicodedata.normalize("NFKC", text).translate(_DASHES).lower().replace("μ", "u").split())
    try:
        if not (match := re.fullmatch(rf"({_NUMBER})(dbu|u|m|)v/m", plain)):
            raise _Refused("is not a number in dBuV/m, V/m, mV/m or uV/m")
        value = _number(match[1])
        _require_possible(TypedQuantity(value, None, "dBuV/m" if match[2] == "dbu" else "V/m"), "power")
    except _Refused as reason:
        raise UsageError(f"The field strength {text!r} {reason}. Example: 95dBuV/m") from None
    if match[2] == "dbu":
        return float(value)
    return convert.v_m_to_dbuv_m(float(value) * {"u": 1e-6, "m": 1e-3, "": 1}[match[2]])


def in_base_unit(quantity: TypedQuantity, kind: Kind) -> tuple[float, float]:
    """Both ends, equal if it is no range, in mW, dBi, MHz, mm, a fraction of 1 (duty) or dB."""
    high = quantity.value if quantity.high is None else quantity.high
    return _to_base(quantity.value, quantity.unit, kind), _to_base(high, quantity.unit, kind)


def _to_base(value: Decimal, unit: str, kind: Kind) -> float:
    if unit in _FACTOR_TO_BASE:
        return float(value * Decimal(_FACTOR_TO_BASE[unit]))
    if kind in ("power", "duty"):
        return convert.db_to_ratio(convert.dbw_to_dbm(float(value)) if unit == "dBW" else float(value))
    return convert.dbd_to_dbi(float(value)) if unit == "dBd" else float(value)


def _parse(text: str, kind: Kind) -> TypedQuantity:
    match = _QUANTITY.fullmatch(text.removeprefix("±").lstrip() if kind == "tolerance" else text)
    if not match:
        raise _Refused("is not a number with a unit")
    low_digits, low_unit, high_digits, high_unit = match.groups()
    if high_digits is None:
        return TypedQuantity(_number(low_digits), None, _unit(low_unit, kind))
    if kind != "frequency":
        raise _Refused("is a range, and only the worst case is wanted")
    unit, low, high = _unit(high_unit, kind), _number(low_digits), _number(high_digits)
    if low_unit:
        low *= Decimal(_FACTOR_TO_BASE[_unit(low_unit, kind)]) / Decimal(_FACTOR_TO_BASE[unit])
    if low > high:
        raise _Refused("runs from high to low")
    return TypedQuantity(low, high, unit)


def _number(digits: str) -> Decimal:
    if _GROUPED.fullmatch(digits):
        if digits.count(",") == 1 and "." not in digits:
            raise _Refused(f"is ambiguous: write {digits.replace(',', '')} or {digits.replace(',', '.')}")
        return Decimal(digits.replace(",", ""))
    plain = digits.replace(",", ".")
    if not _PLAIN.fullmatch(plain):
        raise _Refused("is not a number with a unit")
    return Decimal(plain)


def _unit(spelling: str, kind: Kind) -> str:
    if spelling == "MW" and kind == "power":
        raise _Refused("is ambiguous, since MW means megawatts: write mW or W")
    folded = _SPELLINGS.get(spelling.lower(), spelling.lower())
    for unit in _UNITS[kind]:
        if unit.lower() == folded:
            return unit
    problem = f"cannot be in {spelling}" if spelling else "has no unit"
    raise _Refused(f"{problem}: use {', '.join(_UNITS[kind])}")


def _require_possible(quantity: TypedQuantity, kind: Kind) -> None:
    value, in_db = quantity.value, quantity.unit.startswith("dB")
    if kind == "duty" and value > (0 if in_db else 100):
        raise _Refused("is more than all of the time")
    if kind in ("distance", "loss", "tolerance"):
        if value < 0:
            raise _Refused("cannot be negative")
    elif not in_db and value <= 0:
        raise _Refused("must be above zero")
    if abs(quantity.high or value) > (_LARGEST_DB if in_db else _LARGEST) or (not in_db and 0 < value < _SMALLEST):
        raise _Refused("is beyond any real device")
