"""Text as it comes out of a PDF viewer, a scanner or a hurried template."""

import pytest

from tests.reports import D01, MPE, check, figures, mpe, names, not_ok

HEADINGS = [
    "Mode",
    "Frequency (MHz)",
    "Tune-up power (dBm)",
    "Gain (dBi)",
    "Density (mW/cm2)",
    "Limit (mW/cm2)",
    "Verdict",
]
ROWS = "\nWi-Fi b 2412 20.0 3.0 0.0397 1.0 Pass\nZigbee 2405 10.0 3.0 0.0040 1.0 Pass\n"


@pytest.mark.parametrize(
    "heading",
    [
        " ".join(HEADINGS),
        "\n".join(HEADINGS),
        " ".join(HEADINGS).replace(" (", "\n("),
        "\n".join(HEADINGS).replace(" (", "\n("),
    ],
)
def test_headings_that_run_on_are_counted_off_by_their_units(heading):
    report = check(MPE + "The distance is 20 cm.\n" + heading + ROWS)
    assert (report.outcome, figures(report)) == ("pass", ["0.0397", "1.0", "0.0040", "1.0"])


def test_headings_that_do_not_count_up_accuse_nothing():
    report = check(MPE + "The distance is 20 cm.\n" + "\n".join(HEADINGS).replace("Gain (dBi)\n", "") + ROWS)
    assert (report.status, figures(report, "mismatch")) == ("incomplete", [])


def test_a_range_with_spaced_thousands_is_one_cell():
    lines = (
        "  Band (MHz)         Power (dBm)   Gain (dBi)   Distance (cm)   Density (mW/cm2)\n"
        "  2 400 ~ 2 483.5       20.0          3.0           20              0.0397\n"
    )
    (assessment,) = check(MPE + lines).assessments
    assert assessment.frequency_mhz == 2400


@pytest.mark.parametrize(
    "above", ["Pth (mW) =        ERP20cm √f        3060      1.5 GHz ≤ f", "Lab limit Ltd       Report No.: 7"]
)
def test_a_formula_or_a_header_past_a_blank_line_is_no_heading(above):
    lines = (
        f"{above}\n\n"
        "  Power     Gain     Frequency    Distance    Density\n"
        "  (dBm)     (dBi)      (MHz)        (cm)      (mW/cm2)\n"
        "  20.0       3.0       2412          20        0.0397\n"
    )
    report = check(MPE + lines)
    assert (figures(report), not_ok(report), report.outcome) == (["0.0397"], [], "pass")


def test_a_root_that_ocr_made_a_v():
    report = check(D01 + "The power is 4.0 mW at 5 mm and 2.480 GHz.\n\n(4.0 / 5) x V2.480 = 1.26 < 3.0\n")
    assert figures(report) == ["1.26", "3.0"]


def test_a_loss_after_less_is_no_power():
    lines = "Frequency: 150 MHz\nPower: 50 W less 1 dB\nGain: 0 dBi\nDistance: 200 cm\nPower density: 0.0790 mW/cm2\n"
    report = check(MPE + lines)
    assert (figures(report), not_ok(report)) == (["0.0790"], [])


def test_a_band_after_a_model_and_a_comma_is_read():
    lines = "Model T1, 450 - 470 MHz\nEIRP: 1000 mW\nDistance: 20 cm\nPower density: 0.199 mW/cm2\n"
    assert check(MPE + lines).closest.ratio == pytest.approx(0.1989 / 0.3, rel=0.001)


def test_a_gain_of_up_to_so_much_is_the_devices():
    lines = "We allow whips of up to 6 dBi (a factor of 3.98).\nFrequency: 2412 MHz\nPower: 100 mW\nDistance: 20 cm\n"
    assert figures(check(MPE + lines + "Power density: 0.0792 mW/cm2\n")) == ["3.98", "0.0792"]


@pytest.mark.parametrize("other", ["Ottawa, Ontario K2P 1W3", "It has a 1 W sounder."])
def test_watts_that_no_word_ties_to_the_radio_accuse_nothing(other):
    title = "EMF exposure assessment to EN 62479\nModel: T1\n"
    report = check(f"{title}{other}\n\nFrequency: 2412 MHz\n\nThe antenna's power is 10.00 dBm < 13.01 dBm.\n")
    assert (not_ok(report), report.closest.ratio) == ([], pytest.approx(0.5))


def test_a_column_with_no_result_beside_it_is_not_held_to_the_band():
    measured = "| Mode | Power (dBm) | High channel |\n| BLE | 3.48 | 3.55 |\n\nResults\n"
    report = check(mpe("BLE | 2402 | 4 | 0 | 20 | 0.0005 | 1.0", before=measured))
    assert "inconsistent-input" not in names(report)


def test_a_tabbed_heading_may_start_and_end_on_lines_of_its_own():
    lines = "Frequency\n(GHz)\tPower\n(mW)\tDistance\n(mm)\tResult\tExclusion\nThreshold\n2.48\t4.0\t5\t1.26\t3.0\n"
    assert figures(check(D01 + lines)) == ["1.26", "3.0"]
