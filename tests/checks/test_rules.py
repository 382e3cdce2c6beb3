"""Each rule of method fires where it should, and stays silent on a near miss."""

from datetime import date

import pytest

import rfcheck
from rfcheck.checks.catalogue import RULES
from rfcheck.model.device import Said
from tests.reports import (
    D01,
    D01_HEADING,
    D04,
    MPE,
    MPE_HEADING,
    PASSES,
    RSS,
    UNNAMED,
    WIFI,
    ZIGBEE,
    check,
    d01,
    finding,
    mpe,
    names,
    table,
)

TUNE_UP = "Mode | Frequency (MHz) | Measured power (dBm) | Tune-up power (dBm) | Distance (mm) | Result | Limit"
PTH = "Frequency (MHz) | Power (mW) | Gain (dBi) | ERP (mW) | Distance (cm) | Pth (mW) | Ratio"
OPTION_C = "Frequency (MHz) | ERP (mW) | Distance (cm) | Threshold ERP (mW)"
NUMERIC = MPE_HEADING.replace("Gain (dBi)", "Gain (numeric)")
EIRP = "Frequency (MHz) | EIRP (dBm) | Gain (dBi) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2)"
CANADA = "Frequency (MHz) | Conducted power (mW) | Gain (dBi) | Distance (mm) | Limit (mW)"
DUTY = f"{MPE_HEADING} | Duty cycle (%)"
TOGETHER = "Wi-Fi and Zigbee can transmit simultaneously.\n"
BLE = "BLE | 2480 | 4 | 5 | 1.26 | 3.0"


def quoted(f_over, flat="0.2"):
    return table(
        "Frequency range (MHz) | E (V/m) | H (A/m) | S (mW/cm2) | Averaging time (min)",
        "0.3-1.34 | 614 | 1.63 | 100 | 30",
        f"30-300 | 27.5 | 0.073 | {flat} | 30",
        f"300-1500 | | | {f_over} | 30",
        "1500-100,000 | | | 1.0 | 30",
    )


def lora(f_mhz, limit, band="902-928"):
    return mpe(f"LoRa | {f_mhz} | 20 | 3 | 20 | 0.0397 | {limit}", before=f"Frequency range: {band} MHz\n")


def canada(issue, day, power=1):
    limit = {5: 4, 6: 3}[issue]
    return f"RF exposure, RSS-102 Issue {issue}\nDate of issue: {day}\n" + table(
        CANADA, f"2450 | {power} | 0 | 5 | {limit}"
    )


def other_channels(dbm):
    measured = table("Mode | Frequency (MHz) | Measured power (dBm)", f"BLE | 2402 | {dbm}", "BLE | 2480 | 5.1")
    heading = "Mode | Frequency (MHz) | Tune-up power (dBm) | Distance (mm) | Result | Limit"
    return D01 + measured + table(heading, "BLE | 2480 | 6.0 | 5 | 1.25 | 3.0")


