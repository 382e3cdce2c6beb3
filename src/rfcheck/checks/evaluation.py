"""Each transmitter against its limit, worked end to end from the primary inputs at the band's worst frequency."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import takewhile

from rfcheck.calc import convert, farfield, fcc_d01
from rfcheck.calc.limit import Limit, OutOfRange, within
from rfcheck.calc.worst_case import worst_frequency
from rfcheck.checks.figures.algebra import in_unit
from rfcheck.checks.figures.inputs import Band, Inputs
from rfcheck.checks.figures.ledger import Ledger
from rfcheck.checks.figures.limit_rules import LimitRule
from rfcheck.checks.figures.term import Term, leaf
from rfcheck.checks.source import Source
from rfcheck.checks.subjects import Route, Subject, rule_of
from rfcheck.model.device import Row
from rfcheck.model.figure import EXPOSURES, POWERS
from rfcheck.model.units import dimension


@dataclass(frozen=True, slots=True)
class Evaluation:
    row: Row
    route: Route
    source: Source
    value: float
    limit: Limit
    frequency_mhz: float | None
    stated_ratio: float | None = None

    @property
    def ratio(self) -> float:
        """In terms of power, also where a field is compared."""
        ratio = self.value / self.limit.value
        return ratio * ratio if self.route.measured in ("field", "magnetic") else ratio

    @property
    def passes(self) -> bool:
        return within(self.value, self.limit.value)

    @property
    def exemption(self) -> bool:
        return self.route.measured in ("power", "")


def evaluate(ledger: Ledger, subjects: list[Subject], issue: int | None = None) -> list[Evaluation]:
    """`issue` overrides the report's own issue of RSS-102."""
    channels: dict[tuple[str, Band | None], set[float]] = defaultdict(set)
    for subject in subjects:
        if subject.source.frequency_mhz:
            channels[subject.row.radio, subject.source.band].add(subject.source.frequency_mhz)
    found: list[Evaluation] = []
    for subject in subjects:
        row, source = subject.row, subject.source
        # Where a radio has rows for several channels, each stands for its own power at its own frequency.
        if len(channels[row.radio, source.band]) > 1 and not source.band_is_own and source.frequency_mhz:
            source = replace(source, band=None)
        found += filter(None, (_evaluation(ledger, row, route, source, issue) for route in subject.routes))
    return found


def _evaluation(ledger: Ledger, row: Row, route: Route, source: Source, issue: int | None) -> Evaluation | None:
    try:
        frequency, limit = _worst_limit(rule_of(ledger, route, issue), route, source)
        value = _value(route, source, limit, frequency)
    except (OutOfRange, ArithmeticError):
        return None
    if value is None or not math.isfinite(value) or value < 0 or not limit.value > 0 or not value / limit.value < 1e100:
        return None
    gap_mm = math.inf if source.distance_mm is None else source.distance_mm
    if route.method == "fcc-d01" and frequency and frequency >= fcc_d01.FREQUENCIES.low and gap_mm <= fcc_d01.NEAR_MM:
        limit = fcc_d01.numeric_threshold(extremity=route.extremity)
        value = _exclusion_value(value, gap_mm, frequency, limit)
    evaluation = Evaluation(row, route, source, value, limit, frequency, _stated_ratio(ledger.inputs(row), route))
    return _at_the_safe_distance(ledger, evaluation)


def _exclusion_value(power_mw: float, distance_mm: float, f_mhz: float, limit: Limit) -> float:
    """The rule's own rounding gives the verdict. Where that changes nothing, the exact value says more."""
    exact = power_mw / max(distance_mm, fcc_d01.FLOOR_MM) * math.sqrt(f_mhz / 1000)
    rounded = fcc_d01.rounded_exclusion_value(power_mw, distance_mm, f_mhz)
    return exact if within(exact, limit.value) == within(rounded, limit.value) else rounded


