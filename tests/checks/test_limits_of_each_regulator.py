"""Limits outside the FCC's and ISED's main tables, from a report's text to its findings."""

import pytest

import rfcheck
from rfcheck.calc.routes import assess
from rfcheck.calc.transmitter import Transmitter

AUSTRALIA = "ARPANSA RPS S-1 and AS/NZS 2772.2, low power exclusion."
WORKERS = "It is for occupational exposure: only trained workers use it."
LOW_POWER = "Mode\tFrequency (MHz)\tPower (mW)\tGain (dBi)\tLimit (mW)"
DENSITY = "Mode\tFrequency (MHz)\tEIRP (mW)\tDistance (cm)\tPower density ({0})\tLimit ({0})"


def check(opening, heading, row):
    text = f"RF exposure evaluation\nModel: T1\n{opening}\n\n{heading}\n{row}\n\nThe device complies.\n"
    report = rfcheck.check_bytes(text.encode(), "report.txt")
    return report, {finding.name for finding in report.findings if finding.severity != "note"}


@pytest.mark.parametrize(
    ("row", "outcome", "faults"),
    [
        ("Radar\t5800\t30\t0\t100", "pass", set()),
        ("Radar\t24100\t30\t10\t40", "pass", set()),
        ("Radar\t61000\t30\t0\t100", "fail", {"wrong-limit", "wrong-verdict"}),
    ],
)
def test_australias_exclusion_falls_with_frequency_and_takes_the_power_at_the_antenna(row, outcome, faults):
    report, found = check(f"{AUSTRALIA} {WORKERS}", LOW_POWER, row)
    assert (report.outcome, found) == (outcome, faults)


def test_an_unconfirmed_australian_limit_faults_nothing():
    report, found = check(AUSTRALIA, LOW_POWER, "Radar\t61000\t10\t0\t15")
    assert (found, report.status, report.outcome) == (set(), "incomplete", "unknown")


def test_canadas_local_limit_is_accepted():
    opening = "RSS-102 Issue 6, localized power density."
    assert check(opening, DENSITY.format("W/m2"), "Radar\t28000\t100\t2\t19.89\t30.5")[1] == set()


@pytest.mark.parametrize("limit", [137, 140])
def test_eu_workers_may_use_either_level(limit):
    heading = "Mode\tFrequency (MHz)\tEIRP (mW)\tDistance (m)\tE-field (V/m)\tLimit (V/m)"
    report, found = check(f"EN 62311, Directive 2013/35/EU. {WORKERS}", heading, f"WLAN\t5500\t100\t0.2\t8.66\t{limit}")
    assert (report.outcome, found) == ("pass", set())


@pytest.mark.parametrize(("limit", "faults"), [("0.613", set()), ("1.0", {"wrong-limit"})])
def test_japans_table_is_applied(limit, faults):
    opening = "MIC Notice 309, general environment."
    report, found = check(opening, DENSITY.format("mW/cm2"), f"LoRa\t920\t100\t20\t0.0199\t{limit}")
    assert (report.outcome, found) == ("pass", faults)
    assert "MIC Notice 309" in report.assessments[0].clause


def test_v07_names_d04():
    heading = "Mode\tFrequency (MHz)\tPower (mW)\tGain (dBi)\tDistance (mm)\tThreshold (mW)"
    report, found = check("KDB 447498 v07", heading, "BLE\t2480\t2.0\t0\t5\t2.72")
    assert (report.methods, found) == (["fcc-sar-based"], set())


def test_the_calculator_has_japan_and_compares_australias_power_at_the_antenna():
    source = Transmitter(low_mhz=920, high_mhz=920, power_mw=15, gain_dbi=10, distance_mm=200)
    routes = {route.key: route.comparison for place in assess(source) for route in place.routes}
    assert routes["jp-levels"].limit.value == pytest.approx(920 / 1500)
    assert (routes["au-low-power"].value, routes["au-low-power"].limit.value) == (pytest.approx(15), 20)
