"""A filing on the desk, and its revision."""

import io
import json
import subprocess
import sys
import time
import zipfile

import pytest

from tests.filing.exhibits import manual, measured
from tests.reports import WIFI, ZIGBEE, mpe
from tests.web.desk_client import Opened, parts, words

KEEP_AWAY = manual("Keep a distance of at least 20 cm between the radiator and your body.")
FILING = {
    "exposure.txt": mpe(WIFI),
    "tests/wifi.txt": measured("802.11b", 2412, 35, "Average"),
    "manual.txt": KEEP_AWAY,
}


def folder(documents, name="Hub"):
    return {f"{name}/{path}": text for path, text in documents.items()}


def zipped(documents):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for path, text in documents.items():
            archive.writestr(path, text)
    return saved.getvalue()


def listed(desk):
    while (answer := desk.get("/desk/reviews").json())["waiting"]:
        time.sleep(0.05)
    return [words(line).removesuffix(" Retry Remove") for line in answer["html"].split("</li>")[:-1]]


@pytest.mark.parametrize("upload", [folder(FILING), {"Hub.zip": zipped(FILING)}], ids=["folder", "zip"])
def test_a_folder_or_zip_is_one_filing(desk, upload):
    review = Opened(desk, upload)
    (line,) = listed(desk)
    assert line.startswith("Over the limit") and " Filing " in line
    assert "tests/wifi.txt" in review.section("findings")
    report = desk.get(review.address, params={"file": "exposure.txt"}).json()
    assert report["news"].startswith("Passes") and "In the filing: " in report["html"]


@pytest.mark.parametrize(("data", "reason"), [(b"PK\x03\x04 cut", "a damaged zip"), (zipped({}), "an empty zip")])
def test_a_zip_that_cannot_be_opened_is_refused(desk, data, reason):
    assert desk.post("/desk/reviews", files=parts({"a.zip": data})).json()["detail"].startswith(f"a.zip: {reason}")


def test_another_document_s_value_is_tried_with_one_click(desk):
    review = Opened(desk, folder(FILING))
    review.act("radio", **review.fields("Try power 35 dBm"))
    assert desk.get(review.address, params={"file": "exposure.txt"}).json()["news"].startswith("Over the limit")
    assert "set to 35 dBm, in place of 20 dBm, from tests/wifi.txt" in review.document().text
    review.undo("set to 35 dBm")
    assert review.section("supplied") == ""


def test_a_misread_figure_of_another_document_is_put_aside(desk):
    review = Opened(desk, folder(FILING))
    review.act("ignore-fact", **review.fields("plays no part"))
    assert "Passes" in review.section("verdict")
    assert "plays no part" in review.document().text


def test_a_dismissed_conflict_and_its_verdict_leave_the_letter(desk):
    review = Opened(desk, folder(FILING))
    assert "Over the limit" in review.document().text
    review.act("dismiss", key=review.key(1), reason="a typing error in the test report")
    review.act("remark", text="Please send the label.")
    letter = review.document().text
    assert ("35 dBm" in letter, "Over the limit" in letter, "Please send the label." in letter) == (False, False, True)
    assert "a typing error" in words(review.document("html").text)
    review.revise(folder({**FILING, "manual.txt": KEEP_AWAY + "Second edition."}, "Hub 2"))
    assert "a typing error" in review.section("set-aside")


def test_a_document_that_cannot_be_read_is_checked_by_hand(desk):
    sound = {**FILING, "tests/wifi.txt": measured("802.11b", 2412, 19), "tests/test report 2.pdf": "%PDF-1.7 cut"}
    review = Opened(desk, folder(sound))
    assert "Not fully checked" in review.section("verdict")
    review.act("hand-check", **review.fields("by hand"))
    assert "Not fully checked" not in review.section("verdict")


def test_a_folder_of_several_products_is_split(desk):
    reports = {f"{n}.txt": mpe(ZIGBEE).replace("2ZZZZ-T1", f"2ZZZZ-P{n}") for n in range(3)}
    review = Opened(desk, folder({**reports, **folder(FILING)}, "Archive"))
    assert "Split into separate reviews" in review.section("verdict")
    desk.post(f"{review.address}/split")
    lines = listed(desk)
    assert (len(lines), sum(" Hub Filing " in line for line in lines)) == (4, 1)


def test_a_report_is_no_revision_of_a_filing(desk):
    assert "must be a folder or a zip" in Opened(desk, folder(FILING)).revise(mpe(WIFI)).text


@pytest.mark.parametrize(
    ("changes", "state", "inputs"),
    [
        ({"manual.txt": KEEP_AWAY + "Second edition."}, "open", []),
        (
            {"tests/wifi.txt": measured("802.11b", 2412, 19.5, "Average")},
            "fixed",
            [("tests/wifi.txt", "35", "19.5", True)],
        ),
        ({"tests/wifi.txt": "A covering letter."}, "unverified", [("tests/wifi.txt", "35", None, True)]),
    ],
)
def test_two_filings_are_compared(tmp_path, changes, state, inputs):
    def run(*options):
        command = [sys.executable, "-m", "rfcheck", "compare", "old.zip", "new.zip", "--select", "RF301", *options]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    (tmp_path / "old.zip").write_bytes(zipped(FILING))
    (tmp_path / "new.zip").write_bytes(zipped({**FILING, **changes}))
    result = json.loads(run("-f", "json").stdout)
    assert (result["old"]["path"], len(result["new"]["reports"])) == ("old.zip", 1)
    assert [(each["name"], each["state"]) for each in result["findings"]] == [("power-below-filing", state)]
    assert [(each["file"], each["old"], each["new"], each["turns_verdict"]) for each in result["inputs"]] == inputs
    if state == "open":
        assert (run().returncode, run("-f", "html", "-o", "a.html").returncode) == (1, 1)
        assert "Still open" in (tmp_path / "a.html").read_text("utf-8")
        run("-f", "letter", "-o", "a.md")
        assert "### 1. Power below that of the filing" in (tmp_path / "a.md").read_text("utf-8")
