"""The four statuses, the diagnosis of a mismatch, and when a doubt keeps a figure unverified."""

import pytest

from tests.reports import (
    D01,
    D01_HEADING,
    D04,
    MPE,
    MPE_HEADING,
    RSS,
    WIFI,
    ZIGBEE,
    check,
    d01,
    figures,
    finding,
    mpe,
    names,
    not_ok,
    table,
)


def power(stated):
    heading = "Frequency (MHz) | Power (dBm) | Power (mW) | Distance (mm) | Limit (mW)"
    return check(D01 + table(heading, f"2480 | 6 | {stated} | 5 | 9.53")).checks[0]


@pytest.mark.parametrize(
    ("stated", "status"),
    [
        *(("3.98", "ok"), ("4.0", "ok"), ("4", "ok"), ("3.981", "ok")),
        *(("3.99", "rounding"), ("4.00", "rounding"), ("3.9", "rounding"), ("4.02", "rounding")),
        *(("4.03", "mismatch"), ("3.8", "mismatch"), ("3.93", "mismatch")),
    ],
)
def test_six_dbm_in_milliwatts(stated, status):
    figure = power(stated)
    assert (figure.stated, figure.status) == (stated, status)
    assert figure.recomputed == pytest.approx(3.98107, abs=1e-5)
    assert figure.formula == "10^(6 dBm / 10)"
    assert [(given.stated, given.unit) for given in figure.inputs] == [("6", "dBm")]


@pytest.mark.parametrize(("stated", "status"), [("0.61", "ok"), ("0.6", "ok"), ("0.62", "rounding"), ("1", "mismatch")])
def test_one_is_no_rounding_of_a_limit(stated, status):
    assert check(mpe(f"LoRa | 915 | 20 | 3 | 20 | 0.0397 | {stated}")).checks[-1].status == status


def test_rounded_inputs_explain_a_figure_but_a_distance_is_exact():
    heading = "Frequency (MHz) | Power (mW) | Gain (numeric) | Distance (m) | Density (mW/cm2)"
    assert not_ok(check(MPE + table(heading, "2440 | 100 | 1.2 | 0.2 | 0.0246"))) == [("0.0246", "rounding")]
    assert not_ok(check(MPE + table(heading, "2440 | 100 | 1.2 | 0.2 | 0.0330"))) == [("0.0330", "mismatch")]


def test_one_slip_is_one_mismatch_whichever_value_the_report_goes_on_with():
    heading = "Frequency (MHz) | Power (dBm) | Power (mW) | Distance (mm) | Result | Limit"
    for result in ("2.05", "1.25"):
        assert not_ok(check(D01 + table(heading, f"2480 | 6 | 6.50 | 5 | {result} | 3.0"))) == [("6.50", "mismatch")]


@pytest.mark.parametrize("result", ["0.79", "0.8", "0.94", "0.9"])
def test_the_exclusion_value_with_and_without_the_rules_rounding(result):
    assert not_ok(check(d01(f"BLE | 2480 | 2.51 | 3 | {result} | 3.0"))) == []


def test_an_equation_is_held_to_its_own_operands():
    report = check(D01 + "Nominal power: 13 dBm ± 1 dB, 540 - 590 MHz\n(25 mW / 5 mm) * √0.59 GHz = 2.9")
    assert not_ok(report) == [("2.9", "mismatch")]


def test_the_neighbouring_row_of_the_canadian_table():
    heading = "Frequency (MHz) | EIRP (mW) | Distance (mm) | Limit (mW)"
    assert not_ok(check(RSS + table(heading, "2402 | 1.5 | 5 | 4.00"))) == []
    assert not_ok(check(RSS + table(heading, "2480 | 1.5 | 5 | 4.00"))) == [("4.00", "rounding")]


