"""Make small archives for the stand-in checker, and read back what a scan made of them."""

import io
import json
import os
import time
import zipfile
from pathlib import Path

from rfcheck.archive import database
from rfcheck.archive.queries import Selected
from rfcheck.archive.selection import Selection
from tests.filing.exhibits import manual
from tests.reports import WIFI, mpe

PROJECT = Path(__file__).parents[2]
PATIENCE = 180  # Seconds to wait for what is sure to come, however loaded the machine.
ENVIRONMENT = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, [str(PROJECT), os.getenv("PYTHONPATH")]))}


def report(**fields):
    return json.dumps(fields).encode()


def finding(code="RF101", severity="error", message="wrong", **fields):
    return {"code": code, "name": f"rule-{code}", "severity": severity, "message": message, **fields}


def faulty(*findings, **fields):
    return report(status="findings", findings=list(findings or [finding()]), **fields)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def write(folder, files):
    """Dates the files in the past, as an archive's are."""
    for name, data in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        os.utime(path, (1e9, 1e9))
    return folder


def mixed_files(count):
    files = {
        f"{n % 3}/{n}.txt": faulty(fcc_id=f"ID{n}") if n % 4 == 0 else report(fcc_id=f"ID{n}") for n in range(count)
    }
    members = {f"{n}.txt": report(fcc_id=f"ZIP{n}") for n in range(count // 2)}
    return {**files, "copy.txt": files["0/0.txt"], "junk.pdf": b"junk", "more.zip": zipped(members), "bad.zip": b"PK"}


def rows(path, query):
    with database.reading(path) as connection:
        return [tuple(row) for row in connection.execute(query)]


def listing(path, column="status"):
    return {name.replace(os.sep, "/"): value for name, value in rows(path, f"SELECT path, {column} FROM reports")}


def everything(path):
    with database.reading(path) as connection:
        selected = Selected(connection, Selection())
        return list(selected.report_objects()), [(row["path"], row["code"]) for row in selected.findings()]


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return result


def filing(name, millimetres=50):
    """The documents of a filing whose manual allows less than the 20 cm of its exposure report, which has a slip."""
    return {
        f"{name}/RF/exposure.txt": mpe(WIFI.replace("0.0397", "0.0697"), before=f"Model: {name}-1\n").encode(),
        f"{name}/manual.txt": manual(f"Keep at least {millimetres} mm between the antenna and your body.").encode(),
    }
