"""Terms converted and combined, staying in decibels for as long as both sides are."""

import math
import operator
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from rfcheck.calc.convert import db_to_ratio, ratio_to_db
from rfcheck.model.units import dimension, in_decibels, size
from rfcheck.solve.term import Term, derive

_LINEAR = {"dBm": "mW", "dBW": "W", "dBi": "numeric", "dB": ""}
_BARE = {"", "%", "dB", "numeric"}
_DECIBELS = {linear: decibels for decibels, linear in _LINEAR.items()}


@dataclass(frozen=True, slots=True)
class _Scale:
    factor: float

    def __call__(self, value: float) -> float:
        return value * self.factor


def in_unit(term: Term, unit: str) -> Term:
    if term.unit == unit:
        return term
    if dimension(term.unit) != dimension(unit) and not {term.unit, unit} <= _BARE:
        return Term(math.nan, unit)
    if "dBd" in (term.unit, unit):
        if term.unit == "dBd":
            return in_unit(derive("dBi", "{} + 2.15", lambda gain: gain + 2.15, term), unit)
        return derive(unit, "{} − 2.15", lambda gain: gain - 2.15, in_unit(term, "dBi"))
    if in_decibels(term.unit) and in_decibels(unit):
        shift = 10 * math.log10(size(term.unit) / size(unit))
        return derive(unit, f"{{}} {'+' if shift > 0 else '−'} {abs(shift):g}", lambda level: level + shift, term)
    if in_decibels(term.unit):
        return in_unit(derive(_LINEAR[term.unit], "10^({} / 10)", db_to_ratio, term), unit)
    if in_decibels(unit):
        return derive(unit, "10 log({})", ratio_to_db, in_unit(term, _LINEAR[unit]))
    if isinstance(term.function, _Scale) and dimension(term.parts[0].unit) == dimension(unit) != "":
        return in_unit(term.parts[0], unit)  # From W to mW and back is no step at all.
    return derive(unit, *_scaling(term.unit, unit, is_printed=term.function is None), term)


@cache
def _scaling(given: str, wanted: str, *, is_printed: bool) -> tuple[str, _Scale]:
    factor = size(given) / size(wanted)
    # A printed unit speaks for itself in a length or a frequency.
    silent = factor == 1 or (dimension(wanted) in ("length", "frequency") and is_printed)
    return "{}" if silent else f"{{}} × {factor:.6g}" if factor > 1 else f"{{}} / {1 / factor:.6g}", _Scale(factor)


def linear(term: Term) -> Term:
    if term.unit in ("%", "dBd"):
        return in_unit(term, "" if term.unit == "%" else "numeric")
    return in_unit(term, _LINEAR.get(term.unit, term.unit))


def times(level: Term, factor: Term) -> Term:
    """A power with a gain, a duty cycle or a tolerance."""
    if in_decibels(level.unit) and in_decibels(factor.unit):
        return derive(
            level.unit, "{} + {}", operator.add, level, in_unit(factor, "dBi") if factor.unit == "dBd" else factor
        )
    level = linear(level)
    return derive(level.unit, "{} × {}", operator.mul, level, linear(factor))


def over(level: Term, factor: Term) -> Term:
    if in_decibels(level.unit) and in_decibels(factor.unit):
        return derive(
            level.unit, "{} − {}", operator.sub, level, in_unit(factor, "dBi") if factor.unit == "dBd" else factor
        )
    level = linear(level)
    return derive(level.unit, "{} / {}", operator.truediv, level, linear(factor))


def quotient(value: Term, limit: Term) -> Term:
    limit = linear(limit)
    comparable = dimension(value.unit) == dimension(limit.unit)
    return derive("", "{} / {}", operator.truediv, in_unit(value, limit.unit) if comparable else linear(value), limit)


def total(terms: list[Term]) -> Term:
    unit = linear(terms[0]).unit if in_decibels(terms[0].unit) else terms[0].unit
    parts = [
        in_unit(term, unit)
        if dimension(term.unit) == dimension(unit) or (term.unit in ("%", "") and unit in ("%", ""))
        else term
        for term in terms
    ]
    return derive(unit, " + ".join(["{}"] * len(parts)), lambda *values: sum(values), *parts)


def greater(first: Term, second: Term) -> Term:
    return derive(first.unit, "max({}, {})", max, first, in_unit(second, first.unit))


def unique(terms: Iterable[Term]) -> Iterator[Term]:
    seen: set[tuple[str, str]] = set()
    for term in terms:
        key = f"{term.value:.10g}", term.unit
        if key not in seen:
            seen.add(key)
            yield term
