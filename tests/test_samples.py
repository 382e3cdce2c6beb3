import pytest

import rfcheck
from tests.reports import SAMPLES

# Each sample's outcome, and its findings with the page, what is stated and what it should be.
EXPECTED = {
    "asset-tracker-exemption": ("pass", []),
    "thermostat-en62311": ("pass", []),
    "wifi-gateway-mpe": ("pass", []),
    "earbuds-sar-exclusion": ("pass", [("RF203", 2, "4.0 dBm", "at least 4.63 dBm")]),
    "remote-ised-sar-exemption": ("pass", [("RF102", 2, "3.27 mW", "3.72 mW")]),
    "smart-lock-mpe": ("pass", [("RF205", 2, "0.0113 mW/cm²", "0.0169 mW/cm²"), ("RF101", 2, "4.00 mW", "3.98 mW")]),
    "water-meter-ised-exemption": ("pass", [("RF202", 2, "1.397 W", "1.371 W")]),
    "rfid-reader-over-limit": ("fail", [("RF201", 3, "0.706 mW/cm²", ""), ("RF103", 3, "1.0 mW/cm²", "0.61 mW/cm²")]),
}


def test_every_sample_is_listed():
    assert {path.stem for path in SAMPLES.glob("*.pdf")} == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_sample(name):
    report = rfcheck.check(SAMPLES / f"{name}.pdf")
    found = [(f.code, place.page, place.stated, place.expected) for f in report.findings for place in f.places]
    assert (report.outcome, found) == EXPECTED[name]
    assert report.status == ("findings" if found else "clean")
    assert report.product
    assert len(report.lab.split()) >= 3
    assert all(check.page and check.bbox for check in report.checks)
