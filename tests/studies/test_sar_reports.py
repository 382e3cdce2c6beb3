import pytest

import rfcheck
from tests.reports import check, figures, finding, names, not_ok, table

COVER = "SAR TEST REPORT\nFCC ID: 2ZZZZ-S1\nTested to 47 CFR 2.1093. The device complies.\n\n"
HEADING = (
    "Band | Position | Freq. (MHz) | Measured Power (dBm) | Tune-up Limit (dBm) | Tune-up Factor | Duty Cycle (%)"
    " | Duty Factor | Drift (±0.2 dB) | Measured 1g SAR (W/kg) | Reported 1g SAR (W/kg)"
)
LTE = "LTE Band 2 | Back | 1880 | 22.50 | 23.00 | 1.122 | - | - | 0.05 | 0.600 | 0.673"
LTE_FRONT = "LTE Band 2 | Front | 1880 | 22.50 | 23.00 | 1.122 | - | - | -0.03 | 0.300 | 0.337"
WIFI = "WLAN 2.4GHz | Back | 2437 | 16.20 | 17.00 | 1.202 | 95.0 | 1.053 | 0.10 | 0.400 | 0.506"
WIFI_FRONT = "WLAN 2.4GHz | Front | 2437 | 16.20 | 17.00 | 1.202 | 95.0 | 1.053 | 0.02 | 0.200 | 0.253"
SUMS = "Position | WWAN 1g SAR (W/kg) | WLAN 1g SAR (W/kg) | Summed 1g SAR (W/kg)"


def sar(*rows, before="", after="", cover=COVER, section="Body-worn SAR"):
    return f"{cover}{before}5 {section}\n{table(HEADING, *(rows or (LTE, LTE_FRONT, WIFI, WIFI_FRONT)))}{after}"


def summary(lte="0.67", wifi="0.51"):
    heading = "Band | Highest Reported Body-worn 1g SAR (W/kg)"
    return "1 Summary\n" + table(heading, f"LTE Band 2 | {lte}", f"WLAN 2.4GHz | {wifi}")


def sums(*rows, heading=SUMS):
    return "6 Simultaneous Transmission, Body-worn\n" + table(heading, *rows)


def test_a_faultless_report_is_clean_and_names_its_closest_result():
    report = check(sar(before=summary(), after=sums("Back | 0.673 | 0.506 | 1.179")))
    assert (report.kind, report.status, report.outcome) == ("measurement", "clean", "pass")
    assert {"1.122", "1.053", "0.673", "0.506", "0.67", "0.51", "1.179"} <= set(figures(report))
    assert report.closest.ratio == pytest.approx(1.179 / 1.6)


@pytest.mark.parametrize(
    ("right", "wrong", "slip"),
    [
        ("0.400 | 0.506", "0.400 | 0.481", "the duty factor was left out"),
        ("0.400 | 0.506", "0.400 | 0.400", "the measured SAR was not scaled"),
        ("1.122 | - | - | 0.05 | 0.600 | 0.673", "0.891 | - | - | 0.05 | 0.600 | 0.535", "the factor is upside down"),
    ],
)
def test_a_slip_in_scaling_is_named(right, wrong, slip):
    report = check(sar().replace(right, wrong))
    assert [one.diagnosis for one in report.checks if one.status == "mismatch"] == [slip]


def test_a_stale_summary_is_faulted():
    report = check(sar(before=summary(lte="0.34")))
    assert not_ok(report) == [("0.34", "mismatch")]
    assert finding(report, "miscalculated").places[0].expected == "0.673 W/kg"


def test_a_wrong_factor_that_hides_a_failure_turns_the_verdict():
    report = check(sar(LTE, "LTE Band 13 | Back | 782 | 22.00 | 24.00 | 1.085 | - | - | 0.01 | 1.100 | 1.194"))
    assert report.outcome == "fail" and "1.743 W/kg" in report.verdict
    assert finding(report, "wrong-verdict").verdict_moves and finding(report, "miscalculated").verdict_moves


HIGH = "LTE Band 13 | Back | 782 | 23.00 | 23.00 | 1.000 | - | - | 0.01 | 1.900 | 1.900"


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (sar(HIGH), 1.6),
        (sar(HIGH, section="Extremity SAR").replace("1g", "10g"), 4),
        (sar(HIGH, cover=COVER + "Exposure category: Occupational\n"), 8),
        (sar(HIGH, cover="SAR TEST REPORT\nEN 50566, 1999/519/EC\n").replace("1g", "10g"), 2),
    ],
)
def test_the_limit_follows_the_mass_tier_and_regulator(text, limit):
    report = check(text)
    assert [one.limit for one in report.assessments] == [limit]
    assert report.outcome == ("fail" if limit < 1.9 else "pass")


def over_the_limit(distance, splsr):
    rows = ("LTE Band 13 | Back | 782 | 23.00 | 23.00 | 1.000 | - | - | 0.01 | 1.300 | 1.300", WIFI)
    heading = f"{SUMS} | Peak distance (mm) | SPLSR"
    return check(sar(*rows, after=sums(f"Back | 1.300 | 0.506 | 1.806 | {distance} | {splsr}", heading=heading)))


