"""The verdict engine: one transmitter against one rule at the worst frequency of its band, and against every rule."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial
from typing import Protocol

from rfcheck.calc import convert, farfield, fcc_d01, fcc_exemptions, fcc_mpe, ised, ised_sar
from rfcheck.calc.limit import Limit, OutOfRange, figure, within
from rfcheck.calc.methods import COMPARED, LimitRule, reference_levels, rules
from rfcheck.calc.transmitter import Transmitter
from rfcheck.calc.worst_case import worst_frequency


class Verdict(StrEnum):
    EXEMPT = "exempt"
    WITHIN_LIMIT = "within the limit"
    NOT_EXEMPT = "not exempt: needs evaluation"
    OVER_LIMIT = "over the limit"
    NO_ROUTE = "no route applies: needs evaluation"

    @property
    def passes(self) -> bool:
        return self in (Verdict.EXEMPT, Verdict.WITHIN_LIMIT)


@dataclass(frozen=True, slots=True)
class Comparison:
    """A transmitter's value beside a limit, in the limit's unit."""

    basis: str
    value: float
    f_mhz: float
    limit: Limit
    exemption: bool = True
    """Missing an exemption calls for an evaluation; it does not put the device over a limit."""
    notes: tuple[str, ...] = ()
    unrounded: float | None = None
    """Where the rule rounds the value before it compares."""

    @property
    def verdict(self) -> Verdict:
        if within(self.value, self.limit.value):
            return Verdict.EXEMPT if self.exemption else Verdict.WITHIN_LIMIT
        return Verdict.NOT_EXEMPT if self.exemption else Verdict.OVER_LIMIT

    @property
    def power_ratio(self) -> float:
        """The share of the limit that is used, in terms of power even where a field is compared."""
        ratio = self.value / self.limit.value
        return ratio * ratio if self.limit.unit in ("V/m", "A/m") else ratio

    @property
    def margin_db(self) -> float | None:
        """How far under the limit the value is; negative if over. None where a rule rounds the value to 0."""
        if not self.value:
            return None
        margin_db = convert.ratio_to_db(1 / self.power_ratio)
        return max(margin_db, 0.0) if self.verdict.passes else margin_db

    def noting(self, note: str) -> "Comparison":
        return replace(self, notes=(*self.notes, note))


@dataclass(frozen=True, slots=True)
class Route:
    """One route's comparison, or the reason why the route does not apply."""

    key: str
    name: str
    comparison: Comparison | None
    reason: str | None


@dataclass(frozen=True, slots=True)
class Jurisdiction:
    name: str
    routes: tuple[Route, ...]

    @property
    def verdict(self) -> Verdict:
        """One route that passes is enough, but an exceeded limit is never hidden behind an exemption."""
        verdicts = {route.comparison.verdict for route in self.routes if route.comparison}
        ranked = (Verdict.OVER_LIMIT, Verdict.EXEMPT, Verdict.WITHIN_LIMIT, Verdict.NOT_EXEMPT)
        return next((verdict for verdict in ranked if verdict in verdicts), Verdict.NO_ROUTE)


class Source(Protocol):
    """What a rule is applied to. A report need not give both powers, and one that it lacks is None."""

    @property
    def conducted_mw(self) -> float | None: ...
    @property
    def eirp_mw(self) -> float | None: ...
    @property
    def low_mhz(self) -> float: ...
    @property
    def high_mhz(self) -> float: ...
    @property
    def distance_mm(self) -> float: ...


def compare(rule: LimitRule, source: Source) -> Comparison:
    """Raises `OutOfRange` where the rule sets no limit. Whether it suits the device's use is the caller's question."""
    f_mhz, limit = worst_frequency(lambda f: rule.at(f, source.distance_mm), source.low_mhz, source.high_mhz)
    if not rule.is_exemption:
        basis, value = _far_field(source, limit.unit)
        return Comparison(basis, value, f_mhz, limit, exemption=False)
    power_mw = compared_mw(rule, source)
    by_power = Comparison(rule.compared, power_mw / (1000 if limit.unit == "W" else 1), f_mhz, limit)
    if rule.method != "fcc-d01" or source.distance_mm > fcc_d01.NEAR_MM or source.high_mhz < fcc_d01.FREQUENCIES.low:
        return by_power
    by_value = _fcc_d01_step_a(power_mw, source, rule.extremity)
    # A band across 100 MHz has to pass step c) below it and step a) above it.
    if f_mhz < fcc_d01.FREQUENCIES.low:
        return max(by_power, by_value, key=lambda comparison: comparison.power_ratio)
    return by_value