MEASURED = "Frequency (MHz) | Measured power (dBm) | Tune-up power (dBm) | Distance (mm) | Result | Limit"
ERP = "Frequency (MHz) | Power (dBm) | Gain (dBi) | ERP (dBm) | Distance (cm) | Threshold (mW)"
SAFE = "Frequency (MHz) | EIRP (mW) | Limit (mW/cm2) | Safe distance (cm)"
SLIPS = {
    "dBi was used as the numeric gain": mpe("Wi-Fi | 2412 | 20 | 5 | 20 | 0.0995 | 1.0"),
    "dBm was used as if it were in mW": mpe("Wi-Fi | 2412 | 17 | 3 | 20 | 0.00675 | 1.0"),
    "gain was left out": mpe("Wi-Fi | 2412 | 20 | 4 | 20 | 0.0199 | 1.0"),
    "wrong sign": mpe("Wi-Fi | 2412 | 20 | -3 | 20 | 0.0397 | 1.0"),
    "decimal point": mpe("Wi-Fi | 2412 | 20 | 3 | 20 | 0.000397 | 1.0"),
    "not squared": mpe("Wi-Fi | 2412 | 20 | 3 | 20 | 0.794 | 1.0"),
    "neighbouring row": mpe(WIFI, "Zigbee | 2405 | 13 | 3 | 20 | 0.0397 | 1.0"),
    "limit for above 1500 MHz": mpe("LoRa | 915 | 20 | 3 | 20 | 0.0397 | 1.0"),
    "limit for 300 to 1500 MHz": mpe("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0397 | 1.608"),
    "cm where mm": D01
    + table("Frequency (MHz) | Power (mW) | Distance (mm) | Threshold (mW)", "2450 | 4 | 100 | 19.17"),
    "root of the frequency": d01("BLE | 2480 | 4 | 5 | 1.98 | 3.0"),
    "measured power was used": D01 + table(MEASURED, "2480 | 4.2 | 6 | 5 | 0.83 | 3.0"),
    "EIRP and ERP": D04 + table(ERP, "2440 | 10 | 3 | 13.00 | 20 | 3060"),
    "square root was not taken": MPE + table(SAFE, "2440 | 500 | 1.0 | 39.8"),
    "20 log": mpe(WIFI, before="Duty cycle: 25%\nDuty cycle factor = -12.04 dB\n"),
}


@pytest.mark.parametrize(("slip", "text"), SLIPS.items(), ids=SLIPS)
def test_the_slip_is_named_and_the_figure_stays_a_mismatch(slip, text):
    (wrong,) = [figure for figure in check(text).checks if figure.status != "ok"]
    assert wrong.status == "mismatch"
    assert slip in wrong.diagnosis


def test_no_slip_is_named_where_none_or_two_fit():
    assert check(mpe("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0731 | 1.0")).checks[0].diagnosis == ""
    # 1 dBi as a numeric gain is the same as no gain at all.
    assert check(mpe("Wi-Fi | 2412 | 20 | 1 | 20 | 0.0199 | 1.0")).checks[0].diagnosis == ""


def test_one_cause_in_twenty_rows_is_one_finding():
    rows = [f"Wi-Fi | 2412 | {dbm} | 5 | 20 | {10 ** (dbm / 10) * 5 / 5026.548246:.6f} | 1.0" for dbm in range(6, 26)]
    report = check(mpe(*rows))
    assert names(report) == ["wrong-unit"]
    assert len(report.findings[0].places) == 20


@pytest.mark.parametrize(
    ("row", "understates"),
    [
        ("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0231 | 1.0", True),
        ("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0731 | 1.0", False),
        ("LoRa | 915 | 20 | 3 | 20 | 0.0397 | 0.85", True),
        ("LoRa | 915 | 20 | 3 | 20 | 0.0397 | 0.45", False),
    ],
)
def test_a_finding_says_whether_exposure_is_understated(row, understates):
    (found,) = check(mpe(row)).findings
    assert (found.understates, found.verdict_moves, found.severity) == (understates, False, "error")
    assert found.clause


def test_the_expected_value_shows_which_way_it_rounds():
    assert "should be 0.3149" in finding(check(d01("BLE | 2479 | 1 | 5 | 0.32 | 3.0")), "misrounded").message


