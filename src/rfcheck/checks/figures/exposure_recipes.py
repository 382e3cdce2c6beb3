"""What a printed power density, field, distance, exclusion value or ratio should be."""

import math
import operator
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain

from rfcheck.calc import convert, farfield, fcc_d01
from rfcheck.checks.figures import powers
from rfcheck.checks.figures.algebra import in_unit, linear, quotient, times, unique
from rfcheck.checks.figures.inputs import Inputs
from rfcheck.checks.figures.level_recipes import Recipe
from rfcheck.checks.figures.limit_recipes import in_band, limits_in
from rfcheck.checks.figures.term import Term, constant, derive
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import dimension, in_decibels

# What labs write for π, and the π that 377 Ω, 0.0795 and 0.282 each stand for.
_PIS = (3.14, 3.1416, 3.142, 3.1415, 3.141, 377 / 120, 1 / (4 * 0.0795), 1 / (4 * 0.282**2))
_REFLECTIONS = (farfield.GROUND_REFLECTION, farfield.FULL_REFLECTION)
_MPE_DISTANCE = (20, "cm")


def _with_pi(figure: Figure, work: Callable[[Term], Term]) -> Iterator[Term]:
    term = work(Term(math.pi, "", "π"))
    yield term
    if abs(in_unit(term, figure.unit).value - float(figure.value)) <= 0.003 * abs(
        float(figure.value)
    ) + 0.01 * in_decibels(figure.unit):
        yield from (work(Term(pi, "", f" × {pi:.5g}")) for pi in _PIS)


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


def _carried(inputs: Inputs, figure: Figure) -> list[Term]:
    """The same result, from an earlier table."""
    earlier = [
        other
        for other in inputs.used(figure.kind) + inputs.guessed(figure.kind)
        if dimension(other.unit) == dimension(figure.unit)
    ]
    return [] if inputs.own(*POWERS) else inputs.terms(earlier)


def density(inputs: Inputs, figure: Figure) -> Recipe:
    return Recipe(
        chain(_carried(inputs, figure), _densities(inputs, figure)), needs=_missing(inputs, "power", "gain", "distance")
    )


