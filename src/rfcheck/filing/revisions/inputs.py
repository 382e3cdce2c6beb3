"""Every input that a revision changes."""

import math
from collections.abc import Iterator
from itertools import zip_longest

from rfcheck.filing.revisions.matching import ReportPair
from rfcheck.model.base import Place
from rfcheck.model.radio_rows import Quantity, RadioInput, RadioRow, is_sum
from rfcheck.model.revision import ChangedInput, Reviewed
from rfcheck.model.wording import number_text

_LOWERS_AS_IT_RISES: tuple[Quantity, ...] = ("distance", "loss")
_SAME_IN_OTHER_UNITS = 0.003  # 20.5 dBm may be printed as 112 mW.
_ASSESSED: dict[str, tuple[str, tuple[Quantity, ...]]] = {
    "power_dbm": ("dBm", ("power", "eirp", "erp", "field_strength", "tolerance", "duty", "loss", "antennas")),
    "gain_dbi": ("dBi", ("gain", "loss", "antennas")),
    "distance_mm": ("mm", ("distance",)),
}


def changed_inputs(pair: ReportPair) -> list[ChangedInput]:
    found: list[ChangedInput] = []
    for old, new in sorted(pair.radios, key=lambda radios: not radios[1].assessments):
        turned = _misses(old, pair.old) and bool(new.assessments) and not _misses(new, pair.new)
        for change in _of_one_radio(old, new):
            change.turns_verdict = turned and change.lowers_exposure
            # A row of a tune-up table is told under the radio that takes its figure.
            if new.assessments or not any(change.place.where and change.place == other.place for other in found):
                found.append(change)
    for row in pair.old.radios:
        if (row.assessments or row.checks) and pair.successor(row) is None:
            turned = _misses(row, pair.old) and pair.new.report.outcome != "fail"
            gone = ChangedInput(radio=row.name, quantity="radio", old=row.name, new=None, lowers_exposure=True)
            found.append(gone.model_copy(update={"turns_verdict": turned}))
    for row in pair.new.radios:
        if (row.assessments or row.checks) and not any(row is new for _, new in pair.radios):
            found.append(ChangedInput(radio=row.name, quantity="radio", old=None, new=row.name))
    return [change.model_copy(update={"file": pair.new.path}) for change in found]


def _misses(row: RadioRow, reviewed: Reviewed) -> bool:
    """Alone or in a sum, in a report that fails."""
    sums = (each for each in reviewed.report.assessments if is_sum(each) and row.name in each.transmitter)
    return reviewed.report.outcome == "fail" and any(not each.passes for each in (*row.assessments, *sums))


def _of_one_radio(old: RadioRow, new: RadioRow) -> list[ChangedInput]:
    found = []
    for quantity in dict.fromkeys(each.quantity for each in (*new.inputs, *old.inputs)):
        before, after = old.given(quantity), new.given(quantity)
        for first, second in _lined_up(*_unmatched(before, after)):
            lone = None if first and second else first or second
            # A value that is only said once more, or once less, is no change.
            if not lone or not any(_same(lone, other) for other in (after if first else before)):
                twin = next((each for each in before if second and each.stage == second.stage), None)
                found.append(_change(new.name, quantity, first or twin, second))
    found = list({(each.quantity, each.old, each.new): each for each in reversed(found)}.values())[::-1]
    return [*found, *_as_assessed(old, new, {change.quantity for change in found})]


def _unmatched(before: list[RadioInput], after: list[RadioInput]) -> tuple[list[RadioInput], list[RadioInput]]:
    """A value may be printed twice, and changed in one place only."""
    gone, come = list(before), []
    for each in after:
        alike = sorted((other for other in gone if _same(each, other)), key=lambda other: other.stage != each.stage)
        if alike:
            gone.remove(alike[0])
        else:
            come.append(each)
    return gone, come


def _same(first: RadioInput, second: RadioInput) -> bool:
    tolerance = 1e-9 if first.unit == second.unit else _SAME_IN_OTHER_UNITS
    return all(math.isclose(a, b, rel_tol=tolerance) for a, b in zip(first.span, second.span, strict=True))


def _lined_up(gone: list[RadioInput], come: list[RadioInput]) -> Iterator[tuple[RadioInput | None, RadioInput | None]]:
    """A measured power is held against a measured one, and a tune-up power against a tune-up power."""
    gone, rest = list(gone), []
    for second in come:
        if first := next((each for each in gone if each.stage == second.stage), None):
            gone.remove(first)
            yield first, second
        else:
            rest.append(second)
    yield from zip_longest(gone, rest)


def _change(radio: str, quantity: Quantity, old: RadioInput | None, new: RadioInput | None) -> ChangedInput:
    shown = new or old
    assert shown
    if old and new:
        lowers = quantity != "frequency" and (new.span > old.span) == (quantity in _LOWERS_AS_IT_RISES)
    else:
        lowers = quantity in ("duty", "loss") and shown.span[0] != 1 if new else quantity == "tolerance"
    return ChangedInput(
        radio=radio,
        quantity=quantity,
        old=old and old.stated,
        new=new and new.stated,
        unit=_unit(shown),
        old_unit=_unit(old or shown),
        stage=shown.stage,
        place=new.bare if new else Place(),
        lowers_exposure=lowers,
    )


def _unit(given: RadioInput) -> str:
    return "" if given.unit == "numeric" else given.unit


def _as_assessed(old: RadioRow, new: RadioRow, told: set[str]) -> Iterator[ChangedInput]:
    """What the verdict was worked from can change while no printed input does, as when a row takes another table's."""
    before = {each.method: each for each in reversed(old.assessments)}
    after = next((each for each in new.assessments if each.method in before), None)
    for field, (unit, quantities) in _ASSESSED.items() if after else ():
        assert after
        first, second = getattr(before[after.method], field), getattr(after, field)
        if told.isdisjoint(quantities) and None not in (first, second) and not _is_close(first, second, unit):
            if unit == "mm" and not (old.given("distance") and new.given("distance")):
                continue  # It is the distance that the report solves for.
            yield ChangedInput(
                radio=new.name,
                quantity=quantities[0],
                old=number_text(first),
                new=number_text(second),
                unit=unit,
                old_unit=unit,
                stage="assessed",
                lowers_exposure=(second > first) == (unit == "mm"),
            )


def _is_close(first: float, second: float, unit: str) -> bool:
    return math.isclose(first, second, rel_tol=0.01) if unit == "mm" else abs(first - second) < 0.05
