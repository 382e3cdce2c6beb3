"""Printed arithmetic can be right in itself and still be the wrong formula, or hold the wrong number."""

from rfcheck.checks.figures.algebra import linear
from rfcheck.checks.figures.comparing import significant_digits
from rfcheck.checks.figures.diagnosis import DECIMAL_POINT, POWERS_OF_TEN, slips_behind
from rfcheck.checks.figures.doubts import doubtful_reading
from rfcheck.checks.figures.hidden_factors import hidden_factor
from rfcheck.checks.figures.ledger import Judgement, Ledger
from rfcheck.checks.figures.term import Term, leaf
from rfcheck.checks.source import decibels_as_milliwatts
from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.report import Gap
from rfcheck.model.wording import number_text, with_unit

_CROSS_CHECKED: tuple[Kind, ...] = (*POWERS, "gain", "density", "field", "exclusion", "min_distance", "ratio")
_MOST_ROUNDED_UP = 2


def cross_check_workings(ledger: Ledger) -> list[Gap]:
    """Faults each result that one common slip parts from the stated inputs. Returns the others that differ."""
    rows = ledger.device.transmitters
    worked = ((row, figure) for row in rows for figure in row.figures if figure.workings and not figure.operand)
    return [gap for row, figure in worked if figure.kind in _CROSS_CHECKED and (gap := _settle(ledger, row, figure))]


def _settle(ledger: Ledger, row: Row, figure: Figure) -> Gap | None:
    own = ledger.judgements.get(figure.id)
    again = _from_stated_inputs(ledger, row, figure) if own and own.status == "ok" else None
    if not again or again.status != "mismatch" or not (again.required or figure.kind == "gain"):
        return None
    term = again.term
    if not term or term.marks() - {"", "radiated"} or doubtful_reading(ledger, figure, term):
        return None
    if hidden_factor(ledger, figure, term) or decibels_as_milliwatts(ledger.inputs(row)):  # RF205 names the latter.
        return None
    slips = slips_behind(ledger, figure, (term, *again.rivals), [])
    # A power of ten may as well be a duty cycle that only the arithmetic shows.
    if len(slips) == 1 and slips.isdisjoint((DECIMAL_POINT, *POWERS_OF_TEN)) and significant_digits(figure) > 1:
        again.diagnosis, again.required = slips.pop(), True
        ledger.overrule(figure, again)
        return None
    if _is_rounded_up(ledger, figure, term):
        return None
    stated, expected = with_unit(str(figure.value), figure.unit), with_unit(number_text(term.value), figure.unit)
    reason = f"{stated} follows from its printed arithmetic, but the stated inputs give {term.formula} = {expected}"
    return Gap(reason=reason, **figure.place.model_dump())


def _is_rounded_up(ledger: Ledger, figure: Figure, expected: Term) -> bool:
    """Labs put a round power into the formula, or 1 mW for less, to be on the safe side."""
    stated, right = linear(leaf(figure)).value, linear(expected).value
    is_floored = any(power.value == 1 and power.unit == "mW" for power in ledger.inputs(Row(), figure).tied("power"))
    return stated > right and (is_floored or stated <= right * _MOST_ROUNDED_UP)


def _from_stated_inputs(ledger: Ledger, row: Row, figure: Figure) -> Judgement | None:
    inputs = ledger.inputs(row, figure)
    has_power = any(not other.operand for other in inputs.before(*POWERS) + inputs.used(*POWERS))
    has_gain = any(not other.operand for other in inputs.own("gain") + inputs.used("gain"))
    restated = (*(POWERS if has_power else ()), *(("gain",) if has_gain else ()))
    dropped = {other.id for other in row.figures if other.operand and not other.stage and other.kind in restated}
    bare = figure.model_copy(update={"workings": [], "tied": [name for name in figure.tied if name not in dropped]})
    kept = [bare if other is figure else other for other in row.figures if other.id not in dropped]
    return ledger.judge(bare, row.model_copy(update={"figures": kept}))