def _densities(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    twins = inputs.terms([other for other in inputs.before("density") if other.unit != figure.unit])
    yield from twins if inputs.tied("density") else ()
    radii = distances(inputs)
    for eirp in _radiated(inputs):
        for radius in radii:
            yield from _with_pi(figure, partial(_density, eirp, radius))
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
        chain(_carried(inputs, figure), _fields(inputs, figure)), needs=_missing(inputs, "power", "gain", "distance")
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


def _limits(inputs: Inputs, unit: str, figure: Figure) -> Iterator[Term]:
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
    return Recipe(_min_distances(inputs, figure), needs=_missing(inputs, "power", "gain", "frequency"))


def _min_distances(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    twins = inputs.terms([other for other in inputs.before("min_distance")[:1] if other.unit != figure.unit])
    yield from twins if inputs.tied("min_distance") else ()
    limits = list(unique(in_unit(term, "mW/cm2") for term in _limits(inputs, "mW/cm2", figure)))[:8]
    fields = inputs.terms([other for other in inputs.own("limit") if other.unit == "V/m"])
    for eirp in _radiated(inputs):
        for limit in fields:
            yield derive("m", "√(30 × {}) / {}", lambda p, e: math.sqrt(30 * p) / e, in_unit(eirp, "W"), limit)
        for limit in limits:
            yield from _with_pi(figure, partial(_distance, eirp, limit))
    yield from twins


def _distance(eirp: Term, limit: Term, pi: Term) -> Term:
    def work(eirp_mw: float, pi: float, limit_mw_cm2: float) -> float:
        return farfield.minimum_distance_cm(eirp_mw * math.pi / pi, limit_mw_cm2)

    return derive("cm", "√({} / (4{} × {}))", work, eirp, pi, limit)


def max_gain(inputs: Inputs, figure: Figure) -> Recipe:
    def work(limit: Term, radius: Term, power: Term) -> Iterator[Term]:
        def at(pi: Term) -> Term:
            return derive(
                "numeric",
                "{} × 4{} × {}² / {}",
                lambda s, pi, r, p: farfield.maximum_gain(p, r, s) * pi / math.pi,
                limit,
                pi,
                radius,
                power,
            )

        return _with_pi(figure, at)

    terms = (
        term
        for limit in _limits(inputs, "mW/cm2", figure)
        for radius in distances(inputs)
        for power in powers.after_losses(inputs, powers.conducted(inputs))
        for term in work(in_unit(limit, "mW/cm2"), radius, in_unit(power, "mW"))
    )
    twins = inputs.terms([other for other in inputs.before("max_gain") if other.unit != figure.unit])
    return Recipe(chain(twins, terms), needs=_missing(inputs, "power", "distance", "frequency"))


def near_field(inputs: Inputs, figure: Figure) -> Recipe:
    frequencies = [in_unit(term, "MHz") for term in inputs.frequencies()]
    exact = (derive("m", "299.79 / {} / 2π", farfield.lambda_over_2pi_m, f) for f in frequencies)
    return Recipe(
        chain(exact, (derive("m", "300 / {} / 2π", lambda f: 300 / f / math.tau, f) for f in frequencies)),
        needs="frequency",
    )


def exclusion(inputs: Inputs, figure: Figure) -> Recipe:
    return Recipe(
        chain(_carried(inputs, figure), _exclusions(inputs, float(figure.value))),
        needs=_missing(inputs, "power", "distance", "frequency"),
    )


def compared_powers(inputs: Inputs) -> Iterator[Term]:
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
    for power in unique(in_unit(term, "mW") for term in compared_powers(inputs)):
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


def estimated_sar(inputs: Inputs, figure: Figure) -> Recipe:
    def terms() -> Iterator[Term]:
        if any(in_unit(gap, "mm").value > fcc_d01.NEAR_MM for gap in inputs.values("distance")[:1]):
            yield from (constant(0.4, "W/kg"), constant(1.0, "W/kg"))
        for value in chain(
            inputs.terms(inputs.own("exclusion") or inputs.used("exclusion")), _exclusions(inputs, math.nan)
        ):
            yield from (derive("W/kg", f"{{}} / {x}", lambda value, x=x: value / x, value) for x in (7.5, 18.75))
        for share in _shares(inputs, figure):
            yield from (
                derive("W/kg", f"{x} × {{}}", lambda share, x=x: share * x, share) for x in (1.6, 0.4, 4.0, 1.0)
            )

    return Recipe(chain(_carried(inputs, figure), terms()), needs=_missing(inputs, "power", "distance", "frequency"))


def _compared(inputs: Inputs, figure: Figure) -> Iterator[tuple[Term, Term]]:
    """Each value with each limit that it may be held against, the row's final result first."""
    kinds: tuple[Kind, ...] = ("density", "field", "exclusion", "sar")
    results = inputs.own(*kinds) or ([] if inputs.own(*POWERS) else inputs.used(*kinds))
    printed = inputs.own("limit")
    values = inputs.terms(
        [other for other in results if None in (other.regime, figure.regime) or other.regime == figure.regime]
    )
    if any(dimension(limit.unit) == "power" for limit in printed) or not (results or printed):
        by_size = sorted(inputs.terms(inputs.own(*POWERS)), key=lambda term: in_decibels(term.unit))
        values += [*by_size, *powers.conducted(inputs), *powers.erps(inputs), *powers.eirps(inputs)]
    if not results and not any(dimension(limit.unit) == "power" for limit in printed):
        values[:0] = list(_densities(inputs, figure.model_copy(update={"unit": "mW/cm2"})))
    limits: dict[str, list[Term]] = {}
    for value in unique(values):
        if value.unit not in limits:
            limits[value.unit] = list(unique(_limits(inputs, value.unit, figure)))[:12]
        yield from ((value, limit) for limit in limits[value.unit])


def _shares(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    for value, limit in _compared(inputs, figure):
        share = quotient(value, limit)
        yield share
        if dimension(value.unit) in ("field", "magnetic"):
            yield derive("", "{}²", lambda share: share * share, share)


def ratio(inputs: Inputs, figure: Figure) -> Recipe:
    twins = inputs.terms(inputs.tied("ratio"))
    return Recipe(
        chain(
            twins,
            _shares(inputs, figure) if inputs.own("limit", "density") else (),
            _carried(inputs, figure),
            _shares(inputs, figure),
        ),
        needs="result or its limit",
    )


def margin(inputs: Inputs, figure: Figure) -> Recipe:
    def terms() -> Iterator[Term]:
        for value, limit in _compared(inputs, figure):
            share = quotient(value, limit)
            per_decade = 20 if dimension(value.unit) in ("field", "magnetic") else 10
            if figure.unit in ("dB", ""):
                yield from (
                    derive(figure.unit, f"{k} log({{}})", lambda share, k=k: k * math.log10(share), share)
                    for k in (-per_decade, per_decade)
                )
            if figure.unit in ("%", ""):
                yield from (
                    derive("", "1 − {}", lambda share: 1 - share, share),
                    derive("", "1 / {}", lambda share: 1 / share, share),
                )
            if dimension(figure.unit) == dimension(value.unit) or not figure.unit:
                unit = figure.unit or linear(value).unit
                pair = in_unit(limit, unit) if limit.unit else limit, in_unit(value, unit)
                yield from (derive(figure.unit, "{} − {}", operator.sub, *ordered) for ordered in (pair, pair[::-1]))

    return Recipe(terms(), needs="result or its limit")


def _missing(inputs: Inputs, *kinds: Kind) -> str:
    present = {kind: bool(inputs.nearest(*(POWERS if kind == "power" else (kind,)))) for kind in kinds}
    present["gain"] = present.get("gain", True) or bool(inputs.nearest("eirp", "erp"))
    present["frequency"] = present.get("frequency", True) or bool(inputs.row.band_mhz)
    return " and ".join("antenna gain" if kind == "gain" else kind for kind in kinds if not present[kind])