def compared_mw(rule: LimitRule, source: Source) -> float:
    """Where the power that the rule asks for is not known, the other stands in."""
    eirp_mw = source.eirp_mw
    known = {"conducted": source.conducted_mw, "eirp": eirp_mw, "erp": eirp_mw and convert.eirp_to_erp_mw(eirp_mw)}
    for kinds in (COMPARED[rule.method], ("conducted", "eirp")):
        if powers := [power for kind in kinds if (power := known[kind]) is not None]:
            return max(powers)
    raise OutOfRange("no power is known")


def _far_field(source: Source, unit: str) -> tuple[str, float]:
    eirp_mw = source.conducted_mw if source.eirp_mw is None else source.eirp_mw
    density = farfield.power_density_w_m2(math.nan if eirp_mw is None else eirp_mw / 1000, source.distance_mm / 1000)
    if unit in ("W/m2", "mW/cm2"):
        return "power density from EIRP", density / (convert.W_M2_PER_MW_CM2 if unit == "mW/cm2" else 1)
    field_v_m = farfield.density_to_electric_field_v_m(density)
    if unit == "V/m":
        return "E-field from EIRP", field_v_m
    return "H-field from EIRP", field_v_m / farfield.FREE_SPACE_OHMS


_Compare = Callable[[Transmitter], Comparison]


def assess(source: Transmitter, ised_issue: int = 6) -> tuple[Jurisdiction, ...]:
    """Try every route of the FCC, ISED, the EU, Australia and Japan."""
    ised.require_issue(ised_issue)
    route = partial(_try_route, source)

    def levels_route(key: str, name: str, method: str, variant: int = 0) -> Route:
        return route(key, name, partial(_reference_levels, method=method, issue=ised_issue, variant=variant))

    fcc_routes = (
        route("fcc-1mw", "1 mW exemption", partial(_exemption, method="fcc-1mw")),
        route("fcc-sar-based", "SAR-based exemption", _fcc_sar_based),
        route("fcc-mpe-based", "MPE-based exemption", _fcc_mpe_based),
        route("fcc-d01", "D01 SAR test exclusion", _fcc_d01),
        levels_route("fcc-mpe", "MPE evaluation", "fcc-mpe"),
    )
    ised_routes = (
        route("ised-sar", "SAR exemption", partial(_ised_sar, issue=ised_issue)),
        route("ised-6-30ghz", "6-30 GHz exemption", partial(_ised_millimetre_wave, issue=ised_issue)),
        route("ised-eirp", "EIRP exemption", partial(_ised_eirp, issue=ised_issue)),
        levels_route("ised-levels", "Reference levels", "ised-limit"),
    )
    eu_routes = (
        route("eu-low-power", "Low-power exclusion", partial(_exemption, method="eu-62479")),
        levels_route("eu-levels", "Reference levels", "eu-62311"),
    )
    au_routes = (
        route("au-low-power", "Low-power exclusion", partial(_exemption, method="au-nz")),
        levels_route("au-levels", "Reference levels", "au-nz", variant=1),
    )
    jp_routes = (
        route("jp-low-power", "Low-power exclusion", partial(_exemption, method="jp-mic")),
        levels_route("jp-levels", "Reference levels", "jp-mic"),
    )
    return (
        Jurisdiction("FCC", fcc_routes),
        Jurisdiction("ISED", ised_routes),
        Jurisdiction("EU", eu_routes),
        Jurisdiction("Australia", au_routes),
        Jurisdiction("Japan", jp_routes),
    )


def _try_route(source: Transmitter, key: str, name: str, attempt: _Compare) -> Route:
    try:
        return Route(key, name, attempt(source), None)
    except OutOfRange as refusal:
        in_part = any(_covers(attempt, source, f_mhz) for f_mhz in (source.low_mhz, source.high_mhz))
        advice = "; it does cover part of the band, so try each part alone" if in_part else ""
        return Route(key, name, None, f"{refusal}{advice}")


def _covers(attempt: _Compare, source: Transmitter, f_mhz: float) -> bool:
    try:
        attempt(replace(source, low_mhz=f_mhz, high_mhz=f_mhz))
    except OutOfRange:
        return False
    return True


def _exemption(source: Transmitter, method: str, issue: int = 6, variant: int = 0) -> Comparison:
    return compare(rules(method, "power", source.occupational, source.extremity, issue)[variant], source)


def _fcc_sar_based(source: Transmitter) -> Comparison:
    comparison = _exemption(source, "fcc-sar-based")
    if source.distance_mm < fcc_exemptions.SAR_BASED_DISTANCES.low:
        return comparison.noting("The formula starts at 5 mm, which labs use for anything nearer.")
    return comparison


