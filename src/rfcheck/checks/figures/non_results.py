"""Figures that fit no recipe because they are no results: inputs, quotations and restatements."""

from itertools import pairwise

from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.comparing import is_near
from rfcheck.checks.figures.ledger import Judgement, Ledger
from rfcheck.checks.figures.term import leaf
from rfcheck.checks.figures.workings import worked
from rfcheck.model.device import Row
from rfcheck.model.figure import POWERS, RESULTS, Figure
from rfcheck.model.units import dimension, in_decibels

_FAR_DB = 5


def is_no_result(ledger: Ledger, figure: Figure, judgement: Judgement, column_is_derived: bool) -> bool:
    row = ledger.homes.get(figure.id)
    if figure.quoted:
        return True
    if figure.tentative and not (figure.tied or figure.workings) and figure.kind in ("margin", "power"):
        return not (judgement.required and figure.stage == "tune_up") and not _is_contradicted_by_its_twin(
            ledger, figure, judgement
        )
    if figure.operand and figure.workings:
        return _is_another_way_to_the_result(ledger, figure)
    if (not judgement.required or judgement.status == "rounding") and _is_blamed_on_its_twin(ledger, figure, judgement):
        return True
    if not judgement.required and row and _repeats_its_source(ledger, row, figure):
        return True
    if not judgement.required:
        return not column_is_derived and not _is_contradicted_by_its_twin(ledger, figure, judgement)
    if row is None:
        return not _stands_alone(figure, judgement)
    if figure.kind == "limit" and not figure.column and not figure.workings and _is_a_tabled_power(ledger, figure):
        return True
    if figure.kind == "limit" and not figure.column and not figure.tied and not figure.workings:
        others = (
            ledger.judgements.get(other.id) for other in row.figures if other.kind == "limit" and other is not figure
        )
        return figure.tentative and any(other and other.status in ("ok", "rounding") for other in others)
    return False


def _repeats_its_source(ledger: Ledger, row: Row, figure: Figure) -> bool:
    same = figure.value, figure.unit, figure.stage
    return any((other.value, other.unit, other.stage) == same for other in ledger.inputs(row).used(figure.kind))


def _is_a_tabled_power(ledger: Ledger, bound: Figure) -> bool:
    """As in "the output does not exceed 14 mW", above a table that works from 14 mW."""
    tabled = (figure for figure in ledger.device.figures() if figure.column and figure.kind in POWERS)
    return any((figure.value, figure.unit) == (bound.value, bound.unit) for figure in tabled)


def _stands_alone(figure: Figure, judgement: Judgement) -> bool:
    """Whether a figure that is in no row can be faulted: by its own working or conversion, or inputs beside it."""
    if figure.workings or figure.tied or figure.kind == "duty_factor":
        return True
    if figure.kind == "limit":
        is_firm = judgement.term is not None and judgement.term.marks() == {""}
        return is_firm and not figure.tentative and dimension(figure.unit) == "power"
    return (figure.kind == "gain" and judgement.term is not None) or (figure.kind in RESULTS and not figure.tentative)


def _is_another_way_to_the_result(ledger: Ledger, step: Figure) -> bool:
    """A step between two equals signs is no slip if the arithmetic that holds it still gives the result."""
    row = ledger.homes.get(step.id)
    for result in (figure for figure in (row.figures if row else ledger.device.facts) if step.id in figure.tied):
        holding = [w for w in result.workings if any(not isinstance(s, str) and s.place == step.place for s in w.steps)]
        alone = result.model_copy(update={"workings": holding})
        inputs = ledger.inputs(Row(), alone)
        if not any(is_near(result, term.value) for term in worked(inputs, alone)):
            return False
    return True


def _is_blamed_on_its_twin(ledger: Ledger, figure: Figure, judgement: Judgement) -> bool:
    """Of two figures that are each worked from the other, only one is wrong."""
    for source in judgement.term.figures() if judgement.term else ():
        other = ledger.judgements.get(source.id)
        if other and other.term and any(one is figure for one in other.term.figures()):
            if other.status != "ok":
                return other.required or source.kind != "power"
            if len(other.term.figures()) == 1:
                return True  # The twin is a right conversion of this one, so this one came first.
    return False


def _is_contradicted_by_its_twin(ledger: Ledger, figure: Figure, judgement: Judgement) -> bool:
    """It might have been an input, but its own conversion follows from the recomputed value and not from it."""
    row = ledger.homes.get(figure.id)
    twin = next((after for before, after in pairwise(row.figures if row else ()) if before is figure), None)
    if not twin or twin.kind != figure.kind or judgement.status != "mismatch":
        return False
    if twin.unit == figure.unit and figure.id not in twin.tied:  # Tied, it is this one rounded.
        return False
    one_heading = bool(figure.label) and figure.label.partition("(")[0] == twin.label.partition("(")[0]
    verdict = ledger.judgements.get(twin.id)
    # A measured power would lie near the maximum that it is printed beside.
    far = bool(
        figure.column
        and judgement.term
        and in_decibels(figure.unit)
        and abs(judgement.term.value - float(figure.value)) > _FAR_DB
    )
    if (
        not (figure.id in twin.tied or one_heading or (far and "max" in figure.label))
        or not verdict
        or verdict.status != "ok"
    ):
        return False
    return not is_near(twin, in_unit(leaf(figure), twin.unit).value)
