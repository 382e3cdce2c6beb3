"""The verdict uses what the findings say, and holds under every reading that survives."""

import pytest

from tests.reports import D01, D04, EU, MPE, MPE_HEADING, PASSES, WIFI, check, d01, finding, mpe, names, not_ok, table

STRONG = "Zigbee | 2405 | 30 | 5 | 20 | 0.629 | 1.0", "Wi-Fi | 5180 | 30 | 5 | 20 | 0.629 | 1.0"
TOLERANT = "The powers include the tune-up tolerance.\n"


def verdict(report):
    return report.outcome, report.closest and round(report.closest.ratio, 3)


def test_the_closest_share_is_the_one_in_the_sentence():
    report = check(mpe(WIFI, "LoRa | 902 | 20 | 3 | 20 | 0.0397 | 0.601"))
    assert (report.closest.transmitter, verdict(report)) == ("LoRa", ("pass", 0.066))
    assert report.verdict == "Passes: LoRa is at 6.6% of its limit, the closest of any."


def test_a_report_that_only_solves_for_a_distance_has_no_closest_share():
    sheet = MPE + table("Frequency (MHz) | EIRP (W) | Limit (mW/cm2) | Safe distance (cm)", "2440 | 20 | 1.0 | 39.9")
    assert verdict(check(sheet)) == ("pass", None)
    assert verdict(check(sheet + "Users keep 50 cm away.\n")) == ("pass", 0.637)


def test_a_safe_distance_that_is_too_short_fails_unless_a_longer_one_is_kept():
    sheet = MPE + table("Frequency (MHz) | EIRP (W) | Limit (mW/cm2) | Safe distance (cm)", "2440 | 20 | 1.0 | 29.9")
    assert verdict(check(sheet)) == ("fail", 1.78)
    assert verdict(check(sheet + "Users keep 50 cm away.\n")) == ("pass", 0.637)


def test_the_right_limit_decides():
    report = check(mpe("LoRa | 902 | 30 | 6 | 20 | 0.792 | 1.0"))
    assert (verdict(report), names(report)) == (("fail", 1.317), ["wrong-verdict", "wrong-limit"])


@pytest.mark.parametrize(
    ("use", "expected"),
    [
        ("It is a body-worn recorder.", ("fail", 1.68)),
        ("It is hand-held, and is also worn on the chest.", ("fail", 1.68)),
        ("It is hand-held.", ("pass", 0.672)),
        ("It is a body-worn watch.", ("pass", 0.672)),
    ],
)
def test_the_limit_for_limbs_holds_only_on_a_limb(use, expected):
    assert verdict(check(d01("BLE | 2480 | 16 | 5 | 5.04 | 7.5", before=f"{use}\n"))) == expected


def test_a_withdrawn_threshold_gives_way_to_the_cited_one():
    sheet = "Frequency: 2450 MHz\nDistance: 5 mm\nPower: 15 mW\nThreshold = 60 / 2.45 = 24.49 mW\n"
    report = check(D01 + sheet + PASSES)
    assert (not_ok(report), verdict(report)) == ([("24.49", "mismatch")], ("fail", 1.565))


def test_each_tier_that_is_claimed_has_to_hold():
    limits = "Controlled limit (mW/cm2) | Uncontrolled limit (mW/cm2)"
    heading = f"Frequency (MHz) | EIRP (W) | Distance (cm) | Density (mW/cm2) | {limits}"
    both = table(heading, "150 | 10 | 50 | 0.318 | 1.0 | 0.2")
    assert verdict(check(MPE + both + PASSES)) == ("fail", 1.592)
    assert verdict(check(MPE + "It is for trained workers only.\n" + both + PASSES)) == ("pass", 0.318)


def test_of_two_routes_for_one_regulator_the_better_counts():
    heading = "Frequency (MHz) | Power (mW) | ERP (mW) | Distance (cm) | Pth (mW) | Threshold ERP (mW)"
    assert verdict(check(D04 + table(heading, "2440 | 1000 | 1000 | 20 | 3060 | 768"))) == ("pass", 0.327)


