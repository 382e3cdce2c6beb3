"""Choosing a column's reading. Its heading's gives way only to one that confirms more and contradicts no more."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, POWERS, RESULTS, Figure, Kind, Reading
from rfcheck.model.units import Dimension, dimension
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.inputs import Index, Inputs
from rfcheck.solve.powers import milliwatts
from rfcheck.solve.rounding import is_impossible, significant_digits
from rfcheck.solve.search import Search
from rfcheck.solve.term import leaf

Column = list[Figure]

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
_SELDOM = 0.15  # A fit is evidence only if other digits would fit less often than this.
_ROWS_TO_TRY = 8
_UNCHOSEN = {"", "radiated", "assumed"}
_TELLING = 0.55  # What a reading that only its unit allows has to gain.


class _Agreement(NamedTuple):
    confirmed: float
    contradicted: int


def possible_readings(unit: str) -> list[Reading]:
    pairs = (*((kind, unit) for kind in _POSSIBLE.get(dimension(unit), ())), *_WITH_A_LOST_UNIT.get(unit, ()))
    return [Reading(kind=kind, unit=other, prior="possible") for kind, other in pairs]


def choose_readings(index: Index) -> tuple[Search, dict[str, Reading]]:
    """Gives each figure its best reading. Returns the search so far, and what the changed ones were labelled as."""
    found: dict[str, Column] = defaultdict(list)
    for figure in index.by_id.values():
        if figure.id in index.homes and figure.origin != "supplied" and (figure.readings or _is_open_to_others(figure)):
            found[f"{figure.column or figure.id} {figure.kind} {figure.unit}"].append(figure)
    search = Search(index)
    for column in found.values():
        if first := _first_reading(column[0], search.inputs(index.homes[column[0].id])):
            _read_as(column, first)
    labelled = {column[0].id: Reading(kind=column[0].kind, unit=column[0].unit) for column in found.values()}
    search = Search(index)
    for first_column, second_column in pairwise(found.values()):
        search = _try_swapped(search, first_column, second_column)
    # Results come first, since what they are decides which readings of an input make sense.
    for column in sorted(found.values(), key=lambda column: column[0].kind == "distance"):
        search = _try_others(search, column)
    return search, {
        figure.id: reading
        for column in found.values()
        if ((reading := labelled[column[0].id]).kind, reading.unit) != (column[0].kind, column[0].unit)
        for figure in column
    }


def _is_open_to_others(figure: Figure) -> bool:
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


def _first_reading(figure: Figure, inputs: Inputs) -> Reading | None:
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


def _try_others(search: Search, column: Column) -> Search:
    figure, rows = column[0], _rows_of(search, column)
    best, others = Reading(kind=figure.kind, unit=figure.unit), list(figure.readings)
    fits, is_unnamed = [search.trial(one).fit for one in column[:_ROWS_TO_TRY]], figure.prior == "possible"
    if _is_open_to_others(figure) and not (all(fits) if is_unnamed else any(fits)):
        # Against its label a figure takes another reading only by fitting it. Without one, it may be an input too.
        others += (one for one in possible_readings(figure.unit) if is_unnamed or _fits_as(search, figure, one))
    if not others:
        return search
    most = _agreement(search, rows)
    is_vague = figure.prior == "possible" or figure.kind == "distance" or len(others) > 3 or others != figure.readings
    if not most.contradicted and not is_vague:
        return search
    inputs = search.inputs(rows[0])
    for reading in [
        one
        for one in others
        if (one.kind, one.unit) != (best.kind, best.unit) and _leaves_one_of_each_role(one, figure, inputs)
    ]:
        _read_as(column, reading)
        agreement = _agreement(attempt := Search(search.index), rows, most.contradicted)
        least_gain = _TELLING if reading.prior == "possible" else 1e-9
        is_better = agreement.confirmed > most.confirmed + least_gain and agreement.contradicted <= most.contradicted
        # A "boundary" that a result is worked at is a distance, and nothing is left of it to confirm.
        is_as_good = agreement.confirmed > most.confirmed - 1e-9 and agreement.contradicted < most.contradicted
        is_better = is_better or (reading.kind == "distance" and is_as_good and _takes_part(attempt, column, rows))
        if is_better and (figure.prior != "named" or figure.kind not in POWERS or _takes_part(attempt, column, rows)):
            best, most, search = reading, agreement, attempt
    _read_as(column, best)
    return search


def _takes_part(search: Search, column: Column, rows: list[Row]) -> bool:
    """A reading under which a column is neither a result nor used has only put it out of the way."""
    links = ((figure, search.trial(figure).link) for row in rows for figure in row.figures)
    active = {one.id for figure, link in links if link for one in (figure, *link.term.figures())}
    return any(one.id in active for one in column)


def _fits_as(search: Search, figure: Figure, reading: Reading) -> bool:
    row, other = search.index.homes[figure.id], figure.model_copy(update={"kind": reading.kind, "unit": reading.unit})
    if reading.kind == figure.kind or significant_digits(figure) < 2:
        return False
    return is_borne_out(search, other, [other if one is figure else one for one in row.figures], row)


def is_borne_out(search: Search, figure: Figure, figures: list[Figure], row: Row) -> bool:
    """Whether, among these figures, it follows in one of the likeliest ways, and other digits would seldom do so."""
    trial = search.attempt(figure, row.model_copy(update={"figures": figures}), briefly=True)
    is_telling = trial.chance < _SELDOM or figure.kind == "limit"
    return bool(trial.fit and is_telling and trial.fit.term.marks() <= _UNCHOSEN)


def _try_swapped(search: Search, first: Column, second: Column) -> Search:
    """A template may put its "limit" heading over the results, and the reverse."""
    one, other = first[0], second[0]
    is_pair = {one.kind, other.kind} in ({"limit", "density"}, {"limit", "field"}) and one.unit == other.unit
    if (
        not is_pair
        or not one.column
        or one.table != other.table
        or search.trial(one if one.kind == "limit" else other).fit
    ):
        return search
    labelled = [Reading(kind=figure.kind, unit=figure.unit) for figure in (one, other)]
    _read_as(first, labelled[1])
    _read_as(second, labelled[0])
    attempt = Search(search.index)
    limits = first if one.kind == "limit" else second
    if all(attempt.trial(figure).fit for figure in limits[:_ROWS_TO_TRY]):
        return attempt
    _read_as(first, labelled[0])
    _read_as(second, labelled[1])
    return search


def _rows_of(search: Search, column: Column) -> list[Row]:
    return [search.index.homes[figure.id] for figure in column[:_ROWS_TO_TRY]]


def _leaves_one_of_each_role(reading: Reading, figure: Figure, inputs: Inputs) -> bool:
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


def _agreement(search: Search, rows: list[Row], most_contradicted: float = math.inf) -> _Agreement:
    """A column is worked one way throughout, so only its commonest way counts. The others fit by chance."""
    scores: dict[str, dict[frozenset[str], float]] = defaultdict(lambda: defaultdict(float))
    contradicted = 0
    for figure in (figure for row in rows for figure in row.figures):
        trial = search.trial(figure)
        if not trial.fit or not trial.link:
            contradicted += trial.promised and (bool(trial.misses) or figure.kind in RESULTS)
            if contradicted > most_contradicted:
                break  # This reading has lost.
        elif figure.kind != "eirp" or not search.is_mutual(figure):  # Worked back from itself, it is no evidence.
            term, is_limit = trial.fit.term, figure.kind == "limit"
            way = frozenset(node.basis.rule.method for node in term.nodes() if node.basis and not is_limit)
            weight = 1 if is_limit and trial.exact else (1 - trial.chance) * (1 if trial.exact else 0.6)
            scores[figure.column or figure.id][way] += weight
    return _Agreement(sum(max(ways.values()) for ways in scores.values()), contradicted)


def _read_as(column: Column, reading: Reading) -> None:
    for figure in column:
        figure.kind, figure.unit = reading.kind, reading.unit
