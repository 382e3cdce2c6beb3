"""Every route by which one transmitter may show compliance, each at the worst frequency of its band."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

from rfcheck.calc import australia, convert, europe, farfield, fcc_d01, fcc_exemptions, fcc_mpe, ised, ised_sar
from rfcheck.calc.limit import Limit, OutOfRange, figure, within
from rfcheck.calc.table import ReferenceLevels
from rfcheck.calc.transmitter import Transmitter
from rfcheck.calc.worst_case import LimitFunction, worst_frequency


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


_Compare = Callable[[Transmitter], Comparison]


def assess(source: Transmitter, ised_issue: int = 6) -> tuple[Jurisdiction, ...]:
    """Try every route of the FCC, ISED, the EU and Australia."""
    tier = source.occupational
    route = partial(_try_route, source)

    def levels_route(key: str, name: str, levels: ReferenceLevels) -> Route:
        return route(key, name, partial(_reference_levels, levels=levels))

    fcc_routes = (
        route("fcc-1mw", "1 mW exemption", _fcc_one_milliwatt),
        route("fcc-sar-based", "SAR-based exemption", _fcc_sar_based),
        route("fcc-mpe-based", "MPE-based exemption", _fcc_mpe_based),
        route("fcc-d01", "D01 SAR test exclusion", _fcc_d01),
        levels_route("fcc-mpe", "MPE evaluation", fcc_mpe.levels(occupational=tier)),
    )
    ised_routes = (
        route("ised-sar", "SAR exemption", partial(_ised_sar, issue=ised_issue)),
        route("ised-6-30ghz", "6-30 GHz exemption", partial(_ised_millimetre_wave, issue=ised_issue)),
        route("ised-eirp", "EIRP exemption", partial(_ised_eirp, issue=ised_issue)),
        levels_route("ised-levels", "Reference levels", ised.levels(ised_issue, controlled=tier)),
    )
    eu_routes = (
        route("eu-low-power", "Low-power exclusion", _eu_low_power),
        levels_route("eu-levels", "Reference levels", europe.levels(occupational=tier)),
    )
    au_routes = (
        route("au-low-power", "Low-power exclusion", _au_low_power),
        levels_route("au-levels", "Reference levels", australia.levels(occupational=tier)),
    )
    return (
        Jurisdiction("FCC", fcc_routes),
        Jurisdiction("ISED", ised_routes),
        Jurisdiction("EU", eu_routes),
        Jurisdiction("Australia", au_routes),
    )


def _try_route(source: Transmitter, key: str, name: str, compare: _Compare) -> Route:
    try:
        return Route(key, name, compare(source), None)
    except OutOfRange as refusal:
        in_part = any(_covers(compare, source, f_mhz) for f_mhz in (source.low_mhz, source.high_mhz))
        advice = "; it does cover part of the band, so try each part alone" if in_part else ""
        return Route(key, name, None, f"{refusal}{advice}")


def _covers(compare: _Compare, source: Transmitter, f_mhz: float) -> bool:
    try:
        compare(replace(source, low_mhz=f_mhz, high_mhz=f_mhz))
    except OutOfRange:
        return False
    return True


def _at_worst(source: Transmitter, basis: str, value: float, limit_function: LimitFunction) -> Comparison:
    return Comparison(basis, value, *worst_frequency(limit_function, source.low_mhz, source.high_mhz))


def _conducted(source: Transmitter, limit_function: LimitFunction) -> Comparison:
    return _at_worst(source, "conducted power", source.conducted_mw, limit_function)


def _conducted_or_eirp(source: Transmitter, limit_function: LimitFunction) -> Comparison:
    power_mw = max(source.conducted_mw, source.eirp_mw)
    return _at_worst(source, "higher of conducted power and EIRP", power_mw, limit_function)


def _fcc_one_milliwatt(source: Transmitter) -> Comparison:
    return _conducted(source, fcc_exemptions.one_milliwatt_threshold)


def _fcc_sar_based(source: Transmitter) -> Comparison:
    distance_mm = max(source.distance_mm, fcc_exemptions.SAR_BASED_DISTANCES.low)
    threshold = partial(fcc_exemptions.sar_based_threshold, distance_mm=distance_mm, extremity=source.extremity)
    power_mw = max(source.conducted_mw, source.erp_mw)
    comparison = _at_worst(source, "higher of conducted power and ERP", power_mw, threshold)
    if distance_mm > source.distance_mm:
        return comparison.noting("The formula starts at 5 mm, which labs use for anything nearer.")
    return comparison


def _fcc_mpe_based(source: Transmitter) -> Comparison:
    threshold = partial(fcc_exemptions.mpe_based_threshold, distance_m=source.distance_mm / 1000)
    return _at_worst(source, "ERP", source.erp_mw / 1000, threshold)


def _fcc_d01(source: Transmitter) -> Comparison:
    if source.occupational:
        raise OutOfRange("its thresholds are for the general population only")
    if source.distance_mm >= fcc_mpe.MOBILE_DISTANCE_MM:
        raise OutOfRange("it is for portable devices, used nearer than 20 cm")
    threshold = partial(fcc_d01.power_threshold, distance_mm=source.distance_mm, extremity=source.extremity)
    by_power = _conducted(source, threshold)
    if source.distance_mm > fcc_d01.NEAR_MM or source.high_mhz < fcc_d01.FREQUENCIES.low:
        return by_power
    by_value = _fcc_d01_step_a(source)
    # A band across 100 MHz has to pass step c) below it and step a) above it.
    if by_power.f_mhz < fcc_d01.FREQUENCIES.low:
        return max(by_power, by_value, key=lambda comparison: comparison.power_ratio)
    return by_value


def _fcc_d01_step_a(source: Transmitter) -> Comparison:
    inputs = source.conducted_mw, source.distance_mm, source.high_mhz
    value, threshold = fcc_d01.rounded_exclusion_value(*inputs), fcc_d01.numeric_threshold(extremity=source.extremity)
    whole_mw = fcc_d01.round_half_up(source.conducted_mw)
    whole_mm = fcc_d01.round_half_up(max(source.distance_mm, fcc_d01.FLOOR_MM))
    note = (
        f"By the rule's rounding, {figure(whole_mw)} mW / {figure(whole_mm)} mm × √{figure(source.high_mhz / 1000)} "
        f"= {value:.1f}; unrounded, {fcc_d01.exclusion_value(*inputs):.4g}."
    )
    return Comparison("conducted power / distance × √f", value, source.high_mhz, threshold, notes=(note,))


def _ised_sar(source: Transmitter, issue: int) -> Comparison:
    limit = partial(
        ised_sar.exemption_limit,
        distance_mm=source.distance_mm,
        issue=issue,
        extremity=source.extremity,
        controlled=source.occupational,
    )
    comparison = _conducted_or_eirp(source, limit)
    interpolated = _conducted_or_eirp(source, partial(limit, interpolate_distance=True))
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
    return _conducted_or_eirp(source, ised_sar.millimetre_wave_limit)


def _ised_eirp(source: Transmitter, issue: int) -> Comparison:
    if source.distance_mm < ised.SAR_DISTANCE_MM:
        raise OutOfRange("it is for devices used at 20 cm or farther")
    return _at_worst(source, "EIRP", source.eirp_mw / 1000, partial(ised.eirp_exemption_limit, issue=issue))


def _eu_low_power(source: Transmitter) -> Comparison:
    # The standard compares antenna power and labs compare EIRP; the higher satisfies both.
    limit = partial(europe.low_power_limit, extremity=source.extremity, occupational=source.occupational)
    return _conducted_or_eirp(source, limit)


def _au_low_power(source: Transmitter) -> Comparison:
    return _conducted_or_eirp(source, partial(australia.low_power_limit, aware_user=source.occupational))


def _reference_levels(source: Transmitter, levels: ReferenceLevels) -> Comparison:
    # The FCC draws this line in its rules, and the other regulators' practice follows it.
    if not fcc_mpe.applies_at(source.low_mhz, source.distance_mm):
        raise OutOfRange("nearer than 20 cm and up to 6 GHz, exposure is judged by SAR")
    near_field_mm = farfield.lambda_over_2pi_m(source.low_mhz) * 1000
    if source.distance_mm < near_field_mm:
        raise OutOfRange(f"the far-field formula does not hold nearer than λ/2π, which is {near_field_mm:.5g} mm")
    worst = max(_far_field_comparisons(source, levels), key=lambda comparison: comparison.power_ratio)
    reach_mm = source.distance_mm * worst.power_ratio**0.5
    reach = f"at {reach_mm / 10:.4g} cm" if reach_mm >= near_field_mm else "only inside the near field"
    gain_dbi = source.gain_dbi - convert.ratio_to_db(worst.power_ratio)
    note = f"The limit is reached {reach}, or with a gain of {gain_dbi:.2f} dBi."
    return replace(worst, exemption=False, notes=(note,))


def _far_field_comparisons(source: Transmitter, levels: ReferenceLevels) -> Iterator[Comparison]:
    """Power density where the table has it; at the low frequencies where it has none, both fields."""
    eirp_w, distance_m = source.eirp_mw / 1000, source.distance_mm / 1000
    densities = levels.power_density
    fields_reach_lower = levels.electric_field.span.low < densities.span.low
    if source.low_mhz >= densities.span.low or not fields_reach_lower:
        density = farfield.power_density_w_m2(eirp_w, distance_m)
        if densities.unit == "mW/cm2":
            density /= convert.W_M2_PER_MW_CM2
        yield _at_worst(source, "power density from EIRP", density, densities)
    else:
        field_v_m = farfield.electric_field_v_m(eirp_w, distance_m)
        yield _at_worst(source, "E-field from EIRP", field_v_m, levels.electric_field)
        yield _at_worst(source, "H-field from EIRP", field_v_m / farfield.FREE_SPACE_OHMS, levels.magnetic_field)
