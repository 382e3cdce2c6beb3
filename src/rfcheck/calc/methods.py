"""Each method: its limit as a function of frequency and distance, and the power that it holds to that limit."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from rfcheck.calc import australia, europe, fcc_d01, fcc_exemptions, fcc_mpe, icnirp, ised, ised_sar, japan
from rfcheck.calc.limit import Limit, figure
from rfcheck.calc.table import FrequencyTable, ReferenceLevels

PowerKind = Literal["conducted", "erp", "eirp"]
LimitAt = Callable[[float, float], Limit]

# Of two, the higher counts. EN 62479 compares antenna power and labs compare EIRP; the higher satisfies both.
COMPARED: dict[str, tuple[PowerKind, ...]] = {
    "fcc-d01": ("conducted",),
    "fcc-sar-based": ("conducted", "erp"),
    "fcc-mpe-based": ("erp",),
    "fcc-1mw": ("conducted",),
    "ised-sar": ("conducted", "eirp"),
    "ised-frl": ("eirp",),
    "eu-62479": ("conducted", "eirp"),
    "au-nz": ("conducted",),
    "jp-mic": ("conducted",),
}
_POWER_NAMES = {"conducted": "conducted power", "erp": "ERP", "eirp": "EIRP"}
_ANY_FREQUENCY_MHZ = 1000.0


@dataclass(frozen=True, slots=True)
class LimitRule:
    method: str
    measured: str
    """What it limits: a power, a density, a field or a magnetic field."""
    at: LimitAt
    """From MHz and mm."""
    occupational: bool = False
    extremity: bool = False
    issue: int = 6
    """Of RSS-102."""

    @property
    def by_frequency(self) -> bool:
        return self.method not in ("fcc-1mw", "eu-62479")

    @property
    def by_distance(self) -> bool:
        near = self.method == "ised-sar" and self.issue >= 5
        return near or self.method in ("fcc-d01", "fcc-sar-based", "fcc-mpe-based")

    @property
    def is_exemption(self) -> bool:
        return self.measured == "power"

    @property
    def compared(self) -> str:
        """In words."""
        names = [_POWER_NAMES[kind] for kind in COMPARED[self.method]]
        return names[0] if len(names) == 1 else f"higher of {names[0]} and {names[1]}"


@cache
def rules(
    method: str, measured: str, occupational: bool = False, extremity: bool = False, issue: int = 6
) -> tuple[LimitRule, ...]:
    """The rule itself first, and then its other editions and the variants that labs use."""
    if measured == "power":
        limits = list(_power_limits(method, occupational, extremity, issue))
    else:
        limits = [_at_any_distance(table) for table in _tables(method, measured, occupational, issue)]
    return tuple(LimitRule(method, measured, at, occupational, extremity, issue) for at in limits)


def reference_levels(method: str, occupational: bool, issue: int) -> list[ReferenceLevels]:
    if method == "fcc-mpe":
        return [fcc_mpe.levels(occupational=occupational)]
    if method == "ised-limit":
        return [ised.levels(issue, controlled=occupational)]
    if method == "eu-62311":
        return list(europe.accepted_levels(occupational=occupational))
    if method == "au-nz":  # New Zealand keeps the levels that Europe has.
        return [
            choose(occupational=occupational) for choose in (australia.rps3_levels, australia.levels, europe.levels)
        ]
    return [japan.levels()] if method == "jp-mic" else []


def _tables(method: str, measured: str, occupational: bool, issue: int) -> Iterator[FrequencyTable]:
    for levels in reference_levels(method, occupational, issue):
        yield {"field": levels.electric_field, "magnetic": levels.magnetic_field}.get(measured, levels.power_density)
    if measured == "density" and method == "ised-limit" and issue >= 5:
        yield ised.local_power_density(issue, controlled=occupational)
    elif measured == "density" and method in ("eu-62311", "au-nz"):
        yield icnirp.local_power_density(occupational=occupational)


def _at_any_distance(table: FrequencyTable) -> LimitAt:
    return lambda f_mhz, _: table(f_mhz)


def _power_limits(method: str, occupational: bool, extremity: bool, issue: int) -> Iterator[LimitAt]:
    if method == "fcc-d01":
        yield lambda f, d: fcc_d01.power_threshold(f, d, extremity=extremity)
        yield lambda f, d: _from_whole_milliwatts(f, d, extremity)
    elif method == "fcc-sar-based":
        yield lambda f, d: fcc_exemptions.sar_based_threshold(f, max(d, 5), extremity=extremity)
        # Labs carry its flat part on past 40 cm, which is a fault of method and not of arithmetic.
        yield lambda f, d: fcc_exemptions.sar_based_threshold(f, min(max(d, 5), 400), extremity=extremity)
    elif method == "fcc-mpe-based":
        yield _mpe_based
    elif method == "fcc-1mw":
        yield lambda f, _: fcc_exemptions.one_milliwatt_threshold(f or _ANY_FREQUENCY_MHZ)
    elif method == "ised-frl":
        yield lambda f, _: ised.eirp_exemption_limit(f, issue)
    elif method == "ised-sar":
        yield from (_ised_sar(issue, between, extremity, occupational) for between in (False, True))
    elif method == "eu-62479":
        yield lambda f, _: europe.low_power_limit(
            f or _ANY_FREQUENCY_MHZ, extremity=extremity, occupational=occupational
        )
    elif method == "au-nz":
        yield lambda f, _: australia.low_power_limit(f, aware_user=occupational)
    elif method == "jp-mic":
        yield lambda f, _: japan.low_power_limit(f)


def _ised_sar(issue: int, between: bool, extremity: bool, controlled: bool) -> LimitAt:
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
