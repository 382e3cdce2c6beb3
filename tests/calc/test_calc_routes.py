import math

import pytest
from pytest import approx

from rfcheck.calc import OutOfRange, farfield
from rfcheck.calc.routes import Verdict, assess
from rfcheck.calc.transmitter import Transmitter

EXEMPT, WITHIN, NOT_EXEMPT, OVER = Verdict.EXEMPT, Verdict.WITHIN_LIMIT, Verdict.NOT_EXEMPT, Verdict.OVER_LIMIT


def transmitter(power_mw=4, gain_dbi=0, band=(2402, 2480), distance_mm=5, **options):
    low_mhz, high_mhz = band
    return Transmitter(
        power_mw=power_mw, gain_dbi=gain_dbi, low_mhz=low_mhz, high_mhz=high_mhz, distance_mm=distance_mm, **options
    )


def routes(issue=6, **inputs):
    return {route.key: route for each in assess(transmitter(**inputs), issue) for route in each.routes}


MOBILE = {"power_mw": 1000, "gain_dbi": 10, "band": (902, 928), "distance_mm": 400}
SHORT_WAVE = {"power_mw": 30_000, "band": (4, 4), "distance_mm": 20_000}


def test_tolerance_and_duty_change_every_power_and_cable_loss_only_the_radiated_ones():
    source = transmitter(100, 13, tolerance_db=10, duty=0.25, cable_loss_db=3)
    assert (source.conducted_mw, source.eirp_mw, source.erp_mw) == approx((250, 2500, 1523.84), rel=1e-5)


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"power_mw": 0}, "power"),
        ({"gain_dbi": math.nan}, "finite"),
        ({"band": (0, 10)}, "frequency"),
        ({"band": (20, 10)}, "upwards"),
        ({"distance_mm": -1}, "distance"),
        ({"duty": 2}, "duty"),
        ({"cable_loss_db": -1}, "cable loss"),
        ({"tolerance_db": -1}, "tolerance"),
        ({"issue": 7}, "Issues 3 to 6"),
    ],
)
def test_an_impossible_transmitter_is_refused(inputs, cause):
    with pytest.raises(OutOfRange, match=cause):
        routes(**inputs)


