"""Naming the slip behind a mismatch, where exactly one common slip gives the printed digits."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from rfcheck.calc import fcc_mpe
from rfcheck.calc.limit import OutOfRange
from rfcheck.model.figure import POWERS, Figure, Kind
from rfcheck.model.units import dimension, in_decibels
from rfcheck.solve import powers
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.relations.catalogue import relations_of
from rfcheck.solve.rounding import gives
from rfcheck.solve.search import Search
from rfcheck.solve.term import Term, constant, leaf

DBI_AS_NUMERIC = "the gain in dBi was used as the numeric gain"
NUMERIC_AS_DBI = "the numeric gain was used as if it were in dBi"
DBM_AS_MW = "the power in dBm was used as if it were in mW"
CM_FOR_MM = "the distance was taken in cm where mm was meant, or the reverse"
W_M2_FOR_MW_CM2 = "W/m² and mW/cm² were mixed up"
W_FOR_MW = "W and mW were mixed up"
MEASURED_FOR_TUNE_UP = "the measured power was used in place of the tune-up power"
GAIN_LEFT_OUT = "the antenna gain was left out"
DECIMAL_POINT = "the decimal point has slipped"
POWERS_OF_TEN = {CM_FOR_MM, W_M2_FOR_MW_CM2, W_FOR_MW}
UNIT_SLIPS = (DBI_AS_NUMERIC, NUMERIC_AS_DBI, DBM_AS_MW, CM_FOR_MM, W_M2_FOR_MW_CM2, W_FOR_MW)

Slips = Iterator[tuple[str, float]]


def slips_behind(search: Search, figure: Figure, terms: list[Term], neighbours: list[Figure]) -> set[str]:
    """Each slip that gives the printed digits.

    `terms` are the ways in which it may have been worked, and `neighbours` its column's figures above and below.
    """
    found: set[str] = set()
    for term in terms[:6]:
        for form in (term, search.unrounded(term, figure)):
            # A sum is worked from results, so a slip in an input would show in one of those.
            in_inputs = () if figure.kind in ("sum", "term") else _in_inputs(search, figure, form)
            slips = (*in_inputs, *_in_result(figure, form), *_in_limit(figure, form))
            for relation in relations_of(search.index.device, figure):
                slips += tuple(relation.slips(figure, form)) if relation.slips else ()
            found |= {name for name, value in slips if math.isfinite(value) and gives(figure, value)}
        if found:
            break
    is_copied = bool(figure.value) and any(other.value == figure.value for other in neighbours)
    if is_copied and not (found and figure.kind == "limit"):
        found.add("it is the value of a neighbouring row")
    return found


def _varied(term: Term, kinds: tuple[Kind, ...], change: Callable[[Term], float | None]) -> float:
    """The term's value with each input of these kinds changed; NaN if none is."""

    def replace(node: Term) -> Term | None:
        value = change(node) if isinstance(node.source, Figure) and node.source.kind in kinds else None
        return None if value is None else constant(value, node.unit)

    varied = term.rebuilt(replace)
    return math.nan if varied is term else varied.value


def _as_linear(node: Term) -> float | None:
    return 10 * math.log10(node.value) if in_decibels(node.unit) and node.value > 0 else None


def _squared(duty: Term) -> float:
    return duty.value * in_unit(duty, "").value


def _in_inputs(search: Search, figure: Figure, term: Term) -> Slips:
    yield DBI_AS_NUMERIC, _varied(term, ("gain",), _as_linear)
    yield (
        NUMERIC_AS_DBI,
        _varied(
            term,
            ("gain",),
            lambda node: None if in_decibels(node.unit) else in_unit(constant(node.value, "dBi"), "numeric").value,
        ),
    )
    yield DBM_AS_MW, _varied(term, POWERS, _as_linear)
    if figure.kind != "gain":
        yield GAIN_LEFT_OUT, _varied(term, ("gain",), lambda node: 0 if in_decibels(node.unit) else 1)
        yield (
            "the antenna gain has the wrong sign",
            _varied(term, ("gain",), lambda node: -node.value if in_decibels(node.unit) and node.value else None),
        )
    if figure.kind in ("exclusion", "limit", "sar"):
        yield CM_FOR_MM, _varied(term, ("distance",), lambda node: node.value * 10)
        yield CM_FOR_MM, _varied(term, ("distance",), lambda node: node.value / 10)
    if figure.kind == "density":
        yield "the distance was not squared", _varied(term, ("distance",), lambda node: math.sqrt(abs(node.value)))
        yield (
            "the distance in feet was used as if it were in cm",
            _varied(term, ("distance",), lambda n: n.value / 30.48),
        )
        yield (
            "the distance in inches was used as if it were in cm",
            _varied(term, ("distance",), lambda n: n.value / 2.54),
        )
    if figure.kind != "duty_factor":
        yield "the duty cycle was applied twice", _varied(term, ("duty",), _squared)
    if term.part("reflection"):
        yield (
            "the reflection factor was left out",
            term.rebuilt(lambda n: constant(1) if n.role == "reflection" else None).value,
        )
    if figure.kind == "exclusion":
        yield (
            "the square root of the frequency was not taken",
            _varied(term, ("frequency",), lambda node: node.value**2 / (1000 if node.unit == "MHz" else 1)),
        )
    yield from _from_a_lower_power(search, figure, term)