# The rule, words of its message, its severity, a report that draws it, and a near miss.
CASES = [
    ("misrounded", "should be 0.0397", "note", mpe(WIFI.replace("0.0397", "0.0396")), mpe(WIFI)),
    (
        "miscalculated",
        "should be 0.0397",
        "error",
        mpe(WIFI.replace("0.0397", "0.0431")),
        mpe(WIFI.replace("0.0397", "0.04")),
    ),
    ("wrong-limit", "should be 0.61", "error", lora(915, "0.70"), lora(902, "0.601")),
    ("impossible-value", "140%", "warning", MPE + table(DUTY, f"{WIFI} | 140"), MPE + table(DUTY, f"{WIFI} | 100")),
    (
        "wrong-verdict",
        "at 25.2 cm or more, or with a gain of at most 7 dBi",
        "error",
        mpe("Wi-Fi | 2412 | 30 | 9 | 20 | 1.580 | 1.0"),
        mpe("Wi-Fi | 2412 | 30 | 7 | 20 | 0.997 | 1.0"),
    ),
    (
        "wrong-verdict",
        "not exempt and needs evaluation",
        "error",
        d01("BLE | 2480 | 9.5 | 5 | 2.99 | 3.0"),
        d01("BLE | 2480 | 9.4 | 5 | 2.96 | 3.0"),
    ),
    (
        "wrong-verdict",
        "concludes that the device fails, but it passes",
        "error",
        mpe(WIFI, after="Result: Fail"),
        mpe("Wi-Fi | 2412 | 30 | 9 | 20 | 1.580 | 1.0", after="Result: Fail"),
    ),
    (
        "wrong-verdict",
        "the sum of",
        "error",
        mpe("Wi-Fi | 2412 | 30 | 5 | 20 | 0.629 | 1.0", "Zigbee | 2405 | 30 | 5 | 20 | 0.629 | 1.0", before=TOGETHER),
        mpe("Wi-Fi | 2412 | 30 | 5 | 20 | 0.629 | 1.0", "Zigbee | 2405 | 30 | 2 | 20 | 0.315 | 1.0", before=TOGETHER),
    ),
    ("not-worst-case-frequency", "2.8% tighter at 902 MHz", "warning", lora(928, "0.619"), lora(902.3, "0.602")),
    (
        "not-worst-case-frequency",
        "tighter at 2480 MHz",
        "note",
        d01("BLE | 2402 | 4 | 5 | 1.24 | 3.0", before="Frequency range: 2402-2480 MHz\n"),
        d01("BLE | 2402 | 4 | 5 | 1.24 | 3.0", BLE, before="Frequency range: 2402-2480 MHz\n"),
    ),
    (
        "tune-up-below-measured",
        "below the measured",
        "warning",
        D01 + table(TUNE_UP, "BLE | 2480 | 6.4 | 6.0 | 5 | 1.25 | 3.0"),
        D01 + table(TUNE_UP, "BLE | 2480 | 6.0 | 6.0 | 5 | 1.25 | 3.0"),
    ),
    ("tune-up-below-measured", "below the measured", "warning", other_channels(6.4), other_channels(5.9)),
    (
        "inconsistent-input",
        "is 5 dBi on line 2, but the results use 3 dBi",
        "warning",
        mpe(WIFI, before="Antenna gain: 5 dBi\n"),
        mpe(WIFI, before="Antenna gain: 3.0 dBi\n"),
    ),
    (
        "inconsistent-input",
        "is 5 mm on line 2, but the results use 10 mm",
        "warning",
        d01("BLE | 2480 | 4 | 10 | 0.63 | 3.0", before="Separation distance: 5 mm\n"),
        d01(BLE, before="Separation distance: 0 mm\n"),
    ),
    (
        "wrong-unit",
        "labelled numeric, but its figures are in dBi",
        "warning",
        MPE + table(NUMERIC, WIFI),
        MPE + table(NUMERIC, WIFI.replace("| 3 |", "| 1.995 |")),
    ),
    (
        "wrong-unit",
        "labelled GHz, but its figures are in MHz",
        "warning",
        d01(BLE).replace("MHz", "GHz"),
        d01(BLE.replace("2480", "2.480")).replace("MHz", "GHz"),
    ),
    ("wrong-unit", "used as the numeric gain", "error", mpe(WIFI.replace("0.0397", "0.0597")), mpe(WIFI)),
    (
        "identity-mismatch",
        "2ZZAB-ONE on line 2, but 2ZZCD-TWO",
        "warning",
        mpe(WIFI, before="FCC ID: 2ZZAB-ONE\n", after="FCC ID: 2ZZCD-TWO", title=UNNAMED),
        mpe(WIFI, before="FCC ID: 2ZZAB-ONE\n", after="Contains FCC ID: 2ZZCD-TWO", title=UNNAMED),
    ),
    (
        "identity-mismatch",
        "model",
        "warning",
        mpe(WIFI, before="Model: LK-300\n", after="Model: ZR92X"),
        mpe(WIFI, before="Model: LK-300\n", after="Model: LK-300B"),
    ),
    (
        "method-out-of-range",
        "used at 10 cm",
        "warning",
        mpe("Wi-Fi | 2412 | 20 | 3 | 10 | 0.159 | 1.0"),
        mpe("Radar | 60000 | 20 | 3 | 10 | 0.159 | 1.0"),
    ),
    (
        "method-out-of-range",
        "portable or worn",
        "warning",
        mpe(WIFI, before="The product is a wearable tag.\n"),
        mpe(WIFI, before="The product is not a wearable tag.\n"),
    ),
    (
        "method-out-of-range",
        "step c) applies",
        "warning",
        d01("NFC | 13.56 | 4 | 5 | 0.093 | 3.0"),
        d01("Link | 100 | 4 | 5 | 0.253 | 3.0"),
    ),
    (
        "method-out-of-range",
        "step b) applies",
        "warning",
        d01("BLE | 2480 | 40 | 60 | 1.05 | 3.0"),
        d01("BLE | 2480 | 40 | 50 | 1.26 | 3.0"),
    ),
    (
        "method-out-of-range",
        "λ/2π, which is 11",
        "warning",
        D04 + table(OPTION_C, "433 | 1 | 10 | 55.4"),
        D04 + table(OPTION_C, "433 | 1 | 12 | 79.8"),
    ),
    (
        "method-out-of-range",
        "occupational limit",
        "warning",
        mpe(WIFI.replace("| 1.0", "| 5.0")),
        mpe(WIFI.replace("| 1.0", "| 5.0"), before="Its users are trained staff.\n"),
    ),
    (
        "method-out-of-range",
        "extremities",
        "warning",
        D01 + "The product is a headset.\n" + table(f"{D01_HEADING} for 10-g", BLE.replace("3.0", "7.5")),
        D01 + "It is worn on the wrist.\n" + table(f"{D01_HEADING} for 10-g", BLE.replace("3.0", "7.5")),
    ),
    (
        "method-out-of-range",
        "no use on a limb",
        "note",
        d01("BLE | 2480 | 16 | 5 | 5.04 | 7.5"),
        d01("BLE | 2480 | 4 | 5 | 1.26 | 7.5"),
    ),
    (
        "wrong-limit",
        "it is the limit for limbs",
        "error",
        d01(BLE.replace("3.0", "7.5"), before="The product is a headset.\n"),
        d01(BLE.replace("3.0", "7.5"), before="It is worn on the wrist.\n"),
    ),
    (
        "missing-statement",
        "Neither an FCC ID nor a model",
        "note",
        mpe(WIFI, title=UNNAMED),
        mpe(WIFI, title=UNNAMED + "Model: AP-7\n"),
    ),
    (
        "missing-statement",
        "No separation distance is stated. The results follow for 200 mm",
        "note",
        MPE + table("Frequency (MHz) | EIRP (dBm) | Density (mW/cm2) | Limit (mW/cm2)", "2412 | 23 | 0.0397 | 1.0"),
        mpe(WIFI),
    ),
    (
        "missing-statement",
        "the margin is under 2 dB: Wi-Fi is at 64.4%",
        "note",
        mpe("Wi-Fi | 2412 | 32.1 | 3 | 20 | 0.644 | 1.0"),
        mpe("Wi-Fi | 2412 | 32 | 3 | 20 | 0.629 | 1.0"),
    ),
    (
        "result-missing",
        "LoRa is listed with its power, but has no result. From what is listed, it is at 6.51%",
        "note",
        mpe(
            WIFI,
            before=table("Radio | Frequency (MHz) | Power (dBm) | Gain (dBi)", "LoRa | 915 | 20 | 3") + "Results\n",
        ),
        mpe(
            WIFI,
            before=table("Radio | Frequency (MHz) | Power (dBm) | Gain (dBi)", "WLAN | 2462 | 19 | 3") + "Results\n",
        ),
    ),
    (
        "wrong-power-basis",
        "higher of conducted power and ERP",
        "warning",
        D04 + table(PTH, "2480 | 2.00 | -1 | 0.968 | 0.5 | 2.72 | 0.356"),
        D04 + table(PTH, "2480 | 2.00 | -1 | 0.968 | 0.5 | 2.72 | 0.735"),
    ),
    (
        "wrong-power-basis",
        "higher of conducted power and EIRP",
        "warning",
        RSS + table(CANADA, "2450 | 2 | 2 | 5 | 4"),
        RSS + table(CANADA, "2450 | 2 | -2 | 5 | 4"),
    ),
    (
        "wrong-power-basis",
        "counted twice",
        "warning",
        MPE + table(EIRP, "2412 | 20 | 3 | 20 | 0.0397 | 1.0"),
        MPE + table(EIRP, "2412 | 20 | 3 | 20 | 0.0199 | 1.0"),
    ),
    (
        "missing-simultaneous",
        "makes no sum",
        "warning",
        mpe(WIFI, ZIGBEE, before=TOGETHER),
        mpe(WIFI, ZIGBEE, before=TOGETHER.replace("can", "cannot")),
    ),
    (
        "missing-simultaneous",
        "does not make clear whether",
        "note",
        mpe(WIFI, ZIGBEE),
        mpe(WIFI, WIFI.replace("2412", "2462")),
    ),
    (
        "missing-simultaneous",
        "worst row is Wi-Fi",
        "warning",
        mpe(WIFI, "802.11g | 2412 | 17 | 3 | 20 | 0.0199 | 1.0", ZIGBEE, after="Sum: 0.0199 + 0.0040 = 0.0239 < 1"),
        mpe(WIFI, "802.11g | 2412 | 17 | 3 | 20 | 0.0199 | 1.0", ZIGBEE, after="Sum: 0.0397 + 0.0040 = 0.0437 < 1"),
    ),
    (
        "missing-simultaneous",
        "leaves out LoRa",
        "note",
        mpe(WIFI, ZIGBEE, "LoRa | 915 | 17 | 3 | 20 | 0.0199 | 0.61", after="Sum: 0.0397 + 0.0040 = 0.0437 < 1"),
        mpe(
            WIFI,
            ZIGBEE,
            "LoRa | 915 | 17 | 3 | 20 | 0.0199 | 0.61",
            before=TOGETHER,
            after="Sum: 0.0397 + 0.0040 = 0.0437 < 1",
        ),
    ),
    (
        "limit-table-misquoted",
        "does not use that row",
        "note",
        mpe(WIFI, before=quoted("f/1500", "2.0") + "Results"),
        mpe(WIFI, before=quoted("f/1500").replace("100,000", "100000").replace(".", ",") + "Results"),
    ),
    (
        "limit-table-misquoted",
        "f/150 at 300–1500 MHz",
        "warning",
        lora(902, "0.601") + quoted("f/150"),
        lora(902, "0.601") + quoted("f/1500"),
    ),
    ("superseded-edition", "Issue 6 had replaced it", "warning", canada(5, "2025-02-01"), canada(5, "2024-11-30")),
    (
        "mixed-editions",
        "both the exclusion",
        "note",
        d01(BLE) + D04 + table(OPTION_C, "915 | 10 | 20 | 468"),
        d01(BLE) + MPE + table(MPE_HEADING, WIFI),
    ),
]
IDS = [f"{name}: {words}" for name, words, *_ in CASES]


