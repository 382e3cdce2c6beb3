import csv
import json
import os
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from rfcheck.archive import tables
from rfcheck.archive.exporter import export
from rfcheck.archive.selection import Selection, select
from rfcheck.errors import UsageError
from rfcheck.model.report import Report
from tests.archive.archives import faulty, finding, report
from tests.archive.stand_in import check

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", " =1"]


def assessment(**fields):
    return {"transmitter": "BLE", "method": "fcc-mpe", "value": 1, "limit": 1, "ratio": 0.5, "passes": True, **fields}


def table(*numbers):
    given = [{"name": "power", "stated": "7.69"}]
    return [{"id": text, "quantity": "power", "stated": text, "status": "ok", "inputs": given} for text in numbers]


def csv_rows(db, kind="reports", **selection):
    export(db, Path("out.csv"), None, kind, Selection(**selection))
    with Path("out.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def names(rows):
    return [Path(row["path"]).stem for row in rows]


@pytest.fixture
def varied(scanned):
    files = {
        "clean.txt": report(lab="Prüflabor Süd", issued="2021-03-04", assessments=[assessment()]),
        "fails.txt": faulty(finding("RF201"), outcome="fail", lab="North Lab"),
        "errors.txt": faulty(finding(understates=True), finding(), finding("RF201", "note"), lab="PRÜFLABOR SÜD"),
        "warned.txt": faulty(finding("RF301", "warning", places=[{"page": 3, "stated": "4 mW"}])),
        "partial.txt": report(status="incomplete"),
        "letter.txt": report(status="not-applicable"),
        "broken.zip": b"PK",
    }
    scanned(files)
    return files


def test_reports_come_worst_first(varied, db):
    assert names(csv_rows(db)) == ["fails", "errors", "warned", "partial", "broken", "clean", "letter"]


def test_filters(varied, db):
    assert names(csv_rows(db, rules=("RF201",))) == ["fails", "errors"]
    assert names(csv_rows(db, rules=("RF201",), severities=("note",))) == ["errors"]
    assert names(csv_rows(db, labs=("prüflabor",))) == ["errors", "clean"]
    assert names(csv_rows(db, labs=("%", "' OR 1 --"))) == []
    assert names(csv_rows(db, statuses=("unreadable", "incomplete"))) == ["partial", "broken"]
    assert names(csv_rows(db, "findings")) == ["fails", "errors", "errors", "errors", "warned"]
    (warning,) = csv_rows(db, "findings", severities=("warning",))
    assert (warning["code"], warning["page"], warning["stated"]) == ("RF301", "3", "4 mW")


def test_a_lab_is_found_under_all_its_spellings_and_so_is_no_lab(scanned, db):
    labs = {"a": "Quill Labs Ltd", "b": "Quill Labs Ltd", "c": "QUILL LABORATORIES, LTD. 4 Mill Rd", "d": "Quilt Labs"}
    scanned({f"{name}.txt": report(lab=lab, model=name) for name, lab in {**labs, "e": None}.items()})
    assert [row["lab_group"] for row in csv_rows(db, labs=("quill labs",))] == ["Quill Labs Ltd"] * 3
    assert names(csv_rows(db, labs=("Not stated",))) == ["e"]


def test_a_misspelt_filter_is_an_error():
    assert select([], ["error, note"], ["A, Inc."], []) == Selection(severities=("error", "note"), labs=("A, Inc.",))
    with pytest.raises(UsageError, match="no such status: 'claen'"):
        select([], [], [], ["claen"])


def test_jsonl_holds_the_report_objects_of_the_contract(varied, db):
    export(db, Path("out.jsonl"))
    exported = [Report.model_validate_json(line) for line in Path("out.jsonl").read_text().splitlines()]
    assert exported[0] == check(varied["fails.txt"], str(Path("in/fails.txt")), None)
    assert (len(exported), exported[4].status, exported[4].file) == (7, "unreadable", str(Path("in/broken.zip")))
    export(db, Path("out.jsonl"), kind="findings")
    assert json.loads(Path("out.jsonl").read_text().splitlines()[1])["understates"] is True


def test_csv_keeps_text_as_text_for_excel(scanned, db):
    scanned({"a.txt": faulty(*(finding(message=text) for text in [*FORMULAS, "\t=1", 'µ;"a",\n\x00\x1b']))})
    messages = [row["message"] for row in csv_rows(db, "findings")]
    assert messages == [*(f"'{text}" for text in FORMULAS), r"\x09=1", r'µ;"a",\x0a\x00\x1b']
    assert Path("out.csv").read_bytes().startswith(b'\xef\xbb\xbf"path",')
    assert Path("out.csv").read_bytes().count(b"\xef\xbb\xbf") == 1


def test_xlsx_keeps_text_as_text_and_numbers_as_numbers(scanned, db):
    texts = [*FORMULAS, "#N/A", "007"]
    findings = [finding(message=text) for text in [*texts, "\x00\uffff"]]
    scanned({"a.txt": faulty(*findings, issued="2021-03-04", closest={"transmitter": "BLE", "ratio": -0.25})})
    export(db, Path("out.xlsx"), kind="findings")
    columns = {cells[0].value: cells[1:] for cells in openpyxl.load_workbook("out.xlsx").active.columns}
    assert [(cell.value, cell.data_type) for cell in columns["message"]] == [(t, "s") for t in [*texts, r"\x00\uffff"]]
    export(db, Path("out.xlsx"))
    row = dict(zip(*openpyxl.load_workbook("out.xlsx").active.values, strict=True))
    assert (row["worst_ratio"], row["errors"], row["issued"]) == (-0.25, 8, datetime(2021, 3, 4))
    assert ",-0.25,8," in (export(db, Path("out.csv")) or Path("out.csv").read_text(encoding="utf-8"))


def test_rows_past_a_sheets_end_go_to_further_sheets(varied, db, monkeypatch):
    monkeypatch.setattr(tables, "ROWS_IN_A_SHEET", 3)
    export(db, Path("out.xlsx"))
    sheets = [(sheet.title, sheet.max_row, sheet.auto_filter.ref) for sheet in openpyxl.load_workbook("out.xlsx")]
    assert sheets == [("reports", 4, "A1:AA4"), ("reports 2", 4, "A1:AA4"), ("reports 3", 2, "A1:AA2")]


def test_neither_the_database_nor_an_input_is_overwritten(varied, db):
    os.link("in/clean.txt", "alias.csv")
    for target in map(Path, ["scan.db", "in/../scan.db", "in/clean.txt", "in/broken.zip", "alias.csv"]):
        before = target.read_bytes()
        with pytest.raises(UsageError, match="export to another file"):
            export(db, target, "csv")
        assert target.read_bytes() == before


def test_a_failed_export_leaves_the_earlier_one(varied, db, monkeypatch):
    def full_disk(columns, rows, file):
        file.write(b"half")
        raise OSError(28, "No space left on device")

    Path("out.csv").write_text("earlier")
    monkeypatch.setattr(tables, "write_csv", full_disk)
    with pytest.raises(UsageError, match=r"out\.csv: No space left"):
        export(db, Path("out.csv"))
    assert (Path("out.csv").read_text(), list(Path().glob(".*"))) == ("earlier", [])


def test_the_same_table_under_different_ids(scanned, db):
    long, other, short = table(*"12345"), table(*"12346"), table("1")
    files = {
        "a.txt": report(fcc_id="AAA-1", checks=long),
        "b.txt": report(fcc_id="BBB-1", checks=long[::-1], lab="B"),
        "no-id.txt": report(checks=long),
        "revision-1.txt": report(fcc_id="CCC-1", checks=other),
        "revision-2.txt": report(fcc_id="ccc1", checks=other),
        "short-1.txt": report(fcc_id="DDD-1", checks=short),
        "short-2.txt": report(fcc_id="EEE-1", checks=short),
    }
    scanned(files)
    assert [(row["pattern"], row["case"], row["fcc_id"]) for row in csv_rows(db, "patterns")] == [
        ("same-table", "1", "AAA-1"),
        ("same-table", "1", "BBB-1"),
    ]
    assert [names(csv_rows(db, "patterns", labs=(lab,))) for lab in "BZ"] == [["a", "b"], []]


def test_one_id_whose_reports_disagree(scanned, db):
    def filing(fcc_id, *radios, outcome="pass"):
        assessments = [assessment(frequency_mhz=2402, power_dbm=5, gain_dbi=2) | radio for radio in radios]
        return report(fcc_id=fcc_id, outcome=outcome, assessments=assessments)

    files = {
        "passes.txt": filing("AAA"),
        "fails.txt": filing("AAA", outcome="fail"),
        "low-gain.txt": filing("BBB", {}),
        "high-gain.txt": filing("BBB", {"gain_dbi": 3.5, "power_dbm": 5.04}),
        "near.txt": filing("DDD", {"transmitter": "", "distance_mm": 5}),
        "far.txt": filing("DDD", {"transmitter": "", "distance_mm": 200}),
        "ble.txt": filing("CCC", {}, {"power_dbm": 1}),
        "ble-again.txt": filing("CCC", {}),
        "wifi.txt": filing("CCC", {"transmitter": "WLAN", "power_dbm": 18}, outcome="unknown"),
    }
    scanned(files)
    assert [(row["about"], row["value"], Path(row["path"]).stem) for row in csv_rows(db, "patterns")] == [
        ("outcome", "fail", "fails"),
        ("outcome", "pass", "passes"),
        ("gain of BLE at 2402 MHz", "3.50 dBi", "high-gain"),
        ("gain of BLE at 2402 MHz", "2.00 dBi", "low-gain"),
        ("distance at 2402 MHz", "200 mm", "far"),
        ("distance at 2402 MHz", "5 mm", "near"),
    ]


def test_missing_an_exemption_is_told_from_missing_a_limit(scanned, db):
    not_exempt, over = assessment(passes=False, exemption=True, ratio=9), assessment(passes=False, ratio=2)
    files = {
        "a.txt": report(outcome="fail", assessments=[not_exempt, assessment()]),
        "b.txt": report(outcome="fail", assessments=[over]),
        "c.txt": report(outcome="pass", assessments=[not_exempt, assessment()]),
    }
    scanned(files)
    assert [row["missed"] for row in csv_rows(db)] == ["limit", "exemption", ""]
