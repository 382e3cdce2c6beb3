import math

import pytest
from pytest import approx

from rfcheck.calc import OutOfRange, farfield, fcc_d01, fcc_exemptions, fcc_mpe


@pytest.mark.parametrize(
    ("options", "value", "paragraph"),
    [
        ({}, 1.6, "(c)"),
        ({"extremity": True}, 4, "(c)"),
        ({"occupational": True}, 8, "(b)"),
        ({"extremity": True, "occupational": True}, 20, "(b)"),
    ],
)
def test_sar_limits(options, value, paragraph):
    limit = fcc_mpe.sar_limit(**options)
    assert (limit.value, limit.unit, limit.clause) == (value, "W/kg", f"47 CFR 1.1310{paragraph}")
    assert (limit.validity, limit.confirmed) == ("0.1 to 6000 MHz", True)


def test_the_occupational_tier_is_five_times_higher():
    assert fcc_mpe.power_density_limit(900, occupational=True).value == approx(3)


@pytest.mark.parametrize(
    ("f_mhz", "distance_mm", "applies"), [(6000, 199.9, False), (6000, 200, True), (6000.1, 5, True)]
)
def test_a_portable_device_may_use_table_1_only_above_6_ghz(f_mhz, distance_mm, applies):
    assert fcc_mpe.applies_at(f_mhz, distance_mm) is applies


@pytest.mark.parametrize(
    ("value", "places", "expected"), [(2.5, 0, 3), (0.49, 0, 0), (3.05, 1, 3.1), (3.0499, 1, 3), (1.005, 2, 1.01)]
)
def test_ties_round_up(value, places, expected):
    assert fcc_d01.round_half_up(value, places) == expected


@pytest.mark.parametrize(
    ("power_mw", "distance_mm", "f_mhz", "raw", "by_rule", "excluded"),
    [
        (9.5, 5, 2480, 2.99212, 3.1, False),
        (9.49, 5, 2480, 2.98897, 2.8, True),
        (0.4, 5, 2480, 0.125984, 0, True),
        (4, 0, 2405, 1.24064, 1.2, True),
        (20, 6.5, 1000, 3.07692, 2.9, True),
        (152, 50, 1000, 3.04, 3, True),
        (61, 20, 1000, 3.05, 3.1, False),
        (48, 5, 100, 3.03579, 3, True),
        (6, 5, 6000, 2.93939, 2.9, True),
    ],
)
def test_step_a_raw_and_by_its_own_rounding(power_mw, distance_mm, f_mhz, raw, by_rule, excluded):
    assert fcc_d01.exclusion_value(power_mw, distance_mm, f_mhz) == approx(raw, rel=1e-5)
    assert fcc_d01.rounded_exclusion_value(power_mw, distance_mm, f_mhz) == by_rule
    assert fcc_d01.is_excluded(power_mw, distance_mm, f_mhz) is excluded


@pytest.mark.parametrize(
    ("f_mhz", "distance_mm", "extremity", "threshold_mw", "step"),
    [
        (2480, 0, False, 9.52501, "a"),
        (2480, 5, True, 23.8125, "a"),
        (100, 50, False, 474.342, "a"),
        (6000, 50, False, 61.2372, "a"),
        (900, 100, False, 458.114, "b"),
        (900, 100, True, 695.285, "b"),
        (1499, 200, False, 1621.52, "b"),
        (1501, 200, False, 1622.43, "b"),
        (1000, 50.5, False, 153.333, "b"),
        (13.56, 5, False, 442.974, "c"),
        (13.56, 50, True, 1107.43, "c"),
        (10, 199, False, 1147.35, "c"),
        (10, 80, True, 2411.71, "c"),
        (0.1, 5, False, 948.683, "c"),
    ],
)
def test_power_threshold_of_each_step(f_mhz, distance_mm, extremity, threshold_mw, step):
    limit = fcc_d01.power_threshold(f_mhz, distance_mm, extremity=extremity)
    assert limit.value == approx(threshold_mw, rel=1e-5)
    assert (limit.unit, limit.clause, limit.confirmed) == ("mW", f"KDB 447498 D01 4.3.1 {step})", True)


@pytest.mark.parametrize(
    ("most_mw", "distance_mm", "f_mhz", "extremity"),
    [(458, 100, 900, False), (695, 100, 900, True), (442, 5, 13.56, False), (23, 5, 2480, True)],
)
def test_exclusion_ends_at_the_threshold(most_mw, distance_mm, f_mhz, extremity):
    assert fcc_d01.is_excluded(most_mw, distance_mm, f_mhz, extremity=extremity)
    assert not fcc_d01.is_excluded(most_mw + 1, distance_mm, f_mhz, extremity=extremity)


def test_numeric_thresholds_have_no_unit():
    body, extremity = fcc_d01.numeric_threshold(), fcc_d01.numeric_threshold(extremity=True)
    assert (body.value, body.unit, body.formula, extremity.value) == (3, "", "3.0", 7.5)


