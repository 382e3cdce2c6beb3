"""Headings, cells and labels that a template words in its own way."""

import pytest

import rfcheck
from tests.reports import D01, MPE, MPE_HEADING, WIFI, check, names, not_ok, table


def statuses(report):
    return {one.stated: one.status for one in report.checks}


def test_a_downlink_is_the_frequency_where_no_other_is_given():
    heading = "Downlink (MHz) | EIRP (dBm) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2)"
    report = check(MPE + table(heading, "870 | 35 | 20 | 0.629 | 1.00"))
    assert (not_ok(report), report.outcome) == ([("1.00", "mismatch")], "fail")


def test_a_downlink_beside_an_uplink_is_not_sent():
    heading = "Downlink (MHz) | Uplink (MHz) | EIRP (dBm) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2)"
    report = check(MPE + table(heading, "870 | 825 | 30 | 20 | 0.199 | 0.550"))
    assert (not_ok(report), report.assessments[0].frequency_mhz) == ([], 825)


def test_a_power_by_specification_is_no_limit():
    heading = "Frequency (MHz) | Power (specification) (dBm) | Gain (dBi) | Distance (cm) | Power density (mW/cm2)"
    assert statuses(check(MPE + table(heading, "2437 | 17 | 3 | 20 | 0.0199"))) == {"0.0199": "ok"}


def test_a_column_headed_exemption_holds_the_limit():
    heading = "Radio | Frequency (MHz) | Power (dBm) | Power (mW) | Exemption"
    report = check("RF exposure: the 1-mW test exemption.\n\n" + table(heading, "Tag | 433.9 | -6 | 0.251 | 1 mW"))
    assert (statuses(report), report.outcome) == ({"0.251": "ok", "1": "ok"}, "pass")


def test_a_mode_that_starts_with_digits_leads_a_run_on_row():
    rows = "Mode Freq(MHz) Power(dBm) Gain(dBi) R(cm) S(mW/cm2) Limit(mW/cm2)\n11n 2437 17.0 3.0 20 0.0199 1.0\n"
    report = check(MPE + rows + "11ac 5180 14.0 3.0 20 0.0100 1.0\n")
    assert statuses(report) == {"0.0199": "ok", "0.0100": "ok", "1.0": "ok"}


@pytest.mark.parametrize(("last", "wrong"), [("141.4", []), ("114.1", [("114.1", "mismatch")])])
def test_a_table_that_ends_in_a_distance_solves_for_it(last, wrong):
    rows = (
        "0.3 m dish | 20 | 24 | 44 | 44.7",
        "0.5 m dish | 20 | 28 | 48 | 70.9",
        f"1.2 m dish | 20 | 34 | 54 | {last}",
    )
    text = "At 5800 MHz the limit is 1.0 mW/cm2.\n\n" + table("Aerial | P (dBm) | G (dBi) | EIRP (dBm) | d (cm)", *rows)
    report = check(text)
    assert (not_ok(report), statuses(report)["44.7"]) == (wrong, "ok")
    assert wrong or report.outcome == "pass"


@pytest.mark.parametrize("channel", ["{} MHz", "CH01<br>{}MHz"])
def test_levels_under_their_channels_are_powers(tmp_path, channel):
    channels = "".join(f"<td>{channel.format(f_mhz)}" for f_mhz in (2412, 2437, 2462))
    powers = f"""<table><tr><td rowspan=2>Mode<td colspan=3>Conducted power (dBm)<tr>{channels}
        <tr><td>802.11g<td>12.15<td>12.40<td>11.95<tr><td>802.11n<td>11.15<td>11.40<td>10.95</table>\n\n"""
    (path := tmp_path / "report.txt").write_text(MPE + powers + table(MPE_HEADING, WIFI), encoding="utf-8")
    read = [(figure.kind, str(figure.value)) for figure in rfcheck.read_device(path).figures()]
    assert read[:3] == [("power", "12.15"), ("power", "12.40"), ("power", "11.95")]


@pytest.mark.parametrize(("total", "status"), [("90", "ok"), ("45", "mismatch")])
def test_a_chain_named_before_a_comma_is_a_chain(total, status):
    sheet = f"Chain 0, output power: 40 mW\nChain 1, output power: 50 mW\nTotal power: {total} mW\n"
    assert statuses(check(f"{MPE}Frequency: 5180 MHz\n{sheet}Gain: 0 dBi\nDistance: 20 cm\n"))[total] == status


