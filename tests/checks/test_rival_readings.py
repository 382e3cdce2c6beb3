"""A wrong figure is not saved by another reading of it, and a verdict rests on the figures that were confirmed."""

import pytest

import rfcheck
from tests.reports import D01, D04, EU, MPE, PASSES, RSS, WIFI, ZIGBEE, check, figures, mpe, names, not_ok, table

FAR = "Power (dBm)=20 | Gain (dBi)=3 | Distance (cm)=20"


def row(cells, title=MPE, f_mhz=2412):
    headings, values = zip(*(cell.split("=") for cell in cells.split(" | ")), strict=True)
    rows = " | ".join(("Mode", "Frequency (MHz)", *headings)), " | ".join(("Radio", str(f_mhz), *values))
    return check(title + table(*rows) + PASSES)


def share(report):
    return pytest.approx(report.closest.ratio, rel=0.005)


@pytest.mark.parametrize(
    ("title", "cells", "wrong", "right"),
    [
        (EU, f"{FAR} | Density (W/m2)=0.452 | E-field (V/m)=13.05", "0.452", 0.397),
        (MPE, f"{FAR} | Density (mW/cm2)=0.0452 | Density (W/m2)=0.452", "0.0452", 0.0397),
        (
            MPE,
            "Measured power (dBm)=18.3 | Tune-up power (dBm)=20 | Tune-up power (mW)=67.61 | Gain (dBi)=3"
            " | Distance (cm)=20 | Density (mW/cm2)=0.02684",
            "67.61",
            100,
        ),
        (
            MPE,
            "Power (dBm)=20 | Duty cycle (%)=25 | Average power (mW)=25.0 | Gain (dBi)=3 | Distance (cm)=20"
            " | Density (mW/cm2)=0.0123",
            "0.0123",
            0.00992,
        ),
        (
            D01,
            "Field strength (dBuV/m)=95 | Tolerance (dB)=1 | Max tune-up field strength (dBuV/m)=98"
            " | Power (mW)=1.9 | Distance (mm)=5 | Result=0.59",
            "98",
            96,
        ),
    ],
)
def test_the_wrong_figure_is_the_one_blamed(title, cells, wrong, right):
    (found,) = [one for one in row(cells, title).checks if one.status != "ok"]
    assert (found.stated, found.status, found.recomputed) == (wrong, "mismatch", pytest.approx(right, rel=0.002))


@pytest.mark.parametrize(("gain", "density", "right"), [(3, "0.02684", 0.0397), (1, "0.01693", 0.02505)])
def test_a_tune_up_power_that_is_left_unused_is_no_eirp(gain, density, right):
    powers = "Measured power (dBm)=18.3 | Max tune-up power (dBm)=20"
    report = row(f"{powers} | Gain (dBi)={gain} | Distance (cm)=20 | Density (mW/cm2)={density}")
    assert (report.status, share(report)) == ("findings", right)


def test_a_ratio_that_only_repeats_the_density_is_wrong():
    cells = f"{FAR} | Density (mW/cm2)=0.0397 | Limit (mW/cm2)=0.6 | Ratio=0.0397"
    assert not_ok(row(cells, f_mhz=900)) == [("0.0397", "mismatch")]


def test_a_density_with_its_unit_is_no_ratio():
    lines = "Frequency: 2412 MHz\nPower: 20 dBm\nGain: 3 dBi\nDistance: 20 cm\nPower density: 0.07 mW/cm2\n"
    assert not_ok(check(MPE + lines)) == [("0.07", "mismatch")]


def test_a_count_of_antennas_multiplies_the_gain():
    assert share(row(f"{FAR} | Number of antennas=3 | Density (mW/cm2)=0.1191")) == 0.1191


def test_the_erp_at_20_cm_is_a_step_and_not_the_threshold():
    cells = "Power (mW)=1.5 | Distance (cm)=0.5 | ERP20cm (mW)=3060 | Pth (mW)=2.717"
    assert share(row(cells, D04, 2480)) == 0.552


def test_a_column_for_each_option_holds_its_threshold():
    report = row("Power (mW)=1.5 | Distance (cm)=0.5 | Option A (mW)=1 | Option B (mW)=2.72", D04, 2480)
    assert figures(report) == ["1", "2.72"]


def test_the_powers_in_a_rules_list_are_not_the_devices():
    rule = "A source is exempt if its e.i.r.p. is at most:\n• 1 W below 20 MHz;\n• 5 W from 6 GHz.\n\n"
    lines = "Frequency: 2412 MHz\nDistance: 20 cm\nPower: 18 dBm\nGain: 2 dBi\ne.i.r.p.: 0.100 W\nLimit: 2.68 W\n"
    assert share(check(RSS + rule + lines)) == 0.1 / 2.684


def test_a_power_in_the_formula_of_a_threshold_is_not_the_devices():
    lines = (
        "The reader sends at 13.56 MHz, at a distance of 5 mm. It starts from the power at 100 MHz (474 mW).\n\n"
        "Threshold = 474 x [1 + log(100/13.56)] x 1/2 = 442.7 mW\n\n"
        "Measured field: 92.2 dBuV/m at 3 m\nEIRP = 92.2 - 95.2 = -3.0 dBm\n"
    )
    assert share(check(D01 + lines)) == 0.5 / 442.9


def test_an_eirp_put_into_the_formula_does_not_stand_for_the_conducted_power():
    lines = "Conducted power: 4 mW\nGain: -3 dBi\nEIRP: 2.00 mW\nResult: (2.00 mW / 5 mm) * √2.48 = 0.63 < 3.0\n"
    report = check(D01 + lines)
    assert (share(report), names(report)) == (0.42, ["wrong-power-basis"])