def _worst_limit(rule: LimitRule, route: Route, source: Source) -> tuple[float | None, Limit]:
    band = source.band or ((source.frequency_mhz, source.frequency_mhz) if source.frequency_mhz else None)
    if not rule.by_frequency:
        return source.frequency_mhz, rule.at(0, 0)
    if band and (source.distance_mm is not None or not rule.by_distance):
        try:
            return worst_frequency(lambda f_mhz: rule.at(f_mhz, source.distance_mm or 0), *band)
        except OutOfRange:
            if route.method == "fcc-d01" or not route.printed:
                raise
    if not route.printed or not route.printed.unit:
        raise OutOfRange("the frequency or the distance is not known")
    unit = "mW" if route.measured == "power" else route.printed.unit
    return None, Limit(
        in_unit(leaf(route.printed), unit).value, unit, "the limit as the report states it", "", "", "", False
    )


def _value(route: Route, source: Source, limit: Limit, frequency: float | None) -> float | None:
    conducted, eirp = source.conducted_mw, source.eirp_mw
    if route.measured in ("power", ""):
        erp = None if eirp is None else convert.eirp_to_erp_mw(eirp)
        compared = {
            "fcc-sar-based": [conducted, erp],
            "fcc-mpe-based": [erp],
            "ised-sar": [conducted, eirp],
            "ised-frl": [eirp],
            "eu-62479": [conducted, eirp if source.gain_is_own else None],
        }.get(route.method, [conducted])
        known = [power for power in compared if power is not None] or [
            power for power in (conducted, eirp) if power is not None
        ]
        return max(known) / (1000 if limit.unit == "W" else 1) if known else None
    radiated = eirp if eirp is not None else conducted
    if radiated is None or not source.distance_mm:
        return None
    density = farfield.power_density_w_m2(radiated / 1000, source.distance_mm / 1000, source.reflection)
    if route.measured == "density":
        return in_unit(Term(density, "W/m2"), limit.unit).value
    field = farfield.density_to_electric_field_v_m(density)
    return field if route.measured == "field" else field / farfield.FREE_SPACE_OHMS


def _stated_ratio(inputs: Inputs, route: Route) -> float | None:
    printed = route.printed
    if not printed:
        return None
    results = inputs.own(*EXPOSURES) if route.measured != "power" else inputs.own(*POWERS)
    values = [result for result in results if dimension(result.unit) == route.measured]
    if not values:
        return None
    unit = "mW" if route.measured == "power" else printed.unit or values[0].unit
    nearest = [value for value in values if value.unit == printed.unit] or values
    limit = in_unit(leaf(printed), unit).value if printed.unit and route.measured else float(printed.value)
    ratio = in_unit(leaf(nearest[0]), unit).value / limit if limit else math.nan
    ratio = ratio * ratio if route.measured in ("field", "magnetic") else ratio
    return ratio if math.isfinite(ratio) else None


def _concludes_nearer(evaluation: Evaluation, safe_mm: float) -> bool:
    """Whether the report shows the limit exceeded, and then gives only distances short of the safe one."""
    closing = takewhile(lambda figure: figure.kind not in EXPOSURES, reversed(evaluation.row.figures))
    kept = [in_unit(leaf(figure), "mm").value for figure in closing if figure.kind == "distance" and not figure.column]
    return (evaluation.stated_ratio or 0) > 1 and bool(kept) and max(kept) < 0.97 * safe_mm


def _at_the_safe_distance(ledger: Ledger, evaluation: Evaluation) -> Evaluation:
    """A report that shows the limit exceeded at 20 cm and gives the distance to keep claims nothing at 20 cm."""
    safe = [in_unit(leaf(figure), "mm").value for figure in evaluation.row.figures if figure.kind == "min_distance"]
    distance = evaluation.source.distance_mm
    if (
        evaluation.passes
        or evaluation.exemption
        or not safe
        or not distance
        or evaluation.row.verdict == "fail"
        or (evaluation.row.verdict == "pass" and max(safe) > distance)
        or _concludes_nearer(evaluation, max(safe))
    ):
        return evaluation
    needed = distance * math.sqrt(evaluation.ratio)
    if max(safe) < needed * 0.97 or (
        evaluation.source.distance_is_declared and distance != 200 and distance < max(safe) * 0.97
    ):
        return evaluation
    return replace(
        evaluation,
        value=evaluation.limit.value,
        source=replace(evaluation.source, distance_mm=needed),
        stated_ratio=None,
    )
