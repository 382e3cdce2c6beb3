"""What the scaled results, sums and summary of a SAR report should be."""

import math
import operator
from collections.abc import Callable, Iterator
from itertools import combinations, product

from rfcheck.calc import fcc_d01
from rfcheck.calc.sar_limits import sar_limit
from rfcheck.calc.simultaneous import splsr
from rfcheck.model.figure import Figure, Kind
from rfcheck.model.units import in_decibels
from rfcheck.solve.algebra import in_unit, linear, times, total, unique
from rfcheck.solve.inputs import Inputs
from rfcheck.solve.relations.relation import Relation, never
from rfcheck.solve.term import Term, constant, derive, leaf

_CLAUSE = "KDB 447498 D01 4.1"
_SUMS = "KDB 447498 D01 4.3.2"
# The most that each technology can send for, in %. Wi-Fi is scaled to 100.
_FULL_DUTIES = {"bluetooth": (100, 83.3), "lte": (63.3, 43.3, 100), "wifi": (100,)}
_DESCRIBED_NOT_SCALED = ("gsm", "wcdma", "lte", "nr", "cellular", "")
_MOST_TERMS = 9


def beside(inputs: Inputs, figure: Figure, kind: Kind) -> list[Figure]:
    """In its row or in a cell that spans it, and of the same mass or property."""
    found = inputs.own(kind) or inputs.used(kind)
    return [one for one in found if not one.subject or not figure.subject or one.subject == figure.subject]


def _powers(inputs: Inputs) -> list[tuple[Term, Term]]:
    """The tune-up limit and the measured power."""
    figures = inputs.own("power") + inputs.used("power")
    highs, lows = ([leaf(one) for one in figures if one.stage == stage] for stage in ("tune_up", "measured"))
    return list(product(sorted(highs, key=lambda term: -in_unit(term, "mW").value), lows))


def _tune_up_factors(inputs: Inputs) -> Iterator[Term]:
    for limit, measured in _powers(inputs):
        if limit.unit == measured.unit == "dBm":
            factor = derive("", "10^(({} − {}) / 10)", lambda high, low: 10 ** ((high - low) / 10), limit, measured)
        else:
            factor = derive("", "{} / {}", operator.truediv, in_unit(limit, "mW"), in_unit(measured, "mW"))
        yield factor
        if factor.value < 1:
            yield derive("", "max({}, 1)", lambda value: max(value, 1), factor)


def _duty_factors(inputs: Inputs, duties: list[Figure]) -> Iterator[Term]:
    for duty, full in product(duties, _FULL_DUTIES.get(inputs.row.radio, (100, 83.3, 63.3))):
        yield derive("", f"{full}% / {{}}", lambda share, full=full: full / share, in_unit(leaf(duty), "%"))