NO_DISTANCE = "Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | Density (mW/cm2) | Limit (mW/cm2)"
DOUBTS = {
    "supply --distance": MPE + table(NO_DISTANCE, "Wi-Fi | 2412 | 20 | 3 | 0.0176 | 1.0"),
    "supply --frequency": MPE + "EIRP: 100 mW\nDistance: 20 cm\nPower density: 0.0199 mW/cm2\nLimit: 0.61 mW/cm2",
    "no figure in its column": mpe("A | 2412 | 20 | 3 | 20 | 0.0731 | 1.0", "B | 2412 | 10 | 3 | 20 | 0.0092 | 1.0"),
    "is 1.84 times": mpe("A | 2412 | 20 | 3 | 20 | 0.0731 | 1.0", "B | 2412 | 10 | 3 | 20 | 0.00731 | 1.0"),
    "not understood": MPE + table(f"{MPE_HEADING} | Zeta", "A | 2412 | 20 | 3 | 20 | 0.0731 | 1.0 | 1.84"),
    "headings may have shifted": mpe("A | 1 | 2412 | 20 | 3 | 20 | 0.0397"),
    "missing or not known": MPE + "Frequency: 2440 MHz\nEIRP: 100 mW\nDistance: 20 cm\nS = 0.73",
    "lost its layout": MPE + "EIRP: 100 mW\nS = EIRP / 4\nπ\nR\n2\nat 20 cm is 0.073 mW/cm\n2\n",
    "does not cover": MPE + "Aperture efficiency 0.6\nEIRP: 100 W\nDistance: 1 m\nPower density: 0.33 mW/cm2",
}


@pytest.mark.parametrize(("reason", "text"), DOUBTS.items(), ids=DOUBTS)
def test_a_doubtful_reading_is_unverified_and_never_an_error(reason, text):
    report = check(text)
    assert report.status == "incomplete"
    assert any(reason in figure.reason for figure in report.checks if figure.status == "unverified")
    assert [found.message for found in report.findings if found.severity == "error"] == []


def test_a_failure_that_no_printed_figure_bears_out_is_not_an_error():
    report = check(D01 + "Frequency: 2480 MHz\nPower: 40 mW\nDistance: 5 mm\nResult = 2 / 5 * 1.575 = 0.63 < 3.0\n")
    assert (report.status, report.outcome, names(report)) == ("incomplete", "unknown", [])
    assert "420% of its limit" in report.gaps[0].reason


def test_one_figure_ten_times_off_among_right_ones_is_no_wrong_unit():
    report = check(mpe(WIFI, "Zigbee | 2405 | 10 | 3 | 20 | 0.000397 | 1.0"))
    assert "decimal point" in finding(report, "miscalculated").message


def test_a_mix_up_of_units_is_named_only_where_it_spoils_the_whole_column():
    tenfold = "Wi-Fi | 2412 | 20 | 3 | 20 | 0.397 | 1.0"
    assert "decimal point" in finding(check(mpe(tenfold)), "miscalculated").message
    assert (
        "W/m² and mW/cm²"
        in finding(check(mpe(tenfold, "Wi-Fi | 2462 | 17 | 3 | 20 | 0.199 | 1.0")), "wrong-unit").message
    )


def test_no_outcome_rests_on_a_distance_that_nothing_bears_out():
    assert check(DOUBTS["supply --distance"]).outcome == "unknown"


@pytest.mark.parametrize(
    "text",
    [
        mpe(WIFI, after="The second radio reaches 0.4821 mW/cm2 somehow, with 3 x."),
        mpe(WIFI, after="Zigbee 10.25 3.10 0.0043\n"),
        D01 + "Power: 4 mW at 2480 MHz\nSeparation distance: 5 mm\nLimit: 3.0\n",
        MPE + "The power is 20 dBm. The MPE calculation is shown in the figure.",
    ],
)
def test_a_result_that_was_not_read_keeps_the_report_from_being_clean(text):
    assert check(text).status == "incomplete"


def test_a_level_printed_after_its_own_conversion_is_not_misrounded():
    heading = "Mode | Frequency (MHz) | Power (mW) | Power (dBm) | Distance (mm) | Result | Limit"
    report = check(
        D01 + table(heading, "A | 2480 | 2.88 | 4.60 | 5 | 0.91 | 3.0", "B | 2480 | 3.16 | 5.00 | 5 | 1.00 | 3.0")
    )
    assert not_ok(report) == []


