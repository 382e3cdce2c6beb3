"""Sources that transmit together. A term is a pair (value, limit) in one unit, and a sum passes at 1 or less."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal

from rfcheck.calc import fcc_mpe
from rfcheck.calc.editions import FCC_EXEMPTIONS, KDB_D01_V06, RSS_102_ISSUE_6
from rfcheck.calc.fcc_d01 import round_half_up
from rfcheck.calc.limit import Limit, figure, require_not_negative, require_positive, within

Term = tuple[float, float]
Regime = Literal["fcc-mpe", "fcc-d01-mixed", "fcc-exemption", "ised", "europe", "australia", "japan"]

_SUM_RULES: dict[Regime, tuple[str, str, bool]] = {
    "fcc-mpe": ("KDB 447498 D01 7.2", KDB_D01_V06.name, True),
    "fcc-d01-mixed": ("KDB 447498 D01 7.2", KDB_D01_V06.name, False),
    "fcc-exemption": ("47 CFR 1.1307(b)(3)(ii)(B)", FCC_EXEMPTIONS.name, True),
    "ised": ("RSS-102 total exposure ratio", RSS_102_ISSUE_6.name, False),
    "europe": ("1999/519/EC Annex IV", "1999/519/EC", False),
    "australia": ("ARPANSA RPS S-1 simultaneous exposure", "ARPANSA RPS S-1", False),
    "japan": ("MIC Notice 309, several sources", "MIC Notice 309 of 2017", False),
}
_VALIDITY = "sources that transmit together"


def sum_limit(regime: Regime) -> Limit:
    """The limit of 1 on a sum of ratios, with the clause that sets it."""
    clause, edition, confirmed = _SUM_RULES[regime]
    return Limit(1.0, "", clause, edition, _VALIDITY, "1", confirmed)


def ratio(value: float, limit: float) -> float:
    require_not_negative(value, "a source's value")
    require_positive(limit, "a source's limit")
    return value / limit


def sum_of_ratios(terms: Iterable[Term]) -> float:
    """For power densities, powers against thresholds and SARs in any mix, and for fields that stimulate nerves."""
    return sum(ratio(value, limit) for value, limit in terms)


def sum_of_squared_ratios(field_terms: Iterable[Term]) -> float:
    """For E or H fields that heat, since heating goes with the square of the field."""
    ratios = (ratio(value, limit) for value, limit in field_terms)
    return sum(each * each for each in ratios)


def d01_mixed_sum(sars_w_kg: Iterable[float], mpe_terms: Iterable[Term], *, extremity: bool = False) -> float:
    """Portable and mobile sources in one device. With no mobile ones, this is the SAR sum of 4.3.2 as a ratio."""
    limit_w_kg = fcc_mpe.sar_limit(extremity=extremity).value
    return sum_of_ratios((sar_w_kg, limit_w_kg) for sar_w_kg in sars_w_kg) + sum_of_ratios(mpe_terms)


def ised_total_ratio(terms: Iterable[Term], millimetre_wave_powers_mw: Iterable[float] = ()) -> float:
    """Each exempt source at 6 to 30 GHz adds a tenth of its power in mW (Notice 2021-DRS0005)."""
    return sum_of_ratios(terms) + sum_of_ratios((power_mw, 10) for power_mw in millimetre_wave_powers_mw)


def one_milliwatt_sources_exempt(powers_mw: Sequence[float], spacing_mm: float) -> bool:
    """47 CFR 1.1307(b)(3)(ii)(A): each at 1 mW or less and 2 cm from the next, or under 1 mW together."""
    total_mw = sum_of_ratios((power_mw, 1) for power_mw in powers_mw)
    require_not_negative(spacing_mm, "the spacing")
    return total_mw < 1 or (spacing_mm >= 20 and all(within(power_mw, 1) for power_mw in powers_mw))


def splsr(first_sar_w_kg: float, second_sar_w_kg: float, peak_separation_mm: float) -> float:
    """The SAR to peak location separation ratio of a pair, unrounded."""
    total_w_kg = sum_of_ratios(((first_sar_w_kg, 1), (second_sar_w_kg, 1)))
    require_positive(peak_separation_mm, "the separation")
    return total_w_kg * math.sqrt(total_w_kg) / peak_separation_mm


def rounded_splsr(first_sar_w_kg: float, second_sar_w_kg: float, peak_separation_mm: float) -> float:
    """To the two decimals at which KDB 447498 D01 compares it."""
    return round_half_up(splsr(first_sar_w_kg, second_sar_w_kg, peak_separation_mm), 2)


def fcc_splsr_limit(*, extremity: bool = False) -> Limit:
    value = 0.1 if extremity else 0.04
    return Limit(value, "", "KDB 447498 D01 4.3.2", KDB_D01_V06.name, _VALIDITY, figure(value), False)


def ised_splsr_limit(*, extremity: bool = False) -> Limit:
    value = 0.013 if extremity else 0.02
    return Limit(value, "", "RSS-102 8.2.4", RSS_102_ISSUE_6.name, _VALIDITY, figure(value), True)
