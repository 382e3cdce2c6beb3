"""For each method: the rule that a report cites, and the columns that it computes."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import log10, pi, sqrt

from .columns import Column, derived, derived_decibels, given, given_decibels

DIPOLE_GAIN_DBI = 2.15
PORTABLE_CM = 2.5
# RSS-102 Issue 5, Table 1, the 25 mm column: (MHz, mW).
ISED_SAR_EXEMPTION = [(835, 67), (1900, 60), (2450, 52), (3500, 55), (5800, 41)]


def linear(decibels):
    return 10 ** (decibels / 10)


class Calculation:
    """The columns that methods share. Powers are in mW and the distance is in cm."""

    def __init__(self, radios, distance_cm, choices):
        self.radios, self.distance_cm, self.choices = radios, distance_cm, choices
        self.digits = choices.pick("digits", [3, 4])
        self.power = [linear(radio.dbm) for radio in radios]
        self.eirp = [linear(radio.dbm + radio.dbi) for radio in radios]
        self.erp = [eirp / linear(DIPOLE_GAIN_DBI) for eirp in self.eirp]
        self.density = [eirp / (4 * pi * distance_cm**2) for eirp in self.eirp]

    def result(self, topic, unit, values, quantity=None):
        return derived(topic, unit, values, self.digits, quantity)

    def start(self, linear_power_unit):
        unit = self.choices.pick("frequency_unit", ["MHz", "MHz", "GHz"])
        columns = [
            Column("mode", "", [radio.mode for radio in self.radios]),
            given("frequency", unit, [radio.mhz for radio in self.radios]),
            given_decibels("power", "dBm", [radio.dbm for radio in self.radios]),
        ]
        return columns + ([self.result("power", linear_power_unit, self.power)] if linear_power_unit else [])

    def gain(self):
        columns = [given_decibels("gain", "dBi", [radio.dbi for radio in self.radios])]
        if self.choices.pick("numeric_gain", [True, False, False]):
            columns.append(self.result("gain", "numeric", [linear(radio.dbi) for radio in self.radios]))
        return columns

    def radiated(self, topic, unit):
        values = self.eirp if topic == "eirp" else self.erp
        in_dbm = [derived_decibels(topic, [10 * log10(value) for value in values])]
        return (in_dbm if self.choices.flip("radiated_dbm") else []) + [self.result(topic, unit, values)]

    def distance(self, *units):
        return given("distance", self.choices.pick("distance_unit", units), [self.distance_cm] * len(self.radios))

    def against(self, topic, unit, exposures, limit_at):
        limits = [limit_at(radio.mhz) for radio in self.radios]
        columns = [self.result(topic, unit, limits, "limit")]
        # A ratio of fields is ambiguous: some labs square it.
        if unit != "V/m" and self.choices.flip("ratio"):
            ratios = [exposure / limit for exposure, limit in zip(exposures, limits, strict=True)]
            columns.append(self.result("ratio", "", ratios))
        return columns

    def far_field_inputs(self):
        unit = self.choices.pick("power_unit", ["mW", "mW", "W"])
        columns = self.start(unit if self.choices.flip("linear_power") else None) + self.gain()
        return columns + (self.radiated("eirp", unit) if self.choices.flip("eirp") else [])


def fcc_mpe(calc):
    unit = calc.choices.pick("density_unit", ["mW/cm2", "mW/cm2", "W/m2"])
    return [
        *calc.far_field_inputs(),
        calc.distance("cm", "cm", "m"),
        calc.result("power_density", unit, calc.density),
        *calc.against("density_limit", unit, calc.density, lambda mhz: min(mhz / 1500, 1)),
    ]


def fcc_d01(calc):
    values = [linear(radio.dbm) / (calc.distance_cm * 10) * sqrt(radio.mhz / 1000) for radio in calc.radios]
    return [
        *calc.start("mW"),
        calc.distance("mm"),
        calc.result("exclusion_value", "", values),
        Column("exclusion_limit", "", ["3.0"] * len(values), "limit"),
    ]


def fcc_sar_based(calc):
    def threshold(mhz):
        erp_at_20_cm = min(2.04 * mhz, 3060)
        return erp_at_20_cm * (calc.distance_cm / 20) ** -log10(60 / (erp_at_20_cm * sqrt(mhz / 1000)))

    return [
        *calc.start("mW"),
        *calc.gain(),
        *calc.radiated("erp", "mW"),
        calc.distance("cm", "mm"),
        *calc.against("sar_threshold", "mW", map(max, calc.power, calc.erp), threshold),
    ]


def fcc_mpe_based(calc):
    def threshold(mhz):
        return 1000 * min(0.0128 * mhz, 19.2) * (calc.distance_cm / 100) ** 2

    unit = calc.choices.pick("power_unit", ["mW", "W"])
    return [
        *calc.start(None),
        *calc.gain(),
        *calc.radiated("erp", unit),
        calc.distance("m", "cm"),
        *calc.against("erp_threshold", unit, calc.erp, threshold),
    ]


def ised_sar(calc):
    def limit(mhz):
        (low, low_mw), (high, high_mw) = next(rows for rows in pairwise(ISED_SAR_EXEMPTION) if mhz <= rows[1][0])
        return low_mw + (high_mw - low_mw) * (mhz - low) / (high - low)

    return [
        *calc.start("mW"),
        *calc.gain(),
        *calc.radiated("eirp", "mW"),
        calc.distance("mm", "mm", "cm"),
        *calc.against("exemption_limit", "mW", map(max, calc.power, calc.eirp), limit),
    ]


def ised_beyond_20_cm(calc):
    unit = calc.choices.pick("power_unit", ["W", "W", "mW"])
    return [
        *calc.start(None),
        *calc.gain(),
        *calc.radiated("eirp", unit),
        calc.distance("cm", "m"),
        *calc.against("exemption_limit", unit, calc.eirp, lambda mhz: 13.1 * mhz**0.6834),
    ]


def eu_62311(calc):
    columns = [*calc.far_field_inputs(), calc.distance("m", "cm")]
    if calc.choices.flip("as_field"):
        fields = [sqrt(30 * eirp / 1000) / (calc.distance_cm / 100) for eirp in calc.eirp]
        limits = calc.against("field_limit", "V/m", fields, lambda mhz: 1.375 * sqrt(mhz) if mhz < 2000 else 61)
        return [*columns, calc.result("field_strength", "V/m", fields), *limits]
    limits = calc.against("density_limit", "W/m2", calc.density, lambda mhz: min(mhz / 2000, 1))
    return [*columns, calc.result("power_density", "W/m2", calc.density), *limits]


@dataclass(frozen=True)
class Method:
    columns: Callable[[Calculation], list[Column]]
    distances_cm: tuple[float, ...]
    standard: str
    rule: str
    conclusion: str


METHODS = {
    "fcc-mpe": Method(
        fcc_mpe,
        (20, 20, 25, 30),
        "47 CFR 2.1091 and 1.1310",
        "The power density S = PG / (4πR²) is compared with the maximum permissible exposure for the general "
        "population in Table 1 of 47 CFR 1.1310.",
        "The device complies with the MPE limits.",
    ),
    "fcc-d01": Method(
        fcc_d01,
        (PORTABLE_CM,),
        "47 CFR 2.1093, KDB 447498 D01 v06",
        "The 1-g SAR test exclusion applies if [(max. power, mW) / (min. distance, mm)] × √f(GHz) ≤ 3.0.",
        "SAR testing is not required.",
    ),
    "fcc-sar-based": Method(
        fcc_sar_based,
        (PORTABLE_CM,),
        "47 CFR 1.1307(b)(3)(i)(B), KDB 447498 D04",
        "Under the SAR-based exemption, the greater of the time-averaged power and the ERP must not exceed Pth.",
        "The device is exempt from routine evaluation.",
    ),
    "fcc-mpe-based": Method(
        fcc_mpe_based,
        (20, 25, 30),
        "47 CFR 1.1307(b)(3)(i)(C), KDB 447498 D04",
        "Under the MPE-based exemption, the ERP must not exceed the threshold ERP of Table 1 to 1.1307(b)(3)(i)(C).",
        "The device is exempt from routine evaluation.",
    ),
    "ised-sar": Method(
        ised_sar,
        (PORTABLE_CM,),
        "RSS-102 Issue 5, section 2.5.1",
        "SAR evaluation is not required if the higher of the conducted power and the e.i.r.p. is within the "
        "exemption limit of Table 1, interpolated linearly in frequency.",
        "The device is exempt from SAR evaluation.",
    ),
    "ised-frl": Method(
        ised_beyond_20_cm,
        (25, 30),
        "RSS-102 Issue 5, section 2.5.2",
        "From 300 MHz to 6 GHz, RF exposure evaluation is not required if the e.i.r.p. is within the exemption "
        "limit of 0.0131 × f^0.6834 W, with f in MHz.",
        "The device is exempt from RF exposure evaluation.",
    ),
    "eu-62311": Method(
        eu_62311,
        (20, 20, 30),
        "EN IEC 62311:2020",
        "The far-field exposure is compared with the general public reference levels of Recommendation 1999/519/EC.",
        "The device complies with the reference levels.",
    ),
}
