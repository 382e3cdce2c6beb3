"""Turns that labs' templates take, each in a few lines."""

import pytest

from tests.reports import D01, D04, MPE, RSS, WIFI, check, figures, mpe, names, not_ok, table


def share(report):
    return pytest.approx(report.closest.ratio, rel=0.005)


def test_the_foot_of_a_stacked_fraction_is_no_result():
    report = check(mpe(WIFI, before="Pd (W/m2) = 377\n"))
    assert (report.status, figures(report)) == ("clean", ["0.0397", "1.0"])


def test_a_note_may_give_the_tolerance():
    heading = "Mode | Frequency (MHz) | Power (dBm) | Tune-up power (dBm) | Gain (dBi) | Density at 20 cm (mW/cm2)"
    report = check(MPE + table(heading, "Wi-Fi | 2412 | 19.5 | 20.0 | 3 | 0.0397") + "Tune-up = power + 0.5 dB\n")
    assert figures(report) == ["20.0", "0.0397"]


def test_a_maximum_after_a_setting_is_no_limit():
    lines = "It works at 2402 MHz. Its setting is -3.0 dBm ±1.5 dB, so none will exceed -1.5 dBm (0.71 mW).\n"
    assert share(check(D04 + lines + "\nThis is less than the 1 mW limit.\n")) == 0.708


def test_another_modes_gain_is_no_declaration():
    first = "5.2G;X | 5180 | 20 | 7 | 20 | 0.0997 | 1.0", "6.2G;X | 5955 | 20 | 8 | 20 | 0.1255 | 1.0"
    assert "inconsistent-input" not in names(check(mpe(*first, after="Again\n") + mpe(first[1], title="")))


def test_a_sum_over_a_second_table_counts_each_radio_once():
    singles = table(
        "Mode | Frequency (MHz) | Power (mW) | Gain (dBi) | ERP (mW) | Distance (cm) | Limit (mW)",
        "Wi-Fi | 2412 | 197.7 | 2.15 | 197.7 | 20 | 768",
        "Thread | 2405 | 63.2 | 2.15 | 63.2 | 20 | 768",
    )
    together = table(
        "Mode | Frequency (MHz) | ERP (mW) | Limit (mW) | Ratio",
        "Wi-Fi | 2412 | 197.7 | 768 | 0.257",
        "Thread | 2405 | 63.2 | 768 | 0.082",
        "Sum | | | | 0.340",
    )
    assert share(check(D04 + singles + "Together\n" + together)) == 0.3397


def test_a_power_with_the_digits_of_an_earlier_erp_is_that_erp():
    levels = table(
        "Radio | Frequency (MHz) | Power (dBm) | Gain (dBi) | ERP (dBm)", "Wi-Fi | 2412 | 18.00 | 3.37 | 19.22"
    )
    results = table(
        "Frequency (MHz) | Option | Distance (cm) | Max. power (dBm) | Max. power (mW) | Limit (mW)",
        "2412 | C | 20 | 19.22 | 83.56 | 768.00",
    )
    report = check(D04 + levels + "Results\n" + results)
    assert (names(report), share(report)) == ([], 83.56 / 768)


@pytest.mark.parametrize(("said", "outcome"), [("Both radios", "fail"), ("Both antennas", "pass")])
def test_two_radios_of_one_technology_are_summed(said, outcome):
    rows = "802.11b | 2412 | 27 | 8 | 20 | 0.6291 | 1.0", "802.11a | 5745 | 25 | 10 | 20 | 0.6291 | 1.0"
    assert check(mpe(*rows, before=f"{said} work at the same time.\n")).outcome == outcome


def test_a_combined_row_adds_up_the_eirps_above_it():
    heading = "Mode | Frequency (MHz) | EIRP (mW) | Distance (cm) | Density (mW/cm2)"
    rows = (
        "Chain A | 2412 | 214.4 | 20 | 0.043",
        "Chain B | 2412 | 224.5 | 20 | 0.045",
        "Combined | 2412 | 438.9 | 20 | 0.087",
    )
    assert "438.9" in figures(check(MPE + table(heading, *rows)))


def test_a_forms_revision_is_no_result():
    lines = "Frequency: 5735 MHz\nPower: 2.5 mW\nGain: 0 dBi\nDistance: 20 cm\nPower density: 0.000497 mW/cm2\n"
    assert figures(check(MPE + lines + "\nForm 34 Rev. 1.2\n")) == ["0.000497"]


