"""What the figures of a system check and of a tissue liquid should be."""

from collections.abc import Iterator
from itertools import product

from rfcheck.model.figure import Figure
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.relation import Relation
from rfcheck.solve.relations.sar import beside
from rfcheck.solve.term import Term, constant, derive, leaf

_CLAUSE = "KDB 865664 D01; IEEE 1528"
_USUAL_INPUTS_MW = (250, 100, 50, 200, 10, 40, 500, 1000)
_USUAL_ALLOWANCES = (10, 5)


def _normalised(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    printed = [
        in_unit(leaf(one), "mW") for one in inputs.own("power") or inputs.used("power") or inputs.guessed("power")
    ]
    usual = [] if inputs.own("power") else [constant(mw, "mW", "assumed") for mw in _USUAL_INPUTS_MW]
    for measured, power in product(beside(inputs, figure, "observed"), [*printed, *usual]):
        yield derive("W/kg", "{} × 1000 mW / {}", lambda sar, mw: sar * 1000 / mw, leaf(measured), power)


def _deviation(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    values = inputs.terms(beside(inputs, figure, "normalised_sar"))
    targets = [leaf(one) for one in beside(inputs, figure, "target")]
    if not values:
        values = [leaf(one) for one in beside(inputs, figure, "observed")]
        values += _normalised(inputs, figure) if figure.subject in ("1g", "10g", "") else ()
        values.sort(key=lambda value: abs(value.value - targets[0].value) if targets else 0)
    for value, target in product(values[:3], targets):
        deviation = derive("%", "({} / {} − 1) × 100", lambda v, t: (v / t - 1) * 100, value, target)
        yield deviation
        yield derive("%", "|{}|", abs, deviation)
        yield derive("%", "(1 − {} / {}) × 100", lambda v, t: (1 - v / t) * 100, value, target, mark="chosen")
        yield derive("%", "(1 − {} / {}) × 100", lambda t, v: (1 - t / v) * 100, target, value, mark="chosen")


def _bound(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    sign = 1 if figure.stage == "higher" else -1
    printed = [leaf(one) for one in beside(inputs, figure, "allowance") if one.unit == "%"]
    allowances = [*printed, *(constant(percent, "%", "assumed") for percent in _USUAL_ALLOWANCES)]
    for target, allowance in product(beside(inputs, figure, "target"), allowances):
        template = f"{{}} × (1 {'+' if sign > 0 else '−'} {{}})"
        yield derive(
            figure.unit, template, lambda value, percent: value * (1 + sign * percent / 100), leaf(target), allowance
        )


RELATIONS = (
    Relation(
        "normalised SAR",
        ("normalised_sar",),
        _normalised,
        ("power",),
        lambda inputs, figure: bool(beside(inputs, figure, "observed")),
        _CLAUSE,
    ),
    Relation("deviation", ("deviation",), _deviation, ("observed", "target"), clause=_CLAUSE),
    Relation("allowed range", ("bound",), _bound, promised=lambda inputs, one: bool(beside(inputs, one, "target"))),
)
