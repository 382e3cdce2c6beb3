"""What a printed ratio to a limit, or margin below it, should be."""

import math
import operator
from collections.abc import Iterator
from itertools import chain

from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import dimension, in_decibels
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit, linear, quotient, unique
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.far_field import carried, densities, limits_for
from rfcheck.solve.relations.relation import Relation
from rfcheck.solve.term import Term, derive

_NEAR_CM = 5  # No lab works a density this close without printing it.


def _compared(inputs: Inputs, figure: Figure) -> Iterator[tuple[Term, Term]]:
    """Each value with each limit that it may be held against, the row's final result first."""
    kinds: tuple[Kind, ...] = ("density", "field", "exclusion", "sar")
    results = inputs.own(*kinds) or ([] if inputs.own(*POWERS) else inputs.used(*kinds))
    printed = inputs.own("limit")
    values = inputs.terms(
        [other for other in results if None in (other.regime, figure.regime) or other.regime == figure.regime]
    )
    if any(dimension(limit.unit) == "power" for limit in printed) or not (results or printed):
        by_size = sorted(inputs.terms(_higher_first(inputs)), key=lambda term: in_decibels(term.unit))
        levels = (*by_size, *powers.conducted(inputs), *powers.erps(inputs), *powers.eirps(inputs))
        values += [level.playing("power") for level in levels]
    is_near = any(in_unit(gap, "cm").value < _NEAR_CM for gap in inputs.terms(inputs.own("distance")))
    if not results and not is_near and not any(dimension(limit.unit) == "power" for limit in printed):
        values[:0] = list(densities(inputs, figure.model_copy(update={"unit": "mW/cm2"})))
    limits: dict[str, list[Term]] = {}
    for value in unique(values):
        if value.unit not in limits:
            limits[value.unit] = list(unique(limits_for(inputs, value.unit, figure)))[:12]
        yield from ((value, limit) for limit in limits[value.unit])


def _higher_first(inputs: Inputs) -> list[Figure]:
    """The row's powers, led by the higher of its last conducted and last radiated one, as the exemptions ask."""
    last = {figure.kind == "power": figure for figure in inputs.row.figures if figure.kind in POWERS}
    return [*sorted(last.values(), key=powers.milliwatts, reverse=True), *inputs.own(*POWERS)]


def shares(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    for value, limit in _compared(inputs, figure):
        share = quotient(value, limit)
        yield share
        if dimension(value.unit) in ("field", "magnetic"):
            yield derive("", "{}²", lambda share: share * share, share)


def _ratios(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    ways = shares(inputs, figure), carried(inputs, figure)
    return chain(inputs.terms(inputs.tied("ratio")), *(ways if inputs.own("limit", "density") else ways[::-1]))


def _margins(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    for value, limit in _compared(inputs, figure):
        share = quotient(value, limit)
        per_decade = 20 if dimension(value.unit) in ("field", "magnetic") else 10
        for k in (-per_decade, per_decade) if figure.unit in ("dB", "") else ():
            yield derive(figure.unit, f"{k} log({{}})", lambda share, k=k: k * math.log10(share), share)
        if figure.unit in ("%", ""):
            yield derive("", "1 − {}", lambda share: 1 - share, share)
            yield derive("", "1 / {}", lambda share: 1 / share, share)
        if dimension(figure.unit) == dimension(value.unit) or not figure.unit:
            unit = figure.unit or linear(value).unit
            pair = in_unit(limit, unit) if limit.unit else limit, in_unit(value, unit)
            yield from (derive(figure.unit, "{} − {}", operator.sub, *ordered) for ordered in (pair, pair[::-1]))


RELATIONS = (
    Relation("ratio", ("ratio",), _ratios, ("limit",)),
    Relation("margin", ("margin",), _margins, ("limit",), lambda _, figure: figure.prior != "hinted"),
)
