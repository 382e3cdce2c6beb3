"""Each rule between documents, with the near misses that must stay quiet or only ask."""

import math

import pytest

import rfcheck
from tests.filing.exhibits import ID, antenna_sheet, check, conflicts, grant, lab_report, manual, measured
from tests.reports import PASSES, table

MPE, D01 = "RF exposure calculation to 47 CFR 1.1310\n", "SAR test exclusion to KDB 447498 D01 v06\n"
BLE, WIFI = ("BLE", "2402-2480", 4, 2), ("Wi-Fi", "2412-2462", 18, 2)
TWENTY = "Keep at least 20 cm between the radiator and your body."


def exposure(*radios, power="Power", cm=20, fcc_id=ID, before=""):
    heading = f"Mode | Frequency (MHz) | {power} (dBm) | Gain (dBi) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2)"
    rows = [
        f"{name} | {mhz} | {dbm} | {dbi} | {cm} | {10 ** ((dbm + dbi) / 10) / (4 * math.pi * cm**2):.6f}"
        f" | {min(float(mhz.partition('-')[0]) / 1500, 1):.3f}"
        for name, mhz, dbm, dbi in radios
    ]
    return f"{MPE}FCC ID: {fcc_id}\n{before}The radios cannot transmit simultaneously.\n{table(heading, *rows)}{PASSES}"


def exclusion(mw):
    heading = "Mode | Frequency (MHz) | Power (mW) | Distance (mm) | Result | Limit"
    return f"{D01}FCC ID: {ID}\n{table(heading, f'BLE | 2480 | {mw} | 5 | {mw / 5 * 2.48**0.5:.2f} | 3.0')}{PASSES}"


def test_a_filing_that_agrees_is_clean():
    filing = check(
        exposure=exposure(BLE, WIFI),
        ble=measured("BLE", 2440, 3.6),
        grant=grant("15C  2402.0 - 2480.0  0.0023", "15C  2412.0 - 2462.0  0.06"),
        manual=manual(TWENTY),
    )
    assert (filing.status, filing.outcome, filing.verdict_stands, filing.findings) == ("clean", "pass", True, [])
    assert [(radio.name, radio.unconfirmed) for radio in filing.radios] == [("BLE", ["gain"]), ("Wi-Fi", ["gain"])]


@pytest.mark.parametrize(
    ("used", "radio", "found", "expected"),
    [
        ("Peak power", WIFI, ("802.11g", 2437, 20), "warning"),
        ("Power", WIFI, ("802.11g", 2437, 20, "Average"), "warning"),
        ("Power", WIFI, ("802.11g", 2437, 26), "note"),
        ("Power", WIFI, ("802.11g", 2437, 29), "warning"),
        ("Power", BLE, ("BLE", 2440, 10), "warning"),
        ("Average power", BLE, ("BLE", 2440, 10), "note"),
        ("Peak power", BLE, ("BLE", 2440, 4.3), "note"),
        ("Peak power", BLE, ("BLE", 2440, 4.04), None),
        ("Power", ("GSM850", "824.2", 24, 0), ("GSM850", 836.6, 32.5, "Burst average"), "note"),
    ],
)
def test_power_is_a_question_where_something_ordinary_explains_it(used, radio, found, expected):
    filing = check(exposure=exposure(radio, power=used), test=measured(*found))
    assert conflicts(filing) == [("power-below-filing", expected)] * bool(expected)


def test_a_declared_average_that_the_test_bears_out_is_not_below_the_peak():
    rows = table("Mode | Frequency (MHz) | Peak power (dBm) | Average power (dBm)", "802.11g | 2437 | 25.1 | 17.2")
    assert conflicts(check(exposure=exposure(WIFI, power="Average power"), test=lab_report(rows))) == []


