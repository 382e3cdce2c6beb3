"""`scan --filings`, with the real checker."""

import os
import shutil
from pathlib import Path

import pytest

import rfcheck
from rfcheck import api
from rfcheck.archive import filings
from rfcheck.archive.exporter import export
from rfcheck.errors import UsageError
from tests.archive.archives import everything, filing, listing, report, rows, write, zipped
from tests.archive.stand_in import run_scan
from tests.filing.exhibits import NO_OCR


@pytest.fixture
def archive(scanned):
    files = {**filing("A"), **filing("B", 200), "C.zip": zipped(filing("C")), "cut.zip": b"PK", "loose.txt": report()}
    return scanned(files, filings=True)


def test_each_folder_or_zip_is_one_row_with_its_conflicts_and_its_reports_findings(archive, db):
    assert (archive.files, archive.filings) == (5, 4)
    assert listing(db, "rules") == {
        "in/A": "RF102 RF304",
        "in/B": "RF102",
        "in/C.zip": "RF102 RF304",
        "in/cut.zip": None,
        "in/loose.txt": "",
    }
    assert listing(db, "reason")["in/cut.zip"].startswith("a damaged zip")
    found = rows(db, "SELECT code, document, stated FROM findings WHERE path LIKE '%A' ORDER BY code")
    assert found == [("RF102", "RF/exposure.txt", "0.0697 mW/cm²"), ("RF304", "RF/exposure.txt", "20 cm")]


@pytest.mark.parametrize("name", ["A", "C.zip"])
def test_a_filing_is_exported_as_check_gives_it(name, archive, db):
    checked = rfcheck.check_filing(Path("in", name), NO_OCR)
    reports = [one.model_dump(mode="json") for one in checked.reports]
    assert {**checked.model_dump(mode="json"), "reports": reports} in everything(db)[0]


def test_a_change_to_one_document_rechecks_only_its_filing(archive, scanned, db, monkeypatch):
    opened, documents_in = [], filings.documents_in
    monkeypatch.setattr(filings, "documents_in", lambda path: opened.append(Path(path).name) or documents_in(path))
    assert scanned(filings=True).checked == 0
    assert opened == ["cut.zip"]
    assert scanned({"A/manual.txt": filing("A", 250)["A/manual.txt"]}, filings=True).checked == 1
    assert set(opened) == {"A", "cut.zip"}
    assert listing(db, "rules")["in/A"] == "RF102"
    Path("in/B/RF/exposure.txt").unlink()
    assert scanned(filings=True).checked == 1
    assert listing(db, "figures")["in/B"] == 0


def test_a_moved_filing_is_not_checked_again_and_a_removed_one_is_dropped(archive, scanned, db):
    Path("in/A").rename("in/Z")
    shutil.rmtree("in/B")
    tally = scanned(filings=True)
    assert (tally.checked, tally.dropped) == (0, 2)
    assert listing(db, "rules")["in/Z"] == "RF102 RF304"


def test_the_last_scan_of_a_path_decides_whether_it_is_filings_or_files(archive, scanned, db):
    before = listing(db)
    scanned()
    assert "in/C.zip!/C/manual.txt" in listing(db)
    assert not {"in/A", "in/C.zip"} & set(listing(db))
    assert scanned(filings=True).checked == 0
    assert listing(db) == before


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the workers must inherit the patch")
def test_a_document_that_crashes_its_reader_costs_only_itself_and_is_tried_again(scanned, db, monkeypatch):
    read = api.read_exhibit
    monkeypatch.setattr("threading.active_count", lambda: 1)
    monkeypatch.setattr(
        api, "read_exhibit", lambda entry, *rest: os._exit(3) if "m" in entry.name else read(entry, *rest)
    )
    scanned(filing("A"), filings=True)
    assert rows(db, "SELECT status, rules FROM reports") == [("incomplete", "RF102")]
    assert "manual.txt: the reader crashed" in listing(db, "reason")["in/A"]
    monkeypatch.setattr(api, "read_exhibit", read)
    scanned(filings=True)
    assert listing(db, "rules") == {"in/A": "RF102 RF304"}


def test_a_database_within_a_filing_is_no_document_of_it():
    inside = write(Path("in"), filing("A")) / "A" / "scan.db"
    assert [run_scan([Path("in")], inside, filings=True).checked for _ in range(2)] == [1, 0]
    assert len(everything(inside)[0][0]["documents"]) == 2


def test_an_export_never_overwrites_a_document(archive, db):
    with pytest.raises(UsageError, match="a document of a scanned filing"):
        export(db, Path("in/A/manual.txt"), "csv")
