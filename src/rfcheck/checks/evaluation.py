"""A radio on one of its routes, through the engine that `rfcheck calc` uses, under each reading that survives."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import NamedTuple

from rfcheck.calc.limit import Limit, OutOfRange, within
from rfcheck.calc.methods import LimitRule, rules
from rfcheck.calc.routes import Comparison, compare
from rfcheck.model.device import Row
from rfcheck.model.figure import Regime, regime_of
from rfcheck.solve.algebra import in_unit
from rfcheck.solve.radio import ClaimedRoute, Radio, Traced
from rfcheck.solve.term import leaf

_ANY_DISTANCE_MM = 1000.0
_ABSURD_RATIO = 1e9


class Source(NamedTuple):
    conducted_mw: float | None
    eirp_mw: float | None
    low_mhz: float
    high_mhz: float
    distance_mm: float


@dataclass(frozen=True, slots=True)
class Evaluation:
    radio: Radio
    route: ClaimedRoute
    source: Source
    comparison: Comparison
    least: float
    most: float
    """The share of the limit under the most and the least favourable reading."""

    @property
    def row(self) -> Row:
        return self.radio.row

    @property
    def name(self) -> str:
        return self.radio.name or "the transmitter"

    @property
    def method(self) -> str:
        return self.route.rule.method

    @property
    def regime(self) -> Regime:
        return regime_of(self.method)

    @property
    def limit(self) -> Limit:
        return self.comparison.limit

    @property
    def ratio(self) -> float:
        """In terms of power, also where a field is compared."""
        return self.comparison.power_ratio

    @property
    def frequency_mhz(self) -> float | None:
        return self.comparison.f_mhz or None

    @property
    def distance_mm(self) -> float | None:
        return self.source.distance_mm if self.radio.distance or self.route.safe_mm else None

    @property
    def exemption(self) -> bool:
        return self.route.rule.is_exemption

    @property
    def members(self) -> tuple["Evaluation", ...]:
        return (self,)


def evaluate(radio: Radio, route: ClaimedRoute, issue: int | None = None) -> Evaluation | None:
    """None if an input is missing or outside the rule. `issue` overrides the report's own issue of RSS-102."""
    rule = route.rule
    if issue is not None and regime_of(rule.method) == "ised":
        rule = rules(rule.method, rule.measured, rule.occupational, rule.extremity, issue)[0]
    is_known = (radio.band or not rule.by_frequency) and (radio.distance or not rule.by_distance)
    as_printed = _as_printed(route) if route.limit_is_open or not is_known else None
    for one in filter(None, (rule if is_known else None, as_printed)):
        try:
            return _evaluation(radio, route, one, as_printed)
        except (OutOfRange, ArithmeticError):
            continue
    return None


def _evaluation(radio: Radio, route: ClaimedRoute, rule: LimitRule, as_printed: LimitRule | None) -> Evaluation:
    if not rule.is_exemption and not radio.distance and not route.safe_mm:
        raise OutOfRange("the distance is not known")
    distance = Traced.exactly(_ANY_DISTANCE_MM) if route.safe_mm or not radio.distance else radio.distance
    if route.safe_mm and math.isfinite(route.safe_mm):
        distance = Traced.exactly(route.safe_mm)

    best = _source(radio, rule, attrgetter("value"), distance.value)
    comparison = _compare(rule, best)
    if route.safe_mm == math.inf:
        best = best._replace(distance_mm=best.distance_mm * math.sqrt(comparison.power_ratio))
        return Evaluation(radio, route, best, replace(comparison, value=comparison.limit.value), 1, 1)
    cases = {
        (one, other)
        for one in (rule, as_printed or rule)
        for other in (
            _source(radio, rule, attrgetter("low"), distance.high),
            _source(radio, rule, attrgetter("high"), distance.low),
        )
    }
    ratios = [comparison.power_ratio, *(_compare(*case).power_ratio for case in cases - {(rule, best)})]
    if not all(map(math.isfinite, ratios)):
        raise OutOfRange("an input is beyond any radio")
    return Evaluation(radio, route, best, comparison, 0 if max(ratios) > _ABSURD_RATIO else min(ratios), max(ratios))


def _source(radio: Radio, rule: LimitRule, reading: Callable[[Traced], float], distance_mm: float) -> Source:
    factor = 1 if rule.is_exemption else radio.reflection
    conducted, eirp = (reading(level) * factor if level else None for level in (radio.conducted, radio.eirp))
    if (
        rule.method == "eu-62479"
        and conducted
        and not any(f.kind in ("gain", "eirp", "erp") for f in radio.row.figures)
    ):
        eirp = None  # The standard asks only for the antenna's power.
    low_mhz, high_mhz = radio.band or (0, 0)
    return Source(conducted, eirp, low_mhz, high_mhz, distance_mm)


def _compare(rule: LimitRule, source: Source) -> Comparison:
    """A rule's own rounding gives the verdict. Where that changes nothing, the exact value says more."""
    comparison = compare(rule, source)
    exact, limit = comparison.unrounded, comparison.limit.value
    return (
        replace(comparison, value=exact)
        if exact is not None and within(exact, limit) == comparison.verdict.passes
        else comparison
    )


def _as_printed(route: ClaimedRoute) -> LimitRule | None:
    """The report's own limit, for where it could not be checked."""
    if not route.limit:
        return None
    unit = {"power": "mW", "density": "mW/cm2", "field": "V/m"}.get(route.rule.measured, "A/m")
    if not route.limit.unit:
        return None
    limit = Limit(in_unit(leaf(route.limit), unit).value, unit, "the limit as the report states it", "", "", "", False)
    return replace(route.rule, at=lambda *_: limit) if 0 < limit.value < math.inf else None
