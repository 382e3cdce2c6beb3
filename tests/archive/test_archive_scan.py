"""What a scan checks, keeps, retries and drops."""

import hashlib
import os
import shutil
from pathlib import Path

import psutil
import pytest

from rfcheck.archive import flight, scanner, store
from rfcheck.archive.jobs import FileLimits, LocalRunner
from rfcheck.caps import MEGABYTE
from rfcheck.errors import UsageError
from tests.archive.archives import everything, faulty, listing, mixed_files, report, rows, write, zipped
from tests.archive.stand_in import run_scan


def test_identical_files_are_checked_once_and_listed_under_every_path(scanned, db):
    tally = scanned({"a.txt": faulty(), "b/a.TXT": faulty(), "c.zip": zipped({"a.txt": faulty()})})
    assert (tally.files, tally.checked) == (3, 1)
    assert listing(db) == dict.fromkeys(["in/a.txt", "in/b/a.TXT", "in/c.zip!/a.txt"], "findings")
    assert len(rows(db, "SELECT * FROM findings")) == 3


def test_the_suffix_keys_a_result_unless_the_content_is_a_pdf(scanned):
    assert scanned({"a.txt": report(), "a.csv": report(), "b.pdf": b"%PDF-1", "b.bak": b"%PDF-1"}).checked == 3


def test_an_unchanged_archive_is_not_read_again_unless_asked(scanned, db, monkeypatch):
    first = scanned(mixed_files(6))
    before, read, entries_of = everything(db), [], scanner.entries_of
    monkeypatch.setattr(scanner, "entries_of", lambda source: read.append(source) or entries_of(source))
    again = scanned()
    assert (again.files, again.checked, read, everything(db)) == (first.files, 0, [], before)
    assert (scanned(reread=True).checked, len(read), everything(db)) == (0, 10, before)


def test_changed_and_removed_files_do_not_linger(scanned, db):
    scanned({"gone.txt": faulty(), "changed.txt": faulty(), "a.zip": zipped({"x": faulty(), "y": report()})})
    Path("in/gone.txt").unlink()
    tally = scanned({"changed.txt": report(), "a.zip": zipped({"y": report()})})
    assert listing(db) == {"in/changed.txt": "clean", "in/a.zip!/y": "clean"}
    assert (tally.dropped, rows(db, "SELECT * FROM findings")) == (1, [])


@pytest.mark.skipif(os.name == "nt", reason="Windows keeps no time of change")
def test_a_change_that_keeps_size_and_date_is_seen(scanned, db):
    scanned({"a.txt": report(fcc_id="A")})
    scanned({"a.txt": report(fcc_id="B")})
    assert listing(db, "fcc_id") == {"in/a.txt": "B"}


def test_scans_of_different_paths_add_up_and_a_moved_folder_is_not_checked_again(db):
    write(Path(), {"2019/a.txt": faulty(), "2019b/b.txt": report()})
    run_scan([Path("2019b")], db)
    run_scan([Path("2019")], db)
    assert set(listing(db)) == {"2019/a.txt", "2019b/b.txt"}
    shutil.move("2019", "moved")
    assert run_scan([Path("moved")], db).checked == 0
    assert set(listing(db)) == {"moved/a.txt", "2019b/b.txt"}


def test_results_are_keyed_by_settings_and_version(scanned, db, monkeypatch):
    assert [scanned({"a.txt": report()}).checked, scanned(gain="2dBi").checked, scanned().checked] == [1, 1, 0]
    monkeypatch.setattr(store, "VERSION", "99")
    assert scanned().checked == 1
    assert len(rows(db, "SELECT * FROM reports")) == 1


def test_the_password_keys_results_and_is_not_stored(scanned, db):
    password = "correct horse"
    assert [scanned({"a.txt": report()}, password=word).checked for word in (password, password, "other")] == [1, 0, 1]
    digests = [hashlib.new(name, password.encode()).hexdigest()[:16] for name in ("md5", "sha1", "sha256")]
    assert not any(secret.encode() in db.read_bytes() for secret in [password, *digests])


def test_one_bad_file_costs_one_file(scanned, db):
    megabytes = psutil.Process().memory_info().rss // MEGABYTE + 150
    files = {"crash.txt": report(crash=True), "hog.txt": report(megabytes=megabytes + 50), "bug.txt": b"[]"}
    scanned({**files, "good.txt": report()}, jobs=2, limits=FileLimits(memory_bytes=megabytes * MEGABYTE))
    assert listing(db) == {"in/good.txt": "clean", **{f"in/{name}": "unreadable" for name in files}}
    reasons = listing(db, "reason")
    assert reasons["in/crash.txt"] == "the reader crashed (exit code 3)"
    assert reasons["in/hog.txt"] == f"over the limit of {megabytes:,} MB of memory"
    assert reasons["in/bug.txt"].startswith("the checker failed: AttributeError")


def test_a_file_past_a_limit_is_tried_again_when_the_limit_changes(scanned, db, tmp_path):
    tight, gate = FileLimits(seconds=0.1), tmp_path / "gate"
    scanned({"slow.txt": faulty(wait_for=str(gate))}, limits=tight)
    gate.touch()
    assert listing(db, "reason") == {"in/slow.txt": "over the limit of 0.1 seconds for a file"}
    assert [scanned(limits=tight).checked, scanned().checked, scanned(limits=tight).checked] == [0, 1, 0]
    assert listing(db) == {"in/slow.txt": "findings"}


def test_a_crash_is_tried_once_in_every_scan(scanned, db):
    assert [scanned(dict.fromkeys(["a.txt", "b.txt"], report(crash=True))).checked, scanned().checked] == [1, 1]
    assert rows(db, "SELECT count(*) FROM result_json") == [(1,)]


def test_work_in_flight_is_bounded(scanned, monkeypatch):
    in_flight, submit, outcome = [0], LocalRunner.submit, LocalRunner.outcome
    monkeypatch.setattr(LocalRunner, "submit", lambda *args: in_flight.append(in_flight[-1] + 1) or submit(*args))
    monkeypatch.setattr(LocalRunner, "outcome", lambda *args: in_flight.append(in_flight[-1] - 1) or outcome(*args))
    assert scanned({f"{n}.txt": report(sleep=0.005, model=str(n)) for n in range(40)}).checked == 40
    assert max(in_flight) <= flight.JOBS_IN_FLIGHT_FOR_A_WORKER


def test_the_database_is_not_scanned():
    inside = Path("in/scan.db")
    run_scan([write(Path("in"), {"a.txt": report()})], inside)
    assert listing(inside) == {"in/a.txt": "clean"}
    assert sorted(os.listdir("in")) == ["a.txt", "scan.db"]  # noqa: PTH208


def test_an_empty_folder_is_no_success(scanned):
    Path("in").mkdir()
    with pytest.raises(UsageError, match="no files to scan"):
        scanned()