@pytest.mark.parametrize(
    ("key", "inputs", "f_mhz", "value", "limit", "verdict"),
    [
        ("fcc-1mw", {"power_mw": 1, "gain_dbi": 10}, 2402, 1, 1, EXEMPT),
        ("fcc-1mw", {"power_mw": 1.01, "gain_dbi": -10}, 2402, 1.01, 1, NOT_EXEMPT),
        ("fcc-sar-based", {"gain_dbi": -10}, 2480, 4, 2.717, NOT_EXEMPT),
        ("fcc-sar-based", {"power_mw": 1, "gain_dbi": 5.15, "distance_mm": 0}, 2480, 1.995, 2.717, EXEMPT),
        ("fcc-sar-based", {"extremity": True}, 2480, 4, 6.793, EXEMPT),
        ("fcc-mpe-based", MOBILE, 902, 6.095, 1.847, NOT_EXEMPT),
        ("fcc-d01", {"gain_dbi": 10}, 2480, 1.3, 3, EXEMPT),
        ("fcc-d01", {"power_mw": 9.5}, 2480, 3.1, 3, NOT_EXEMPT),
        ("fcc-d01", {"power_mw": 9.5, "extremity": True}, 2480, 3.1, 7.5, EXEMPT),
        ("fcc-d01", {"power_mw": 96, "distance_mm": 50}, 2480, 3, 3, EXEMPT),
        ("fcc-d01", {"distance_mm": 60}, 2480, 4, 195.25, EXEMPT),
        ("fcc-d01", {"distance_mm": 60, "extremity": True}, 2480, 4, 338.13, EXEMPT),
        ("fcc-d01", {"band": (13.56, 13.56)}, 13.56, 4, 442.97, EXEMPT),
        ("fcc-d01", {"power_mw": 48, "band": (100, 100)}, 100, 3, 3, EXEMPT),
        ("fcc-d01", {"power_mw": 300, "band": (88, 108), "distance_mm": 50}, 100, 300, 237.17, NOT_EXEMPT),
        ("fcc-d01", {"power_mw": 100, "band": (88, 108)}, 108, 6.6, 3, NOT_EXEMPT),
        ("fcc-mpe", MOBILE, 902, 0.4974, 0.6013, WITHIN),
        ("fcc-mpe", MOBILE | {"distance_mm": 200}, 902, 1.989, 0.6013, OVER),
        ("fcc-mpe", MOBILE | {"distance_mm": 200, "occupational": True}, 902, 1.989, 3.007, WITHIN),
        ("fcc-mpe", {"band": (60_000, 64_000), "distance_mm": 10}, 60_000, 0.3183, 1, WITHIN),
        ("ised-sar", {"gain_dbi": -10}, 2480, 4, 2.971, NOT_EXEMPT),
        ("ised-sar", {"power_mw": 0.39, "gain_dbi": 10, "issue": 5}, 2480, 3.9, 3.943, EXEMPT),
        ("ised-sar", {"extremity": True, "occupational": True}, 2480, 4, 37.14, EXEMPT),
        ("ised-6-30ghz", {"band": (6500, 8000), "distance_mm": 200, "issue": 5}, 6500, 4, 1, NOT_EXEMPT),
        ("ised-eirp", MOBILE | {"distance_mm": 200}, 902, 10, 1.370, NOT_EXEMPT),
        ("ised-eirp", MOBILE | {"gain_dbi": -10, "issue": 4}, 902, 0.1, 2.5, EXEMPT),
        ("ised-levels", MOBILE, 902, 4.974, 2.740, OVER),
        ("ised-levels", MOBILE | {"issue": 4, "occupational": True}, 902, 4.974, 30.07, WITHIN),
        ("eu-low-power", {"gain_dbi": 10}, 2402, 40, 20, NOT_EXEMPT),
        ("eu-low-power", {"extremity": True, "occupational": True}, 2402, 4, 200, EXEMPT),
        ("eu-levels", MOBILE, 902, 4.974, 4.51, OVER),
        ("eu-levels", SHORT_WAVE, 4, 1.5, 43.5, WITHIN),
        ("eu-levels", SHORT_WAVE | {"occupational": True}, 4, 0.003979, 0.4, WITHIN),
        ("eu-levels", SHORT_WAVE | {"band": (10, 10)}, 10, 0.005968, 2, WITHIN),
        ("au-low-power", {"gain_dbi": 10, "occupational": True}, 2402, 4, 100, EXEMPT),
        ("jp-low-power", {"gain_dbi": 10}, 2402, 4, 20, EXEMPT),
        ("jp-levels", MOBILE, 902, 0.4974, 0.6013, WITHIN),
        ("au-levels", MOBILE | {"occupational": True}, 902, 4.974, 22.55, WITHIN),
    ],
)
def test_a_route_compares_its_own_power_at_its_worst_frequency(key, inputs, f_mhz, value, limit, verdict):
    comparison = routes(**inputs)[key].comparison
    assert (comparison.f_mhz, comparison.verdict) == (approx(f_mhz), verdict)
    assert (comparison.value, comparison.limit.value) == approx((value, limit), rel=5e-4)


@pytest.mark.parametrize(
    ("key", "inputs", "reason"),
    [
        ("fcc-sar-based", {"distance_mm": 401}, "5 to 400 mm"),
        ("fcc-mpe-based", {}, "λ/2π"),
        ("fcc-d01", {"distance_mm": 200}, "portable"),
        ("fcc-d01", {"occupational": True}, "general population"),
        ("fcc-mpe", {"distance_mm": 199}, "judged by SAR"),
        ("fcc-mpe", {"band": (13.56, 13.56), "distance_mm": 200}, "3518.7 mm"),
        ("fcc-mpe", {"band": (0.2, 0.2), "distance_mm": 1e6}, "0.3 to 100000 MHz"),
        ("ised-sar", {"distance_mm": 201}, "0 to 200 mm"),
        ("ised-6-30ghz", {"band": (7000, 7000), "issue": 4}, "after RSS-102 Issue 4"),
        ("ised-6-30ghz", {"band": (7000, 7000), "distance_mm": 201}, "within 20 cm"),
        ("ised-eirp", {"distance_mm": 199}, "20 cm or farther"),
    ],
)
def test_a_route_that_does_not_apply_says_why(key, inputs, reason):
    route = routes(**inputs)[key]
    assert route.comparison is None
    assert reason in route.reason
    assert "part of the band" not in route.reason


