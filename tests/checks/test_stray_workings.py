"""Printed arithmetic that is right in itself, against the inputs that the report states."""

import pytest

from tests.reports import D01, MPE, PASSES, check, not_ok


def far(working):
    inputs = "Frequency: 2412 MHz\nPower: 100 mW\nGain: 3 dBi\nDistance: 20 cm\n"
    return check(f"{MPE}{inputs}{working} mW/cm2\nLimit: 1.0 mW/cm2\n{PASSES}")


def near(power, working):
    return check(f"{D01}Frequency: 2480 MHz\nPower: {power} mW\nDistance: 5 mm\n{working} < 3.0\n{PASSES}")


@pytest.mark.parametrize(
    ("working", "wrong", "slip"),
    [
        ("S = 100 * 3 / (4 * pi * 20^2) = 0.0597", "0.0597", "dBi was used as the numeric gain"),
        ("S = 100 / (4 * pi * 20^2) = 0.0199", "0.0199", "gain was left out"),
        ("EIRP = 20 - 3 = 17 dBm = 50.1 mW\nS = 0.00997", "17", "gain has the wrong sign"),
    ],
)
def test_a_common_slip_inside_the_arithmetic_is_a_mismatch(working, wrong, slip):
    report = far(working)
    assert not_ok(report) == [(wrong, "mismatch")]
    assert slip in report.findings[0].message
    assert report.assessments[0].ratio == pytest.approx(0.0397, abs=1e-4)


def test_a_missing_root_is_named_and_the_device_is_still_held_to_its_own_rule():
    report = near(4, "(4 / 5) * 2.48 = 1.98")
    assert (not_ok(report), report.outcome, report.methods) == ([("1.98", "mismatch")], "pass", ["fcc-d01"])


@pytest.mark.parametrize(
    "working",
    [
        "S = 100 * 2 / (pi * 20^2) = 0.159",
        "S = 10 * 2 / (4 * pi * 20^2) = 0.00398",
        "S = 70 * 2 / (4 * pi * 20^2) = 0.0279",
    ],
)
def test_any_other_difference_is_no_error_and_is_not_clean(working):
    report = far(working)
    assert (report.status, not_ok(report)) == ("incomplete", [])
    assert {finding.severity for finding in report.findings} <= {"warning"}
    assert report.reason.endswith("= 0.03969 mW/cm²")


@pytest.mark.parametrize(
    "working",
    [
        "S = 100 * 2 / (4 * pi * 20^2) = 0.0398",
        "S = 125 * 2 / (4 * pi * 20^2) = 0.0497",
        "A 50% factor applies.\nS = 100 * 2 * 0.5 / (4 * pi * 20^2) = 0.0199",
    ],
)
def test_a_rounded_input_or_a_stated_factor_is_clean(working):
    assert far(working).status == "clean"


@pytest.mark.parametrize(("power", "status"), [(0.2, "clean"), (4, "incomplete")])
def test_one_milliwatt_may_stand_for_less_but_not_for_more(power, status):
    assert near(power, "(1 / 5) * sqrt(2.48) = 0.315").status == status