def test_an_fcc_report_is_not_confirmed_by_canadas_table():
    report = check(D01 + table("Frequency (MHz) | Power (mW) | Distance (mm) | Limit (mW)", "2450 | 5 | 5 | 4"))
    assert (not_ok(report), report.methods, report.outcome) == ([("4", "mismatch")], ["fcc-d01"], "pass")


def test_each_band_is_assessed_at_its_own_frequency():
    bands = "LTE operation frequency: 1920-1980 MHz\nLTE operation frequency: 703-748 MHz\n"
    rows = "LTE Band 1 | 30 | 20 | 27.39 | 60.25", "LTE Band 28 | 30 | 20 | 27.39 | 36.46"
    report = check(EU + bands + table("Mode | EIRP (dBm) | Distance (cm) | E-field (V/m) | Limit (V/m)", *rows))
    assert [one.frequency_mhz for one in report.assessments] == [1920, 703]


def test_a_tolerance_counts_once():
    steps = "Frequency: 2480 MHz\nPower: 3 dBm\nTolerance: 1 dB\nHighest power = 4 dBm = 2.51 mW\n"
    assert verdict(check(D01 + steps + "(2.51 mW / 5 mm) * √2.48 = 0.79 < 3.0\n")) == ("pass", 0.264)


def test_a_power_in_a_thresholds_formula_is_not_the_devices():
    steps = "Frequency: 27 MHz\nThreshold: 474 mW x [1 + log(100/27)] / 2 = 372 mW\nEIRP: 3.72 mW\nDistance: 5 mm\n"
    assert verdict(check(D01 + steps)) == ("pass", 0.01)


@pytest.mark.parametrize(
    ("declared", "expected", "severity"),
    [
        ("Highest conducted power: 26 dBm", ("pass", 0.158), "warning"),
        ("Highest conducted power: 36 dBm", ("unknown", None), "warning"),
        ("Peak conducted power: 26 dBm", ("pass", 0.04), "note"),
        ("The separation distance is 3 cm.", ("unknown", None), "warning"),
        ("Antenna gain: 18 dBi", ("unknown", None), "warning"),
    ],
)
def test_what_the_prose_declares_is_held_against_the_table(declared, expected, severity):
    report = check(mpe(WIFI, before=f"{declared}\n"))
    assert (verdict(report), finding(report, "inconsistent-input").severity) == (expected, severity)


@pytest.mark.parametrize("heading", ["Gain", "Gewinn"])
def test_the_antenna_with_the_highest_gain_decides(heading):
    antennas = table(f"No. | Type | {heading} (dBi)", "1 | Whip | 3", "2 | Dish | 18") + "Results\n"
    report = check(mpe(WIFI, before=antennas))
    assert verdict(report) == ("fail", 1.255)
    assert finding(report, "inconsistent-input").verdict_moves


def test_a_reflection_factor_that_is_declared_has_to_be_applied():
    included = "A ground reflection factor is included.\n"
    left_out = check(mpe(WIFI, before=included))
    assert (left_out.checks[0].diagnosis, verdict(left_out)) == ("the reflection factor was left out", ("pass", 0.102))
    assert not_ok(check(mpe(WIFI.replace("0.0397", "0.1016"), before=included))) == []
    assert not_ok(check(mpe(WIFI, before="No ground reflection is included.\n"))) == []


def test_an_erp_is_not_an_eirp():
    heading = "Mode | Frequency (MHz) | Radiated power (mW) | Basis | Distance (cm) | Density (mW/cm2)"
    report = check(MPE + table(heading, "A | 850 | 1000 | ERP | 20 | 0.199", "B | 1900 | 500 | EIRP | 20 | 0.0995"))
    assert [(one.stated, one.diagnosis) for one in report.checks if one.status != "ok"] == [
        ("0.199", "EIRP and ERP were mixed up")
    ]


def test_a_total_is_the_sum_of_its_chains():
    lines = (
        "                 Power (dBm)\n"
        "Mode    MHz    Ant 1   Ant 2   Total    Gain (dBi)   Density at 20 cm (mW/cm2)\n"
        "HT20    2437   17.0    17.0    19.0     3            0.0315\n"
    )
    report = check(MPE + "\n" + lines)
    assert (not_ok(report), verdict(report)) == ([("19.0", "mismatch")], ("pass", 0.04))


