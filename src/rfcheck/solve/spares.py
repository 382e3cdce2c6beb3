"""Numbers that no label explained. One joins a calculation if the arithmetic says so."""

from bisect import bisect
from itertools import groupby

from rfcheck.model.device import Device, Row
from rfcheck.model.figure import Figure, Reading
from rfcheck.solve.inputs import Index
from rfcheck.solve.readings import SELDOM, possible_readings
from rfcheck.solve.rounding import significant_digits
from rfcheck.solve.search import Search

_MOST_SPARES = 60
_FIRM = {"", "radiated", "assumed"}


def place_spares(device: Device) -> None:
    """Moves each one that is confirmed, and each input that one needs, into the calculation that it stands in."""
    rows = [row for row in device.transmitters if row.figures and not row.figures[-1].column]
    # A rule's wording comes last, so that the report's own limit is the first to be tried.
    spares = sorted(device.spares[:_MOST_SPARES], key=lambda figure: figure.in_rule_text and not figure.unit)
    for _, sentence in groupby(spares, lambda figure: figure.label):
        together = list(sentence)
        row = _nearest(rows or device.transmitters[:1] * (len(device.transmitters) == 1), together[0])
        if not row or (len(together) > 1 and _try(device, row, together)):
            continue
        for spare in together:
            readings = (Reading(kind=spare.kind, unit=spare.unit), *possible_readings(spare.unit))
            any(_try(device, row, [spare.model_copy(update={"kind": one.kind, "unit": one.unit})]) for one in readings)


def _nearest(rows: list[Row], spare: Figure) -> Row | None:
    rows = [row for row in rows if row.figures]
    at = bisect(rows, spare.order, key=lambda row: row.figures[0].order)
    return rows[max(at - 1, 0)] if rows else None


def _try(device: Device, row: Row, spares: list[Figure]) -> bool:
    printed = row.figures
    has_limit = any(figure.kind == "limit" and not figure.quoted for figure in printed)
    # A round number fits some rule's limit too easily to be a second one.
    spares = [one for one in spares if one.kind != "limit" or not has_limit or significant_digits(one) > 2]
    if not spares or all(one.kind == "other" for one in spares):
        return False
    row.figures = _merged(printed, spares)
    search = Search(Index(device))
    trials = [(one, search.trial(one)) for one in spares]
    fits = [
        (one, trial.fit.term)
        for one, trial in trials
        if trial.fit
        and trial.exact
        and trial.fit.term.marks() <= _FIRM
        and (trial.chance < SELDOM or one.kind == "limit")
    ]
    needed = {source.id for one, term in fits for source in (one, *term.figures())}
    kept = [one for one in spares if one.id in needed]
    row.figures = _merged(printed, kept)
    device.spares = [one for one in device.spares if one.id not in needed]
    device.gaps = [gap for gap in device.gaps if not any(vars(one.place).items() <= vars(gap).items() for one in kept)]
    return bool(kept)


def _merged(figures: list[Figure], spares: list[Figure]) -> list[Figure]:
    merged = list(figures)
    for spare in spares:
        merged.insert(next((at for at, other in enumerate(merged) if other.order > spare.order), len(merged)), spare)
    return merged
