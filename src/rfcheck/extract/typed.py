"""A figure as a reviewer types it: `20 cm`, `2402-2480`, `1,5`."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from rfcheck.errors import UsageError
from rfcheck.extract.vocabulary import load_vocabulary
from rfcheck.model.decisions import Meaning, RadioField, Typed
from rfcheck.model.figure import Kind, Stage
from rfcheck.model.units import UNITS, dimension, in_decibels, size
from rfcheck.model.wording import unit_text
from rfcheck.option_values import parse_digits


@dataclass(frozen=True)
class Role:
    """A meaning that a reviewer can give a number."""

    title: str
    kind: Kind
    units: tuple[str, ...]
    stage: Stage = ""


class Ambiguous(UsageError):
    """The text could mean several things. Each of `choices` is a way to write one of them."""

    def __init__(self, question: str, choices: list[str]) -> None:
        super().__init__(question)
        self.choices = choices


def _units(*dimensions: str) -> tuple[str, ...]:
    return tuple(unit for wanted in dimensions for unit in UNITS if dimension(unit) == wanted)


_POWER, _LENGTH, _SHARE = ("dBm", "mW", "W", "dBW", "kW", "uW", "nW"), _units("length"), ("", "%")
_GAIN, _FIELD = ("dBi", "numeric", "dBd"), _units("field", "magnetic")
ROLES = {
    "frequency": Role("Frequency or band", "frequency", _units("frequency")),
    "power": Role("Conducted power", "power", _POWER),
    "tune_up": Role("Tune-up (maximum) power", "power", _POWER, "tune_up"),
    "nominal": Role("Target power, before its tolerance", "power", _POWER, "nominal"),
    "measured": Role("Measured power", "power", _POWER, "measured"),
    "average": Role("Time-averaged power", "power", _POWER, "average"),
    "tolerance": Role("Tune-up tolerance", "tolerance", ("dB", "%")),
    "eirp": Role("EIRP", "eirp", _POWER),
    "erp": Role("ERP", "erp", _POWER),
    "emission": Role("Measured field strength", "emission", ("dBuV/m",)),
    "test_distance": Role("Distance of that measurement", "test_distance", _LENGTH),
    "gain": Role("Antenna gain", "gain", _GAIN),
    "loss": Role("Cable loss", "loss", ("dB",)),
    "antennas": Role("Number of antennas", "antennas", ("",)),
    "duty": Role("Duty cycle", "duty", ("%", "")),
    "duty_factor": Role("Duty factor in dB", "duty_factor", ("dB",)),
    "distance": Role("Separation distance", "distance", _LENGTH),
    "density": Role("Result: power density", "density", _units("density")),
    "field": Role("Result: field strength", "field", _FIELD),
    "exclusion": Role("Result: SAR exclusion value", "exclusion", ("",)),
    "sar": Role("Result: estimated SAR", "sar", ("W/kg",)),
    "min_distance": Role("Result: least safe distance", "min_distance", _LENGTH),
    "max_gain": Role("Result: greatest allowed gain", "max_gain", _GAIN),
    "limit": Role("Limit or threshold", "limit", (*_units("density"), "", *_POWER, *_FIELD, "W/kg")),
    "ratio": Role("Share of the limit", "ratio", _SHARE),
    "margin": Role("Margin", "margin", ("dB", "%", *_units("density"), "mW")),
    "term": Role("Term of a sum", "term", (*_SHARE, *_units("density"), "W/kg")),
    "sum": Role("Sum of radios", "sum", (*_SHARE, *_units("density"), "W/kg")),
}
_FIELD_ROLES: dict[RadioField, tuple[str, ...]] = {
    "band": ("frequency",),
    "power": ("tune_up",),
    "gain": ("gain",),
    "duty": ("duty", "duty_factor"),
    "distance": ("distance",),
    "result": ("exclusion", "density", "field", "sar"),
    "limit": ("limit",),
}
_USUAL_UNITS: dict[RadioField, str] = {"band": "MHz", "gain": "dBi", "result": "", "limit": ""}

_NUMBER = r"[+-]?(?:[0-9][0-9.,]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?"
_UNIT = r"(?:[^\W\d_]|%)(?:[^\W\d_]|[ /^]|2(?![\d.,]))*?"
_TEXT = re.compile(rf"({_NUMBER}) ?({_UNIT})??(?: ?(?:-|~|to) ?({_NUMBER}) ?({_UNIT})?)?")
_THOUSANDS_OR_DECIMAL = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,])")
_RADIATED = re.compile(r"\(?\b(e\.?i?\.?r\.?p)\b\.?\)?", re.IGNORECASE)
_SPELLINGS = str.maketrans({"−": "-", "–": "-", "—": "-", "‐": "-", "μ": "u", "±": ""})
_LARGEST_DB, _LARGEST = 200, Decimal("1e15")
_MAY_BE_ZERO: tuple[Kind, ...] = (
    "distance", "loss", "tolerance", "density", "field", "exclusion", "sar", "ratio", "term", "sum", "margin",
)  # fmt: skip


def role_of(kind: Kind, stage: Stage) -> str:
    """Empty for a kind that a reviewer cannot give."""
    alike = [name for name, role in ROLES.items() if role.kind == kind]
    return next((name for name in alike if ROLES[name].stage == stage), alike[0] if alike else "")


def typed_figure(text: str, role: Role, unit: str | None = None) -> Typed:
    """`unit` serves where the text has none. Raises `UsageError`, or `Ambiguous`."""
    value, high, spelt = _parts(text)
    return _figure(text, role, value, high, unit if spelt is None else spelt)


def typed_field(text: str, field: RadioField, unit: str | None = None) -> Typed:
    """For the table of radios, where the unit chooses among a field's meanings. `unit` is the one now shown."""
    roles = [ROLES[name] for name in _FIELD_ROLES[field]]
    if field == "power" and (radiated := _RADIATED.search(text)):
        roles, text = [ROLES["eirp" if "i" in radiated[1].lower() else "erp"]], _RADIATED.sub("", text)
    value, high, spelt = _parts(text)
    if spelt is None:
        spelt = unit if unit is not None else _USUAL_UNITS.get(field)
        if field == "duty":
            spelt = "dB" if value < 0 else "%" if value > 1 else None
    return _figure(text, next((role for role in roles if spelt in role.units), roles[0]), value, high, spelt)


