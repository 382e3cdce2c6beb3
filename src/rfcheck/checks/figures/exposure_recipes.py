"""What a printed power density, field strength, safe distance or highest gain should be."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, product

from rfcheck.calc import convert, farfield, fcc_exemptions
from rfcheck.checks.figures import powers
from rfcheck.checks.figures.algebra import in_unit, times, unique
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.level_recipes import Recipe
from rfcheck.checks.figures.limit_recipes import limits_in
from rfcheck.checks.figures.term import Term, constant, derive, half_unit
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import dimension, in_decibels

# What labs write for π, and the π that 377 Ω, 0.0795 and 0.282 each stand for.
_PIS = (3.14, 3.1416, 3.142, 3.1415, 3.141, 377 / 120, 1 / (4 * 0.0795), 1 / (4 * 0.282**2))
_REFLECTIONS = (farfield.GROUND_REFLECTION, farfield.FULL_REFLECTION)
_MPE_DISTANCE = (20, "cm")


def _with_pi(figure: Figure, works: Iterable[Callable[[Term], Term]]) -> Iterator[Term]:
    """Each with π itself, and then those that come close with what labs write for it."""
    close = []
    stated = float(figure.value)
    for work in works:
        term = work(Term(math.pi, "", "π"))
        yield term
        if abs(in_unit(term, figure.unit).value - stated) <= 0.003 * abs(stated) + 0.01 * in_decibels(
            figure.unit
        ) + half_unit(figure.value):
            close.append(work)
    yield from (work(Term(pi, "", f" × {pi:.5g}")) for pi in _PIS for work in close)


def _radiated(inputs: Inputs) -> Iterator[Term]:
    """Each EIRP in mW, and then with a reflection factor if the report speaks of one."""
    eirps = []
    for eirp in unique(in_unit(term, "mW") for term in powers.eirps(inputs)):
        eirps.append(eirp)
        yield eirp
    for factor in _REFLECTIONS if inputs.claims.reflection else ():
        yield from (times(eirp, constant(factor)) for eirp in eirps)
    for eirp in powers.levels(inputs, "eirp") if inputs.own("eirp") else ():
        yield from (in_unit(times(eirp, gain), "mW").marked("gain-twice") for gain in inputs.terms(inputs.own("gain")))


def distances(inputs: Inputs) -> list[Term]:
    found = [in_unit(term, "cm") for term in inputs.values("distance", _MPE_DISTANCE)]
    return [*unique(found), *(in_unit(term, "cm") for term in inputs.terms(inputs.before("min_distance")))]


def carried(inputs: Inputs, figure: Figure) -> list[Term]:
    """The same result, from an earlier table."""
    earlier = [
        other
        for other in inputs.used(figure.kind) + inputs.guessed(figure.kind)
        if dimension(other.unit) == dimension(figure.unit)
    ]
    return [] if inputs.own(*POWERS) else inputs.terms(earlier)


def density(inputs: Inputs, figure: Figure) -> Recipe:
    return Recipe(
        chain(carried(inputs, figure), densities(inputs, figure)), needs=missing(inputs, "power", "gain", "distance")
    )


def densities(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    twins = inputs.terms([other for other in inputs.before("density") if other.unit != figure.unit])
    yield from twins if inputs.tied("density") else ()
    radii = distances(inputs)
    yield from _with_pi(figure, (partial(_density, eirp, radius) for eirp in _radiated(inputs) for radius in radii))
    yield from twins
    for field in inputs.terms([other for other in inputs.own("field") if dimension(other.unit) == "field"]):
        yield derive("W/m2", "{}² / 377", lambda e: e * e / 377, in_unit(field, "V/m"))


def _density(eirp: Term, radius: Term, pi: Term) -> Term:
    def work(eirp_mw: float, pi: float, distance_cm: float) -> float:
        return farfield.power_density_mw_cm2(eirp_mw, distance_cm) * math.pi / pi

    return derive("mW/cm2", "{} / (4{} × {}²)", work, eirp, pi, radius)


def field(inputs: Inputs, figure: Figure) -> Recipe:
    if figure.stage == "measured" or inputs.tied("emission"):
        emissions = inputs.terms(inputs.tied("emission") or inputs.before("emission"))
        return Recipe(
            (derive("V/m", "10^({} / 20) / 10⁶", convert.dbuv_m_to_v_m, term) for term in emissions), bool(emissions)
        )
    return Recipe(
        chain(carried(inputs, figure), _fields(inputs, figure)), needs=missing(inputs, "power", "gain", "distance")
    )


def _fields(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    radii = [in_unit(radius, "m") for radius in distances(inputs)]
    electric = chain(
        (
            derive("V/m", "√(30 × {}) / {}", farfield.electric_field_v_m, in_unit(eirp, "W"), radius)
            for eirp in _radiated(inputs)
            for radius in radii
        ),
        (
            derive("V/m", "√(377 × {})", lambda s: math.sqrt(377 * s), in_unit(term, "W/m2"))
            for term in inputs.terms([f for f in inputs.own("density", "limit") if dimension(f.unit) == "density"])
        ),
        (
            derive("V/m", "10^({} / 20) / 10⁶", convert.dbuv_m_to_v_m, term)
            for term in inputs.terms(inputs.own("emission"))
        ),
    )
    if dimension(figure.unit) == "field":
        return electric
    printed = inputs.terms([other for other in inputs.before("field") if other.unit == "V/m"])
    return (derive("A/m", "{} / 377", lambda e: e / 377, term) for term in chain(printed, electric))


def limits_for(inputs: Inputs, unit: str, figure: Figure) -> Iterator[Term]:
    """The printed limits that a result in this unit is held to, and then the rule's."""
    printed = [
        other for other in inputs.own("limit") or inputs.used("limit") if dimension(other.unit) in (dimension(unit), "")
    ]
    fitting = [
        other
        for other in printed
        if all(
            None in pair or pair[0] == pair[1] for pair in ((other.tier, figure.tier), (other.regime, figure.regime))
        )
    ]
    for term in inputs.terms(fitting):
        yield term if term.unit or in_decibels(unit) else replace(term, unit=unit)
    if not fitting or not figure.column or any(other.unit == "" for other in fitting):
        yield from (
            term
            for term in limits_in(inputs, unit)
            if not figure.tier or not term.basis or term.basis.tier == figure.tier
        )


