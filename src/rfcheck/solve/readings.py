"""Choosing a column's reading. Its heading's gives way only to one that confirms more and contradicts no more."""

import math
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, RESULTS, Figure, Reading
from rfcheck.solve.inputs import Index
from rfcheck.solve.open_readings import first_reading, is_open_to_others, leaves_one_of_each_role, possible_readings
from rfcheck.solve.rounding import significant_digits
from rfcheck.solve.search import Search

Column = list[Figure]

_SELDOM = 0.15  # A fit is evidence only if other digits would fit less often than this.
_ROWS_TO_TRY = 8
_UNCHOSEN = {"", "radiated", "assumed"}
_NOISE = 1e-9
_TELLING = 0.55  # What a reading that only its unit allows has to gain.


class _Agreement(NamedTuple):
    confirmed: float
    contradicted: int


def choose_readings(index: Index) -> tuple[Search, dict[str, Reading]]:
    """Gives each figure its best reading. Returns the search so far, and what the changed ones were labelled as."""
    found: dict[str, Column] = defaultdict(list)
    for figure in index.by_id.values():
        if figure.id in index.homes and figure.origin != "supplied" and (figure.readings or is_open_to_others(figure)):
            found[f"{figure.column or figure.id} {figure.kind} {figure.unit}"].append(figure)
    search = Search(index)
    for column in found.values():
        if first := first_reading(column[0], search.inputs(index.homes[column[0].id])):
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


def _try_others(search: Search, column: Column) -> Search:
    figure, rows = column[0], _rows_of(search, column)
    best, others = Reading(kind=figure.kind, unit=figure.unit), list(figure.readings)
    fits, is_unnamed = [search.trial(one).fit for one in column[:_ROWS_TO_TRY]], figure.prior == "possible"
    finest = max(column[:_ROWS_TO_TRY], key=significant_digits)
    if is_open_to_others(figure) and not (all(fits) if is_unnamed else any(fits)):
        # Against its label a figure takes another reading only by fitting it. Without one, it may be an input too.
        others += (one for one in possible_readings(figure.unit) if is_unnamed or _fits_as(search, finest, one))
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
        if (one.kind, one.unit) != (best.kind, best.unit) and leaves_one_of_each_role(one, figure, inputs)
    ]:
        _read_as(column, reading)
        agreement = _agreement(attempt := Search(search.index), rows, most.contradicted)
        must_take_part = reading.kind == "distance" or (figure.prior == "named" and figure.kind in POWERS)
        if _wins(figure, reading, agreement, most) and (not must_take_part or _takes_part(attempt, column, rows)):
            best, most, search = reading, agreement, attempt
    _read_as(column, best)
    return search


def _wins(figure: Figure, reading: Reading, agreement: _Agreement, best: _Agreement) -> bool:
    is_a_whole_distance = reading.kind == "min_distance" and figure.prior == "hinted" and "." not in str(figure.value)
    least_gain = _TELLING if reading.prior == "possible" or is_a_whole_distance else _NOISE
    if reading.kind == "distance" and agreement.contradicted < best.contradicted:
        least_gain = -_NOISE  # As an input it has nothing of its own to confirm.
    return agreement.confirmed > best.confirmed + least_gain and agreement.contradicted <= best.contradicted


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
