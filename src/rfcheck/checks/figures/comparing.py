"""Whether printed digits follow from a computed value."""

from rfcheck.checks.figures.term import Term, half_unit
from rfcheck.model.figure import Figure
from rfcheck.model.units import in_decibels

_NEAR = 0.01
_LIMIT_OFF = 0.15
_FLOAT_NOISE = 1e-9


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


def _far_off(figure: Figure, value: float) -> bool:
    """However few its digits, 1 is no rounding of a limit of 0.61."""
    if figure.kind != "limit" or in_decibels(figure.unit):
        return False
    return abs(float(figure.value) - value) > _LIMIT_OFF * abs(value)