def test_one_occupational_limit_among_the_publics_is_wrong():
    report = check(mpe(WIFI, ZIGBEE, "Thread | 2480 | 10 | 3 | 20 | 0.0040 | 5.0"))
    assert not_ok(report) == [("5.0", "mismatch")]
    assert report.checks[-1].recomputed == 1


def test_a_value_is_not_said_to_be_copied_from_a_row_where_it_is_wrong_too():
    copied = "Zigbee | 2405 | 12 | 3 | 20 | 0.0397 | 1.0"
    assert "neighbouring row" in finding(check(mpe(WIFI, copied)), "miscalculated").message
    twice = ["Thread | 2480 | 11 | 3 | 20 | 0.0123 | 1.0", "BLE | 2402 | 8 | 3 | 20 | 0.0123 | 1.0"]
    report = check(mpe(WIFI, ZIGBEE, *twice))
    assert not_ok(report) == [("0.0123", "mismatch")] * 2
    assert not any("neighbouring row" in found.message for found in report.findings)


def test_a_column_of_thresholds_taken_for_powers_is_no_mismatch_and_no_failure():
    heading = "Frequency (MHz) | Tune-up (dBm) | Tune-up (mW) | Distance (mm) | Power (mW)"
    for first, second in (("58.47", "59.02"), ("60.0", "60.0")):
        report = check(D04 + table(heading, f"2462 | 7.7 | 5.888 | 25 | {first}", f"2412 | 9 | 7.943 | 25 | {second}"))
        assert not_ok(report) == [(first, "unverified"), (second, "unverified")]
        assert report.outcome != "fail"


def test_a_power_does_not_pass_for_the_eirp_that_the_sheet_works_out():
    sheet = "Frequency: 2412 MHz\nTarget: 16.0 dBm ± 1.0 dB (max. 17.0 dBm)\nGain: 3.0 dBi\nPower used: 17.0 dBm\n"
    report = check(MPE + sheet + "EIRP = 20.0 dBm = 100 mW\nDistance: 20 cm\nPower density: 0.00997 mW/cm2\n")
    assert not_ok(report) == [("0.00997", "mismatch")]


def test_a_limit_is_not_confirmed_by_the_limb_limit_of_a_rule_that_the_report_never_cites():
    report = check(RSS + table("Frequency (MHz) | EIRP (mW) | Distance (mm) | Limit (mW)", "2450 | 5.1 | 5 | 7"))
    assert (not_ok(report), report.outcome) == ([("7", "mismatch")], "fail")


def test_two_conversions_that_are_off_in_ways_of_their_own_are_both_wrong():
    heading = "Frequency (MHz) | Power (dBm) | Gain (dBi) | EIRP (dBm) | EIRP (mW) | Distance (mm) | Limit (mW)"
    report = check(RSS + table(heading, "2450 | 6 | 3 | 9 | 6.21 | 15 | 15", "2450 | 4 | 3 | 7 | 3.01 | 15 | 15"))
    assert not_ok(report) == [("6.21", "mismatch"), ("3.01", "mismatch")]


@pytest.mark.parametrize(("kept", "outcome"), [("20", "fail"), ("25", "pass")])
def test_a_safe_distance_helps_only_if_the_report_tells_users_to_keep_it(kept, outcome):
    sheet = "Frequency: 902 MHz\nEIRP: 4000 mW\nDistance: 20 cm\nLimit: 0.601 mW/cm2\nPower density: 0.796 mW/cm2\n"
    closing = f"Safe distance: 23.0 cm\n\nThe device complies. The manual tells users to keep {kept} cm away.\n"
    report = check(MPE + sheet + closing)
    assert (not_ok(report), report.outcome) == ([], outcome)


