"""What a printed power density, field strength, safe distance or highest gain should be."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, product

from rfcheck.calc import convert, farfield, fcc_exemptions
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import dimension, in_decibels
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit, times, unique
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.limits import limits_in
from rfcheck.solve.relations.relation import Relation, never
from rfcheck.solve.term import Term, constant, derive, half_unit

# What labs write for π, and the π that 377 Ω, 0.0795 and 0.282 each stand for.
_PIS = (3.14, 3.1416, 3.142, 3.1415, 3.141, 377 / 120, 1 / (4 * 0.0795), 1 / (4 * 0.282**2))
_REFLECTIONS = (farfield.GROUND_REFLECTION, farfield.FULL_REFLECTION)
_MPE_DISTANCE = (20, "cm")
_CLAUSE = "OET Bulletin 65, equation 4"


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
    """Each EIRP in mW, with the reflection factor that the report includes, and then with any that it speaks of."""
    eirps, applied = [], inputs.claims.reflection_applied
    for eirp in unique(in_unit(term, "mW") for term in powers.eirps(inputs)):
        eirps.append(eirp.playing("eirp"))
        yield times(eirps[-1], constant(applied).playing("reflection")) if applied else eirps[-1]
    for factor in _REFLECTIONS if inputs.claims.reflection else ():
        yield from (times(eirp, constant(factor, mark="chosen").playing("reflection")) for eirp in eirps)
    for eirp in powers.levels(inputs, "eirp") if inputs.own("eirp") else ():
        for gain in inputs.terms(inputs.own("gain")):
            yield in_unit(times(eirp.playing("eirp"), gain), "mW").marked("gain-twice")


def distances(inputs: Inputs) -> list[Term]:
    found = [in_unit(term, "cm") for term in inputs.values("distance", _MPE_DISTANCE)]
    found = [*unique(found), *(in_unit(term, "cm") for term in inputs.terms(inputs.before("min_distance")))]
    return [term.playing("distance") for term in found]


def carried(inputs: Inputs, figure: Figure) -> list[Term]:
    """The same result, from an earlier table."""
    earlier = [
        other
        for other in inputs.used(figure.kind) + inputs.guessed(figure.kind)
        if dimension(other.unit) == dimension(figure.unit)
    ]
    return [] if inputs.own(*POWERS) else inputs.terms(earlier)


def densities(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    twins = inputs.terms([other for other in inputs.before("density") if other.unit != figure.unit])
    yield from twins if inputs.tied("density") else ()
    radii = distances(inputs)
    yield from _with_pi(figure, (partial(_density, eirp, radius) for eirp in _radiated(inputs) for radius in radii))
    yield from twins
    for field in inputs.terms([other for other in _converted(inputs, "field") if dimension(other.unit) == "field"]):
        yield derive("W/m2", "{}² / 377", lambda e: e * e / 377, in_unit(field, "V/m"))


def _converted(inputs: Inputs, kind: Kind) -> list[Figure]:
    """Of a density and a field, the first follows from the power, so that two wrong ones cannot back each other."""
    return inputs.before(kind) if inputs.nearest(*POWERS) else inputs.own(kind)


def _density(eirp: Term, radius: Term, pi: Term) -> Term:
    def work(eirp_mw: float, pi: float, distance_cm: float) -> float:
        return farfield.power_density_mw_cm2(eirp_mw, distance_cm) * math.pi / pi

    return derive("mW/cm2", "{} / (4{} × {}²)", work, eirp, pi, radius)


def _is_measured(inputs: Inputs, figure: Figure) -> bool:
    return figure.stage == "measured" or bool(inputs.tied("emission"))


def _measured_fields(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    emissions = (inputs.tied("emission") or inputs.before("emission")) if _is_measured(inputs, figure) else []
    return (derive("V/m", "10^({} / 20) / 10⁶", convert.dbuv_m_to_v_m, term) for term in inputs.terms(emissions))


def _fields(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    if _is_measured(inputs, figure):
        return iter(())
    radii = [in_unit(radius, "m") for radius in distances(inputs)]
    electric = chain(
        (
            derive("V/m", "√(30 × {}) / {}", farfield.electric_field_v_m, in_unit(eirp, "W"), radius)
            for eirp in _radiated(inputs)
            for radius in radii
        ),
        (
            derive("V/m", "√(377 × {})", lambda s: math.sqrt(377 * s), in_unit(term, "W/m2"))
            for term in inputs.terms(
                [f for f in _converted(inputs, "density") + inputs.own("limit") if dimension(f.unit) == "density"]
            )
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
        yield term if term.unit or in_decibels(unit) else term.taken_as(unit)
    if not fitting or not figure.column or any(other.unit == "" for other in fitting):
        yield from (
            term
            for term in limits_in(inputs, unit)
            if not figure.tier or not term.basis or term.basis.rule.occupational == (figure.tier == "occupational")
        )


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


def _max_gains(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    works = (
        partial(_gain, in_unit(limit, "mW/cm2"), radius, in_unit(power, "mW"))
        for limit in limits_for(inputs, "mW/cm2", figure)
        for radius in distances(inputs)
        for power in powers.after_losses(inputs, powers.conducted(inputs))
    )
    twins = inputs.terms([other for other in inputs.before("max_gain") if other.unit != figure.unit])
    return chain(twins, _under_a_cap(inputs, figure, _with_pi(figure, works)))


def _under_a_cap(inputs: Inputs, figure: Figure, by_exposure: Iterator[Term]) -> Iterator[Term]:
    """Where the band caps the radiated power too, there is a gain for each bound, and the lower of them."""
    caps = [in_unit(cap, "dBm") for cap in inputs.terms(inputs.own("power_cap"))]
    if not caps:
        return by_exposure
    earlier = [inputs.forms(other) for other in inputs.before("max_gain") if other.unit == figure.unit]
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


def _near_fields(inputs: Inputs, _: Figure) -> Iterator[Term]:
    frequencies = [in_unit(term, "MHz") for term in inputs.frequencies()]
    yield from (derive("m", "299.79 / {} / 2π", farfield.lambda_over_2pi_m, f) for f in frequencies)
    yield from (derive("m", "300 / {} / 2π", lambda f: 300 / f / math.tau, f) for f in frequencies)


def _exponents(inputs: Inputs, _: Figure) -> Iterator[Term]:
    frequencies = (in_unit(term, "MHz") for term in inputs.frequencies())
    return (derive("", "−log(60 / (ERP20cm × √f)) at {}", fcc_exemptions.sar_based_exponent, f) for f in frequencies)


RELATIONS = (
    Relation("restated result", ("density", "field", "exclusion", "sar"), carried, promised=never),
    Relation("power density", ("density",), densities, ("power", "gain", "distance"), clause=_CLAUSE),
    Relation("measured field", ("field",), _measured_fields, promised=lambda *of: any(_measured_fields(*of))),
    Relation("field", ("field",), _fields, ("power", "gain", "distance"), lambda *of: not _is_measured(*of)),
    Relation("safe distance", ("min_distance",), _min_distances, ("power", "gain", "frequency"), clause=_CLAUSE),
    Relation("highest gain", ("max_gain",), _max_gains, ("power", "distance", "frequency"), clause=_CLAUSE),
    Relation("near field", ("near_field",), _near_fields, ("frequency",)),
    Relation("exponent", ("exponent",), _exponents, ("frequency",)),
)
