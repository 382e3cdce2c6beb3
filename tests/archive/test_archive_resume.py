"""A scan that is cut short and run again ends as an unbroken one does."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from rfcheck.archive.exporter import export
from rfcheck.errors import RfcheckError, UsageError
from tests.archive.archives import (
    ENVIRONMENT,
    PATIENCE,
    everything,
    filing,
    mixed_files,
    report,
    rows,
    wait_for,
    write,
    zipped,
)
from tests.archive.stand_in import run_scan

COMMAND = [sys.executable, "-m", "tests.archive.stand_in", "in", "scan.db"]

posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals and limits")


def saved(db):
    with suppress(RfcheckError):
        return rows(db, "SELECT count(*) FROM results")[0][0]
    return 0


def assert_resumes(db, **options):
    kept = saved(db)
    resumed, plain = (run_scan([Path("in")], path, jobs=2, **options) for path in (db, Path("plain.db")))
    assert 0 < kept < plain.checked
    assert resumed.checked == plain.checked - kept
    assert everything(db) == everything(Path("plain.db"))
    assert rows(db, "PRAGMA integrity_check") == [("ok",)]
    assert export(db, Path("out.csv")) == []


@pytest.mark.parametrize("ending", ["kill", pytest.param("ctrl-c", marks=posix_only)])
def test_a_stopped_scan_carries_on(ending, tmp_path, db):
    gate = tmp_path / "gate"
    # Both workers come to a stop in the middle of a zip.
    members = {f"{n}.txt": report(model=str(n), wait_for=str(gate) if n in (10, 11) else None) for n in range(40)}
    write(Path("in"), {**mixed_files(20), "gated.zip": zipped(members)})
    with subprocess.Popen(COMMAND, env=ENVIRONMENT, stderr=subprocess.PIPE, text=True, start_new_session=True) as scan:
        try:
            wait_for(lambda: saved(db) >= 10 and list(tmp_path.glob("*.waiting")))
            with pytest.raises(UsageError, match="another scan is writing"):
                run_scan([Path("in")], db)
            if ending == "ctrl-c":
                os.killpg(scan.pid, signal.SIGINT)
                _, said = scan.communicate(timeout=PATIENCE)
                assert said == "interrupted; the same command carries on from what was saved\n"
        finally:
            scan.kill()
    assert export(db, Path("out.csv")) == ["the scan of in has not finished, so files may be missing"]
    gate.touch()
    assert_resumes(db)


def test_a_killed_scan_of_filings_carries_on(db):
    write(Path("in"), {name: data for n in range(40) for name, data in filing(f"F{n}").items()})
    with subprocess.Popen([*COMMAND, "--filings"], env=ENVIRONMENT) as scan:
        try:
            wait_for(lambda: saved(db))
        finally:
            scan.kill()
    assert_resumes(db, filings=True)


@posix_only
def test_a_scan_that_fills_the_disk_carries_on(db):
    write(Path("in"), mixed_files(100))
    small_disk = ["sh", "-c", 'ulimit -f 1000 && exec "$@"', "sh"]
    scan = subprocess.run([*small_disk, *COMMAND], env=ENVIRONMENT, capture_output=True, text=True)
    assert scan.stderr == "scan.db: disk I/O error; the same command carries on from what was saved\n"
    assert_resumes(db)