def test_a_measured_power_in_the_product_list_is_held_against_the_tune_up_there():
    def report(measured):
        powers = f"Average power, 802.11b: 17.6 dBm\nAverage power, 802.11n: {measured} dBm\n"
        powers += "Tune-up power, 802.11b: 18.0 dBm\nTune-up power, 802.11n: 16.0 dBm\n"
        heading = "Frequency (MHz) | P (mW) | Gain (numeric) | D (cm) | Density (mW/cm2) | Limit (mW/cm2)"
        first, second = (
            table(heading, f"2437 | {row} | 1") for row in ("63.1 | 2 | 20 | 0.0251", "39.8 | 2 | 20 | 0.0158")
        )
        return check(f"{MPE}{powers}\n802.11b\n{first}802.11n\n{second}")

    assert names(report("16.9")) == ["tune-up-below-measured"]
    assert names(report("15.9")) == []


def test_a_tune_up_in_milliwatts_is_not_confirmed_by_the_target_power():
    heading = "Frequency (MHz) | Target (dBm) | Max tune-up (dBm) | Max tune-up (mW) | Distance (mm) | Result | Limit"
    rows = "2402 | 4±1 | 5.00 | 3.16 | 5 | 0.98 | 3.0", "2441 | 5±1 | 6.00 | 3.16 | 5 | 0.99 | 3.0"
    report = check(D01 + table(heading, *rows))
    assert [(one.stated, round(one.recomputed, 2)) for one in report.checks if one.status != "ok"] == [("3.16", 3.98)]


def test_a_sum_that_names_three_radios_and_adds_two_is_wrong():
    heading = "Mode | Frequency (MHz) | EIRP (mW) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2) | Ratio"
    rows = [f"{name} | 2440 | {mw} | 20 | {s} | 1.0 | {s}" for name, mw, s in THREE_RADIOS]
    report = check(MPE + table(heading, *rows) + "Sum, Wi-Fi + Zigbee + Bluetooth: 0.796\n")
    assert (not_ok(report), report.outcome) == ([("0.796", "mismatch")], "fail")
    assert not_ok(check(MPE + table(heading, *rows) + "Sum, Wi-Fi + Zigbee: 0.796\n")) == []


THREE_RADIOS = ("Wi-Fi", 3000, "0.597"), ("Zigbee", 1000, "0.199"), ("Bluetooth", 1500, "0.298")


def test_the_step_at_50_mm_is_not_the_separation():
    steps = (
        "Allowed at 50 mm: 3.0 * 50 / sqrt(0.915) = 156.8 mW\nThreshold at 80 mm: 156.8 + (80 - 50) * 6.1 = 339.8 mW\n"
    )
    report = check(D01 + "Distance: 80 mm\nFrequency: 915 MHz\nPower: 250 mW\n" + steps)
    assert (not_ok(report), report.outcome) == ([], "pass")


def test_an_eirp_below_the_conducted_power_is_found_inside_an_equation():
    sheet = "Gain: -2 dBi\nTune-up power: 11 dBm\nEIRP = 9 dBm = 7.94 mW\nResult = (7.94/5)*√2.44 = 2.48 < 3.0\n"
    report = check(D01 + sheet)
    assert "wrong-power-basis" in names(report)
    assert report.outcome == "fail"


@pytest.mark.parametrize("gain", ["(1.5)", "1.5-"])
def test_a_spreadsheets_negative_is_named_and_not_guessed(gain):
    report = check(mpe(WIFI, f"LoRa | 915 | 14 | {gain} | 20 | 0.0035 | 0.61"))
    (doubted,) = [one for one in report.checks if one.status != "ok"]
    assert (doubted.status, "negative number" in doubted.reason) == ("unverified", True)


def test_a_point_parts_thousands_in_a_report_with_decimal_commas():
    assert check(mpe("Wi-Fi | 2.412 | 20,0 | 3,0 | 20 | 0,0397 | 1,0")).status == "clean"


def test_a_missing_frequency_is_not_taken_from_another_radios_row():
    assert not_ok(check(mpe("LoRa | 915 | 20 | 3 | 20 | 0.0397 | 0.61", "Wi-Fi | | 20 | 3 | 20 | 0.0397 | 1.0"))) == []


def test_a_sum_that_prints_its_limits_and_forgets_to_divide_is_wrong():
    rows = "LoRa | 915 | 20 | 3 | 20 | 0.0397 | 0.61", ZIGBEE
    report = check(mpe(*rows, after="Sum = (0.0397 / 0.61) + (0.0040 / 1) = 0.0437 ≤ 1.0\n"))
    assert not_ok(report) == [("0.0437", "mismatch")]


