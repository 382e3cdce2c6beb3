"""The scan database and the saved reviews that release 0.2 wrote of the sample reports open whole.

The files in `0.2/` are its output, and never change. The two `.jsonl` files are its exports of that database.
"""

import json
import shutil
from contextlib import closing
from pathlib import Path

import pytest

from rfcheck.archive.exporter import export
from rfcheck.archive.scanner import Plan, scan
from rfcheck.web.store import FILE_NAME, Store
from rfcheck.workers import Workers
from tests.archive.archives import rows
from tests.filing.exhibits import NO_OCR
from tests.web.desk_client import Opened, client_of
from tests.web.serving import SMART_LOCK

FROZEN = Path(__file__).with_name("0.2")


def objects(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


@pytest.fixture
def db(tmp_path):
    return shutil.copyfile(FROZEN / "scan.sqlite", tmp_path / "scan.db")


@pytest.mark.parametrize("kind", ["reports", "findings"])
def test_its_scan_exports_all_that_it_exported(db, tmp_path, kind):
    export(db, tmp_path / "out.jsonl", kind=kind)
    then, now = objects(FROZEN / f"scan_{kind}.jsonl"), objects(tmp_path / "out.jsonl")
    assert [{field: row[field] for field in old} for old, row in zip(then, now, strict=True)] == then
    assert db.read_bytes() == (FROZEN / "scan.sqlite").read_bytes()


def test_a_later_scan_keeps_its_results_and_checks_the_file_again(db):
    stored = rows(db, "SELECT * FROM result_json")
    assert scan(Plan([SMART_LOCK], db, NO_OCR, 1)).checked == 1
    assert rows(db, "SELECT * FROM result_json")[:-1] == stored


@pytest.fixture(params=["store", "export"])
def opened(request, tmp_path):
    shutil.copyfile(FROZEN / "reviews.sqlite", tmp_path / FILE_NAME)
    with Workers(1) as workers, closing(Store(tmp_path)) as store:

        def review(name):
            if request.param == "export":
                return Opened(client_of(workers), {"a.rfreview": (FROZEN / f"{name}.rfreview").read_bytes()})
            return Opened(client_of(workers, store), review=next(one.id for one in store.listed() if name in one.name))

        yield review


def test_the_decisions_on_a_pdf_still_find_their_figures(opened):
    review = opened("smart-lock")
    assert "only rounding" in review.section("set-aside")
    assert "Has no effect" not in review.view["html"]
    letter = review.document().text
    told = ("should be 0.0213 mW/cm²", "Please sign the report.", "Bluetooth LE set to 25 cm", "gain 1.8 dBi")
    assert [words for words in told if words not in letter] == []
    assert "4.00 mW" not in letter


def test_a_revised_filing_keeps_its_items_and_the_reviewer_s_ruling(opened):
    letter = opened("doorbell").document().text
    assert "## Still open\n\n### 1. Antenna gain below that of the filing" in letter
    assert "## Closed\n\n- Item 2: From the reviewer." in letter
