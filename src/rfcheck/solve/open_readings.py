"""Which readings a number may take, from its unit and the rest of its row. The arithmetic chooses among them."""

import math
from dataclasses import replace

from rfcheck.model.figure import EXPOSURES, POWERS, Figure, Kind, Reading
from rfcheck.model.units import Dimension, dimension
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.powers import milliwatts
from rfcheck.solve.rounding import is_impossible, significant_digits
from rfcheck.solve.term import leaf

# What else a number can be where only its unit says anything. The arithmetic chooses, and no label vouches for it.
_POSSIBLE: dict[Dimension, tuple[Kind, ...]] = {
    "power": (*POWERS, "limit"),
    "gain": ("gain", "max_gain"),
    "length": ("distance", "min_distance", "near_field"),
    "density": ("density", "limit"),
    "field": ("field", "limit"),
    "magnetic": ("field", "limit"),
    "sar": ("sar", "sum", "limit"),
    "db": ("tolerance", "loss", "duty_factor", "margin"),
    "share": ("ratio", "duty", "tolerance", "margin"),
    "": ("ratio", "exclusion", "limit", "duty", "margin", "root_frequency"),
}
_WITH_A_LOST_UNIT: dict[str, tuple[tuple[Kind, str], ...]] = {
    "": (("gain", "numeric"), ("power", "mW"), ("eirp", "mW"), ("density", "mW/cm2"), ("density", "W/m2")),
    "dB": (("gain", "dBi"),),
}


def possible_readings(unit: str) -> list[Reading]:
    pairs = (*((kind, unit) for kind in _POSSIBLE.get(dimension(unit), ())), *_WITH_A_LOST_UNIT.get(unit, ()))
    return [Reading(kind=kind, unit=other, prior="possible") for kind, other in pairs]


def is_open_to_others(figure: Figure) -> bool:
    """A named power is never read as another, since an EIRP without its gain would pass for the conducted one."""
    if figure.operand or figure.workings or figure.quoted or figure.kind in ("sum", "term", "frequency"):
        return False
    if figure.kind == "gain" and figure.column:
        return True
    return (
        figure.prior == "possible"
        or dimension(figure.unit) in ("", "share", "density", "field")
        or figure.kind == "limit"
    )


def first_reading(figure: Figure, inputs: Inputs) -> Reading | None:
    """Where the label says only that it is a result, the rest of its row says of what kind."""
    hinted = [reading for reading in figure.readings if reading.prior != "possible"]
    limits = inputs.own("limit")
    if figure.kind == "power" and hinted and (radiated := _said_again(figure, inputs)):
        return Reading(kind=radiated.kind, unit=figure.unit)
    if figure.kind == "density" and _leads_to_a_distance(figure, inputs):
        return Reading(kind="limit", unit=figure.unit)
    if not hinted:
        return None
    if figure.kind == "other" and figure.workings:
        return Reading(kind="exclusion") if any(map(_is_d01_threshold, limits)) else None
    if figure.kind == "other":
        return min(hinted, key=lambda reading: _unlikeliness(reading, inputs))
    is_solved_for = _may_be_solved_for(figure) and not inputs.own(*EXPOSURES)
    return hinted[0] if is_solved_for and any(dimension(limit.unit) == "density" for limit in limits) else None


def _said_again(power: Figure, inputs: Inputs) -> Figure | None:
    """The ERP or EIRP of an earlier table that a column headed only "power" has the digits of."""
    same = [one for one in inputs.used(*POWERS) if (one.value, one.unit) == (power.value, power.unit)]
    is_telling = power.column and significant_digits(power) > 2 and all(one.kind != "power" for one in same)
    return same[0] if same and is_telling else None


def _leads_to_a_distance(density: Figure, inputs: Inputs) -> bool:
    """With no name, and ahead of a distance that is solved for, it is the limit which that distance meets."""
    of_it = replace(inputs, target=density)
    is_solved = of_it.after("min_distance") or any(map(_may_be_solved_for, of_it.after("distance")))
    return density.prior == "possible" and bool(is_solved) and all(one is density for one in inputs.own("limit"))


