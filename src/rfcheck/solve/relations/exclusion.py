"""What a printed exclusion value or estimated SAR of KDB 447498 D01 should be."""

import math
from collections.abc import Iterator
from itertools import chain

from rfcheck.calc import fcc_d01
from rfcheck.model.figure import Figure, Kind
from rfcheck.model.units import dimension
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit, unique
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.limits import in_band
from rfcheck.solve.relations.relation import Relation
from rfcheck.solve.relations.shares import shares
from rfcheck.solve.term import Term, constant, derive


def _exclusion_values(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    """Where its equation names every input, no other figure may stand in for one."""
    operands = {one.id for one in inputs.tied("power", "distance", "frequency")}
    for term in _exclusions(inputs, float(figure.value)):
        if len(operands) != 3 or operands <= {one.id for one in term.figures()}:
            yield term


def _compared_powers(inputs: Inputs) -> Iterator[Term]:
    """Conducted power if there is one, which is the rule's; labs also put EIRP or ERP through the formula."""
    conducted = powers.conducted(inputs)
    own_radiated = bool(inputs.own("eirp", "erp")) and not inputs.own("power")
    radiated = chain(*(powers.averaged(inputs, powers.levels(inputs, kind)) for kind in ("eirp", "erp")))
    yield from chain(radiated, conducted) if own_radiated else chain(conducted, radiated)
    yield from powers.eirps(inputs)


def _exclusions(inputs: Inputs, target: float) -> Iterator[Term]:
    gaps = [in_unit(term, "mm") for term in inputs.values("distance", (5, "mm"))]
    gaps = [
        gap if gap.value >= fcc_d01.FLOOR_MM else derive("mm", "max({}, 5 mm)", lambda d: max(d, 5), gap)
        for gap in gaps
    ]
    gaps = sorted(unique(gaps), key=lambda gap: gap.value > fcc_d01.NEAR_MM)
    frequencies = list(unique(inputs.frequencies()))
    if len(frequencies) == 2:  # The ends of one band: the top is the worse.
        frequencies.sort(key=lambda f: -f.value)
    for level in unique(in_unit(term, "mW") for term in _compared_powers(inputs)):
        power = level.playing("power")
        for gap in (gap.playing("distance") for gap in gaps):
            for p, d in (
                (power, gap),
                (
                    derive("mW", "round({})", fcc_d01.round_half_up, power),
                    derive("mm", "{}", fcc_d01.round_half_up, gap),
                ),
            ):

                def work(f: Term, p: Term = p, d: Term = d) -> Term:
                    return derive(
                        "",
                        "{} / {} × √{}",
                        lambda p, d, f: p / d * math.sqrt(f),
                        p,
                        d,
                        _gigahertz(f).playing("frequency"),
                    )

                for term in map(work, frequencies):
                    yield from (
                        term,
                        derive("", "{}, to one decimal", lambda value: fcc_d01.round_half_up(value, 1), term),
                    )
                for band in inputs.bands():
                    yield from in_band(band, target, work)


def _gigahertz(frequency: Term) -> Term:
    return (
        frequency
        if frequency.unit == "GHz"
        else derive("GHz", "{} / 1000", lambda f: f / 1000, in_unit(frequency, "MHz"))
    )


def _has_a_threshold(inputs: Inputs) -> bool:
    return any(dimension(limit.unit) == "power" for limit in inputs.own("limit") or inputs.used("limit"))


def estimated_sars(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    if any(in_unit(gap, "mm").value > fcc_d01.NEAR_MM for gap in inputs.values("distance")[:1]):
        yield from (constant(0.4, "W/kg"), constant(1.0, "W/kg"))
    values = inputs.terms(inputs.own("exclusion") or inputs.used("exclusion"))
    for value in chain(values, _exclusions(inputs, math.nan)):
        yield from (_scaled(value, "{} / " + str(x), 1 / x, usual=x == 7.5) for x in (7.5, 18.75))
    for share in shares(inputs, figure) if _has_a_threshold(inputs) else ():
        yield from (_scaled(share, str(x) + " × {}", x, usual=x in (1.6, 0.4)) for x in (1.6, 0.4, 4.0, 1.0))


def _scaled(term: Term, template: str, factor: float, *, usual: bool) -> Term:
    return derive("W/kg", template, lambda value: value * factor, term, mark="" if usual else "chosen")


def _roots(inputs: Inputs, _: Figure) -> Iterator[Term]:
    return (derive("", "√{}", math.sqrt, in_unit(f, "GHz")) for f in inputs.frequencies())


_NEEDS: tuple[Kind, ...] = ("power", "distance", "frequency")
RELATIONS = (
    Relation("exclusion value", ("exclusion",), _exclusion_values, _NEEDS, clause="KDB 447498 D01 4.3.1 a)"),
    Relation("estimated SAR", ("sar",), estimated_sars, _NEEDS, clause="KDB 447498 D01 4.3.2"),
    Relation("root of the frequency", ("root_frequency",), _roots, ("frequency",)),
)
