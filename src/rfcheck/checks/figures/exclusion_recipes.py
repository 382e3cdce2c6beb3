"""What a printed exclusion value or estimated SAR of KDB 447498 D01 should be."""

import math
from collections.abc import Iterator
from itertools import chain

from rfcheck.calc import fcc_d01
from rfcheck.checks.figures import powers
from rfcheck.checks.figures.algebra import in_unit, unique
from rfcheck.checks.figures.exposure_recipes import carried, missing
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.level_recipes import Recipe
from rfcheck.checks.figures.limit_recipes import in_band
from rfcheck.checks.figures.share_recipes import shares
from rfcheck.checks.figures.term import Term, constant, derive
from rfcheck.model.figure import Figure
from rfcheck.model.units import dimension


def exclusion(inputs: Inputs, figure: Figure) -> Recipe:
    return Recipe(
        chain(carried(inputs, figure), _exclusions(inputs, float(figure.value))),
        needs=missing(inputs, "power", "distance", "frequency"),
    )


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
    for power in unique(in_unit(term, "mW") for term in _compared_powers(inputs)):
        for gap in gaps:
            for p, d in (
                (power, gap),
                (
                    derive("mW", "round({})", fcc_d01.round_half_up, power),
                    derive("mm", "{}", fcc_d01.round_half_up, gap),
                ),
            ):

                def work(f: Term, p: Term = p, d: Term = d) -> Term:
                    return derive("", "{} / {} × √{}", lambda p, d, f: p / d * math.sqrt(f), p, d, _gigahertz(f))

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


def estimated_sar(inputs: Inputs, figure: Figure) -> Recipe:
    def terms() -> Iterator[Term]:
        if any(in_unit(gap, "mm").value > fcc_d01.NEAR_MM for gap in inputs.values("distance")[:1]):
            yield from (constant(0.4, "W/kg"), constant(1.0, "W/kg"))
        for value in chain(
            inputs.terms(inputs.own("exclusion") or inputs.used("exclusion")), _exclusions(inputs, math.nan)
        ):
            yield from (derive("W/kg", f"{{}} / {x}", lambda value, x=x: value / x, value) for x in (7.5, 18.75))
        for share in shares(inputs, figure) if _has_a_threshold(inputs) else ():
            yield from (
                derive("W/kg", f"{x} × {{}}", lambda share, x=x: share * x, share) for x in (1.6, 0.4, 4.0, 1.0)
            )

    return Recipe(chain(carried(inputs, figure), terms()), needs=missing(inputs, "power", "distance", "frequency"))


def root_frequency(inputs: Inputs, figure: Figure) -> Recipe:
    return Recipe((derive("", "√{}", math.sqrt, in_unit(f, "GHz")) for f in inputs.frequencies()), needs="frequency")