def _may_be_solved_for(distance: Figure) -> bool:
    """A "minimum distance" that is no round number."""
    hinted = [reading.kind for reading in distance.readings if reading.prior != "possible"]
    return hinted[:1] == ["min_distance"] and float(distance.value) % 5 != 0


def _unlikeliness(reading: Reading, inputs: Inputs) -> int:
    """A column headed only "Result" is in the unit of its limit, and else whatever suits the distance."""
    limits = inputs.own("limit")
    if reading.unit and any(limit.unit == reading.unit for limit in limits):
        return 0 if not inputs.own(reading.kind) or reading.kind == "power" else 4
    if inputs.own("density", "exclusion", "field"):
        return 1 if reading.kind == "ratio" else 5
    distances = [in_unit(leaf(figure), "mm").value for figure in inputs.nearest("distance")[:1]]
    near = any(map(_is_d01_threshold, limits)) or any(mm <= 50 for mm in distances)
    return 2 if reading.kind == ("exclusion" if near else "density") else 3


def leaves_one_of_each_role(reading: Reading, figure: Figure, inputs: Inputs) -> bool:
    """A reading is open unless another figure of the row plainly has that role, or needs this one's."""
    others = [other for other in inputs.row.figures if other is not figure]
    limits = [other for other in others if other.kind == "limit"]
    if is_impossible(figure.model_copy(update={"kind": reading.kind, "unit": reading.unit, "unsure": False})):
        return False
    if reading.kind == "min_distance":
        return (significant_digits(figure) > 1 or any(limit.unit for limit in limits)) and not inputs.own("exclusion")
    if figure.kind == "exclusion" and any(map(_is_d01_threshold, limits)):
        return False
    if (reading.kind, figure.kind) == ("exclusion", "ratio"):
        return not any(limit.unit for limit in limits)
    if (
        figure.prior == "named"
        and figure.kind != "other"
        and any(
            (one.kind, one.unit, one.prior) == (reading.kind, reading.unit, "named")
            for one in others
            if one.kind in EXPOSURES
        )
    ):
        return False
    if reading.kind == "density" and figure.kind == "limit" and _leads_to_a_distance(figure, inputs):
        return False
    if reading.kind == "density" and (units := {one.unit for one in limits if dimension(one.unit) == "density"}):
        return reading.unit in units
    if (reading.kind, figure.kind) == ("eirp", "power"):
        return _may_be_radiated(figure, replace(inputs, target=figure))
    return not (figure.kind == reading.kind == "gain" and figure.column and any(one.kind == "gain" for one in others))


def _may_be_radiated(power: Figure, inputs: Inputs) -> bool:
    eirps = [other for other in inputs.after("eirp") if other.prior == "named" and not other.operand]
    is_raised = any(other.stage == "tune_up" for other in (power, *inputs.own("power")))
    has_a_step = inputs.nearest("duty", "duty_factor", "loss") or (inputs.nearest("tolerance") and not is_raised)
    if (
        eirps
        and not has_a_step
        and not any(math.isclose(milliwatts(power), milliwatts(e), rel_tol=0.05) for e in eirps)
    ):
        return False  # The row prints its EIRP, at another level.
    if inputs.before("power", "eirp"):
        return bool(inputs.nearest("gain"))
    # Beside a gain or ahead of another level, a power is conducted: a result without that gain has left it out.
    ahead = any(
        one.column and (one.kind == "eirp" or one.unit == power.unit or inputs.after("duty"))
        for one in inputs.after("power", "eirp")
    )
    if power.prior == "possible" and (inputs.own("erp") or (inputs.before("gain") and not inputs.after(*EXPOSURES))):
        return True
    return (
        not inputs.own("gain")
        and not ahead
        and bool(inputs.nearest("gain", "emission") or inputs.own("density", "field"))
    )


def _is_d01_threshold(limit: Figure) -> bool:
    return not limit.unit and limit.value in (3, 7.5)
