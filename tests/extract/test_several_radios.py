"""Reports with several radios, tiers or tables, where a figure has to find its own row."""

import pytest

from tests.reports import D04, MPE, MPE_HEADING, WIFI, ZIGBEE, check, figures, mpe, names, not_ok, table

AT_THE_WORKERS_LIMIT = table(MPE_HEADING, "Whip | 450 | 40 | 0 | 40 | 0.497 | 1.50")


def share(report):
    return pytest.approx(report.closest.ratio, rel=0.005)


@pytest.mark.parametrize(
    ("title", "wrong"),
    [
        ("Occupational exposure", []),
        ("General population exposure", [("1.50", "mismatch")]),
        ("Table 3 - General population", []),
    ],
)
def test_the_title_over_a_table_gives_its_tier(title, wrong):
    assert not_ok(check(f"{MPE}The users are trained.\n\n{title}\n{AT_THE_WORKERS_LIMIT}")) == wrong


def test_paragraphs_under_each_radios_name_are_apart():
    paragraphs = "".join(
        f"\n{name}\n\nConducted power is {mw} mW. At {f_mhz} MHz and 2.5 cm, Pth = {pth} mW. The ratio is {ratio}.\n"
        for name, mw, f_mhz, pth, ratio in (
            ("LoRa", 52.0, 927.5, 86.73, "0.600"),
            ("Wi-Fi", 35.1, 2462, 58.47, "0.600"),
        )
    )
    report = check(D04 + paragraphs + "\nSum = 0.600 + 0.600 = 0.900 < 1\n")
    assert (report.outcome, share(report), not_ok(report)) == ("fail", 1.2, [("0.900", "mismatch")])


def test_each_subtotal_is_of_its_own_rows():
    heading = "Radio | Frequency (MHz) | EIRP (mW) | Distance (cm) | Ratio"
    near = "A | 2412 | 503 | 20 | 0.100", "B | 5200 | 1005 | 20 | 0.200", "Sum | | | | 0.300"
    far = "C | 2412 | 1508 | 20 | 0.300", "D | 5200 | 2011 | 20 | 0.400", "Sum | | | | 0.900"
    (found,) = [one for one in check(MPE + table(heading, *near, *far)).checks if one.status != "ok"]
    assert (found.stated, found.recomputed) == ("0.900", pytest.approx(0.7))


def test_rows_that_take_their_power_from_another_table_are_summed():
    powers = table("Radio | Frequency (MHz) | EIRP (mW)", "Wi-Fi | 2412 | 1005", "LoRa | 900 | 503")
    rows = "Wi-Fi | 20 | 0.200 | 0.200", "LoRa | 20 | 0.100 | 0.167", "Sum | | | 0.367"
    assert (
        share(check(MPE + powers + "Results\n" + table("Radio | Distance (cm) | Density (mW/cm2) | Ratio", *rows)))
        == 0.3667
    )


@pytest.mark.parametrize("line", ["Their shares add up to 0.0437.", "Both at the same time: 0.0437 < 1"])
def test_other_words_for_a_sum(line):
    assert share(check(mpe(WIFI, ZIGBEE, after=f"{line}\n"))) == 0.04366


def test_a_sum_of_just_100_percent_is_the_limit():
    report = check(mpe(WIFI, ZIGBEE, after="The combined share is well short of 100 %.\n"))
    assert (report.outcome, not_ok(report)) == ("pass", [])


def test_a_name_between_two_bands_goes_to_the_rows_in_its_band():
    rows = "WLAN 2.4GHz | 2412 | 20 | 3 | 20 | 0.0397 | 1.0", " | 5180 | 20 | 3 | 20 | 0.0397 | 1.0"
    report = check(mpe(*rows, "WLAN 5GHz | 5500 | 20 | 3 | 20 | 0.0397 | 1.0"))
    assert [one.transmitter for one in report.assessments] == ["WLAN 2.4GHz", "WLAN 5GHz", "WLAN 5GHz"]


def test_a_heading_names_no_row_outside_its_band():
    heading = "Frequency (MHz) | EIRP (mW) | Distance (cm) | Density (mW/cm2)"
    assert (
        names(check(MPE + "\n2.4 GHz\n" + table(heading, "2412 | 100 | 20 | 0.0199", "5785 | 100 | 20 | 0.0199"))) == []
    )


def test_a_column_of_limits_is_known_by_its_finest_figure():
    heading = "Band | Frequency (MHz) | EIRP (mW) | Distance (cm) | S (mW/cm2) | MPE (mW/cm2)"
    report = check(MPE + table(heading, "A | 1850 | 417 | 20 | 0.083 | 1.000", "B | 824 | 302 | 20 | 0.060 | 0.549"))
    assert figures(report) == ["0.083", "1.000", "0.060", "0.549"]


def test_a_fraction_of_a_limit_is_no_limit():
    lines = "Frequency: 2412 MHz\nEIRP: 100 mW\nDistance: 20 cm\nDensity: 0.0199 mW/cm2\nLimit: 1.0 mW/cm2\n"
    assert check(MPE + lines + "Fraction of FCC limit: 0.0199\n").checks[-1].quantity == "ratio"


def test_a_cap_on_the_radiated_power_bounds_a_gain():
    heading = "Band | Frequency (MHz) | Tune-up (dBm) | EIRP cap (dBm) | G1 (dBi) | MPE limit (mW/cm2) | G2 (dBi)"
    report = check(MPE + "Distance: 20 cm\n" + table(heading, "LTE 2 | 1850 | 25.00 | 33.00 | 8.00 | 1.0000 | 12.01"))
    assert figures(report) == ["8.00", "1.0000", "12.01"]


def test_a_feeder_is_a_loss():
    heading = "Antenna | Frequency (MHz) | Power (dBm) | Feeder (dB) | Gain (dBi) | EIRP (dBm) | Exclusion zone (m)"
    report = check(MPE + table(heading, "Dish | 5800 | 27 | 0.5 | 29 | 55.5 | 1.68"))
    assert figures(report) == ["55.5", "1.68"]


def test_a_result_far_from_a_sentences_inputs_is_not_accused():
    report = check(MPE + "At 96.7 MHz it runs 250 W ERP. For a head 2 m up, the power density is 2.61 uW/cm2.\n")
    assert (report.outcome, not_ok(report)) == ("unknown", [("2.61", "unverified")])


def test_a_gain_after_a_dc_supply_is_no_duty_cycle():
    lines = (
        "Supply: DC 3V Antenna: PCB -3.0 dBi\nFrequency: 2412 MHz\nPower: 20 dBm\nDensity at 20 cm: 0.00997 mW/cm2\n"
    )
    assert figures(check(MPE + lines)) == ["0.00997"]


def test_an_empty_power_is_not_taken_from_another_radio():
    report = check(
        MPE + table(MPE_HEADING, "BLE | 2480 | 8 | 3 | 20 | 0.0025 | 1.0", "WLAN | 2437 |  | 3 | 20 | 0.0397 | 1.0")
    )
    assert (report.status, not_ok(report)) == ("incomplete", [("0.0397", "unverified")])
