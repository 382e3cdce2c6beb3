from tests.filing.exhibits import ID, check, grant, measured
from tests.studies.test_sar_reports import COVER, WIFI, WIFI_FRONT, sar

REPORT = sar(WIFI, WIFI_FRONT, cover=COVER.replace("2ZZZZ-S1", ID))


def granted(value):
    line = "15C  2412.0 - 2462.0  0.04"
    return grant(line) + f"\nThe highest reported SAR for body-worn use is {value} W/kg.\n"


def raised(filing):
    return [(one.name, one.severity) for one in filing.findings]


def test_a_sar_report_is_the_evaluation_for_its_radios():
    filing = check(sar=REPORT, wifi=measured("802.11b", 2437, 16.4), grant=granted("0.51"))
    assert (filing.outcome, filing.verdict_stands, raised(filing)) == ("pass", True, [])
    assert [(radio.name, radio.power.used.stated) for radio in filing.radios] == [("WLAN 2.4GHz", "17.00 dBm")]
    assert filing.radios[0].ratio == 0.506 / 1.6


def test_a_tested_power_above_the_tune_up_limit_scales_the_sar():
    tested = measured("802.11b", 2437, 23).replace("Peak", "Average").replace("peak", "average")
    filing = check(sar=REPORT.replace("Measured Power", "Peak Power"), wifi=tested)
    assert raised(filing) == [("power-below-filing", "error")]
    assert filing.outcome == "fail" and "2.014 W/kg" in filing.verdict


def test_a_power_reduction_makes_it_a_question():
    filing = check(sar=REPORT + "A proximity sensor lowers the power.\n", wifi=measured("802.11b", 2437, 23))
    assert raised(filing) == [("power-below-filing", "note")]


def test_the_grant_has_to_repeat_a_highest_value():
    assert raised(check(sar=REPORT, grant=granted("0.25"))) == [("sar-differs-from-grant", "warning")]
