"""Each method's limit as a function of frequency and distance, in the dimension that a report compares."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from rfcheck.calc import australia, editions, europe, fcc_d01, fcc_exemptions, fcc_mpe, ised, ised_sar
from rfcheck.calc.limit import Limit, figure
from rfcheck.calc.table import FrequencyTable, ReferenceLevels
from rfcheck.model.device import Claims
from rfcheck.model.figure import Method, Tier
from rfcheck.model.units import Dimension

FIELD_METHODS: tuple[Method, ...] = ("fcc-mpe", "ised-limit", "eu-62311", "au-nz")
POWER_METHODS: tuple[Method, ...] = (
    "fcc-d01",
    "fcc-sar-based",
    "fcc-mpe-based",
    "fcc-1mw",
    "ised-sar",
    "ised-frl",
    "eu-62479",
    "au-nz",
)
_ANY_FREQUENCY_MHZ = 1000.0


@dataclass(frozen=True, slots=True)
class LimitRule:
    method: Method
    at: Callable[[float, float], Limit]
    """From MHz and mm."""
    by_frequency: bool = True
    by_distance: bool = False
    tier: Tier = "general"
    extremity: bool = False


def rss_issues(claims: Claims) -> list[int]:
    """Those that the report cites, the newest first."""
    cited = {said.text for said in claims.editions}
    return [issue for issue in sorted(editions.RSS_102, reverse=True) if editions.RSS_102[issue].name in cited]


def rules(method: Method, measured: Dimension, tier: Tier, extremity: bool, issue: int) -> Iterator[LimitRule]:
    """The rule itself first, and then its other editions and the variants that labs use."""
    if measured == "power":
        found = _power_rules(method, tier == "occupational", extremity, issue)
    else:
        tables = (_column(levels, measured) for levels in reference_levels(method, tier == "occupational", issue))
        found = (LimitRule(method, _at_any_distance(table)) for table in tables)
    return (replace(rule, tier=tier, extremity=extremity) for rule in found)


def reference_levels(method: Method, occupational: bool, issue: int) -> list[ReferenceLevels]:
    if method == "fcc-mpe":
        return [fcc_mpe.levels(occupational=occupational)]
    if method == "ised-limit":
        return [ised.levels(issue, controlled=occupational)]
    if method == "eu-62311":
        return [europe.levels(occupational=occupational)]
    if method == "au-nz":  # New Zealand keeps the levels that Europe has.
        return [
            choose(occupational=occupational) for choose in (australia.rps3_levels, australia.levels, europe.levels)
        ]
    return []


def _at_any_distance(table: FrequencyTable) -> Callable[[float, float], Limit]:
    return lambda f_mhz, _: table(f_mhz)


def _column(levels: ReferenceLevels, measured: Dimension) -> FrequencyTable:
    return {"field": levels.electric_field, "magnetic": levels.magnetic_field}.get(measured, levels.power_density)


def _power_rules(method: Method, occupational: bool, extremity: bool, issue: int) -> Iterator[LimitRule]:
    if method == "fcc-d01":
        yield LimitRule(method, lambda f, d: fcc_d01.power_threshold(f, d, extremity=extremity), by_distance=True)
        yield LimitRule(method, lambda f, d: _from_whole_milliwatts(f, d, extremity), by_distance=True)
    elif method == "fcc-sar-based":
        yield LimitRule(
            method, lambda f, d: fcc_exemptions.sar_based_threshold(f, max(d, 5), extremity=extremity), by_distance=True
        )
    elif method == "fcc-mpe-based":
        yield LimitRule(method, _mpe_based, by_distance=True)
    elif method == "fcc-1mw":
        yield LimitRule(
            method, lambda *_: fcc_exemptions.one_milliwatt_threshold(_ANY_FREQUENCY_MHZ), by_frequency=False
        )
    elif method == "ised-frl":
        yield LimitRule(method, lambda f, _: ised.eirp_exemption_limit(f, issue))
    elif method == "ised-sar":
        for between in (False, True):
            yield LimitRule(method, _ised_sar(issue, between, extremity, occupational), by_distance=issue >= 5)
    elif method == "eu-62479":
        low_power = europe.low_power_limit(_ANY_FREQUENCY_MHZ, extremity=extremity, occupational=occupational)
        yield LimitRule(method, lambda *_: low_power, by_frequency=False)
    elif method == "au-nz":
        yield LimitRule(
            method,
            lambda *_: australia.low_power_limit(_ANY_FREQUENCY_MHZ, aware_user=occupational),
            by_frequency=False,
        )


def _ised_sar(issue: int, between: bool, extremity: bool, controlled: bool) -> Callable[[float, float], Limit]:
    def limit(f_mhz: float, distance_mm: float) -> Limit:
        distance_mm = distance_mm if issue >= 5 else 0
        return ised_sar.exemption_limit(
            f_mhz, distance_mm, issue, interpolate_distance=between, extremity=extremity, controlled=controlled
        )

    return limit


def _mpe_based(f_mhz: float, distance_mm: float) -> Limit:
    """The formula even inside λ/2π, where using it is a fault of method and not of arithmetic."""
    at_1m, metres = fcc_exemptions.MPE_BASED_AT_1M(f_mhz), distance_mm / 1000
    return replace(at_1m, value=at_1m.value * metres**2, formula=f"{at_1m.formula} × {figure(metres)}²")


def _from_whole_milliwatts(f_mhz: float, distance_mm: float, extremity: bool) -> Limit:
    """The KDB's appendices start from the threshold at 50 mm, rounded to a whole mW."""
    limit = fcc_d01.power_threshold(f_mhz, distance_mm, extremity=extremity)
    at_50mm = fcc_d01.power_threshold(max(f_mhz, fcc_d01.FREQUENCIES.low), fcc_d01.NEAR_MM, extremity=extremity).value
    weight = 1.0 if distance_mm > fcc_d01.NEAR_MM else 0.0
    if f_mhz < fcc_d01.FREQUENCIES.low:
        weight = (1 + math.log10(100 / f_mhz)) * (weight or 0.5)
    return replace(
        limit,
        value=limit.value + (round(at_50mm) - at_50mm) * weight,
        formula=f"{limit.formula}, from {round(at_50mm)} mW at 50 mm",
    )
