import json
from pathlib import Path

import pytest

import rfcheck
from rfcheck.present.device import device_json
from tests.reports import SAMPLES, WIFI, check, mpe, not_ok

# These two are frozen: every later release must read them as this one does.
BY_HAND = Path(__file__).with_name("device_v1.json")
EXTRACTED = Path(__file__).with_name("device_v1_extracted.json")


def as_device(text):
    return rfcheck.check_bytes(text if isinstance(text, bytes) else text.encode(), "device.json")


def test_a_format_1_file_written_by_hand():
    report = rfcheck.check(BY_HAND)
    assert (report.fcc_id, report.outcome, not_ok(report)) == ("2ZZAB-ONE", "pass", [("0.0297", "mismatch")])
    assert report.assessments[0].ratio == pytest.approx(0.03969 / (902 / 1500), rel=1e-3)


def test_a_format_1_file_from_extract_opens_whole():
    assert json.loads(device_json(rfcheck.read_device(EXTRACTED))) == json.loads(EXTRACTED.read_text(encoding="utf-8"))
    assert not_ok(rfcheck.check(EXTRACTED)) == [("4.00", "rounding"), ("0.0113", "mismatch")]


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.pdf")), ids=lambda path: path.stem)
def test_a_device_file_gives_what_its_report_gives(sample):
    direct, device = rfcheck.check(sample), rfcheck.read_device(sample)
    before = device.model_copy(deep=True)
    for report in (as_device(device_json(device)), rfcheck.check_device(device)):
        assert (report.checks, report.findings, report.outcome) == (direct.checks, direct.findings, direct.outcome)
    assert device == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_as_notepad_saves_it(encoding):
    saved = BY_HAND.read_text().replace("\n", "\r\n").replace('"0.0297"', "0.0400").encode(encoding)
    assert not_ok(as_device(saved)) == [("0.0400", "rounding")]


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ('"format": 1', '"format": 2', "format 2"),
        ('"format": 1,', "", '"format": 1'),
        ('"format": 1,', '"format": 1', "not valid JSON"),
        ('"unit": "dBi"', '"unit": "dbi"', "transmitters.0.figures.2.unit"),
        ('"stage"', '"stgae"', "stgae"),
        ('"20.0"', '"20,0"', "figures.1.value"),
        ('"20.0"', "NaN", "figures.1.value"),
        ('"name": "LoRa",', '"name": "LoRa", "name": "B",', "given twice"),
        ('"uses": ["gap"]', '"uses": ["gab"]', "gab"),
    ],
)
def test_a_mistake_in_it_is_named(right, wrong, cause):
    report = as_device(BY_HAND.read_text().replace(right, wrong))
    assert report.status == "unreadable"
    assert cause in report.reason


def test_a_corrected_input_is_used_and_declared():
    text = mpe(WIFI.replace("| 3 |", "| 8 |"))
    (gain,) = [given for given in check(text).checks[0].inputs if given.unit == "dBi"]
    report = check(text, corrections={gain.id: "3"})
    assert (report.status, [given.stated for given in report.supplied]) == ("clean", ["3"])
    with pytest.raises(rfcheck.RfcheckError, match="not a number"):
        check(text, corrections={gain.id: "three"})
