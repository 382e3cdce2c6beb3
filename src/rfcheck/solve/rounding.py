"""What printed digits say: whether they follow from a computed value, and whether any radio could have them."""

import math

from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import dimension, in_decibels
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.term import Term, half_unit, leaf

_NEAR = 0.01
_LIMIT_OFF = 0.15
_FLOAT_NOISE = 1e-9
# A unit, and the least and the most in it.
_POSSIBLE: dict[Kind, tuple[str, float, float]] = {
    **dict.fromkeys(POWERS, ("mW", 0, 1e14)),
    "gain": ("dBi", -120, 100),
    "frequency": ("MHz", 1e-5, 3e6),
    "distance": ("m", 0, 1e6),
    "density": ("mW/cm2", 0, 1e9),
    "duty": ("%", 0, 100),
}


def gives(figure: Figure, value: float) -> bool:
    """A tie may be rounded either way."""
    stated = float(figure.value)
    if figure.at_most and value <= stated:
        return True
    return abs(value - stated) <= half_unit(figure.value) * (1 + _FLOAT_NOISE) + abs(value) * 1e-12 and not _far_off(
        figure, value
    )


def is_near(figure: Figure, value: float) -> bool:
    """Within one unit of the last place, or within 1%."""
    slack = max(2 * half_unit(figure.value) * (1 + _FLOAT_NOISE), _NEAR * abs(value))
    return abs(value - float(figure.value)) <= slack and not _far_off(figure, value)


def is_explained(figure: Figure, term: Term) -> bool:
    """Within what the rounding of the inputs can explain."""
    low, high = term.bounds()
    half = half_unit(figure.value)
    return low - half <= float(figure.value) <= high + half and not _far_off(figure, term.value)


def significant_digits(figure: Figure) -> int:
    """The more it has, the less likely that it fits a wrong reading by chance."""
    is_whole = figure.value == figure.value.to_integral()
    return len((figure.value.normalize() if is_whole else figure.value).as_tuple().digits)


def chance_of_fitting(figure: Figure, tried: list[float]) -> float:
    """The share of other digits, within a decade of the printed ones, that the same values would have fitted too."""
    stated, step = abs(float(figure.value)), 2 * half_unit(figure.value)
    if not math.isfinite(stated) or not 0 < step < math.inf:
        return 1.0
    reach = 10.0 if in_decibels(figure.unit) else 3 * max(stated, step)
    decoys = {round(value / step) for value in tried if abs(abs(value) - stated) <= reach and reach / step < 1e15}
    return min(max(len(decoys), 1) * step / reach, 1.0)


def _far_off(figure: Figure, value: float) -> bool:
    """However few its digits, 1 is no rounding of a limit of 0.61."""
    if figure.kind != "limit" or in_decibels(figure.unit):
        return False
    return abs(float(figure.value) - value) > _LIMIT_OFF * abs(value)


def is_impossible(figure: Figure) -> bool:
    if figure.kind not in _POSSIBLE or figure.prior != "named" or figure.doubt:
        return False
    unit, least, most = _POSSIBLE[figure.kind]
    if dimension(figure.unit) != dimension(unit) and figure.kind != "duty":
        return False
    return not least <= in_unit(leaf(figure), unit).value <= most
