"""`rfcheck scan` and `rfcheck export` as a user runs them, with the real checker."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import httpx
import pytest

import rfcheck
from rfcheck.checks.verdict import percent
from tests.archive.archives import PATIENCE, PROJECT, everything, faulty, finding, rows, write, zipped
from tests.layouts.devices import KNOWN_DEVICE
from tests.layouts.layout import lay_out
from tests.reports import MPE, table
from tests.web.serving import SMART_LOCK, served

SAMPLES = sorted((PROJECT / "sample_reports").glob("*.pdf"))


COMMAND = [sys.executable, "-m", "rfcheck"]
# With a second thread, workers are spawned, as they always are on Windows and macOS.
SPAWNING = [
    sys.executable,
    "-c",
    "import threading, rfcheck.cli; threading.active_count = lambda: 2; rfcheck.cli.main()",
]


def run(*arguments, command=COMMAND):
    return subprocess.run([*command, *arguments], capture_output=True, encoding="utf-8")


@pytest.mark.parametrize("command", [COMMAND, SPAWNING], ids=["as the platform allows", "spawned"])
def test_a_scan_gives_the_reports_that_check_gives(command):
    samples = {sample.name: sample.read_bytes() for sample in SAMPLES}
    write(Path("in"), {**samples, "all.zip": zipped(samples), "cut.pdf": SAMPLES[0].read_bytes()[:300]})
    scan = run("scan", "in", "--db", "scan.db", "--jobs", "2", command=command)
    assert scan.returncode == 1
    assert f"({len(samples) + 1} newly checked)" in scan.stdout
    assert "rfid-reader-over-limit.pdf" in scan.stdout.partition("Worst reports")[2]

    exported = {row["file"]: row for row in map(json.loads, run("export", "--format", "jsonl").stdout.splitlines())}
    assert len(exported) == 2 * len(samples) + 1
    for path in Path("in").glob("*.pdf"):
        assert exported[str(path)] == rfcheck.check(path).model_dump(mode="json")

    rule = next(iter(exported.values()))["findings"][0]
    findings = run("export", "--findings", "--format", "jsonl", "--rule", rule["name"]).stdout.splitlines()
    assert {json.loads(line)["code"] for line in findings} == {rule["code"]}


def test_the_stored_share_is_the_number_in_the_verdict(db):
    solved = table(
        "Mode | Frequency (MHz) | Power (dBm) | Gain (dBi) | Limit (mW/cm2) | Minimum safe distance (cm)",
        "Link | 5800 | 30 | 10 | 1.0 | 28.21",
    )
    write(Path("in"), {"distance.txt": (MPE + solved).encode(), **{one.name: one.read_bytes() for one in SAMPLES}})
    run("scan", "in")
    shares = rows(db, "SELECT path, worst_ratio, verdict FROM reports WHERE safe_distance_mm IS NULL")
    assert len(shares) == len(SAMPLES)
    for path, ratio, verdict in shares:
        assert ratio == rfcheck.check(path).closest.ratio
        assert f" {percent(ratio)} of " in verdict
    solved = rows(db, "SELECT worst_ratio, round(safe_distance_mm) FROM reports WHERE path LIKE '%distance.txt'")
    assert solved == [(None, 282)]


def test_check_takes_a_zip_member_as_the_scan_names_it(db):
    inner = zipped({"deep/wow!/lock.pdf": SAMPLES[0].read_bytes()})
    archive = write(Path("in"), {"all.zip": zipped({"2019/inner.zip": inner})}) / "all.zip"
    run("scan", "in")
    (scanned,) = everything(db)[0]
    member, before = scanned["file"], archive.read_bytes()
    assert member == f"{archive}!/2019/inner.zip!/deep/wow!/lock.pdf"
    assert json.loads(run("check", member, "--format", "json").stdout)["reports"] == [scanned]
    run("check", member, "--format", "html", "-o", "review.html")
    assert 'alt="Page 1 ' in Path("review.html").read_text(encoding="utf-8")
    assert rfcheck.check(f"{archive}!/other.pdf").reason == "the zip has no such member"
    assert "inputs are never overwritten" in run("check", member, "-o", str(archive)).stderr
    assert archive.read_bytes() == before


def test_a_scan_of_filings_names_them_and_fails_on_a_conflict():
    shutil.copytree(PROJECT / "sample_reports" / "doorbell-filing", "in/doorbell")
    scan = run("scan", "in", "--filings")
    assert scan.returncode == 1
    assert "RF302 gain-below-filing" in scan.stdout
    assert "1 filing in " in scan.stdout


def test_a_copied_table_and_a_changed_gain_show_across_real_reports():
    stronger = tuple(replace(radio, dbi=radio.dbi + 3) for radio in KNOWN_DEVICE.radios)
    devices = {
        "first": KNOWN_DEVICE,
        "copied": replace(KNOWN_DEVICE, fcc_id="2ZZKD-OTHER"),
        "changed": replace(KNOWN_DEVICE, radios=stronger),
    }
    plain = {"method": "fcc-mpe", "shape": "rows", "rules": "grid", "gain_in": "results"}
    write(Path("in"), {f"{name}.pdf": lay_out(0, "pdf", device=one, **plain).data for name, one in devices.items()})
    assert "Across reports" in run("scan", "in").stdout
    found = map(json.loads, run("export", "--patterns", "--format", "jsonl").stdout.splitlines())
    assert {(row["pattern"], Path(row["path"]).stem) for row in found} == {
        ("same-table", "first"),
        ("same-table", "copied"),
        ("disagreement", "first"),
        ("disagreement", "changed"),
    }


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX limits")
@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.html"])
def test_an_export_that_fills_the_disk_is_one_line_and_leaves_nothing(name, scanned):
    scanned({"a.txt": faulty(*[finding()] * 2000)})
    small_disk = ["sh", "-c", 'ulimit -f 20 && exec "$@"', "sh", *COMMAND]
    result = run("export", "--findings", "-o", name, command=small_disk)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert result.stderr.startswith(f"rfcheck: {name}: ")
    assert sorted(path.name for path in Path().iterdir()) == ["in", "scan.db"]


def test_unreadable_files_are_listed_and_do_not_fail_the_scan():
    write(Path("in"), {"a.pdf": b"not a PDF"})
    scan = run("scan", "in")
    assert (scan.returncode, scan.stderr) == (0, "Scanning 1 file\n")
    assert "1 file unreadable" in scan.stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["scan", "nowhere"], "nowhere"),
        (["scan", ".", "--db", "no/folder.db"], "does not exist"),
        (["export", "--db", "none.db"], "no such database"),
        (["serve", "--db", "none.db", "--no-keep", "--no-browser"], "no such database"),
        (["export", "-o", "out.doc"], "--format"),
    ],
)
def test_a_wrong_call_is_one_line_and_exit_2(arguments, cause):
    result = run(*arguments)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert cause in result.stderr


def test_a_served_scan_gives_its_rows_and_opens_a_review(tmp_path):
    """With no browser, so that it also runs where there is none."""
    write(Path("in"), {"all.zip": zipped({"2019/lock.pdf": SMART_LOCK.read_bytes()})})
    run("scan", "in")
    with served(tmp_path, "--db", "scan.db", "--data-dir", "data") as (_, address, link):
        secret = {"Authorization": f"Bearer {link.partition('#key=')[2]}"}
        with httpx.Client(base_url=f"{address}desk", headers=secret, timeout=PATIENCE, trust_env=False) as client:
            (values,) = client.get("/scan/rows").json()
            row = dict(zip(client.get("/scan/layout").json()["fields"], values, strict=False))
            assert row["rules"] == "RF101 RF205"
            review = client.post("/scan/review", params={name: row[name] for name in ("entry_id", "path")}).json()
            assert "should be 0.0169 mW/cm²" in client.get(f"/reviews/{review['id']}").json()["html"]