@pytest.mark.parametrize(("name", "words", "severity", "text", "near_miss"), CASES, ids=IDS)
def test_rule(name, words, severity, text, near_miss):
    found = finding(check(text), name)
    assert words in found.message
    assert found.severity == severity
    assert found.correction
    assert all(place.line for place in found.places)
    silent = check(near_miss)
    assert silent.checks
    assert name not in names(silent)


def test_every_rule_has_a_case():
    tested_elsewhere = {"hidden-transmitter", "out-of-tolerance", "measurement-missing"}
    assert {rule.name for rule in RULES} == {name for name, *_ in CASES} | tested_elsewhere


def test_a_hidden_transmitter_is_a_note_and_no_part_of_the_outcome(tmp_path):
    (path := tmp_path / "report.txt").write_text(mpe(WIFI), encoding="utf-8")
    device = rfcheck.read_device(path)
    device.hidden_rows.append(Said(text="LTE B13 782 40 6"))
    report = rfcheck.check_device(device)
    assert (report.outcome, finding(report, "hidden-transmitter").severity) == ("pass", "note")


def test_findings_are_ordered_by_what_matters():
    report = check(mpe("Zigbee | 2405 | 10 | 3 | 20 | 0.0039 | 1.0", "LoRa | 915 | 30 | 6 | 20 | 0.792 | 1.0"))
    assert names(report)[:2] == ["wrong-verdict", "wrong-limit"]
    assert [found.verdict_moves for found in report.findings[:2]] == [True, True]
    assert report.findings[-1].severity == "note"


