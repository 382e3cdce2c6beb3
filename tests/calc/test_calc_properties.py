import math
import re
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from rfcheck.calc import OutOfRange, convert, farfield, fcc_d01, fcc_exemptions, ised_sar, within, worst_frequency
from rfcheck.calc.routes import Verdict, assess
from rfcheck.calc.transmitter import Transmitter
from rfcheck.calc.worst_case import FREQUENCY_TABLES

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)
decibels = st.floats(-60, 60)
shares = st.floats(0, 1)

# Each with the lowest frequency that it covers; all reach 6000 MHz.
DISTANCE_RULES = {
    "d01": (fcc_d01.power_threshold, 1),
    "sar-based": (fcc_exemptions.sar_based_threshold, 300),
    "sar-based-extremity": (partial(fcc_exemptions.sar_based_threshold, extremity=True), 300),
    "ised-5": (partial(ised_sar.exemption_limit, issue=5), 100),
    "ised-6": (partial(ised_sar.exemption_limit, interpolate_distance=True, controlled=True), 100),
    "mpe-based": (lambda f_mhz, distance_mm: fcc_exemptions.mpe_based_threshold(f_mhz, distance_mm * 10), 1),
}
each_distance_rule = pytest.mark.parametrize(("rule", "lowest_mhz"), DISTANCE_RULES.values(), ids=DISTANCE_RULES)
distances_mm = st.floats(5, 199)


def between(low, high, share):
    return min(low * (high / low) ** share, high)


def evaluate(formula):
    python = re.sub(r"√([\d.]+)", r"\1**0.5", formula).replace("×", "*").replace("^", "**").replace("²", "**2")
    return eval(python, {"log": math.log10})


@seeded
@given(decibels, st.floats(0.1, 100))
def test_conversions_undo_each_other(level, distance_m):
    assert convert.mw_to_dbm(convert.dbm_to_mw(level)) == approx(level, abs=1e-9)
    assert convert.v_m_to_dbuv_m(convert.dbuv_m_to_v_m(level)) == approx(level, abs=1e-9)
    field_dbuv_m = convert.eirp_to_field_dbuv_m(level, distance_m)
    assert convert.field_to_eirp_dbm(field_dbuv_m, distance_m) == approx(level, abs=1e-9)
    assert convert.dbuv_m_to_v_m(field_dbuv_m) == approx(
        farfield.electric_field_v_m(convert.dbm_to_w(level), distance_m)
    )


@seeded
@given(st.floats(0.001, 1e6), st.floats(0.2, 100), st.floats(1, 1000))
def test_minimum_distance_and_maximum_gain_land_on_the_limit(power_mw, limit, distance_cm):
    gain = farfield.maximum_gain(power_mw, distance_cm, limit)
    assert farfield.power_density_mw_cm2(power_mw, farfield.minimum_distance_cm(power_mw, limit)) == approx(limit)
    assert farfield.power_density_mw_cm2(power_mw * gain, distance_cm) == approx(limit)


@seeded
@given(st.floats(100, 6000), st.floats(0, 50))
def test_the_d01_power_threshold_gives_a_value_of_three(f_mhz, distance_mm):
    assert fcc_d01.exclusion_value(fcc_d01.power_threshold(f_mhz, distance_mm).value, distance_mm, f_mhz) == approx(3)


def test_the_working_of_every_row_gives_its_value():
    for table in FREQUENCY_TABLES:
        for row in table.rows:
            limit = table((row.low_mhz + row.high_mhz) / 2)
            assert evaluate(limit.formula) == approx(limit.value), limit


@each_distance_rule
@seeded
@given(shares, distances_mm)
def test_the_working_gives_the_value(rule, lowest_mhz, share, distance_mm):
    limit = rule(between(lowest_mhz, 6000, share), distance_mm)
    assert evaluate(limit.formula) == approx(limit.value, rel=5e-4)


@each_distance_rule
@seeded
@given(shares, distances_mm, distances_mm)
def test_a_threshold_never_falls_with_distance(rule, lowest_mhz, share, first_mm, second_mm):
    f_mhz = between(lowest_mhz, 6000, share)
    assert within(rule(f_mhz, min(first_mm, second_mm)).value, rule(f_mhz, max(first_mm, second_mm)).value)


def assert_nothing_in_the_band_is_worse(limit_function, low_mhz, high_mhz):
    worst = worst_frequency(limit_function, low_mhz, high_mhz)
    assert low_mhz <= worst.f_mhz <= high_mhz
    assert worst.limit == limit_function(worst.f_mhz)
    scan = min(limit_function(between(low_mhz, high_mhz, step / 40)).value for step in range(41))
    assert worst.limit.value <= scan * (1 + 1e-7)


@each_distance_rule
@seeded
@given(shares, shares, distances_mm)
def test_no_scan_beats_the_worst_frequency_of_a_threshold(rule, lowest_mhz, first, second, distance_mm):
    band = sorted(between(lowest_mhz, 6000, share) for share in (first, second))
    assert_nothing_in_the_band_is_worse(lambda f_mhz: rule(f_mhz, distance_mm), *band)


@seeded
@given(st.sampled_from(FREQUENCY_TABLES), shares, shares)
def test_no_scan_beats_the_worst_frequency_of_a_table(table, first, second):
    band = sorted(between(table.span.low, table.span.high, share) for share in (first, second))
    assert_nothing_in_the_band_is_worse(table, *band)


@each_distance_rule
@seeded
@given(st.floats(), st.floats())
def test_any_float_gives_a_limit_or_a_refusal(rule, lowest_mhz, f_mhz, distance_mm):
    try:
        assert 0 < rule(f_mhz, distance_mm).value < math.inf
    except OutOfRange as refusal:
        assert " covers " in str(refusal)


@seeded
@given(decibels, shares, st.floats(0, 5000), st.booleans(), st.booleans())
def test_more_power_never_helps(power_dbm, share, distance_mm, extremity, occupational):
    def comparisons(power_mw):
        f_mhz = between(0.01, 400_000, share)
        band = {"low_mhz": f_mhz, "high_mhz": f_mhz * 1.05}
        use = {"distance_mm": distance_mm, "extremity": extremity, "occupational": occupational}
        source = Transmitter(power_mw=power_mw, gain_dbi=2, **band, **use)
        return [route.comparison for each in assess(source) for route in each.routes]

    power_mw = convert.dbm_to_mw(power_dbm)
    for weaker, stronger in zip(comparisons(power_mw), comparisons(power_mw * 3), strict=True):
        assert (weaker is None) == (stronger is None)
        if stronger:
            assert weaker.verdict.passes or not stronger.verdict.passes
            assert not (stronger.exemption and stronger.verdict is Verdict.OVER_LIMIT)
