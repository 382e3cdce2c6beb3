"""Duty cycles and other factors that a report applies without a plain label."""

import pytest

from tests.reports import MPE, MPE_HEADING, PASSES, check, figures, mpe, names, not_ok, table

LTE = "LTE Band 2 | 1850 | 23 | 2 | 20 | 0.0629 | 1.0"
FRAMES = MPE_HEADING.replace("Power (dBm)", "Burst average power (dBm) | Frame average power (dBm)")
SLOTS = (
    "GPRS 850 1 slot | 824.2 | 33 | 23.97 | 2 | 20 | 0.0787 | 0.549",
    "GPRS 850 2 slots | 824.2 | 32 | 26 | 2 | 20 | 0.1255 | 0.549",
    "GPRS 850 4 slots | 824.2 | 30 | 26.99 | 2 | 20 | 0.1577 | 0.549",
)


def sheet(line, density):
    """Unscaled, its density is 0.0199 mW/cm²."""
    inputs = "Frequency: 915 MHz\nPower: 100 mW\nGain: 0 dBi\nDistance: 20 cm\n"
    return check(f"{MPE}{inputs}{line}\nPower density = {density} mW/cm2\nLimit = 0.61 mW/cm2\n{PASSES}")


def shares(report):
    return [round(assessment.ratio, 3) for assessment in report.assessments]


@pytest.mark.parametrize(
    ("row", "share", "assumed"),
    [
        ("GSM 850 | 824.2 | 33 | 2 | 20 | 0.0786 | 0.549", 0.143, "1 of 8 time slots"),
        ("GSM 850 | 824.2 | 33 | 2 | 20 | 0.0758 | 0.549", 0.138, "1 of 8.3 time slots"),
        ("GSM 850 | 824.2 | 33 | 2 | 20 | 0.0792 | 0.549", 0.144, "-9 dB for 1 of 8 time slots"),
        ("GPRS 850 (2 Tx slots) | 824.2 | 33 | 2 | 20 | 0.1573 | 0.549", 0.286, "2 of 8 time slots"),
        ("LTE Band 41 | 2496 | 23 | 2 | 20 | 0.0398 | 1.0", 0.04, "63.30% of time slots"),
    ],
)
def test_a_result_averaged_over_time_slots_is_right_and_sets_the_outcome(row, share, assumed):
    report = check(mpe(row, LTE))
    assert (report.status, shares(report), report.assumed) == ("clean", [share, 0.063], [assumed])


def test_time_slots_rescue_no_report_that_did_not_use_them():
    report = check(mpe("GSM 850 | 824.2 | 33 | 2 | 20 | 0.6291 | 0.549", LTE))
    assert (not_ok(report), names(report), shares(report)) == ([], ["wrong-verdict"], [1.145, 0.063])


def test_a_radio_that_sends_all_the_time_gets_no_time_slots():
    report = check(mpe("LTE Band 7 | 2500 | 23 | 2 | 20 | 0.0398 | 1.0", LTE))
    assert not_ok(report) == [("0.0398", "mismatch")]


def test_frame_averaged_powers_are_checked_against_their_slot_counts():
    assert {"23.97", "26", "26.99"} <= set(figures(check(MPE + table(FRAMES, *SLOTS) + PASSES)))
    as_one_slot = SLOTS[2].replace("26.99", "20.97").replace("0.1577", "0.0394")
    report = check(MPE + table(FRAMES, *SLOTS[:2], as_one_slot) + PASSES)
    assert (not_ok(report), shares(report)) == ([("20.97", "mismatch")], [0.143, 0.228, 0.287])


def test_a_low_gsm_result_is_faulted_only_where_its_column_shows_that_bursts_are_meant():
    low = "GSM 850 | 824.2 | 33 | 2 | 20 | 0.0986 | 0.549"
    alone = check(mpe(low, LTE))
    assert (not_ok(alone), alone.outcome) == ([("0.0986", "unverified")], "unknown")
    assert not_ok(check(mpe(low, "GSM 1900 | 1850.2 | 30 | 2 | 20 | 0.3153 | 1.0"))) == [("0.0986", "mismatch")]


@pytest.mark.parametrize("eighth", ["1/8", "1:8"])
def test_a_duty_cycle_column_of_fractions(eighth):
    heading = MPE_HEADING.replace("Mode", "Mode | Duty cycle")
    report = check(MPE + table(heading, f"LoRa | {eighth} | 915 | 20 | 0 | 20 | 0.00249 | 0.61") + PASSES)
    assert (report.status, shares(report)) == ("clean", [0.004])


@pytest.mark.parametrize(
    ("line", "density", "share"),
    [
        ("Duty cycle: 1/8", "0.00249", 0.004),
        ("Duty cycle\t1:8", "0.00249", 0.004),
        ("The duty factor is 1/8.", "0.00249", 0.004),
        ("Duty cycle = 1/8 = 12.5%", "0.00249", 0.004),
        ("Usage factor: 0.125", "0.00249", 0.004),
        ("Tx ratio: 12.5%", "0.00249", 0.004),
        ("Power back-off: 3.01 dB", "0.00995", 0.016),
        ("Tune-up tolerance: 3.01 dB", "0.0398", 0.065),
    ],
)
def test_a_named_factor_is_applied_to_the_result_and_the_outcome(line, density, share):
    report = sheet(line, density)
    assert (report.status, shares(report)) == ("clean", [share])


@pytest.mark.parametrize(
    ("line", "density", "said"),
    [
        ("It sends for 1 s in every 8 s.", "0.00249", "1 s against 8 s"),
        ("On time: 45 seconds\nWindow: 6 minutes", "0.00249", "45 seconds against 6 minutes"),
        ("Crest factor: 8", "0.00249", "factor: 8"),
        ("The key is held for 1/8 of a call.", "0.00249", "1/8"),
        ("Antenna efficiency: 50%", "0.00995", "50%"),
        ("Measurement uncertainty: 3.01 dB", "0.0398", "3.01 dB"),
        ("For MIMO, add 10 log(2).", "0.0398", "10 log(2)"),
        ("Uplink is limited to 50% of a frame.", "0.00995", "50%"),
        ("Number of carriers: 2", "0.0398", "Number of carriers: 2"),
    ],
)
def test_a_factor_in_unknown_words_leaves_the_result_that_it_explains_unverified(line, density, said):
    report = sheet(line, density)
    assert (not_ok(report), report.status, names(report)) == ([(density, "unverified")], "incomplete", [])
    assert f'"{said}" (line 6)' in report.checks[0].reason
    assert not_ok(sheet(line, "0.0157")) == [("0.0157", "mismatch")]


@pytest.mark.parametrize("line", ["Relative humidity: 50%", "Cable loss: 3.01 dB"])
def test_a_number_that_is_no_factor_or_was_applied_already_excuses_nothing(line):
    density = "0.00497" if "loss" in line else "0.00995"
    assert not_ok(sheet(line, density)) == [(density, "mismatch")]


def test_another_rows_duty_cycle_excuses_nothing():
    heading = MPE_HEADING.replace("Mode", "Mode | Duty cycle")
    rows = (f"{name} | 915 | 20 | 0 | 20 | 0.00995 | 0.61" for name in ("Voice | 50%", "Data | 100%"))
    report = check(f"{MPE}Voice is keyed for 50% of a call.\n{table(heading, *rows)}{PASSES}")
    assert [one.status for one in report.checks] == ["ok", "ok", "mismatch", "ok"]
