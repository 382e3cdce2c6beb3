"""A report is clean only if every number in its calculation is accounted for, and it passes only if none is unread."""

import pytest

from tests.reports import (
    D01,
    D04,
    MPE,
    MPE_HEADING,
    PASSES,
    RSS,
    WIFI,
    ZIGBEE,
    check,
    figures,
    finding,
    mpe,
    names,
    not_ok,
    table,
)

POWERS = "Radio | Frequency (MHz) | Tune-up power (dBm) | Gain (dBi)"


@pytest.mark.parametrize("held", ["#REF!", "#DIV/0!", "#N/A", "######", "TBD", "???"])
def test_a_result_cell_without_a_value_is_named(held):
    report = check(mpe(WIFI, f"Wi-Fi | 2462 | 19 | 3 | 20 | {held} | 1.0"))
    assert (report.status, report.outcome) == ("incomplete", "pass")
    assert [(gap.reason, gap.line) for gap in report.gaps] == [(f'a cell under "Density (mW/cm2)" holds {held}', 5)]


def test_an_empty_result_cell_is_named_but_not_where_only_the_worst_row_is_worked():
    assert check(mpe(WIFI, "Wi-Fi | 2462 | 19 | 3 | 20 | | 1.0")).reason.endswith("is empty")
    others = "Wi-Fi | 2437 | 18 | 3 | 20 | | ", "Wi-Fi | 2462 | 19 | 3 | 20 | | "
    assert check(mpe(WIFI, *others)).status == "clean"


def test_a_row_without_a_result_that_would_fail_is_no_pass_and_no_failure():
    report = check(mpe(WIFI, "LTE Band 2 | 1850 | 37 | 5 | 20 | #REF! | #REF!"))
    assert (report.outcome, report.closest) == ("unknown", None)
    assert report.verdict == (
        "The outcome is not known. So far Wi-Fi is at 3.97% of its limit, but LTE Band 2 has no result, and its"
        " inputs as they were read put it at 315% of its limit."
    )


@pytest.mark.parametrize("line", ["EIRP = #VALUE! mW", "Power density: TBD"])
def test_an_error_outside_a_table_may_hide_a_radio(line):
    report = check(mpe(WIFI, after=f"{line}\n"))
    assert (report.status, report.outcome) == ("incomplete", "unknown")
    assert report.reason.endswith("stands in the place of a figure")


def test_a_radio_that_is_listed_and_would_fail_is_a_warning():
    report = check(mpe(WIFI, before=table(POWERS, "Wi-Fi | 2412 | 20 | 3", "LoRa | 915 | 36 | 6") + "Results\n"))
    assert (report.outcome, finding(report, "result-missing").severity) == ("unknown", "warning")


def test_a_sum_that_is_not_understood_is_no_pass():
    report = check(mpe(WIFI, "Zigbee | 2405 | 10 | 3 | 20 | 0.0040 | 1.0", after="Sum of the ratios: 1.372\n"))
    assert (not_ok(report), report.outcome) == ([("1.372", "unverified")], "unknown")


def test_an_equation_that_does_not_add_up_is_said_even_where_its_result_is_right():
    inputs = "Frequency: 2440 MHz\nPower: 7.5 dBm\nGain: 1.2 dBi\nDistance: 20 cm\n"
    report = check(f"{MPE}{inputs}EIRP = 17.5 dBm + 1.2 dBi = 8.7 dBm\nPower density: 0.00147 mW/cm2\n")
    assert (report.status, not_ok(report)) == ("incomplete", [])
    assert report.reason.endswith("but its printed arithmetic gives 17.5 dBm + 1.2 dBi = 18.7 dBm")


@pytest.mark.parametrize("mark", ["(1)", " (2)", "¹⁾", "[3]", "²", " (a)"])
@pytest.mark.parametrize("number", ["2412", "0.0397", "1.0"])
def test_a_footnote_mark_is_no_part_of_a_number(mark, number):
    report = check(mpe(WIFI.replace(number, number + mark)))
    assert (report.status, figures(report)) == ("clean", ["0.0397", "1.0"])


def test_a_footnote_mark_in_a_sum_is_no_factor():
    rows = WIFI, "Zigbee | 2405 | 10 | 3 | 20 | 0.0040 | 1.0"
    report = check(mpe(*rows, after="Sum of the ratios: 0.0397(2) + 0.0040 = 0.0437 < 1\n"))
    assert (report.status, round(report.closest.ratio, 4)) == ("clean", 0.0437)


def test_a_footnote_mark_hides_no_slip():
    assert not_ok(check(mpe(WIFI.replace("0.0397", "0.0697(1)")))) == [("0.0697", "mismatch")]


def test_a_figure_that_follows_from_a_wrong_one_is_ok_and_carries_its_corrected_value():
    heading = (
        "Frequency (MHz) | Power (dBm) | Gain (dBi) | EIRP (mW) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2)"
    )
    report = check(MPE + table(heading, "2412 | 20 | 3 | 499.5 | 20 | 0.0994 | 1.0"))
    assert [(one.status, one.corrected) for one in report.checks] == [
        ("mismatch", None),
        ("ok", pytest.approx(0.03969, rel=1e-3)),
        ("ok", None),
    ]
    assert report.closest.ratio == pytest.approx(0.03969, rel=1e-3)