def test_power_is_compared_before_the_duty_cycle():
    heading = (
        "Mode | Frequency (MHz) | Power (dBm) | Duty cycle (%) | Gain (dBi) | Distance (cm) | Density (mW/cm2) | Limit"
    )
    report = f"{MPE}FCC ID: {ID}\n{table(heading, 'LoRa | 915 | 20 | 10 | 0 | 20 | 0.00199 | 0.61')}{PASSES}"
    assert conflicts(check(exposure=report, test=measured("LoRa", 915, 19.8))) == []
    (radio,) = check(exposure=report, test=measured("LoRa", 915, 23, "Average")).radios
    assert radio.ratio_with_filing == pytest.approx(2 * radio.ratio, rel=0.01)


def test_a_power_that_turns_an_exemption_is_an_error_with_both_places():
    filing = check(exposure=exclusion(2), test=measured("BLE", 2480, 12))
    (found,) = filing.findings
    assert (found.severity, found.verdict_moves) == ("error", True)
    assert [(place.file, place.stated) for place in found.places] == [("exposure", "2 mW"), ("test", "12 dBm peak")]
    assert all(place.line for place in found.places)
    assert (filing.report_outcome, filing.outcome, filing.verdict_stands) == ("pass", "fail", False)
    assert filing.radios[0].ratio_with_filing == pytest.approx(10**1.2 / 5 * 2.48**0.5 / 3, rel=0.01)
    assert "Not exempt" in filing.verdict


def test_two_conflicts_that_turn_it_only_together_are_both_errors():
    filing = check(
        exposure=exposure(("Wi-Fi", "2412-2462", 27, 5), power="Peak power"),
        test=measured("802.11b", 2437, 29.9),
        antenna=antenna_sheet("Frequency range: 2400-2500 MHz\nPeak gain: 8 dBi\n"),
    )
    assert conflicts(filing) == [("power-below-filing", "error"), ("gain-below-filing", "error")]
    assert filing.closest.ratio == pytest.approx(10**3.79 / (4 * math.pi * 400), rel=0.01)


def test_bluetooth_is_not_held_against_the_wifi_in_its_band_nor_classic_against_low_energy():
    report = exposure(BLE, ("Bluetooth EDR", "2402-2480", 12, 2), WIFI, power="Peak power")
    assert conflicts(check(exposure=report, a=measured("802.11b", 2412, 17), b=measured("8DPSK", 2441, 11))) == []
    (found,) = check(exposure=report, test=measured("BLE", 2440, 9)).findings
    assert found.places[0].transmitter == "BLE"


def test_a_field_strength_is_eirp_already():
    def field(level):
        return lab_report(table("Frequency (MHz) | Level (dBuV/m) | Limit (dBuV/m)", f"2440 | {level} | 114"))

    report = exposure(BLE, power="Peak power")
    assert conflicts(check(exposure=report, test=field(101.2))) == []
    assert conflicts(check(exposure=report, test=field(103.2))) == [("power-below-filing", "warning")]


def test_an_eirp_that_only_the_gain_explains_is_one_conflict():
    test = lab_report("Antenna gain: 5 dBi\n" + table("Mode | Frequency (MHz) | EIRP (dBm)", "BLE | 2440 | 9"))
    assert conflicts(check(exposure=exposure(BLE), test=test)) == [("gain-below-filing", "warning")]


def test_a_tested_power_above_a_covered_grant_is_a_question():
    report, granted = exposure(BLE, power="Peak power"), grant("15C  2402.0 - 2480.0  0.0023")
    filing = check(exposure=report, grant=granted, test=measured("BLE", 2440, 14))
    assert conflicts(filing) == [("power-below-filing", "note")]


def test_gains_listed_without_their_bands_are_a_question():
    sheet = antenna_sheet("Peak gain: 2 dBi / 4.5 dBi\n")
    assert conflicts(check(exposure=exposure(BLE), sheet=sheet)) == [("gain-below-filing", "note")]


def test_a_grants_rounding_is_no_conflict():
    report = exposure(("BLE", "2402-2480", -2, 0), power="Peak power")
    assert conflicts(check(exposure=report, grant=grant("15C  2402.0 - 2480.0  0.001"))) == []