def test_a_frequency_outside_its_named_band_is_blamed_and_not_the_limit():
    report = check(mpe("LTE Band 12 | 1850 | 23 | 0 | 20 | 0.0397 | 0.466"))
    assert (names(report), not_ok(report), verdict(report)) == (["inconsistent-input"], [], ("pass", 0.085))
    assert names(check(mpe("LTE Band 12 | 729 | 23 | 0 | 20 | 0.0397 | 0.486"))) == []


@pytest.mark.parametrize(
    "conclusion",
    [
        "Verdict: NG",
        "Result: ☐ Pass ☒ Fail",
        "The product exceeds the limit.",
        "Conclusion\nThe density exceeds the limit.",
        "Conclusion: not compliant",
    ],
)
def test_a_conclusion_of_failure_is_understood(conclusion):
    assert "concludes that the device fails" in finding(check(mpe(WIFI, after=conclusion)), "wrong-verdict").message


@pytest.mark.parametrize(
    "words",
    [
        "Result: Pass / Fail",
        "Conclusion: no mode exceeds the limit.",
        "Fail: the EUT does not comply.",
        "Result: ☒ Pass ☐ Fail",
    ],
)
def test_a_legend_or_a_denial_is_no_conclusion_of_failure(words):
    assert names(check(mpe(WIFI, after=words))) == []


@pytest.mark.parametrize(
    "denial",
    [
        "Neither of them is ever on air at the same time as the other.",
        "Simultaneous operation: ☐ Yes ☒ No",
        "The firmware prevents Zigbee and Wi-Fi from sending together.",
        "The radios take turns.",
        "Concurrent transmission is not possible.",
        "Zigbee is off while Wi-Fi transmits.",
        "They don't work in parallel.",
    ],
)
def test_a_denial_of_simultaneous_transmission_is_understood(denial):
    assert check(mpe(*STRONG, before=TOLERANT, after=denial)).status == "clean"


@pytest.mark.parametrize(
    "words",
    ["Zigbee and Wi-Fi can transmit simultaneously, and need no SAR test.", "Simultaneous transmission: ☒ Yes ☐ No"],
)
def test_radios_that_send_together_are_summed(words):
    assert verdict(check(mpe(*STRONG, after=words))) == ("fail", 1.258)


def test_bands_of_one_technology_are_summed_only_where_they_send_together():
    rows = STRONG[0].replace("Zigbee", "Wi-Fi"), STRONG[1]
    assert verdict(check(mpe(*rows, after="The 2.4 GHz and 5 GHz Wi-Fi bands operate concurrently."))) == (
        "fail",
        1.258,
    )
    assert verdict(check(mpe(*rows))) == ("pass", 0.629)


def test_an_unclear_sentence_is_asked_about_and_fails_nothing():
    report = check(mpe(*STRONG, before=TOLERANT, after="They can transmit together. They cannot transmit together."))
    assert (report.outcome, finding(report, "missing-simultaneous").severity) == ("pass", "note")


def test_a_total_of_all_radios_may_leave_none_out():
    rows = (
        "Low | 5180 | 30 | 3 | 20 | 0.397 | 1.0",
        "High | 5745 | 30 | 4 | 20 | 0.500 | 1.0",
        "Wi-Fi | 2412 | 30 | 3 | 20 | 0.397 | 1.0",
    )
    report = check(MPE + table(MPE_HEADING, *rows, "Total of all radios | | | | | 0.897 | "))
    assert (not_ok(report), verdict(report)) == ([("0.897", "mismatch")], ("fail", 1.294))


def test_of_equal_results_a_sum_repeats_the_worst():
    rows = "LTE Band 2 | 1850 | 23 | 0 | 20 | 0.0397 | 1.0", "LTE Band 12 | 699 | 23 | 0 | 20 | 0.0397 | 0.466", WIFI
    assert names(check(mpe(*rows, after="Sum = 0.0397/0.466 + 0.0397/1.0 = 0.125 < 1\n"))) == []


def test_an_id_with_a_suffix_is_another_id():
    assert "identity-mismatch" in names(check(mpe(WIFI, after="FCC ID: 2ZZZZ-T1-2\n")))
