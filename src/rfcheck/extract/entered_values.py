"""A value that a reviewer sets in the table of radios."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rfcheck.extract.scope import forget_dropped_figures
from rfcheck.model.decisions import RadioField
from rfcheck.model.device import Device, Row
from rfcheck.model.figure import POWERS, RESULTS, Figure, Kind

_KINDS: dict[RadioField, tuple[Kind, ...]] = {
    "band": ("frequency",),
    "power": ("power", "tolerance", "emission"),
    "gain": ("gain",),
    "duty": ("duty", "duty_factor", "time"),
    "distance": ("distance",),
    "result": ("density", "field", "exclusion", "sar"),
    "limit": ("limit",),
}


@dataclass(frozen=True)
class Solution:
    """What the arithmetic makes of a device's figures, by id."""

    kinds: Mapping[str, Kind]
    unconfirmed: frozenset[str]


Solver = Callable[[Device], Solution]
"""It may change the device that it is given."""


def set_value(device: Device, row: Row, field: RadioField, figure: Figure, solver: Solver) -> None:
    """The value decides the outcome. It also takes the place of the printed one where the row has none, or where more
    of the row's results follow from it. Otherwise they stay checked against what the lab worked them from.
    """
    kinds = (*_KINDS[field], *POWERS) if figure.kind in ("eirp", "erp") else _KINDS[field]
    before = solver(device.model_copy(deep=True))
    alike = {
        each.id
        for each in device.figures()
        if before.kinds.get(each.id, each.kind) in kinds and each.stage != "average"
    }
    printed = alike & {*(each.id for each in row.figures), *row.uses}
    if figure.kind in RESULTS or not printed or _is_borne_out(device, row, figure, alike, before, solver):
        _replace(device, row, figure, alike)
    else:
        figure.radio = figure.id  # So that no other figure outside a table is worked from it.
        device.facts.append(figure)
    if figure.kind not in RESULTS:
        rivals = {each.id for each in device.figures() if each.kind in (POWERS if field == "power" else kinds)}
        row.entered = [*(name for name in row.entered if name not in rivals | alike), figure.id]


def _is_borne_out(device: Device, row: Row, figure: Figure, alike: set[str], before: Solution, solver: Solver) -> bool:
    results = {each.id for each in row.figures} - alike
    if not results & before.unconfirmed:
        return False
    trial = device.model_copy(deep=True)
    at = next(at for at, other in enumerate(device.transmitters) if other is row)
    _replace(trial, trial.transmitters[at], figure.model_copy(), alike)
    forget_dropped_figures(trial)
    return len(results & solver(trial).unconfirmed) < len(results & before.unconfirmed)


def _replace(device: Device, row: Row, figure: Figure, alike: set[str]) -> None:
    stop_using(row, alike)
    replaced = [each for each in row.figures if each.id in alike]
    at = row.figures.index(replaced[0]) if replaced else len(row.figures) if figure.kind in RESULTS else 0
    row.figures.insert(at, figure)
    row.figures = [each for each in row.figures if each.id not in alike]
    used = {name for other in device.transmitters for name in other.uses}
    device.facts += [each for each in replaced if each.id in used]
    if replaced:
        for each in row.figures:
            each.workings = []  # The printed arithmetic holds the old value.


def stop_using(row: Row, ids: set[str]) -> None:
    row.uses = [name for name in row.uses if name not in ids]
    row.may_use = [name for name in row.may_use if name not in ids]
    for figure in row.figures:
        figure.tied = [name for name in figure.tied if name not in ids]
