"""What one report does not need is not loaded for it."""

import gc
import json
import subprocess
import sys

import rfcheck

REPORT = "RF Exposure Evaluation\nFrequency: 2402 MHz\nOutput power: 10.00 dBm\nOutput power: 10.00 mW\n"


def loaded_after(program, *arguments):
    program = f"import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr)); {program}"
    done = subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True, text=True, check=False)
    return done.stdout, set(done.stderr.split())


def test_the_command_leaves_the_checker_to_its_worker(tmp_path):
    (path := tmp_path / "report.txt").write_text(REPORT)
    output, modules = loaded_after("from rfcheck.cli import main; main()", "check", "-f", "json", str(path))
    assert json.loads(output)["reports"][0]["status"] != "unreadable"
    assert "rfcheck.batch" in modules
    assert modules.isdisjoint({"rfcheck.api", "rfcheck.extract.pipeline", "rfcheck.solve.pipeline"})


def test_a_report_loads_nothing_of_filings():
    _, modules = loaded_after(f"import rfcheck; rfcheck.check_bytes({REPORT.encode()!r}, 'report.txt')")
    assert "rfcheck.solve.pipeline" in modules
    assert modules.isdisjoint({"rfcheck.filing.pipeline", "rfcheck.extract.exhibits.pipeline"})


def test_a_check_leaves_the_garbage_collector_as_it_was():
    before = gc.get_threshold()
    rfcheck.check_bytes(REPORT.encode(), "report.txt")
    assert gc.get_threshold() == before