@pytest.mark.parametrize(("gain", "expected"), [("2.04", None), ("2.3", "note"), ("3.5", "warning")])
def test_gain(gain, expected):
    sheet = antenna_sheet(f"Frequency range: 2400-2500 MHz\nPeak gain: {gain} dBi\n")
    assert conflicts(check(exposure=exposure(BLE), sheet=sheet)) == [("gain-below-filing", expected)] * bool(expected)


def test_only_a_sweeps_points_in_the_radios_band_count():
    sheet = antenna_sheet(table("Frequency (MHz) | 870 | 903 | 920 | 925 | 960", "Gain (dBi) | 6 | 5 | 1.8 | 2.0 | 7"))
    assert conflicts(check(exposure=exposure(("LoRa", "923.3", 14, 2)), sheet=sheet)) == []
    (found,) = check(exposure=exposure(("LoRa", "902-928", 14, 2)), sheet=sheet).findings
    assert found.places[1].stated == "5 dBi"


def test_a_gain_that_names_no_radio_conflicts_only_if_none_covers_it():
    report = exposure(BLE, ("LoRa", "915", 14, 3))
    assert conflicts(check(exposure=report, manual=manual(f"{TWENTY}\nIn the box: 3 dBi antenna"))) == []
    (found,) = check(exposure=report, manual=manual(f"{TWENTY}\nIn the box: 8 dBi antenna")).findings
    assert found.places[0].transmitter == "LoRa"


def test_a_radio_without_an_evaluation_leaves_the_outcome_unknown():
    filing = check(exposure=exposure(WIFI), grant=grant("15C  2402.0 - 2480.0"), test=measured("BLE", 2440, 3))
    assert conflicts(filing) == [("radio-not-evaluated", "warning")]
    assert filing.outcome == "unknown"
    assert [radio.evaluated for radio in filing.radios] == [True, False]


@pytest.mark.parametrize(
    ("radio", "row", "is_covered"),
    [
        (("Zigbee", "2405", 8, 0), "15C  2402.0 - 2480.0  0.005", True),
        (("802.11a", "5180", 15, 0), "15E  5745.0 - 5825.0  0.02", True),
        (("U-NII-1", "5180-5240", 15, 0), "15E  5745.0 - 5825.0  0.02", False),
        (WIFI, "15E  5180.0 - 5240.0  0.02", False),
        (("LTE Band 2", "1850.7", 24, 0), "24E  1860.0 - 1900.0  0.2  2.5 PM  18M0G7D", True),
        (("LTE Band 2", "1850.7", 24, 0), "27  1720.0 - 1745.0  0.2  2.5 PM  18M0G7D", False),
    ],
)
def test_a_band_of_a_grant(radio, row, is_covered):
    filing = check(exposure=exposure(radio), grant=grant(row))
    assert conflicts(filing) == [("radio-not-evaluated", "warning")] * (not is_covered)


def test_two_exposure_reports_cover_a_radio_each():
    rows = "15C  2402.0 - 2480.0  0.002", "15C  2412.0 - 2462.0  0.06"
    filing = check(one=exposure(BLE), other=exposure(WIFI), grant=grant(*rows))
    assert (filing.status, len(filing.reports)) == ("clean", 2)


def test_a_section_of_a_test_report_is_an_evaluation_and_does_not_confirm_itself():
    section = exposure(BLE).replace(MPE, "RF exposure\n")
    filing = check(test=lab_report("Band edges, dwell time, restricted bands, RBW, dBuV, quasi-peak: pass\n" + section))
    assert [(one.role, one.evaluates) for one in filing.documents] == [("test-report", True)]
    assert "exposure-report-missing" not in dict(conflicts(filing))
    assert filing.radios[0].unconfirmed == ["power", "gain", "distance"]


def test_a_calculation_that_a_test_report_repeats_has_one_row():
    tested = lab_report("Band edges, dwell time, restricted bands, RBW, dBuV, quasi-peak: pass\n" + exposure(BLE))
    filing = check(exposure=exposure(BLE), test=tested)
    assert (len(filing.reports), [radio.power.used.file for radio in filing.radios]) == (2, ["exposure"])


