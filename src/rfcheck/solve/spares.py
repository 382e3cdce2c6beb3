"""Numbers that no label explained. One joins a calculation if the arithmetic says so."""

from bisect import bisect
from collections.abc import Iterator

from rfcheck.model.device import Row
from rfcheck.model.figure import RESULTS, Figure
from rfcheck.model.units import dimension
from rfcheck.solve.inputs import Index
from rfcheck.solve.open_readings import possible_readings
from rfcheck.solve.readings import is_borne_out
from rfcheck.solve.rounding import significant_digits
from rfcheck.solve.search import Search

_MOST_SPARES = 60


def place_spares(search: Search) -> Search:
    """Moves each one that is confirmed into the calculation that it stands in."""
    device = search.index.device
    rows = [row for row in device.transmitters if row.figures and not row.figures[-1].column]
    # A rule's wording comes last, so that the report's own limit is the first to be tried.
    spares = sorted(device.spares[:_MOST_SPARES], key=lambda figure: figure.in_rule_text and not figure.unit)
    for spare in spares:
        row = _nearest(rows or device.transmitters[:1] * (len(device.transmitters) == 1), spare)
        if (row and _joins(search, spare, row)) or _joins_as_a_sum(search, spare):
            device.spares.remove(spare)
            device.gaps = [gap for gap in device.gaps if not vars(spare.place).items() <= vars(gap).items()]
            search = Search(Index(device))
    return search


def _joins(search: Search, spare: Figure, row: Row) -> bool:
    for figure in _as_each_reading(spare, row):
        if is_borne_out(search, figure, figures := _merged(row.figures, figure), row):
            row.figures = figures
            return True
    return False


def _joins_as_a_sum(search: Search, spare: Figure) -> bool:
    device = search.index.device
    above = [
        row for row in device.transmitters if any(f.kind in RESULTS and f.order < spare.order for f in row.figures)
    ]
    if len(above) < 2 or spare.in_rule_text or significant_digits(spare) < 2 or dimension(spare.unit) == "power":
        return False
    for unit in [spare.unit] if spare.unit else ["", "%"]:
        total = spare.model_copy(update={"kind": "sum", "unit": unit})
        if is_borne_out(search, total, [total], Row()):
            device.sums.append(Row(figures=[total]))
            return True
    return False


def _nearest(rows: list[Row], spare: Figure) -> Row | None:
    rows = [row for row in rows if row.figures]
    at = bisect(rows, spare.order, key=lambda row: row.figures[0].order)
    return rows[max(at - 1, 0)] if rows else None


def _as_each_reading(spare: Figure, row: Row) -> Iterator[Figure]:
    """A round number fits too easily, unless it is the limit that its calculation lacks."""
    has_limit = any(figure.kind == "limit" and not figure.quoted for figure in row.figures)
    readings = {(spare.kind, spare.unit): None} | {(one.kind, one.unit): None for one in possible_readings(spare.unit)}
    for kind, unit in readings:
        fewest = (3 if has_limit else 1) if kind == "limit" else 3 if spare.in_rule_text else 2
        if kind != "other" and significant_digits(spare) >= fewest:
            yield spare.model_copy(update={"kind": kind, "unit": unit})


def _merged(figures: list[Figure], spare: Figure) -> list[Figure]:
    at = next((at for at, other in enumerate(figures) if other.order > spare.order), len(figures))
    return [*figures[:at], spare, *figures[at:]]
