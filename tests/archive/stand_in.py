"""A checker whose files say what it should find, or how it should misbehave. Run as a module, it scans with it."""

import hashlib
import json
import os
import signal
import sys
import time
from pathlib import Path

from rfcheck.archive.jobs import FileLimits
from rfcheck.archive.scanner import Plan, scan
from rfcheck.errors import RfcheckError
from rfcheck.model.report import Report
from rfcheck.model.settings import Settings


def check(data, name, settings):
    try:
        fields = json.loads(data)
    except ValueError:
        return Report(file=name, status="unreadable", reason="not a report")
    if gate := fields.get("wait_for"):
        Path(f"{gate}.{os.getppid()}.waiting").touch()
        while not Path(gate).exists():
            time.sleep(0.02)
    time.sleep(fields.get("sleep", 0))
    if fields.get("crash"):
        os._exit(3)
    if megabytes := fields.get("megabytes"):
        held = b"x" * (megabytes << 20)
        time.sleep(len(held))
    return Report(**{"file": name, "status": "clean", "sha256": hashlib.sha256(data).hexdigest(), **fields})


def run_scan(paths, database, jobs=1, scheduler=None, limits=None, reread=False, filings=False, **settings):
    settings = Settings(ocr=False, **settings)
    return scan(Plan(paths, database, settings, jobs, scheduler, limits or FileLimits(), reread, filings), check=check)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell's background job inherits it as ignored.
    try:
        run_scan([Path(sys.argv[1])], Path(sys.argv[2]), jobs=2, filings="--filings" in sys.argv)
    except RfcheckError as error:
        sys.exit(str(error))