@pytest.mark.parametrize(
    ("heading", "cell", "right"),
    [("Quux (dBm)", "23.0", "23.0"), ("Quux", "1.995", "1.995"), ("Quux (mW)", "199.5", "199.5")],
)
def test_the_arithmetic_names_a_column_that_its_heading_does_not(heading, cell, right):
    columns = MPE_HEADING.replace("Distance", f"{heading} | Distance")
    report = check(MPE + table(columns, f"Wi-Fi | 2412 | 20 | 3 | {cell} | 20 | 0.0397 | 1.0"))
    assert (report.status, figures(report)) == ("clean", [right, "0.0397", "1.0"])


def test_an_unnamed_column_that_fits_nothing_is_unverified():
    columns = MPE_HEADING.replace("Distance", "Quux (mW) | Distance")
    report = check(MPE + table(columns, "Wi-Fi | 2412 | 20 | 3 | 613.7 | 20 | 0.0397 | 1.0"))
    assert (not_ok(report), names(report)) == ([("613.7", "unverified")], [])


def test_an_unnamed_loss_is_found_by_the_result_that_needs_it():
    columns = MPE_HEADING.replace("Gain", "Quux (dB) | Gain")
    report = check(MPE + table(columns, "Wi-Fi | 2412 | 20 | 1.5 | 3 | 20 | 0.0281 | 1.0"))
    assert (report.status, round(report.closest.ratio, 4)) == ("clean", 0.0281)


def test_a_result_in_a_unit_that_is_printed_nowhere_is_not_confirmed():
    sheet = "Frequency: 915 MHz\nEIRP: 800 mW\nDistance: 20 cm\nLimit = 0.61 mW/cm2\nPower density = 1.592\n"
    assert not_ok(check(MPE + sheet)) == [("1.592", "mismatch")]


SHEET = "Frequency: 915 MHz\nPower: 500 mW\nAntenna gain: 4.4 dBi\n"


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (f"{SHEET}As a power ratio: 2.75\nDistance: 20 cm\nPower density: 0.274 mW/cm2\n", ["2.75", "0.274"]),
        (f"{SHEET}The 20 cm that the manual allows leave 0.274 mW/cm2.\n", ["0.274"]),
        (
            f"{SHEET}Distance: 20 cm\nPower density: 0.274 mW/cm2\nIt shall stay under f/1500, here 0.610 mW/cm2.\n",
            ["0.274", "0.610"],
        ),
        ("Frequency\n915 MHz\nEIRP\n1377 mW\nSeparation\n20 cm\nPower density\n0.274 mW/cm2\n", ["0.274"]),
        (
            "G = numeric gain of the antenna\nFrequency: 915 MHz\nPower: 500 mW\nG = 1\nR = 20 cm\nS = 0.0995 mW/cm2\n",
            ["0.0995"],
        ),
    ],
)
def test_the_arithmetic_places_a_number_in_prose(text, right):
    report = check(MPE + text + PASSES)
    assert (report.status, figures(report)) == ("clean", right)


def test_a_conversion_in_words_is_checked():
    sheet = (
        "Frequency: 2480 MHz\nThe power of 4 dBm amounts to about {} mW.\nDistance: 5 mm\nResult: 0.79\nLimit: 3.0\n"
    )
    assert not_ok(check(D01 + sheet.format("2.51"))) == []
    assert not_ok(check(D01 + sheet.format("25.1"))) == [("25.1", "mismatch")]


def test_an_equation_that_lost_its_exponent_or_its_root():
    far = "Frequency: 2440 MHz\nS = (12.6 * 1.58) / (4 * π * 202) = 0.00396 mW/cm2\n"
    assert (figures(check(MPE + far)), figures(check(D01 + "[4/5] [V2.480] = 1.3 < 3.0\n"))) == (
        ["0.00396"],
        ["1.3", "3.0"],
    )


def test_a_heading_that_is_broken_over_lines():
    heading = "Mode\tFrequency\n(MHz)\tEIRP\n(mW)\tDistance\n(cm)\tPower density\n(mW/cm2)\tVerdict\n"
    assert figures(check(f"{MPE}{heading}Wi-Fi\t2412\t200\t20\t0.0398\tPass\n")) == ["0.0398"]


def test_a_choice_that_is_not_printed_is_made_for_a_whole_column():
    rows = "Wi-Fi | 2412 | 20 | 3 | 20 | 0.0397 | 1.0", "Wi-Fi | 2437 | 17 | 3 | 20 | 0.0199 | 1.0"
    reflected = "Wi-Fi | 2462 | 20 | 3 | 20 | 0.1016 | 1.0"
    mention = "Bulletin 65 has a factor for ground reflection.\n"
    assert not_ok(check(mpe(reflected, before=mention))) == []
    assert not_ok(check(mpe(*rows, reflected, before=mention))) == [("0.1016", "mismatch")]