@pytest.mark.parametrize(
    ("report", "statement", "expected", "outcome"),
    [
        (exposure(BLE, cm=30), TWENTY, "warning", "pass"),
        (exposure(BLE), "Keep 10 mm between the radiator and your body.", "error", "unknown"),
        (exposure(WIFI), "Keep 10 mm between the radiator and your body.", "error", "fail"),
        (exposure(BLE), "It can be used in portable exposure condition without restriction.", "error", "fail"),
        (exposure(BLE), "It complies with part 15.", "note", "pass"),
        (exposure(BLE), "Keep 7.9 inches between the radiator and your body.", None, "pass"),
        (exclusion(2), "Keep 0 mm between the radiator and your body.", None, "pass"),
        (exclusion(2), "It complies with part 15.", None, "pass"),
    ],
)
def test_distance(report, statement, expected, outcome):
    filing = check(exposure=report, manual=manual(statement))
    assert (conflicts(filing), filing.outcome) == ([("distance-conflict", expected)] * bool(expected), outcome)


@pytest.mark.parametrize(
    ("fcc_id", "is_another"), [("2ZZZZ-T2", True), ("2ZZZZ", True), ("2ZZZZT1", False), ("2ZZZZ T1", False)]
)
def test_fcc_id(fcc_id, is_another):
    filing = check(exposure=exposure(BLE, fcc_id=fcc_id), grant=grant("15C  2402.0 - 2480.0  0.002"))
    assert conflicts(filing) == [("identity-mismatch", "warning")] * is_another
    assert filing.fcc_id == ID


def test_a_modules_id_and_documents_are_no_mismatch():
    filing = check(
        exposure=exposure(BLE, power="Peak power"),
        test=lab_report("For output power, refer to the module, FCC ID: 2YYYY-MOD1\n"),
        module=grant("15C  2402.0 - 2480.0  0.01", fcc_id="2YYYY-MOD1"),
        manual=manual(f"{TWENTY}\nContains FCC ID: 2YYYY-MOD1"),
    )
    assert (conflicts(filing), filing.gaps) == ([("power-below-filing", "note")], [])


@pytest.mark.parametrize(("tested", "is_another"), [("HX-200", True), ("HX-110, HX100", False)])
def test_model(tested, is_another):
    filing = check(
        exposure=exposure(BLE, before="Model: HX-100\n"), test=f"Model: {tested}\n{measured('BLE', 2440, 3)}"
    )
    assert conflicts(filing) == [("identity-mismatch", "warning")] * is_another


def test_a_transmitter_needs_an_evaluation_and_a_digital_device_does_not():
    assert conflicts(check(grant=grant("15C  2402.0 - 2480.0"))) == [("exposure-report-missing", "warning")]
    assert check(grant=grant("15B", kind="Part 15 Class B Digital Device")).status == "not-applicable"


def test_several_products_are_not_compared():
    filing = check(a=exposure(BLE), b=exposure(WIFI, fcc_id="2YYYY-B2"))
    assert (filing.status, filing.findings, len(filing.reports)) == ("incomplete", [], 2)
    assert "rfcheck scan" in filing.reason


def test_a_test_report_or_grant_that_gives_nothing_is_a_gap():
    for document in (lab_report("The output power passes.\n"), grant("see attachment")):
        filing = check(exposure=exposure(BLE), other=document)
        assert filing.status == "incomplete"
        assert filing.reason.startswith("other: no ")


def test_an_ignored_conflict_is_counted_and_still_moves_the_verdict():
    settings = rfcheck.Settings(ocr=False, ignore=("power-below-filing",))
    filing = check(settings, exposure=exclusion(2), test=measured("BLE", 2480, 12))
    assert (filing.findings, len(filing.ignored), filing.status, filing.outcome) == ([], 1, "findings", "fail")
