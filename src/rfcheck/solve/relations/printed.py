"""Redoing the arithmetic that a report prints."""

import math
import operator
from collections.abc import Callable, Iterator
from functools import partial

from rfcheck.model.figure import Figure, Kind, Stated, Working
from rfcheck.model.units import dimension, in_decibels
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.relation import Relation
from rfcheck.solve.standing import PRINTED_ARITHMETIC
from rfcheck.solve.term import Term, derive, leaf

_REPEATED: tuple[Kind, ...] = (
    *("power", "eirp", "erp", "gain", "time", "duty", "distance", "frequency"),
    *("density", "field", "exclusion", "limit", "ratio", "term"),
)
_BINARY: dict[str, tuple[str, Callable[..., float]]] = {
    "+": ("{} + {}", operator.add),
    "-": ("{} − {}", operator.sub),
    "*": ("{} × {}", operator.mul),
    "/": ("{} / {}", operator.truediv),
    "^": ("{}^{}", math.pow),
}
_UNARY: dict[str, tuple[str, Callable[..., float]]] = {
    "neg": ("−{}", operator.neg),
    "sqrt": ("√{}", math.sqrt),
    "log": ("log({})", math.log10),
}


def worked(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    for working in figure.workings:
        units = [step.unit for step in working.steps if isinstance(step, Stated) and step.unit]
        for unrounded in (False, True):
            term = _evaluate(working, partial(_operand, inputs, units, unrounded))
            if term:
                yield from (
                    in_unit(term.marked("").taken_as(unit), figure.unit) for unit in _units(figure, units, working)
                )


def _operand(inputs: Inputs, units: list[str], unrounded: bool, stated: Stated) -> Term:
    """An operand that repeats an earlier figure stands for it, so that a correction or a fault carries through."""
    same = [
        other
        for other in (*inputs.before(*_REPEATED), *inputs.used(*_REPEATED))
        if other.value == stated.value and stated.unit in ("", other.unit)
    ]
    at_its_place = (
        [other for other in inputs.index.by_id.values() if other.place == stated.place]
        if inputs.tied(*_REPEATED)
        else []
    )
    source = next(iter(at_its_place or (same if "." in str(stated.value) else [])), None)
    term = leaf(stated) if source is None else inputs.forms(source)[-1 if unrounded else 0]
    if dimension(stated.unit) == "time" and len({unit for unit in units if dimension(unit) == "time"}) > 1:
        return in_unit(term, "ms")
    return in_unit(term, "") if stated.unit == "%" and any(unit != "%" for unit in units) else term


def _evaluate(working: Working, operand: Callable[[Stated], Term]) -> Term | None:
    stack: list[Term] = []
    for step in working.steps:
        if isinstance(step, Stated):
            stack.append(operand(step))
        elif step == "pi":
            stack.append(Term(math.pi, "", "π"))
        else:
            count, (template, function) = (2, _BINARY[step]) if step in _BINARY else (1, _UNARY[step])
            if len(stack) < count:
                return None
            stack[-count:] = [derive("", template, function, *stack[-count:])]
    return stack[0] if len(stack) == 1 else None


def _units(figure: Figure, operand_units: list[str], working: Working) -> list[str]:
    """The units in which the bare result may have come out."""
    measured = dimension(figure.unit)
    units = [unit for unit in operand_units if dimension(unit) == measured and measured != ""]
    levels = [unit for unit in units if in_decibels(unit) and "^" not in working.steps]
    from_field = any(isinstance(step, Stated) and step.value == 30 for step in working.steps) and measured == "power"
    if from_field:
        units += ["W", "mW"]
    if figure.unit == "%":
        units.append("")
    if measured == "density" and "m" in operand_units:
        units.append("W/m2" if "W" in operand_units else "mW/m2")
    return list(dict.fromkeys([*levels, figure.unit, *units]))


PRINTED = Relation(PRINTED_ARITHMETIC, (), worked, promised=lambda _, figure: bool(figure.workings))
"""For a figure of any kind."""