def test_estimated_sar():
    assert fcc_d01.estimated_sar_w_kg(75, 50, 4000) == approx(0.4)
    assert fcc_d01.estimated_sar_w_kg(15, 50, 4000) == approx(0.08)
    assert fcc_d01.estimated_sar_w_kg(15, 50, 4000, extremity=True) == approx(0.032)
    assert fcc_d01.estimated_sar_w_kg(15, 51, 4000) == 0.4
    assert fcc_d01.estimated_sar_w_kg(15, 51, 4000, extremity=True) == 1
    assert fcc_exemptions.estimated_sar_w_kg(2, 8) == approx(0.4)
    assert fcc_exemptions.estimated_sar_w_kg(2, 8, extremity=True) == approx(1)


@pytest.mark.parametrize("f_mhz", [0.1, 2450, 100_000])
def test_one_milliwatt(f_mhz):
    limit = fcc_exemptions.one_milliwatt_threshold(f_mhz)
    assert (limit.value, limit.unit, limit.confirmed) == (1, "mW", True)


@pytest.mark.parametrize(
    ("f_mhz", "distance_mm", "threshold_mw"),
    [(2402, 5, 2.788), (2480, 5, 2.717), (5800, 5, 1.376), (915, 5, 8.133), (300, 200, 612), (6000, 200.5, 3060)],
)
def test_sar_based_threshold(f_mhz, distance_mm, threshold_mw):
    limit = fcc_exemptions.sar_based_threshold(f_mhz, distance_mm)
    assert limit.value == approx(threshold_mw, abs=5e-4)
    assert (limit.validity, limit.confirmed) == ("300 to 6000 MHz, 5 to 400 mm", True)


def test_the_sar_based_factor_for_extremities_is_not_confirmed():
    limit = fcc_exemptions.sar_based_threshold(2450, 400, extremity=True)
    assert (limit.value, limit.formula, limit.confirmed) == (7650, "3060 × 2.5", False)


def test_sar_based_exponent():
    assert fcc_exemptions.sar_based_exponent(4000) == approx(math.log10(102))


@pytest.mark.parametrize(
    ("f_mhz", "distance_m", "threshold_w"), [(2402, 0.2, 0.768), (915, 0.5, 2.928), (10, 10, 3450)]
)
def test_mpe_based_threshold(f_mhz, distance_m, threshold_w):
    limit = fcc_exemptions.mpe_based_threshold(f_mhz, distance_m)
    assert (limit.value, limit.unit) == (approx(threshold_w), "W")
    assert "λ/2π" in limit.validity


def test_the_mpe_based_exemption_starts_at_lambda_over_2pi():
    nearest_m = farfield.lambda_over_2pi_m(915)
    assert fcc_exemptions.mpe_based_threshold(915, nearest_m).value == approx(0.031847, rel=1e-4)
    with pytest.raises(OutOfRange, match=r"\(i\)\(C\) covers λ/2π or farther, which is 0.05215 m at 915 MHz"):
        fcc_exemptions.mpe_based_threshold(915, nearest_m * 0.999)


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (fcc_d01.exclusion_value, (1, 5, 99.9), r"4.3.1 a\) covers 100 to 6000 MHz, not 99.9 MHz"),
        (fcc_d01.exclusion_value, (1, 50.1, 2450), "0 to 50 mm"),
        (fcc_d01.exclusion_value, (-1, 5, 2450), "power"),
        (fcc_d01.rounded_exclusion_value, (1, 50.1, 2450), "0 to 50 mm"),
        (fcc_d01.round_half_up, (math.nan,), "finite"),
        (fcc_d01.power_threshold, (6000.1, 5), "0.1 to 6000 MHz"),
        (fcc_d01.power_threshold, (2450, 200.1), "0 to 200 mm"),
        (fcc_d01.power_threshold, (13.56, 200), "under 200 mm"),
        (fcc_d01.is_excluded, (-1, 100, 2450), "power"),
        (fcc_d01.estimated_sar_w_kg, (1, 60, 50), "4.3.2 covers 100 to 6000 MHz"),
        (fcc_d01.estimated_sar_w_kg, (1, math.inf, 2450), "4.3.2 covers 0 to 200 mm"),
        (fcc_exemptions.one_milliwatt_threshold, (0.09,), "0.1 to 100000 MHz"),
        (fcc_exemptions.sar_based_threshold, (299, 5), "300 to 6000 MHz"),
        (fcc_exemptions.sar_based_threshold, (2450, 4.9), "5 to 400 mm"),
        (fcc_exemptions.sar_based_threshold, (2450, math.nan), "5 to 400 mm"),
        (fcc_exemptions.mpe_based_threshold, (2450, math.inf), "λ/2π"),
        (fcc_exemptions.mpe_based_threshold, (2450, math.nan), "λ/2π"),
        (fcc_exemptions.estimated_sar_w_kg, (-1, 1), "power"),
        (fcc_exemptions.estimated_sar_w_kg, (1, 0), "threshold"),
    ],
)
def test_input_outside_a_rule_is_refused(function, arguments, cause):
    with pytest.raises(OutOfRange, match=cause):
        function(*arguments)


@pytest.mark.parametrize(("distance_mm", "formula"), [(5, "1836 × (0.5 / 20)^1.4628"), (200, "2040 × 900 / 1000")])
def test_the_sar_based_working_is_in_centimetres_as_in_the_rule(distance_mm, formula):
    assert fcc_exemptions.sar_based_threshold(900, distance_mm).formula == formula