def test_a_power_that_is_said_twice_does_not_hide_the_next():
    lines = (
        "Frequency: 470 MHz\nRated power: 45 W\nGain: 3 dBi\nDuty cycle: 50 %\nConducted power: 45 W\n"
        "Time-averaged power: 22500 mW\nDistance: 150 cm\nPower density: 0.159 mW/cm2\n"
    )
    assert figures(check(MPE + lines)) == ["22500", "0.159"]


def test_the_power_allowed_at_50_mm_states_no_distance():
    heading = "Frequency (MHz) | Power (mW) | Distance (mm) | Power allowed at 50 mm (mW) | Exclusion threshold (mW)"
    report = check(D01 + table(heading, "915 | 112.2 | 70 | 156.8 | 278.8"))
    assert (names(report), figures(report)) == ([], ["156.8", "278.8"])


def test_a_safe_distance_needs_no_unit():
    heading = "Frequency (MHz) | EIRP (mW) | Calculated safe distance | Density at 20 cm (mW/cm2) | Limit (mW/cm2)"
    assert figures(check(MPE + table(heading, "5150 | 865 | 8.30 | 0.172 | 1.00"))) == ["8.30", "0.172", "1.00"]


def test_a_bare_list_of_rss_102s_limits_lends_no_power():
    rule = "The limits:\n\n• below 20 MHz: 1 W\n\n• 48 MHz to 300 MHz: 0.6 W\n\n• 6 GHz and above: 5 W\n"
    results = table("Radio | Frequency (MHz) | Distance (cm) | EIRP (W) | Limit (W)", "SRD | 902 | 20 | 0.141 | 1.37")
    report = check(RSS + rule + results)
    assert (not_ok(report), report.assessments[0].power_dbm) == ([], pytest.approx(21.49, abs=0.01))


def test_the_worse_of_two_stated_gains_gives_the_share():
    report = check(mpe(WIFI, before="Antenna gain: 6 dBi\n"))
    assert (names(report), share(report)) == (["inconsistent-input"], 0.0792)


def test_a_clause_that_ends_a_sentence_is_no_result():
    lines = "It is evaluated against Table 1 of 1.1310.\n\nFrequency: 2412 MHz\nEIRP: 100 mW\n"
    report = check(MPE + lines + "Density at 20 cm: 0.0199 mW/cm2\n")
    assert (report.status, figures(report)) == ("clean", ["0.0199"])


def test_a_number_that_its_sentence_calls_only_evaluated_is_not_accused():
    lines = "It was evaluated with a build of 7.25.\n\nFrequency: 2412 MHz\nEIRP: 100 mW\n"
    report = check(MPE + lines + "Density at 20 cm: 0.0199 mW/cm2\nLimit: 1.0 mW/cm2\n")
    assert figures(report, "mismatch") == []


@pytest.mark.parametrize(("first", "outcome"), [("Peak", "pass"), ("Measured", "fail")])
def test_a_peak_may_be_above_the_average_tune_up(first, outcome):
    heading = f"Frequency (MHz) | {first} power (dBm) | Max. average power with tune-up (dBm) | Distance (mm) | Result"
    assert check(D01 + table(heading, "2480 | 12.10 | 7.5 | 5 | 1.77")).outcome == outcome


def test_a_labelled_threshold_decides_over_one_in_passing():
    rule = "It is worked up to 20 cm. From 1.5 GHz on, the limit there is 3060 mW.\n\n"
    lines = "Frequency: 2480 MHz\nPower: 2.24 mW\nDistance: 0.5 cm\nPth: 2.72 mW\n"
    assert share(check(D04 + rule + lines)) == 0.824


def test_a_boundary_that_a_density_is_worked_at_is_a_distance():
    heading = "Frequency (MHz) | EIRP (W) | Boundary distance (m) | Density (W/m2) | Limit (W/m2)"
    report = check(MPE + table(heading, "480 | 157.7 | 3.0 | 1.39 | 3.2"))
    assert (not_ok(report), share(report)) == ([], 0.4357)


def test_a_sum_in_symbols_is_a_sum():
    rows = WIFI, "Zigbee | 2405 | 10 | 3 | 20 | 0.0040 | 1.0"
    assert "0.0437" in figures(check(mpe(*rows, after="Sa/Slimit + Sb/Slimit = 0.0437 < 1.0\n")))


def test_the_exemption_table_may_give_each_column_its_unit():
    quoted = table("Frequency (MHz) | ≤5 mm (mW) | 10 mm (mW) | 15 mm (mW) | 20 mm (mW)", "450 | 52 | 70 | 88 | 106")
    results = table("Frequency (MHz) | Power (mW) | Distance (mm) | Limit (mW)", "2450 | 2.0 | 5 | 4")
    assert share(check(RSS + quoted + "Results\n" + results)) == 0.5