def test_a_missed_exemption_is_not_called_over_the_limit():
    report = check(d01("BLE | 2480 | 20 | 5 | 6.30 | 3.0"))
    assert report.outcome == "fail"
    assert report.verdict.startswith("Not exempt: needs evaluation")
    assert "at 11 mm or more" in finding(report, "wrong-verdict").message


def test_the_outcome_takes_a_slipped_input_put_right():
    gains = (
        "Wi-Fi chain 0 gain: 5 dBi\nWi-Fi chain 1 gain: 5 dBi\nThe chains are correlated. Wi-Fi directional"
        " gain: 5.00 dBi\n"
    )
    report = check(mpe("Wi-Fi | 2412 | 30 | 5.00 | 20 | 0.629 | 1.0", before=gains))
    assert report.outcome == "fail"
    assert report.assessments[0].ratio == pytest.approx(1.258, abs=1e-3)


def test_a_row_that_is_said_to_pass_at_its_own_distance_must():
    heading = f"{MPE_HEADING} | Verdict"
    text = MPE + table(
        heading, "VHF | 150 | 45 | 0 | 200 | 0.0629 | 0.2 | Pass", "VHF | 150 | 45 | 0 | 100 | 0.252 | 0.2 | Pass"
    )
    assert check(text).outcome == "fail"


def test_a_safe_distance_is_a_pass_at_that_distance():
    report = check(
        MPE + table("Frequency (MHz) | EIRP (W) | Limit (mW/cm2) | Safe distance (cm)", "2440 | 20 | 1.0 | 39.9")
    )
    assert report.outcome == "pass"
    assert report.verdict.startswith("Passes at 39.9 cm or more")