def test_a_bullet_between_factors_is_a_product():
    report = check(D01 + "[(4.0 mW)/(5 mm)] • [√2.48 (GHz)] = 1.26, and the limit is 3.0.\n")
    assert statuses(report)["1.26"] == "ok"


def test_a_transmit_to_receive_ratio_is_a_duty_cycle():
    sheet = "Frequency: 156 MHz\nPower: 10 W\nTX/RX ratio: 50 %\nGain: 0 dBi\nDistance: 100 cm\n"
    assert statuses(check(MPE + sheet + "Power density: 0.0398 mW/cm2\n")) == {"0.0398": "ok"}


@pytest.mark.parametrize(("eirp", "status"), [("24.5", "ok"), ("23.0", "mismatch")])
def test_a_loss_counts_once(eirp, status):
    sheet = "Frequency: 2437 MHz\nOutput power: 20.0 dBm\nCable loss: 1.5 dB\nPower at the antenna: 18.5 dBm\n"
    assert statuses(check(f"{MPE}{sheet}Gain: 6.0 dBi\nEIRP: {eirp} dBm\nDistance: 20 cm\n"))[eirp] == status


def test_milliwatts_after_the_maximum_are_not_the_target():
    heading = "Frequency (MHz) | Measured (dBm) | Tune-up tolerance (dBm) | Max. tune-up (dBm) | Max. tune-up (mW)"
    row = "2440 | 2.6 | 3 ± 1 | 4.0 | 1.995 | 5 | 0.623 | 3.0"
    report = check(D01 + "Antenna gain: 0.5 dBi\n\n" + table(f"{heading} | Distance (mm) | Result | Limit", row))
    assert not_ok(report) == [("1.995", "mismatch")]


def test_a_fallback_that_waits_for_the_other_radio_is_not_summed():
    rows = table(MPE_HEADING, "WLAN | 2437 | 30 | 5 | 20 | 0.629 | 1.00", "LTE | 1850 | 30 | 5 | 20 | 0.629 | 1.00")
    assert "missing-simultaneous" in names(check(MPE + rows))
    assert "missing-simultaneous" not in names(check(f"{MPE}{rows}\nLTE starts only once WLAN is turned off.\n"))


@pytest.mark.parametrize(("most", "wrong"), [("17.0", []), ("16.5", [("16.5", "mismatch")])])
def test_only_the_upper_tolerance_raises_a_power(most, wrong):
    heading = "Frequency (MHz) | Target power (dBm) | Tolerance (dB) | Max. tune-up power (dBm) | Gain (dBi)"
    row = f"2437 | 15.5 | +1.5/-3.0 | {most} | 3 | 20 | 0.0199"
    report = check(MPE + table(f"{heading} | Distance (cm) | Power density (mW/cm2)", row))
    assert (not_ok(report), report.assessments[0].power_dbm) == (wrong, pytest.approx(17))


@pytest.mark.parametrize(("threshold", "status"), [("1.728", "ok"), ("5.76", "mismatch")])
def test_a_cell_may_give_its_formula_before_its_value(threshold, status):
    heading = "Frequency (MHz) | ERP (W) | R (m) | Threshold ERP (W)"
    row = f"5180 | 0.25 | 0.3 | 19.2R^2 = {threshold}"
    report = check("RF exposure: MPE-based exemption, 1.1307(b)(3)(i)(C).\n\n" + table(heading, row))
    assert statuses(report) == {threshold: status}


def test_a_label_that_ends_in_exemption_is_the_limit():
    sheet = "Frequency (MHz): 915\nEIRP (W): 0.5\nDistance (cm): 25\nRSS-102 Issue 5 exemption (W): 1.384\n"
    assert statuses(check("RF exposure\n\n" + sheet)) == {"1.384": "ok"}


def test_a_raised_footnote_mark_inside_a_sum_is_no_power():
    rows = table(MPE_HEADING, "WLAN | 2437 | 20 | 3 | 20 | 0.0397 | 1.00", "LTE | 1850 | 23 | 3 | 20 | 0.0792 | 1.00")
    plain, marked = (check(f"{MPE}{rows}\nSum: 0.0397 / 1 + 0.0792{mark} / 1 = 0.1189\n") for mark in ("", "¹⁾"))
    assert [one.formula for one in marked.checks] == [one.formula for one in plain.checks]
    assert statuses(marked)["0.1189"] == "ok"