def _from_a_lower_power(search: Search, figure: Figure, term: Term) -> Slips:
    row = search.index.homes.get(figure.id)
    tune_ups = [other for other in term.figures() if other.kind in POWERS and other.stage == "tune_up"]
    for lower in row.figures if row and tune_ups else ():
        is_plain = lower.kind == "power" and lower.stage in ("measured", "", "nominal") and lower is not figure
        if is_plain and powers.milliwatts(lower) < max(map(powers.milliwatts, tune_ups)):
            name = MEASURED_FOR_TUNE_UP if lower.stage != "nominal" else "the tune-up tolerance was left out"
            yield name, _varied(term, ("power",), partial(_as_printed, lower))


def _as_printed(figure: Figure, node: Term) -> float:
    return in_unit(leaf(figure), node.unit).value


def _in_result(figure: Figure, term: Term) -> Slips:
    value, decibels = term.value, in_decibels(figure.unit)
    kinds = {other.kind for other in term.figures()} | {figure.kind}
    if "erp" in kinds:
        for sign in (1, -1):
            yield "EIRP and ERP were mixed up", value + sign * 2.15 if decibels else value * 10 ** (sign * 0.215)
    if figure.kind in ("min_distance", "field") and "√" in term.formula:
        yield "the square root was not taken", value * value
    if figure.kind == "duty_factor":
        yield "20 log was used for a ratio of powers", 2 * value
    chains = [other for other in term.figures() if other.kind == "gain" and other.stage == "chain"]
    if figure.kind == "gain" and chains:
        yield (
            "the formula for uncorrelated chains was used",
            powers.directional(chains, False)[0].value if len(chains) > 1 else math.nan,
        )
    if not decibels:
        yield from (
            (DECIMAL_POINT, value * 10**places)
            for places in (-3, -2, -1, 1, 2, 3)
            if len(figure.value.normalize().as_tuple().digits) > 1
        )
        unit_slip = {"density": (W_M2_FOR_MW_CM2, 10), "power": (W_FOR_MW, 1000)}.get(dimension(figure.unit))
        if unit_slip and figure.value:
            yield from ((unit_slip[0], scaled) for scaled in (value * unit_slip[1], value / unit_slip[1]))


def _in_limit(figure: Figure, term: Term) -> Slips:
    node, frequency = term.looked_up(), term.part("frequency")
    if figure.kind != "limit" or not node or not node.basis:
        return
    rule = node.basis.rule
    if rule.is_exemption and not rule.extremity and rule.method in ("fcc-d01", "fcc-sar-based", "ised-sar"):
        yield "it is the limit for limbs", term.value * 2.5
    if rule.method == "eu-62479" and not rule.extremity:
        yield "it is the limit for limbs", term.value * 2
    if not frequency or dimension(figure.unit) != "density":
        return
    if not rule.occupational and frequency.value >= 30:
        yield "it is the limit for workers", term.value * 5
    if rule.method == "fcc-mpe":
        limits = {
            "it is the limit for above 1500 MHz": 1,
            "it is the limit for 300 to 1500 MHz": frequency.value / 1500,
        }
    else:
        try:
            limits = {"it is the FCC's limit": fcc_mpe.power_density_limit(frequency.value).value}
        except OutOfRange:
            return
    yield from ((slip, in_unit(constant(value, "mW/cm2"), figure.unit).value) for slip, value in limits.items())