@pytest.mark.parametrize("key", ["fcc-d01", "fcc-mpe", "ised-sar", "ised-6-30ghz"])
def test_a_band_across_6_ghz_is_to_be_split(key):
    assert routes(band=(5955, 7115), distance_mm=10)[key].reason.endswith("so try each part alone")


@pytest.mark.parametrize(
    ("key", "inputs", "margin_db"),
    [
        ("eu-low-power", {"power_mw": 2}, 10),
        ("eu-low-power", {"power_mw": 200}, -10),
        ("eu-low-power", {"power_mw": 20 * (1 + 1e-13)}, 0),
        ("eu-levels", SHORT_WAVE, 20 * math.log10(29)),
        ("eu-levels", SHORT_WAVE | {"occupational": True}, 20 * math.log10(32 * math.pi)),
    ],
)
def test_margin_is_in_terms_of_power(key, inputs, margin_db):
    assert routes(**inputs)[key].comparison.margin_db == approx(margin_db, abs=1e-14, rel=1e-9)


def test_a_value_that_the_rule_rounds_to_zero_has_no_margin():
    comparison = routes(power_mw=0.4)["fcc-d01"].comparison
    assert (comparison.value, comparison.margin_db, comparison.verdict) == (0, None, EXEMPT)


@pytest.mark.parametrize(
    ("key", "inputs", "note"),
    [
        ("fcc-sar-based", {}, None),
        ("fcc-sar-based", {"distance_mm": 2}, "starts at 5 mm"),
        ("fcc-d01", {"power_mw": 9.5, "distance_mm": 0}, "10 mW / 5 mm × √2.48 = 3.1; unrounded, 2.992."),
        ("ised-sar", {"band": (10, 10)}, None),
        ("ised-sar", {"band": (9.9, 20)}, "nerve stimulation"),
        ("ised-sar", {"band": (2450, 2450), "distance_mm": 7.5}, "gives 5 mW (exempt)"),
        ("fcc-mpe", MOBILE, "reached at 36.38 cm, or with a gain of 10.82 dBi"),
        ("eu-levels", SHORT_WAVE, "reached only inside the near field"),
    ],
)
def test_notes(key, inputs, note):
    notes = routes(**inputs)[key].comparison.notes
    assert [note in each for each in notes] == ([True] if note else [])


@pytest.mark.parametrize(
    ("inputs", "verdicts"),
    [
        ({}, [EXEMPT, NOT_EXEMPT, EXEMPT, EXEMPT]),
        (MOBILE, [WITHIN, OVER, OVER, OVER]),
        ({"power_mw": 1, "gain_dbi": 50, "distance_mm": 300}, [OVER] * 4),
        ({"power_mw": 100, "distance_mm": 300}, [EXEMPT, EXEMPT, WITHIN, WITHIN]),
        ({"band": (400_000, 400_000)}, [Verdict.NO_ROUTE] * 4),
    ],
)
def test_verdict_of_each_jurisdiction(inputs, verdicts):
    jurisdictions = assess(transmitter(**inputs))
    assert [each.name for each in jurisdictions] == ["FCC", "ISED", "EU", "Australia", "Japan"]
    assert [each.verdict for each in jurisdictions[:4]] == verdicts


def test_the_far_field_starts_at_lambda_over_2pi():
    nearest_mm = farfield.lambda_over_2pi_m(100) * 1000
    assert routes(band=(100, 100), distance_mm=nearest_mm)["fcc-mpe"].comparison.verdict is WITHIN