def _tune_up_factor(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    factors = list(_tune_up_factors(inputs))
    yield from factors
    if not inputs.own("duty_scaling"):
        duties = _duty_factors(inputs, beside(inputs, figure, "duty"))
        yield from (times(factor, duty) for duty in duties for factor in factors)


def _duty_scaling(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    yield from _duty_factors(inputs, beside(inputs, figure, "duty"))
    yield from map(leaf, inputs.own("correction"))
    if inputs.row.radio in _DESCRIBED_NOT_SCALED:
        yield constant(1)


def _time_scalings(inputs: Inputs, figure: Figure, factor: Term | None) -> Iterator[Term | None]:
    """None stands for no scaling, which a printed duty cycle of Wi-Fi or Bluetooth rules out."""
    if printed := beside(inputs, figure, "duty_scaling"):
        yield from map(linear, inputs.terms(printed))
    duties = beside(inputs, figure, "duty")
    is_described = inputs.row.radio in _DESCRIBED_NOT_SCALED
    is_elsewhere = any(one.subject == figure.subject for one in inputs.after("reported_sar")) or (
        factor is not None and any(one.kind == "duty" for form in _forms_of(inputs, factor) for one in form.figures())
    )
    if is_elsewhere or (not printed and (is_described or not duties)):
        yield None
    if not printed:
        yield from _duty_factors(inputs, duties + inputs.guessed("duty"))
        yield from (linear(leaf(duty)) for duty in duties + inputs.guessed("duty") if is_described)
        if not inputs.row.radio:
            yield constant(0.5, mark="assumed")


def _forms_of(inputs: Inputs, term: Term) -> list[Term]:
    return inputs.forms(term.source) if isinstance(term.source, Figure) else [term]


def _reported(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    measured = beside(inputs, figure, "averaged_sar") or beside(inputs, figure, "measured_sar")
    printed = beside(inputs, figure, "tune_up_factor")
    factors: list[Term | None] = [
        *map(linear, inputs.terms(printed)),
        *(_tune_up_factors(inputs) if not printed else ()),
    ]
    if not factors and not inputs.own("power") and beside(inputs, figure, "duty_scaling"):
        factors = [None]
    plain = []
    for base, factor in product(inputs.terms(measured), factors):
        for duty in _time_scalings(inputs, figure, factor):
            plain.append(_product(base, factor, duty))
            yield plain[-1]
    for earlier in (one for one in inputs.before("reported_sar") if one.subject == figure.subject):
        yield from (_product(leaf(earlier), duty) for duty in _time_scalings(inputs, figure, None))
    extras = [linear(leaf(one)) for one in inputs.own("correction")]
    for drift in beside(inputs, figure, "drift"):
        if drift.unit == "dB":
            extras.append(derive("", "10^(−{} / 10)", lambda db: 10 ** (-db / 10), leaf(drift)))
        else:
            extras.append(derive("", "1 / (1 + {})", lambda percent: 1 / (1 + percent / 100), leaf(drift)))
    yield from (_product(term, extra) for extra in extras for term in plain)
    yield from (_product(term, *extras) for term in plain if len(extras) > 1)


def _product(sar: Term, *factors: Term | None) -> Term:
    parts = [sar, *filter(None, factors)]
    return derive("W/kg", " × ".join(["{}"] * len(parts)), lambda *values: math.prod(values), *parts)


def _averaged(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    shares = [
        constant(float(word[:-1]), "%")
        for word in figure.label.replace(" %", "%").split()
        if word[:-1].isdecimal() and word[-1] == "%"
    ]
    for measured, share in product(inputs.before("measured_sar")[:1], shares or [constant(50, "%", "assumed")]):
        yield times(leaf(measured), share)


def _repeat_ratio(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    rows = inputs.index.device.transmitters
    at = next((at for at, row in enumerate(rows) if row is inputs.row), 0)
    for kind in ("measured_sar", "reported_sar"):
        own = inputs.before(kind)
        above = [one for row in reversed(rows[max(at - 2, 0) : at]) for one in row.figures if one.kind == kind]
        for pair in product(own[:1], own[1:] or above):
            high, low = sorted(map(leaf, pair), key=lambda term: -term.value)
            ratio = derive("", "{} / {}", operator.truediv, high, low)
            yield ratio
            yield derive("", "{} / {}", operator.truediv, low, high, mark="chosen")
            yield derive("", "({} − 1) × 100", lambda value: (value - 1) * 100, ratio, mark="chosen")


def _highest_of(terms: list[Term]) -> Iterator[Term]:
    if terms:
        top = max(terms, key=lambda term: term.value)
        yield derive("W/kg", f"the highest of {len(terms)}: {{}}", float, top) if len(terms) > 1 else top


def _highest(inputs: Inputs, figures: list[Figure]) -> Iterator[Term]:
    """Of the printed values, and then of what they should be."""
    yield from _highest_of([leaf(one) for one in figures])
    yield from _highest_of([inputs.forms(one)[-1] for one in figures])


def _highest_sar(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    tied = inputs.tied("reported_sar")
    for mass in [figure.subject] if figure.subject else sorted({one.subject for one in tied}, key=len):
        results = [one for one in tied if one.subject == mass]
        first = [one for one in results if not (setup := inputs.index.homes[one.id].setup) or not setup.is_repeat]
        yield from _highest(inputs, first)
        yield from _highest(inputs, results) if first else ()


def _highest_sum(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    """A sum over the limit is left out where SPLSR clears it."""
    tied = inputs.tied("sar_sum")
    for mass in sorted({one.subject for one in tied}, key=len):
        sums = [one for one in tied if one.subject == mass]
        limits = [limit.value for limit in _limit(inputs, sums[0])]
        yield from _highest(inputs, [one for one in sums if one.value <= min(limits)])
        yield from _highest(inputs, sums)


def _sum(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    """Where the heading does not say which terms it adds, any choice of them may confirm it."""
    terms = inputs.tied("sar_term")
    if not terms:
        return
    yield total([leaf(one) for one in terms])
    yield total([inputs.forms(one)[-1] for one in terms])
    if any(one.at_most for one in terms) and (exact := [leaf(one) for one in terms if not one.at_most]):
        yield total(exact)
    for count in range(len(terms) - 1, 1, -1) if not figure.derived and len(terms) <= _MOST_TERMS else ():
        yield from (total([leaf(one) for one in chosen]) for chosen in combinations(terms, count))


def _peak_distance(inputs: Inputs, _: Figure) -> Iterator[Term]:
    axes = [in_unit(leaf(one), "mm") for one in inputs.tied("coordinate")]
    template = "√(({} − {})² + ({} − {})² + ({} − {})²)"
    for one, other in combinations([axes[at : at + 3] for at in range(0, len(axes) - 2, 3)], 2):
        pairs = [axis for pair in zip(one, other, strict=True) for axis in pair]
        yield derive("mm", template, lambda *ends: math.dist(ends[::2], ends[1::2]), *pairs)


def _splsr(inputs: Inputs, _: Figure) -> Iterator[Term]:
    terms = [leaf(one) for one in inputs.tied("sar_term")]
    sums = inputs.terms(sorted(inputs.tied("sar_sum"), key=lambda one: -one.value)[:1])
    pairs = [total(list(pair)) for pair in combinations(terms[:_MOST_TERMS], 2)]
    for added, distance in product(
        [*sums, *([total(terms)] if terms else []), *pairs], inputs.terms(inputs.tied("peak_distance"))
    ):
        yield derive("", "{}^1.5 / {}", lambda sar, mm: splsr(sar, 0, mm), added, in_unit(distance, "mm"))


def _estimated(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    powers = list(unique(in_unit(term, "mW") for term in inputs.terms(beside(inputs, figure, "power"))))
    powers += [derive("mW", "round({})", fcc_d01.round_half_up, power) for power in powers]
    gaps = [in_unit(term, "mm") for term in inputs.values("distance", (5, "mm"), (10, "mm"), (15, "mm"))]
    divisors = (18.75, 7.5) if figure.subject == "10g" else (7.5, 18.75)
    for divisor, power, gap, f in product(divisors, powers, gaps, inputs.frequencies()):
        if gap.value > fcc_d01.NEAR_MM:
            yield constant(0.4 if divisor == 7.5 else 1.0, "W/kg")
        yield derive(
            "W/kg",
            f"{{}} / {{}} × √{{}} / {divisor}",
            lambda p, d, f, x=divisor: p / max(d, fcc_d01.FLOOR_MM) * math.sqrt(f) / x,
            power,
            gap,
            in_unit(f, "GHz"),
        )


def _converted_power(inputs: Inputs, figure: Figure) -> list[Term]:
    levels = [one for one in inputs.own("power") if in_decibels(one.unit) and one.stage == figure.stage]
    return [] if in_decibels(figure.unit) else [leaf(one) for one in levels]


def _limit(inputs: Inputs, figure: Figure) -> Iterator[Term]:
    """One that names no mass may be for the trunk or a limb."""
    regime = inputs.row.regime or next((row.regime for row in inputs.index.device.rows if row.regime), "fcc")
    masses = {figure.subject} if figure.subject else {one.subject for one in inputs.row.figures if one.unit == "W/kg"}
    is_open = regime == "eu" or masses - {""} != {"1g"}
    is_limb = masses - {""} == {"10g"} and (
        regime != "eu" or bool(inputs.row.setup and inputs.row.setup.conditions == ["extremity"])
    )
    for extremity in [True] if is_limb else [False, True] if is_open else [False]:
        yield constant(
            sar_limit(regime, extremity=extremity, occupational=inputs.claims.tier == "occupational").value, "W/kg"
        )


def _factor_slips(_: Figure, term: Term) -> Iterator[tuple[str, float]]:
    if term.value:
        yield "the factor is upside down", 1 / term.value
    if any(one.unit == "dBm" for one in term.figures()):
        yield "20 log was used for a ratio of powers", math.sqrt(abs(term.value))


def _reported_slips(figure: Figure, term: Term) -> Iterator[tuple[str, float]]:
    if term.template.startswith("{} × "):
        base, *factors = term.parts
        if len(factors) > 1:
            yield "the measured SAR was not scaled", base.value
        for factor in (factor for factor in factors if factor.value):
            is_duty = any(one.kind in ("duty", "duty_scaling") for one in factor.figures())
            if is_duty:
                yield "the duty factor was left out", term.value / factor.value
            yield from ((slip, term.value / factor.value * value) for slip, value in _factor_slips(figure, factor))


def _summary_slips(_: Figure, term: Term) -> Iterator[tuple[str, float]]:
    measured = (one for one in term.figures() if one.kind == "measured_sar")
    return (("it is the measured SAR, before scaling", float(one.value)) for one in measured)


def _has(*kinds: Kind) -> Callable[[Inputs, Figure], bool]:
    return lambda inputs, _: bool(inputs.own(*kinds) or inputs.used(*kinds))


RELATIONS = (
    Relation("tune-up factor", ("tune_up_factor",), _tune_up_factor, ("power",), clause=_CLAUSE, slips=_factor_slips),
    Relation("duty factor", ("duty_scaling",), _duty_scaling, promised=_has("duty"), slips=_factor_slips),
    Relation("time-averaged SAR", ("averaged_sar",), _averaged, ("measured_sar",), clause="KDB 643646 D01"),
    Relation(
        "reported SAR", ("reported_sar",), _reported, ("measured_sar", "power"), clause=_CLAUSE, slips=_reported_slips
    ),
    Relation("repeat ratio", ("repeat_ratio",), _repeat_ratio, ("measured_sar",), clause="KDB 865664 D01 2.8.1"),
    Relation("highest SAR", ("highest_sar",), _highest_sar, ("reported_sar",), slips=_summary_slips),
    Relation("highest sum", ("highest_sum",), _highest_sum, ("sar_sum",)),
    Relation("term", ("sar_term",), lambda inputs, _: map(leaf, inputs.tied("reported_sar")), promised=never),
    Relation("sum", ("sar_sum",), _sum, ("sar_term",), clause=_SUMS),
    Relation("peak distance", ("peak_distance",), _peak_distance, promised=lambda _, one: len(one.tied) >= 6),
    Relation("SPLSR", ("splsr",), _splsr, ("peak_distance",), clause=_SUMS),
    Relation("estimated SAR", ("sar",), _estimated, ("power", "distance", "frequency"), clause=_SUMS),
    Relation("conversion", ("power",), _converted_power, promised=lambda *of: bool(_converted_power(*of))),
    Relation("limit", ("limit",), _limit),
)