def test_of_a_distance_in_two_units_the_one_that_was_used_decides():
    heading = "Mode | Frequency (MHz) | EIRP (mW) | Density (mW/cm2) | Limit (mW/cm2)"
    report = check(MPE + "Distance: 8 inches (20 cm)\n" + table(heading, "Wi-Fi | 2412 | 1000 | 0.1989 | 1.0"))
    assert share(report) == 0.1989


@pytest.mark.parametrize(("told", "outcome"), [(120, "unknown"), (150, "pass")])
def test_a_manual_may_not_allow_people_nearer_than_the_safe_distance(told, outcome):
    lines = (
        "The set works at 156 MHz with an EIRP of 49.75 W. The limit is 0.2 mW/cm2. It is met 141 cm (4.6 ft) from"
        f" the whip.\n\nThe manual keeps people {told} cm from the whip.\n"
    )
    report = check(MPE + lines)
    assert (report.outcome, "141" in figures(report)) == (outcome, True)


@pytest.mark.parametrize(
    "line",
    [
        "Adding the two shares leaves us with 0.0437 or so.",
        "Wi-Fi + Zigbee = 0.0437 < 1",
        "Wi-Fi: 0.0397 mW/cm2\n\nZigbee: 0.0040 mW/cm2\n\nTotal: 0.0437 mW/cm2",
    ],
)
def test_a_sum_is_found_however_it_is_put(line):
    report = check(mpe(WIFI, ZIGBEE, after=f"{line}\n"))
    assert (report.status, share(report)) == ("clean", 0.04366)


def test_a_sum_that_was_not_understood_leaves_the_outcome_unknown():
    report = check(mpe(WIFI, ZIGBEE, after="Their sum, we find, 0.9876 or so.\n"))
    assert (report.status, report.outcome) == ("incomplete", "unknown")


def test_a_last_row_for_all_radios_is_their_sum():
    heading = "Radio | Frequency (MHz) | EIRP (mW) | Distance (cm) | Share of limit (%)"
    rows = "Wi-Fi | 2412 | 1000 | 20 | 19.9", "Zigbee | 2405 | 100 | 20 | 2.0", "All radios on | | | | 21.9"
    assert share(check(MPE + table(heading, *rows))) == 0.2188


@pytest.mark.parametrize("titles", [("Radio 1: Wi-Fi", "Radio 2: LoRa"), ("First", "Second")])
def test_forms_of_radios_that_send_together_are_summed(titles):
    forms = "".join(
        f"\n{title}\nFrequency: {f_mhz} MHz\nEIRP: 1000 mW\nDistance: 20 cm\nPower density: 0.199 mW/cm2\n"
        for title, f_mhz in zip(titles, (2412, 915), strict=True)
    )
    report = check(MPE + "Wi-Fi and LoRa can transmit simultaneously.\n" + forms)
    assert (share(report), names(report)) == (0.1989 + 0.1989 / 0.61, ["missing-simultaneous"])


def test_equal_terms_of_a_sum_are_of_different_radios():
    rows = "LoRa | 900 | 28 | 5 | 20 | 0.3969 | 0.6", "Wi-Fi | 2412 | 26 | 7 | 20 | 0.3969 | 1.0"
    report = check(mpe(*rows, after="Total power density = 0.3969 + 0.3969 = 0.7938 mW/cm2\n"))
    assert (report.outcome, share(report)) == ("fail", 0.3969 / 0.6 + 0.3969)


@pytest.mark.parametrize(("total", "wrong"), [("0.600", []), ("0.500", [("0.500", "mismatch")])])
def test_a_sum_of_all_radios_leaves_none_out(total, wrong):
    heading = "Radio | Frequency (MHz) | EIRP (mW) | Distance (cm) | Ratio"
    rows = "A | 2412 | 503 | 20 | 0.100", "B | 5200 | 1005 | 20 | 0.200", "C | 5785 | 1508 | 20 | 0.300"
    report = check(MPE + table(heading, *rows) + f"Sum of ratios, all radios: {total}\n")
    assert (not_ok(report), share(report)) == (wrong, 0.6)


def test_a_tolerance_that_was_left_out_is_added_once():
    cells = "Tune-up (dBm)=9.5 ± 1.5 | Max. tune-up (dBm)=9.5 | Max. tune-up (mW)=8.91 | Distance (mm)=5 | Result=2.81"
    assert share(row(cells, D01, 2480)) == 1.322


def test_a_duty_cycle_that_is_applied_twice_is_a_slip():
    lines = (
        "Frequency: 1921 MHz\nPower: 100 mW\nDuty cycle: 25 %\nGain: 0 dBi\nTime-averaged EIRP: 25.0 mW\n"
        "Distance: 20 cm\nPower density: 0.00124 mW/cm2\n"
    )
    report = check(MPE + lines)
    assert (report.checks[-1].diagnosis, share(report)) == ("the duty cycle was applied twice", 0.004974)


def test_a_stored_figure_with_a_guessed_unit_accuses_neither_itself_nor_its_limit():
    guessed = {"id": "result", "kind": "power", "value": "2.5", "unit": "dBm", "unsure": True}
    stated = [("frequency", "2480", "MHz"), ("distance", "5", "mm"), ("power", "8.4", "mW")]
    limit = {"kind": "limit", "value": "3.0", "unit": "dBm", "tied": ["result"]}
    inputs = [{"kind": kind, "value": value, "unit": unit} for kind, value, unit in stated]
    device = {"format": 1, "claims": {"methods": ["fcc-d01"]}, "transmitters": [{"figures": [*inputs, guessed, limit]}]}
    report = rfcheck.check_device(rfcheck.Device.model_validate(device))
    assert not_ok(report) == [("2.5", "unverified"), ("3.0", "unverified")]