def min_distance(inputs: Inputs, figure: Figure) -> Recipe:
    return Recipe(_min_distances(inputs, figure), needs=missing(inputs, "power", "gain", "frequency"))


def _min_distances(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    twins = inputs.terms([other for other in inputs.before("min_distance")[:1] if other.unit != figure.unit])
    yield from twins if inputs.tied("min_distance") else ()
    limits = list(unique(in_unit(term, "mW/cm2") for term in limits_for(inputs, "mW/cm2", figure)))[:8]
    fields = inputs.terms([other for other in inputs.own("limit") if other.unit == "V/m"])
    for limit in fields:
        for eirp in _radiated(inputs):
            yield derive("m", "√(30 × {}) / {}", lambda p, e: math.sqrt(30 * p) / e, in_unit(eirp, "W"), limit)
    yield from _with_pi(figure, (partial(_distance, eirp, limit) for eirp in _radiated(inputs) for limit in limits))
    yield from twins


def _distance(eirp: Term, limit: Term, pi: Term) -> Term:
    def work(eirp_mw: float, pi: float, limit_mw_cm2: float) -> float:
        return farfield.minimum_distance_cm(eirp_mw * math.pi / pi, limit_mw_cm2)

    return derive("cm", "√({} / (4{} × {}))", work, eirp, pi, limit)


def max_gain(inputs: Inputs, figure: Figure) -> Recipe:
    works = (
        partial(_gain, in_unit(limit, "mW/cm2"), radius, in_unit(power, "mW"))
        for limit in limits_for(inputs, "mW/cm2", figure)
        for radius in distances(inputs)
        for power in powers.after_losses(inputs, powers.conducted(inputs))
    )
    twins = inputs.terms([other for other in inputs.before("max_gain") if other.unit != figure.unit])
    terms = chain(twins, _under_a_cap(inputs, figure, _with_pi(figure, works)))
    return Recipe(terms, needs=missing(inputs, "power", "distance", "frequency"))


def _under_a_cap(inputs: Inputs, figure: Figure, by_exposure: Iterator[Term]) -> Iterator[Term]:
    """Where the band caps the radiated power too, there is a gain for each bound, and the lower of them."""
    caps = [in_unit(cap, "dBm") for cap in inputs.terms(inputs.own("power_cap"))]
    if not caps:
        return by_exposure
    earlier = [inputs.readings(other) for other in inputs.before("max_gain") if other.unit == figure.unit]
    if len(earlier) > 1:
        return (derive(figure.unit, "min({}, {})", min, *pair) for pair in product(*earlier[:2]))
    by_cap = [
        derive("dBi", template, lambda cap, power, shift=shift: cap - power + shift, cap, in_unit(power, "dBm"))
        for template, shift in (("{} − {}", 0.0), ("{} − {} + 2.15", convert.DIPOLE_GAIN_DBI))
        for cap in caps
        for power in powers.after_losses(inputs, powers.levels(inputs, "power"))
    ]
    return chain(by_cap, by_exposure) if "rp" in figure.label else chain(by_exposure, by_cap)


def _gain(limit: Term, radius: Term, power: Term, pi: Term) -> Term:
    def work(limit_mw_cm2: float, pi: float, distance_cm: float, power_mw: float) -> float:
        return farfield.maximum_gain(power_mw, distance_cm, limit_mw_cm2) * pi / math.pi

    return derive("numeric", "{} × 4{} × {}² / {}", work, limit, pi, radius, power)


def near_field(inputs: Inputs, figure: Figure) -> Recipe:
    frequencies = [in_unit(term, "MHz") for term in inputs.frequencies()]
    exact = (derive("m", "299.79 / {} / 2π", farfield.lambda_over_2pi_m, f) for f in frequencies)
    return Recipe(
        chain(exact, (derive("m", "300 / {} / 2π", lambda f: 300 / f / math.tau, f) for f in frequencies)),
        needs="frequency",
    )


def exponent(inputs: Inputs, figure: Figure) -> Recipe:
    frequencies = (in_unit(term, "MHz") for term in inputs.frequencies())
    terms = (derive("", "−log(60 / (ERP20cm × √f)) at {}", fcc_exemptions.sar_based_exponent, f) for f in frequencies)
    return Recipe(terms, needs="frequency")


def missing(inputs: Inputs, *kinds: Kind) -> str:
    present = {kind: bool(inputs.nearest(*(POWERS if kind == "power" else (kind,)))) for kind in kinds}
    present["gain"] = present.get("gain", True) or bool(inputs.nearest("eirp", "erp"))
    present["frequency"] = present.get("frequency", True) or bool(inputs.row.band_mhz)
    return " and ".join("antenna gain" if kind == "gain" else kind for kind in kinds if not present[kind])