def meaning_of(role: Role, unit: str) -> Meaning:
    if unit not in role.units:
        raise UsageError(f"{role.title} cannot be in {unit_text(unit) or 'no unit'}. Use {_listed(role.units)}.")
    return Meaning(kind=role.kind, stage=role.stage, unit=unit)


def _parts(text: str) -> tuple[Decimal, Decimal | None, str | None]:
    plain = " ".join(unicodedata.normalize("NFKC", text).translate(_SPELLINGS).split())
    if doubtful := _THOUSANDS_OR_DECIMAL.search(plain):
        choices = [_THOUSANDS_OR_DECIMAL.sub(lambda m, mark=mark: m[0].replace(",", mark), plain) for mark in ("", ".")]  # type: ignore[misc]
        raise Ambiguous(f"Does the comma in {doubtful[0]} mark thousands or decimals?", choices)
    match = _TEXT.fullmatch(plain)
    if not match:
        raise UsageError(f"“{text.strip()}” is not a number. Write it as in 2.5, 20 cm or 2402-2480 MHz.")
    value, unit = parse_digits(match[1]), _unit(match[2])
    if match[3] is None:
        return value, None, unit
    last = _unit(match[4]) or unit
    if unit and last and unit != last:
        if dimension(unit) != dimension(last):
            raise UsageError(f"“{text.strip()}” has two units that do not go together.")
        value *= Decimal(str(size(unit))) / Decimal(str(size(last)))
    return value, parse_digits(match[3]), last


def _unit(spelling: str | None) -> str | None:
    if not spelling:
        return None
    if spelling == "MW":
        raise UsageError("MW means megawatts. Write mW or W.")
    words, low = load_vocabulary(), spelling.strip().lower()
    if exact := next((unit for unit in UNITS if unit.lower() == low), None):
        return exact
    if match := words.any_unit.fullmatch(low):
        return words.unit_of(match)
    raise UsageError(f"“{spelling}” is not a unit that rfcheck knows.")


def _figure(text: str, role: Role, value: Decimal, high: Decimal | None, unit: str | None) -> Typed:
    said = f"“{text.strip()}”"
    if high is not None and role.kind != "frequency":
        raise UsageError(f"{said} is a range. Give only the worst case.")
    if high is not None and high < value:
        raise UsageError(f"{said} runs from high to low.")
    if unit is None:
        if len(role.units) > 1 and (value >= 0 or any(map(in_decibels, role.units))):
            choices = [f"{text.strip()} {unit_text(each)}" for each in role.units[:3] if each]
            choices += [f"{(value * 100).normalize():f} %"] * (role.kind == "duty")
            raise Ambiguous(f"What is the unit of {said}?", choices)
        unit = role.units[0]
    meaning = meaning_of(role, unit)
    require_possible(meaning, value, said)
    require_possible(meaning, value if high is None else high, said)
    return Typed(**meaning.model_dump(), value=value, high=None if high == value else high)


def require_possible(meaning: Meaning, value: Decimal, said: str) -> None:
    kind, decibels = meaning.kind, in_decibels(meaning.unit)
    what = "a distance" if dimension(meaning.unit) == "length" else "this figure"
    if value < 0 and kind != "margin" and (not decibels or kind in ("loss", "tolerance")):
        raise UsageError(f"{said}: {what} cannot be negative.")
    if value == 0 and not decibels and kind not in _MAY_BE_ZERO:
        raise UsageError(f"{said}: {what} must be above zero.")
    if kind in ("duty", "duty_factor") and value > {"%": 100, "": 1, "dB": 0}[meaning.unit]:
        raise UsageError(f"{said} is more than all of the time.")
    too_long = len(value.as_tuple().digits) > 30 or value.adjusted() < -30
    if too_long or abs(value) > (_LARGEST_DB if decibels else _LARGEST):
        raise UsageError(f"{said} is beyond any real device.")


def _listed(units: tuple[str, ...]) -> str:
    return ", ".join(unit_text(unit) or "no unit" for unit in units)
