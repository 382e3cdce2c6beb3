"""What a report says of its device in words decides which limit and which inputs count."""

import pytest

from tests.reports import D01, D04, MPE, RSS, WIFI, check, figures, finding, mpe, names, not_ok, table

AT_THE_WORKERS_LIMIT = "CPE | 3560 | 26 | 13 | 20 | 1.580 | 5.0"
FORM = "Frequency: 902 MHz\nPower: 26.0 dBm\nGain: 2.0 dBi\ne.i.r.p.: 0.631 W\nDistance: 20 cm\nLimit: 1.37 W\n"


@pytest.mark.parametrize(
    ("said", "outcome"),
    [
        ("The environment is uncontrolled.", "fail"),
        ("The general population limit applies.", "fail"),
        ("Environment: occupational.", "pass"),
    ],
)
def test_the_limit_for_workers_does_not_serve_the_public(said, outcome):
    report = check(mpe(AT_THE_WORKERS_LIMIT, before=f"{said}\n"))
    assert report.outcome == outcome
    assert report.checks[-1].diagnosis == ("it is the limit for workers" if outcome == "fail" else "")


@pytest.mark.parametrize(
    ("said", "outcome"),
    [("It sits in a helmet.", "fail"), ("It is 5 mm from the wearer's head.", "fail"), ("It is a watch.", "pass")],
)
def test_the_limit_for_limbs_does_not_serve_the_head(said, outcome):
    lines = f"Low-power exclusion to EN 62479\nModel: T1\n{said}\n\nFrequency: 2440 MHz\nEIRP: 30.0 mW\nLimit: 40 mW\n"
    assert check(lines).outcome == outcome


def test_a_sentence_may_list_the_antennas():
    report = check(RSS + "It is sold with a 2.0 dBi whip or a 9.0 dBi Yagi.\n\n" + FORM)
    assert (report.outcome, finding(report, "inconsistent-input").verdict_moves) == ("fail", True)


def test_a_manual_that_allows_people_nearer_leaves_the_outcome_open():
    far = "Wi-Fi | 5745 | 28 | 10 | 35 | 0.410 | 1.0"
    report = check(mpe(far, after="Install it with at least 20 cm to any person.\n"))
    assert (report.outcome, names(report)) == ("unknown", ["inconsistent-input"])


def test_a_declared_maximum_above_the_tables_power_decides():
    report = check(mpe(WIFI, before="Maximum conducted power, with tune-up: 23.0 dBm\n"))
    assert (report.closest.ratio, names(report)) == (pytest.approx(0.0792, rel=0.002), ["inconsistent-input"])


@pytest.mark.parametrize(
    ("mode", "gain", "wrong"),
    [
        ("beamforming", "5.00", [("5.00", "mismatch")]),
        ("beamforming", "11.02", []),
        ("CDD, not beamforming", "5.00", []),
    ],
)
def test_correlated_antennas_have_an_array_gain(mode, gain, wrong):
    lines = (
        f"It sends with {mode}.\n\nFrequency: 5785 MHz\nNumber of antennas: 4\nGain of each antenna: 5.0 dBi\n"
        f"Directional gain: {gain} dBi\nPower: 10 dBm\nDistance: 20 cm\n"
        f"Power density: {10 ** (1 + float(gain) / 10) / 5026.5:.4f} mW/cm2\n"
    )
    assert not_ok(check(MPE + lines)) == wrong


def test_a_level_put_in_as_milliwatts_can_fail_the_device():
    lines = "Its output is 13 dBm at 2478 MHz, and it is 7 mm from the body.\n\n(13 / 7) x sqrt(2.478) = 2.92 < 3.0\n"
    report = check(D01 + lines)
    assert (report.outcome, report.closest.ratio) == ("fail", pytest.approx(1.496, rel=0.002))


def test_the_sar_based_threshold_beyond_40_cm_is_a_fault_of_method():
    rows = "Mode | Frequency (MHz) | Distance (cm) | Power (mW) | Pth (mW)", "UHF | 461 | 60 | 500 | 940.4"
    report = check(D04 + table(*rows))
    assert (figures(report), names(report)) == (["940.4"], ["method-out-of-range"])


def test_a_whole_number_on_the_line_under_its_label_is_read():
    lines = "Frequency (MHz)\n915\nEIRP (mW)\n100.0\nDistance (cm)\n25\nPower density (mW/cm2)\n0.0127\n"
    assert check(MPE + lines).closest.ratio == pytest.approx(0.01273 / 0.61, rel=0.002)


@pytest.mark.parametrize(
    ("said", "outcome", "found"),
    [
        ("Typical use gives a duty cycle of 10 %.", "unknown", ["method-out-of-range"]),
        ("The protocol's duty cycle is 10 %.", "pass", []),
    ],
)
def test_only_the_sources_own_duty_cycle_counts_for_the_public(said, outcome, found):
    lines = "Frequency: 2475 MHz\nDistance: 2.5 cm\nTune-up power: 100 mW\nTime-averaged power: 10.0 mW\nPth: 58.3 mW\n"
    report = check(f"{D04}{said}\n\n{lines}")
    assert (report.outcome, names(report)) == (outcome, found)


def test_antennas_may_be_counted_in_words():
    lines = (
        "It beamforms over three antennas of 5.0 dBi each.\n\nFrequency: 5745 MHz\nPower: 20 dBm\n"
        "Directional gain: 5.00 dBi\nDensity at 20 cm: 0.0629 mW/cm2\n"
    )
    (found,) = [one for one in check(MPE + lines).checks if one.status == "mismatch"]
    assert (found.stated, found.recomputed) == ("5.00", pytest.approx(9.77, abs=0.005))


def test_bands_that_serve_at_the_same_time_are_summed():
    rows = "WLAN 2.4G | 2412 | 27 | 8 | 20 | 0.6291 | 1.0", "WLAN 5G | 5745 | 25 | 10 | 20 | 0.6291 | 1.0"
    assert check(mpe(*rows, before="It serves 2.4 GHz and 5 GHz at the same time.\n")).outcome == "fail"


def test_a_sentence_on_the_tune_up_power_never_fails_the_device():
    report = check(mpe(WIFI, before="The highest output power, tune-up included, is 36 dBm.\n"))
    assert (report.outcome, names(report)) == ("unknown", ["inconsistent-input"])


def test_a_conclusion_may_call_the_product_by_any_name():
    report = check(mpe(WIFI, after="Conclusion: the doorbell does not satisfy the limit.\n"))
    assert (report.stated_outcome, names(report)) == ("fail", ["wrong-verdict"])


def test_a_form_that_prints_only_the_conducted_power_compares_that():
    lines = "Frequency: 2450 MHz\nDistance: 10 mm\nConducted power: 5.62 mW\nGain: 3.2 dBi\nExemption limit: 7 mW\n"
    assert "wrong-power-basis" in names(check(RSS + lines))