def _fcc_mpe_based(source: Transmitter) -> Comparison:
    fcc_exemptions.mpe_based_threshold(source.low_mhz, distance_m=source.distance_mm / 1000)  # Refuses inside λ/2π.
    return _exemption(source, "fcc-mpe-based")


def _fcc_d01(source: Transmitter) -> Comparison:
    if source.occupational:
        raise OutOfRange("its thresholds are for the general population only")
    if source.distance_mm >= fcc_mpe.MOBILE_DISTANCE_MM:
        raise OutOfRange("it is for portable devices, used nearer than 20 cm")
    return _exemption(source, "fcc-d01")


def _fcc_d01_step_a(power_mw: float, source: Source, extremity: bool) -> Comparison:
    inputs = power_mw, source.distance_mm, source.high_mhz
    value, unrounded = fcc_d01.rounded_exclusion_value(*inputs), fcc_d01.exclusion_value(*inputs)
    whole_mw = fcc_d01.round_half_up(power_mw)
    whole_mm = fcc_d01.round_half_up(max(source.distance_mm, fcc_d01.FLOOR_MM))
    note = (
        f"By the rule's rounding, {figure(whole_mw)} mW / {figure(whole_mm)} mm × √{figure(source.high_mhz / 1000)} "
        f"= {value:.1f}; unrounded, {unrounded:.4g}."
    )
    threshold = fcc_d01.numeric_threshold(extremity=extremity)
    return Comparison("conducted power / distance × √f", value, source.high_mhz, threshold, True, (note,), unrounded)


def _ised_sar(source: Transmitter, issue: int) -> Comparison:
    ised_sar.exemption_limit(source.low_mhz, source.distance_mm, issue)  # Refuses beyond 20 cm, in every issue.
    comparison, interpolated = (_exemption(source, "ised-sar", issue, variant) for variant in (0, 1))
    if interpolated.limit.value != comparison.limit.value:
        comparison = comparison.noting(
            "This is the column of the smaller distance. Interpolating between columns gives "
            f"{interpolated.limit.value:.4g} mW ({interpolated.verdict})."
        )
    if source.low_mhz < 10:
        return comparison.noting("Below 10 MHz, nerve stimulation has to be assessed as well.")
    return comparison


def _ised_millimetre_wave(source: Transmitter, issue: int) -> Comparison:
    if issue < 5:
        raise OutOfRange(f"it came after RSS-102 Issue {issue}")
    if source.distance_mm > ised.SAR_DISTANCE_MM:
        raise OutOfRange("it is for devices used within 20 cm")
    return compare(LimitRule("ised-sar", "power", lambda f_mhz, _: ised_sar.millimetre_wave_limit(f_mhz)), source)


def _ised_eirp(source: Transmitter, issue: int) -> Comparison:
    if source.distance_mm < ised.SAR_DISTANCE_MM:
        raise OutOfRange("it is for devices used at 20 cm or farther")
    return _exemption(source, "ised-frl", issue)


def _reference_levels(source: Transmitter, method: str, issue: int, variant: int) -> Comparison:
    # The FCC draws this line in its rules, and the other regulators' practice follows it.
    if not fcc_mpe.applies_at(source.low_mhz, source.distance_mm):
        raise OutOfRange("nearer than 20 cm and up to 6 GHz, exposure is judged by SAR")
    near_field_mm = farfield.lambda_over_2pi_m(source.low_mhz) * 1000
    if source.distance_mm < near_field_mm:
        raise OutOfRange(f"the far-field formula does not hold nearer than λ/2π, which is {near_field_mm:.5g} mm")
    # Power density where the table has it; at the low frequencies where it has none, both fields.
    levels = reference_levels(method, source.occupational, issue)[variant]
    by_fields = max(source.low_mhz, levels.electric_field.span.low) < levels.power_density.span.low
    comparisons = (
        compare(rules(method, measured, source.occupational, False, issue)[variant], source)
        for measured in (("field", "magnetic") if by_fields else ("density",))
    )
    worst = max(comparisons, key=lambda comparison: comparison.power_ratio)
    reach_mm = source.distance_mm * worst.power_ratio**0.5
    reach = f"at {reach_mm / 10:.4g} cm" if reach_mm >= near_field_mm else "only inside the near field"
    gain_dbi = source.gain_dbi - convert.ratio_to_db(worst.power_ratio)
    note = f"The limit is reached {reach}, or with a gain of {gain_dbi:.2f} dBi."
    return worst.noting(note)