def test_a_list_of_standards_with_a_power_is_no_calculation():
    listed = "Statement of opinion\nStandards: EN 300 328, EN 62311\nMaximum output power: 17.5 dBm EIRP\n"
    assert check(listed).kind == "other"


def test_a_spectral_density_is_no_exposure():
    rows = table("Channel | Frequency (MHz) | Power density (dBm) | Limit (dBm)", "Low | 2412 | -11.53 | 8")
    assert check(f"Test report to 15.247\nPeak power density in 3 kHz\n{rows}").kind == "other"


def test_a_threshold_is_not_judged_at_a_distance_from_the_rules_wording():
    quoted = "SAR evaluation is required if the separation distance is less than or equal to 20 cm.\n"
    report = check(f"{RSS}{quoted}Bluetooth\nP = 3.0 dBm = 2.00 mW < 4 mW\n")
    assert report.closest.ratio == pytest.approx(0.506, abs=0.002)


@pytest.mark.parametrize(
    "formula",
    [
        "Limit in this range: 0.02619 f 0.6834 W/m2",
        "300-1,500 MHz  0.0128 R2f.",
        "Assessed also to AS/NZS 2772.2, for export.",
        "E (V/m) = root of 30 P G over\nS (W/m2) = d 377",
    ],
)
def test_the_numbers_of_a_formula_or_a_standard_are_no_results(formula):
    report = check(mpe(WIFI, before=f"{formula}\n\n"))
    assert (report.status, report.outcome) == ("clean", "pass")


def test_a_stacked_formula_above_a_table_is_no_part_of_its_headings():
    report = check(
        "FCC ID: 2ZZZZ-T1. SAR-based exemption of 47 CFR 1.1307(b)(3)(i)(B).\n\n"
        "                 ERP20 cm            3060     1.5 GHz ≤ f ≤ 6 GHz\n\n"
        "  Frequency   Distance   Power    Power    Gain    ERP     Pth\n"
        "    (MHz)       (cm)     (dBm)    (mW)    (dBi)   (dBm)    (mW)\n"
        "    2480         0.5     0.50     1.12     1.00   -0.65    2.72\n"
    )
    assert (not_ok(report), round(report.closest.ratio, 2)) == ([], 0.41)


def test_a_heading_that_is_not_understood_is_quoted_as_printed():
    heading = f"{POWERS} | Strahlung (dBm) | Distance (cm) | Density (mW/cm2)"
    report = check(MPE + table(heading, "Wi-Fi | 2412 | 20 | 3 | 27.4 | 20 | 0.0397"))
    assert [one.reason for one in report.checks if one.status == "unverified"] == [
        'the numbers under "Strahlung (dBm)" were not understood'
    ]


def test_a_table_whose_limit_has_an_unknown_heading_is_still_a_calculation():
    rows = table("Frequency (MHz) | Conducted power (W) | Grenzwert (W)", "902 | 0.891 | 1.371")
    assert check(f"RF exposure exemption of RSS-102 Issue 5, section 2.5.2\n{rows}").kind == "calculation"


def test_rows_that_go_on_under_a_page_header_are_no_quoted_rule():
    header = "Northern Test House Ltd | Report | No.: | NTH0419230602FH01 | Page | 2 of 2 | Rev"
    more = table(header, " | 2462 | 23 | 3 | 20 | 0.0792 | 1.0", "LoRa | 915 | 14 | 0 | 20 | 0.0050 | 0.61")
    report = check(mpe(WIFI, after=f"Unsigned copies are void.\n{more}"))
    assert (report.closest.transmitter, round(report.closest.ratio, 4)) == ("Wi-Fi", 0.0792)


def test_the_index_of_a_sum_is_no_result():
    report = check(mpe(WIFI, ZIGBEE, after="∑ ratio i=1 = 0.0397 + 0.0040 = 0.0437\n"))
    assert (report.status, figures(report)[-1]) == ("clean", "0.0437")


def test_a_row_under_headings_that_lost_their_layout_is_an_unread_calculation():
    report = check(
        f"{MPE}Power\n(dBm)\nGain\n(dBi)\nLimit\n(mW)\nResult\nBLE 2402-2480 4.5 2.73 7.23 5.08 3.22 768 Pass\n"
    )
    assert (report.kind, report.status) == ("calculation", "incomplete")


def test_a_row_with_a_limit_and_no_result_fails_nothing():
    heading = f"{POWERS} | Distance (cm) | Limit (mW/cm2)"
    assert check(MPE + table(heading, "Wi-Fi | 2412 | 20 | 3 | 0.02 | 1.0")).outcome == "unknown"


def test_the_higher_of_two_powers_may_be_headed_as_a_function():
    heading = "Frequency (MHz) | Distance (cm) | Power (mW) | Gain (dBi) | ERP (mW) | Max (P,ERP) (mW) | Pth (mW)"
    report = check(D04 + table(heading, "2480 | 5 | 7.94 | 1.1 | 6.24 | 7.94 | 218.23"))
    assert (not_ok(report), report.outcome) == ([], "pass")
