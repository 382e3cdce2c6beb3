"""Names are taken as given, wildcards work in every command, and Ctrl-C is quiet."""

import json
import re
import subprocess
import sys
import threading
import time
from _thread import interrupt_main

import pytest

from rfcheck.workers import Workers
from tests.read.reading import draw_table, pdf, rewritten

REPORT = """RF exposure evaluation under 47 CFR 1.1310
FCC ID: 2ZZZZ-{}
Mode\tFrequency (MHz)\tEIRP (mW)\tDistance (cm)\tPower density (mW/cm2)\tLimit (mW/cm2)
BLE\t2402\t100\t20\t0.0199\t1.0
"""


def run(folder, *arguments):
    command = [sys.executable, "-m", "rfcheck", *arguments]
    return subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace"
    )


@pytest.fixture
def folder(tmp_path):
    for name, product in (("report[1].txt", "BRACKETS"), ("report1.txt", "PLAIN")):
        (tmp_path / name).write_text(REPORT.format(product))
    return tmp_path


@pytest.mark.parametrize(
    ("name", "products"),
    [("report[1].txt", ["BRACKETS"]), ("report[1]*", ["BRACKETS"]), ("*.txt", ["PLAIN", "BRACKETS"])],
)
def test_brackets_are_part_of_a_name(folder, name, products):
    reports = json.loads(run(folder, "check", name, "-f", "json").stdout)["reports"]
    assert [report["fcc_id"] for report in reports] == [f"2ZZZZ-{product}" for product in products]


def test_wildcards_work_in_the_other_commands(folder):
    assert "2ZZZZ-PLAIN" in run(folder, "extract", "report?.txt").stdout
    assert (
        json.loads(run(folder, "compare", "report?.txt", "*].txt", "-f", "json").stdout)["new"]["fcc_id"]
        == "2ZZZZ-BRACKETS"
    )
    run(folder, "scan", "*.txt")
    assert len(run(folder, "export", "-f", "jsonl").stdout.splitlines()) == 2


@pytest.mark.parametrize("password", ["pa$$word", "*.txt", "%PATH%", "~"])
def test_a_password_is_taken_as_given(folder, password):
    (folder / "locked.pdf").write_bytes(rewritten(pdf(draw_table), lambda writer: writer.encrypt(password)))
    (report,) = json.loads(run(folder, "check", "locked.pdf", "--password", password, "-f", "json").stdout)["reports"]
    assert report["status"] == "not-applicable"


@pytest.mark.parametrize("command", [[], ["check"], ["scan"], ["extract"], ["compare"], ["explain"], ["export"]])
def test_help_names_no_python_type(tmp_path, command):
    shown = run(tmp_path, *command, "--help").stdout
    assert "Usage:" in shown
    assert not re.search(r"<bool>|<list|\{\w+\.*\}", shown)


def test_ctrl_c_during_start_up_is_quiet():
    script = """
import sys
class Interrupt:
    def find_spec(self, name, *_):
        if name == "typer":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupt())
from rfcheck.cli import main
main()
"""
    done = subprocess.run([sys.executable, "-c", script], stdin=subprocess.DEVNULL, capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")


def test_ctrl_c_does_not_wait_for_the_current_file():
    """`interrupt_main` wakes no blocked wait, just as Ctrl-C wakes none on Windows."""
    with Workers(1) as workers:
        future = workers.submit(time.sleep, 60)
        threading.Timer(0.3, interrupt_main).start()
        with pytest.raises(KeyboardInterrupt):
            future.result()
        assert not future.done()