@pytest.mark.parametrize(("megahertz", "wrong"), [(923, [("1", "mismatch")]), (2412, [])])
def test_the_limit_in_a_closing_sentence_is_held_to_the_lowest_frequency(megahertz, wrong):
    rows = "2462 | 400 | 0.0796", f"{megahertz} | 400 | 0.0796"
    results = table("Frequency (MHz) | EIRP (mW) | Density at 20 cm (mW/cm2)", *rows)
    closing = "The density, from the Friis formula, stays well below the limit of 1 mW/cm2."
    assert not_ok(check(MPE + results + closing)) == wrong


@pytest.mark.parametrize(("measured", "found"), [("8.4", ["tune-up-below-measured"]), ("7.9", [])])
def test_targets_by_channel_are_held_against_the_modes_measured_powers(measured, found):
    powers = table("Mode | Frequency (MHz) | Peak power (dBm)", "GFSK | 2402 | 7.2", f"GFSK | 2480 | {measured}")
    targets = "Channel | Ch 0 | Ch 39 | Ch 78", "Target (dBm) | 6.5 | 6.5 | 7.0", "Tolerance (dB) | 1 | 1 | 1"
    results = table(MPE_HEADING, "GFSK | 2480 | 8 | 3 | 20 | 0.0025 | 1.0")
    assert (
        names(check(MPE + powers + "Tolerance\n" + table("GFSK (Peak) | | | ", *targets) + "Results\n" + results))
        == found
    )


def test_a_maximum_that_leaves_out_the_tolerance_is_wrong():
    heading = "Frequency (MHz) | Tune-up (dBm) | Max. tune-up (mW) | Distance (mm) | Threshold (mW)"
    rows = "2462 | 15±1 | 39.81 | 60 | 195.6", "2462 | 13±1 | 19.95 | 60 | 195.6"
    assert not_ok(check(D01 + table(heading, *rows))) == [("19.95", "mismatch")]


def test_a_limit_is_not_confirmed_by_an_uncited_rule_at_some_frequency_in_the_band():
    sheet = "Band: 903.0 - 927.5 MHz\nFrequency: 903.0 MHz\nDistance: 0.20 m\nERP: 110 mW\nThreshold ERP: 768.0 mW\n"
    assert not_ok(check(D04 + sheet)) == [("768.0", "mismatch")]


def test_an_assumed_distance_is_said():
    heading = "Frequency (MHz) | EIRP (dBm) | Density (mW/cm2)"
    assert check(MPE + table(heading, "2412 | 23 | 0.0397")).assumed == ["20 cm"]
    assert check(mpe(WIFI)).assumed == []


def test_a_supplied_frequency_is_not_given_to_a_radio_that_cannot_have_it():
    heading = "Mode | EIRP (dBm) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2)"
    text = MPE + table(heading, "LoRa | 23 | 20 | 0.0397 | 0.62", "Wi-Fi | 23 | 20 | 0.0397 | 1")
    assert not_ok(check(text)) == [("0.62", "unverified")]
    assert not_ok(check(text, frequency="923MHz")) == []


def test_no_failure_rests_on_an_impossible_gain():
    report = check(
        RSS + table("Frequency (MHz) | Power (mW) | Gain (dBi) | Distance (mm) | Limit (mW)", "2450 | 2 | 140 | 5 | 4")
    )
    assert (report.outcome, names(report)) == ("unknown", ["impossible-value"])


def test_a_measured_field_in_volts_is_no_method_for_20_cm():
    sheet = "Field strength = 90.0 dBuV/m at 3 m\nE = 10^(90.0/20) / 10^6 = 0.03162 V/m\nPower = 0.300 mW\n"
    report = check(D01 + sheet + "(0.300 mW / 5 mm) * √2.44 = 0.094 < 3.0\n")
    assert (report.status, report.checks[0].formula) == ("clean", "10^(90.0 / 20) / 10^6")


