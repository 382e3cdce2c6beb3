"""Documents that are bound into one PDF give what each gives alone."""

import json

import pytest

import rfcheck
from tests.read.reading import pdf

FCC = """RF Exposure Report
FCC ID: 2ZZZZ-T1
MPE calculation according to 47 CFR 1.1310.
Mode\tFrequency (MHz)\tPower (dBm)\tGain (dBi)\tDistance (cm)\tDensity (mW/cm2)\tLimit (mW/cm2)
WLAN\t2437\t20.0\t2.0\t20\t0.0315\t1.0
The device complies."""
ISED = """Exposure Evaluation for Canada
IC: 99999-T1
Model: T1-CA
The device is worn on the body. SAR exemption according to RSS-102 Issue 5.
Mode\tFrequency (MHz)\tPower (dBm)\tPower (mW)\tDistance (mm)\tLimit (mW)
BLE\t2450\t9.0\t7.49\t5\t4
The device is exempt."""
GRANT = """GRANT OF EQUIPMENT AUTHORIZATION
Date of Grant: 01/03/2025
NOT TRANSFERABLE
FCC IDENTIFIER: 2ZZZZ-MODULE7
Name of Grantee: Northfield Devices
Grant Notes\tFCC Rule Parts\tFrequency Range (MHZ)\tOutput Watts
CC\t15C\t2412.0  -  2462.0\t0.5"""
GRANT_GOES_ON = """Output power listed is conducted. Keep 30 cm from all persons for RF exposure.
15C\t5180.0 - 5240.0\t0.25"""


def check(*pages):
    def drawing(page):
        def draw(canvas):
            for down, line in enumerate(page.splitlines()):
                for across, cell in enumerate(line.split("\t")):
                    canvas.drawString(20 + 110 * across, 500 - 18 * down, cell)

        return draw

    data = pdf(*map(drawing, pages), size=(842, 595))
    return rfcheck.check_bytes(data, "report.pdf"), data


def summary(*reports):
    findings = sorted(finding.name for report in reports for finding in report.findings)
    return findings, sorted((found.stated, found.status) for report in reports for found in report.checks)


@pytest.mark.parametrize("pages", [(FCC, GRANT), (GRANT, FCC), (GRANT, GRANT_GOES_ON, FCC)])
def test_a_grant_is_no_part_of_the_report(pages):
    report, _ = check(*pages)
    assert (report.status, report.outcome, report.fcc_id) == ("clean", "pass", "2ZZZZ-T1")
    assert summary(report) == summary(check(FCC)[0])


@pytest.mark.parametrize("pages", [(FCC, ISED), (ISED, FCC), (FCC, GRANT, ISED)])
def test_a_report_for_each_regulator_is_checked_alone(pages):
    report, _ = check(*pages)
    fcc, ised = check(FCC)[0], check(ISED)[0]
    assert summary(report) == summary(fcc, ised)
    assert "miscalculated" in summary(report)[0]
    assert (report.outcome, report.verdict) == ("fail", ised.verdict)
    assert (report.fcc_id, report.ic_id) == ("2ZZZZ-T1", "99999-T1")
    assert len({found.id for found in report.checks}) == len(report.checks)


def test_bound_reports_survive_the_device_file_and_take_a_correction(tmp_path):
    report, data = check(FCC, ISED)
    (tmp_path / "both.pdf").write_bytes(data)
    device = rfcheck.read_device(tmp_path / "both.pdf")
    reloaded = rfcheck.Device.model_validate(json.loads(device.model_dump_json()))
    assert summary(rfcheck.check_device(reloaded)) == summary(report)
    wrong = next(found.id for found in report.checks if found.stated == "7.49")
    corrected = rfcheck.check_device(reloaded, rfcheck.Settings(corrections={wrong: "7.94"}))
    assert "miscalculated" not in summary(corrected)[0]


def test_a_chapter_for_another_regulator_stays_with_its_report(tmp_path):
    _, data = check(f"{FCC}\nPage 1 of 2", f"{ISED}\nPage 2 of 2")
    (tmp_path / "one.pdf").write_bytes(data)
    assert rfcheck.read_device(tmp_path / "one.pdf").bound_reports == []