def test_a_sum_over_the_limit_stands_or_falls_by_its_splsr():
    cleared, close = over_the_limit("121.4", "0.02"), over_the_limit("30.3", "0.08")
    assert (cleared.outcome, not_ok(cleared)) == ("pass", []) and "SPLSR clears" in cleared.verdict
    assert close.outcome == "fail" and "no SPLSR clears it" in finding(close, "wrong-verdict").message
    assert over_the_limit("30.3", "0.02").outcome == "fail"


def test_a_term_below_its_table_is_traced():
    report = check(sar(after=sums("Back | 0.673 | 0.106 | 0.779", "Front | 0.337 | 0.253 | 0.590")))
    (place,) = finding(report, "inconsistent-input").places
    assert (place.stated, place.expected) == ("0.106 W/kg", "at least 0.506 W/kg")


def test_one_cause_in_many_rows_is_one_finding():
    report = check(sar().replace("| 0.05 |", "| -0.45 |").replace("| 0.10 |", "| 0.31 |").replace("16.20", "17.80"))
    assert len(finding(report, "out-of-tolerance").places) == 2
    assert len(finding(report, "tune-up-below-measured").places) == 2


def test_a_high_sar_needs_more_channels_and_a_repeat():
    high = "LTE Band 2 | Back | 1880 | 22.50 | 23.00 | 1.122 | - | - | 0.05 | 0.900 | 1.010"
    assert [(one.name, one.severity) for one in check(sar(high)).findings] == [
        ("measurement-missing", "warning"),
        ("measurement-missing", "note"),
    ]
    repeat = "7 Repeated SAR\n" + table(HEADING, high.replace("0.900 | 1.010", "0.890 | 0.999"))
    assert names(check(sar(high, LTE.replace("1880", "1860"), after=repeat))) == []


BENCH = (
    "3 Tissue Verification\n"
    + table(
        "Frequency (MHz) | Conductivity | Conductivity Target | Delta σ (%) | Limit (%)",
        "1900 | 1.43 | 1.40 | 2.14 | ±5",
        "2450 | 1.85 | 1.80 | 2.78 | ±5",
    )
    + "4 System Check\n"
    + table(
        "Frequency (MHz) | Input Power (mW) | Measured 1g SAR (W/kg) | Normalized 1g SAR (W/kg)"
        " | Target 1g SAR (W/kg) | Deviation (%)",
        "1900 | 250 | 10.2 | 40.8 | 39.7 | 2.77",
    )
)


def test_the_liquid_and_the_system_check_are_recomputed():
    report = check(sar(before=BENCH))
    assert report.status == "clean" and {"2.14", "2.78", "40.8", "2.77"} <= set(figures(report))


def test_a_wrong_deviation_cannot_hide_a_liquid_out_of_tolerance():
    report = check(sar(before=BENCH.replace("1.85", "1.93")))
    assert not_ok(report) == [("2.78", "mismatch")]
    assert "conductivity is outside the report's own ±5%" in finding(report, "out-of-tolerance").message


def test_a_result_that_cannot_be_read_leaves_the_outcome_unknown():
    report = check(sar().replace("0.600 | 0.673", "0.600 | 1.9 or 0.673"))
    assert (report.status, report.outcome) == ("incomplete", "unknown")


def test_plots_and_certificates_alone_are_no_report():
    plot = (
        "DASY5 plot, flat phantom, permittivity 41.2\nArea Scan: Measurement grid: dx=15mm\nZoom Scan, drift 0.02 dB\n"
        "SAR(1 g) = 2.41 W/kg; SAR(10 g) = 1.58 W/kg\n"
    )
    report = check(plot)
    assert (report.kind, report.status, report.checks) == ("other", "not-applicable", [])


def test_a_field_probe_report_draws_no_finding_and_no_verdict():
    text = "RF exposure of a wireless charger, KDB 680106\nField probe, test positions A to E\n" + table(
        "Position | Measured H-field (A/m) | Limit (A/m)", "A | 0.21 | 1.63", "B | 1.94 | 1.63"
    )
    report = check(text)
    assert (report.kind, report.status, report.outcome) == ("measurement", "not-applicable", "unknown")
    assert not report.findings and not report.verdict


def test_a_device_file_gives_the_same_result(tmp_path):
    source = tmp_path / "sar.txt"
    source.write_text(sar(before=summary(lte="0.34")), encoding="utf-8")
    saved = tmp_path / "sar.json"
    saved.write_text(rfcheck.read_device(source).model_dump_json(), encoding="utf-8")
    assert not_ok(rfcheck.check(saved)) == [("0.34", "mismatch")]


def test_the_table_of_limits_is_no_summary():
    limits = table("Exposure | Uncontrolled (W/kg) | Controlled (W/kg)", "Spatial peak | 1.60 | 8.00")
    assert check(sar(before=f"2 Maximum SAR allowed\n{limits}")).status == "clean"