def test_a_worksheet_with_no_title_is_a_calculation():
    report = check(table(D01_HEADING, "BLE | 2480 | 2.51 | 5 | 0.79 | 3.0"))
    assert (report.outcome, report.reason, figures(report)) == ("pass", "", ["0.79", "3.0"])


def test_one_slip_does_not_turn_a_column_of_powers_into_eirps():
    first = "Frequency (MHz) | Burst power (dBm) | Duty cycle | Average power (mW) | Limit (mW/cm2) | Gmax (dBi)"
    rows = "824.2 | 33.5 | 25% | 559.7 | 0.549 | 1.93", "826.4 | 24.5 | 100% | 281.8 | 0.551 | 9.92"
    more = "1852.4 | 24.5 | 100% | 281.8 | 1.000 | 12.51"
    assert not_ok(check(MPE + "R = 20 cm\nAntenna gain: 4.0 dBi\n" + table(first, *rows, more))) == [
        ("1.93", "mismatch")
    ]


@pytest.mark.parametrize(
    ("frequency", "working", "wrong"),
    [
        (915, "915/1500 = 0.61", []),
        (915, "902/1500 = 0.601", []),
        (915, "915/100 = 9.15", ["9.15"]),
        (2412, "2412/1500 = 1.608", ["1.608"]),
    ],
)
def test_right_arithmetic_does_not_excuse_a_limit_from_the_wrong_formula(frequency, working, wrong):
    inputs = f"Frequency: {frequency} MHz\nPower: 100 mW\nGain: 0 dBi\nDistance: 20 cm\n"
    report = check(f"{MPE}{inputs}Power density = 0.0199 mW/cm2\nLimit = {working} mW/cm2\n")
    assert (figures(report, "mismatch"), len(report.checks)) == (wrong, 2)


@pytest.mark.parametrize(("total", "status"), [("0.0437", "ok"), ("0.0637", "mismatch")])
def test_a_total_of_every_column_is_a_sum_and_no_transmitter(total, status):
    report = check(mpe(WIFI, ZIGBEE, f"Total | 4817 | 30 | 6 | 40 | {total} | 2.0"))
    assert [(one.stated, one.status) for one in report.checks[4:]] == [(total, status)]


def test_terminal_colour_codes_change_nothing():
    coloured = mpe(WIFI).replace("0.0397", "\x1b[1;32m0.0397\x1b[0m")
    assert (figures(check(coloured)), check(coloured).status) == (["0.0397", "1.0"], "clean")


@pytest.mark.parametrize(
    ("working", "wrong"), [("0.0131 * 2402^0.6834 = 2.676", []), ("0.0131 * 2402 = 31.47", ["31.47"])]
)
def test_canadas_far_exemption_is_held_to_its_formula(working, wrong):
    report = check(f"{RSS}Frequency: 2402 MHz\nDistance: 20 cm\nEIRP: 0.2 W\nLimit = {working} W\n")
    assert (figures(report, "mismatch"), len(report.checks)) == (wrong, 1)


def test_an_eirp_near_its_conducted_power_is_no_misrounding_where_no_gain_is_printed():
    heading = "Frequency (MHz) | Power (mW) | EIRP (mW) | Distance (mm) | Limit (mW)"
    assert not_ok(check(RSS + table(heading, "2450 | 3.0 | 2.9 | 5 | 4"))) == [("2.9", "unverified")]


def test_a_field_strength_measured_at_thirty_metres():
    report = check(f"{D01}Frequency: 13.56 MHz\nField strength: 45.0 dBuV/m at 30 m\nEIRP: -30.2 dBm\nLimit: 443 mW\n")
    assert figures(report) == ["-30.2", "443"]


@pytest.mark.parametrize(("stated", "status"), [("6.31", "ok"), ("9.31", "mismatch")])
def test_a_power_that_a_sentence_goes_on_to_round_is_a_result(stated, status):
    powers = f"The power with its tolerance is 8 dBm.\nThe power of {stated} mW rounds to 6 mW.\n"
    first = check(f"{D01}Frequency: 2402 MHz\n{powers}6 mW / 5 mm x sqrt(2.402) = 1.86 < 3.0\n").checks[0]
    assert (first.stated, first.status) == (stated, status)