def test_as_of_judges_by_that_days_rules():
    text = canada(5, "2020-01-10", power=3.5) + PASSES
    assert (check(text).outcome, set(names(check(text)))) == ("pass", {"missing-statement"})
    today = check(text, as_of=date(2026, 1, 1))
    assert today.outcome == "fail"
    assert finding(today, "superseded-edition").verdict_moves
    assert check(canada(5, "2020-01-10"), as_of=date(2026, 1, 1)).outcome == "pass"


@pytest.mark.parametrize(
    ("worked", "found"), [("927.5^0.6834 = 1.397", ["not-worst-case-frequency"]), ("902.0^0.6834 = 1.370", [])]
)
def test_a_limit_that_is_worked_in_print_is_held_to_the_bands_worst_frequency(worked, found):
    sheet = f"Band: 902 - 928 MHz\nDistance: 30 cm\nEIRP: 0.8 W\nLimit at {worked[:5]} MHz = 0.0131 x {worked} W\n"
    assert names(check(RSS + sheet)) == found


@pytest.mark.parametrize(
    ("level", "operand", "result", "found", "outcome"),
    [
        ("4.0", "4.0", "1.26", ["wrong-unit"], "pass"),
        ("9.5", "9.5", "2.99", ["wrong-unit"], "pass"),
        ("4.0", "2.51", "0.79", [], "pass"),
        ("1.0", "1.0", "0.31", [], "pass"),
    ],
)
def test_decibels_put_into_an_equation_as_milliwatts(level, operand, result, found, outcome):
    report = check(D01 + f"Tune-up power: {level} dBm\nResult: ({operand} / 5) * √2.480 = {result} ≤ 3.0\n")
    assert (names(report), report.outcome) == (found, outcome)


def test_a_limit_that_is_worked_at_the_top_of_the_band_without_naming_it():
    sheet = "Band: 902.75 - 927.25 MHz\nLimit = 927.25/1500 = 0.618 mW/cm2\nEIRP: 1000 mW\nDistance: 20 cm\n"
    assert names(check(MPE + sheet + "Power density: 0.199 mW/cm2\n")) == ["not-worst-case-frequency"]


@pytest.mark.parametrize(
    ("said", "severities"),
    [
        ("LoRa can transmit at the same time as Wi-Fi and Zigbee.", ["warning"]),
        ("LoRa can transmit at the same time as Wi-Fi or Zigbee.", []),
        ("", ["note"]),
    ],
)
def test_a_sum_that_leaves_out_a_radio_is_as_grave_as_the_reports_own_words_make_it(said, severities):
    rows = WIFI, ZIGBEE, "LoRa | 915 | 17 | 3 | 20 | 0.0199 | 0.61"
    report = check(mpe(*rows, after=f"{said}\n\nSum = 0.0397 / 1.0 + 0.0199 / 0.61 = 0.0723 < 1\n"))
    assert [found.severity for found in report.findings if found.name == "missing-simultaneous"] == severities


@pytest.mark.parametrize(
    ("total", "found"),
    [
        ("0.0397/1 + 0.0040/1 = 0.0437 < 1", ["missing-simultaneous"]),
        ("0.0397 + 0.0040 = 0.0437 < 1", ["missing-simultaneous"]),
        ("0.0397/0.61 + 0.0040/1 = 0.0691 < 1", []),
        ("0.0397 + 0.0040 = 0.0437 mW/cm2 < 0.61 mW/cm2", []),
    ],
)
def test_densities_with_unlike_limits_are_added_as_shares(total, found):
    lora = "LoRa | 915 | 20 | 3 | 20 | 0.0397 | 0.61"
    report = check(mpe(lora, ZIGBEE, after=f"LoRa and Zigbee transmit simultaneously: {total}\n"))
    assert (names(report), report.assessments[-1].ratio) == (found, pytest.approx(0.0691, abs=1e-4))


@pytest.mark.parametrize(("power", "density", "found"), [(20, "0.0397", ["wrong-power-basis"]), (22, "0.0629", [])])
def test_a_maximum_that_leaves_out_the_tolerance_beside_it(power, density, found):
    heading = MPE_HEADING.replace("Power", "Tune-up (dBm) | Max power")
    report = check(MPE + table(heading, f"Wi-Fi | 2412 | 20±2 | {power} | 3 | 20 | {density} | 1.0"))
    assert (names(report), report.assessments[0].ratio) == (found, pytest.approx(0.0629, abs=1e-4))
