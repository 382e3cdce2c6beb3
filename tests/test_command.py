"""`rfcheck check`, `extract`, `rules` and `explain`, run as a user runs them."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfWriter

import rfcheck
from rfcheck.checks.catalogue import RULES
from tests.reports import MPE, SAMPLES, WIFI, mpe, table

DOCS = Path(__file__).parents[1] / "docs"
CLEAN, FAULTY = SAMPLES / "wifi-gateway-mpe.pdf", SAMPLES / "smart-lock-mpe.pdf"
NO_DISTANCE = MPE + table("Frequency (MHz) | EIRP (dBm) | Density (mW/cm2)", "2412 | 23 | 0.0176")


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments, **environment):
    plain = {name: value for name, value in os.environ.items() if name not in ("RFCHECK_DEBUG", "FORCE_COLOR")}
    done = subprocess.run(
        [sys.executable, "-m", "rfcheck", *map(str, arguments)],
        capture_output=True,
        env={**plain, "PYTHONIOENCODING": "utf-8", **environment},
        encoding=environment.get("PYTHONIOENCODING", "utf-8"),
        check=False,
    )
    assert "Traceback" not in done.stderr
    return done


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def reports(done):
    return json.loads(done.stdout, parse_constant=pytest.fail)["reports"]


def encrypted(password):
    writer, buffer = PdfWriter(clone_from=FAULTY), io.BytesIO()
    writer.encrypt(password, "owner", algorithm="AES-256")
    writer.write(buffer)
    return buffer.getvalue()


def test_the_terminal_report_shows_the_device_the_verdict_and_the_working():
    done = run("check", FAULTY)
    assert done.returncode == 1
    for expected in (
        "Smart Lock · model SL-300 · FCC ID 2ZZML-SL300",
        "Passes: Wi-Fi 2.4 GHz is at 1.69% of its limit",
        "page 2, Bluetooth LE: stated 4.00 mW, should be 3.98 mW",
        "10^(6.0 dBm / 10) = 3.98 mW",
        "9 figures: 7 ok, 1 rounding, 1 mismatch. 1 error, 1 note.",
    ):
        assert expected in done.stdout
    assert "\x1b" not in done.stdout


def test_the_readme_shows_the_real_output():
    shown = run("check", FAULTY).stdout.partition("\n")[2]
    assert shown in (DOCS.parent / "README.md").read_text(encoding="utf-8")


def test_verbose_lists_every_figure():
    assert run("check", FAULTY, "--verbose").stdout.count("\n    ok ") == 7


def test_the_json_contract():
    done = run("check", FAULTY, "--format", "json")
    assert json.loads(done.stdout)["schema"] == 1
    (report,) = reports(done)
    assert {key: report[key] for key in ("file", "status", "kind", "fcc_id", "outcome")} == {
        "file": str(FAULTY), "status": "findings", "kind": "calculation", "fcc_id": "2ZZML-SL300", "outcome": "pass",
    }  # fmt: skip
    (check,) = [check for check in report["checks"] if check["status"] == "rounding"]
    assert (check["quantity"], check["stated"], check["unit"], check["page"]) == ("power", "4.00", "mW", 2)
    assert check["recomputed"] == pytest.approx(3.981, abs=1e-3)
    assert len(check["bbox"]) == 4
    assert [(f["code"], f["name"], f["severity"]) for f in report["findings"]] == [
        ("RF205", "wrong-unit", "error"),
        ("RF101", "misrounded", "note"),
    ]


def test_each_bad_file_gets_its_cause_and_the_rest_are_checked():
    Path("empty").mkdir()
    causes = {
        "missing.pdf": "no such file",
        write("empty.pdf", b""): "empty",
        write("cut.pdf", FAULTY.read_bytes()[:1500]): "truncated",
        write("locked.pdf", encrypted("secret")): "--password",
        write("letter.txt", "Dear Sir, please find our invoice."): "no RF exposure calculation",
        write("package.json", '{"name": "other"}'): "no RF exposure calculation",
        "empty": "no documents",
    }
    done = run("check", *causes, CLEAN)
    assert done.returncode == 2
    lines = done.stdout.splitlines()
    for line, (name, cause) in zip(lines, causes.items(), strict=False):
        assert line.startswith(f"{name}: ")
        assert cause in line
    assert done.stdout.count("Clean.") == 1


def test_passwords():
    write("open.pdf", encrypted(""))
    write("locked.pdf", encrypted("secret"))
    done = run("check", "open.pdf", "locked.pdf", "--password", "secret", "-f", "json")
    assert [report["status"] for report in reports(done)] == ["findings", "findings"]
    assert "secret" not in done.stdout


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ((), 1),
        (("--ignore", "wrong-unit"), 0),
        (("--ignore", "RF205", "--fail-on", "note"), 1),
        (("--select", "RF1"), 0),
        (("--ignore", "RF999"), 2),
        (("--gain", "2"), 2),
    ],
)
def test_exit_status(options, status):
    assert run("check", FAULTY, *options).returncode == status


def test_an_incomplete_file_outranks_a_finding():
    assert run("check", CLEAN).returncode == 0
    assert run("check", FAULTY, write("report.txt", NO_DISTANCE)).returncode == 2


def test_the_settings_file_is_found_and_an_ignored_finding_is_counted():
    write("rfcheck.toml", 'ignore = ["RF205"]\nfail-on = "error"\n'.encode("utf-8-sig"))
    done = run("check", FAULTY)
    assert done.returncode == 0
    assert "1 note, 1 ignored." in done.stdout
    assert "Clean" not in done.stdout


@pytest.mark.parametrize(
    ("text", "cause"), [("ignore = [", "not valid TOML"), ("ignor = []", "ignor"), ("format = 2", "format")]
)
def test_a_bad_settings_file_is_named(text, cause):
    write("rfcheck.toml", text)
    done = run("check", FAULTY)
    assert done.returncode == 2
    assert "rfcheck.toml" in done.stderr
    assert cause in done.stderr


def test_a_supplied_input_fills_a_gap_and_is_declared():
    done = run("check", write("report.txt", NO_DISTANCE), "--distance", "30cm")
    assert done.returncode == 0
    assert "Supplied by you, not read from the report: distance 30 cm" in done.stdout


def test_a_supplied_input_never_replaces_a_printed_one():
    (report,) = reports(run("check", write("report.txt", mpe(WIFI)), "--distance", "30cm", "-f", "json"))
    assert (report["status"], report["supplied"]) == ("clean", [])


def test_a_vocabulary_adds_a_labs_word():
    heading = "Frequency (MHz) | Power (dBm) | Kabel (dB) | Gain (dBi) | Distance (cm) | Density (mW/cm2)"
    write("report.txt", MPE + table(heading, "2412 | 20 | 1.5 | 3 | 20 | 0.0181"))
    assert run("check", "report.txt").returncode == 2
    write("lab.toml", '[quantity]\nloss.words = ["Kabel"]\n')
    assert run("check", "report.txt", "--vocabulary", "lab.toml").returncode == 1


def test_extract_correct_and_check_again():
    write("report.txt", mpe(WIFI.replace("| 3 |", "| 8 |")))
    assert run("extract", "report.txt", "-o", "device.json").returncode == 0
    assert run("check", "device.json").returncode == 1
    write("device.json", Path("device.json").read_text().replace('"8"', '"3"'))
    assert run("check", "device.json").returncode == 0
    assert "--force" in run("extract", "report.txt", "-o", "device.json").stderr
    assert '"3"' in Path("device.json").read_text()


def test_explain_shows_each_column():
    assert '"gain (dbi)": gain in dBi' in run("extract", write("report.txt", mpe(WIFI)), "--explain").stdout


def test_an_input_is_never_overwritten():
    write("report.txt", mpe(WIFI))
    assert run("check", "report.txt", "-o", "report.txt").returncode == 2
    assert Path("report.txt").read_text() == mpe(WIFI)


def test_a_reports_text_cannot_drive_the_terminal():
    text = mpe(WIFI.replace("Wi-Fi", "[red]A\x1b[2J"), before="Product: Lamp [bold] \x1b]0;title\x07\n")
    shown = run("check", write("report.txt", text)).stdout
    assert "[red]A" in shown
    assert "\x1b" not in shown


def test_colour_is_for_terminals_and_no_color_is_honoured():
    assert "\x1b[1;31m" in run("check", FAULTY, FORCE_COLOR="1", TERM="xterm").stdout
    assert "31m" not in run("check", FAULTY, FORCE_COLOR="1", TERM="xterm", NO_COLOR="1").stdout


def test_a_console_that_is_not_utf8():
    assert "/ (4pi x (20 cm)^2) = 0.0169 mW/cm^2" in run("check", FAULTY, PYTHONIOENCODING="cp437").stdout
    (report,) = reports(run("check", FAULTY, "-f", "json", PYTHONIOENCODING="cp437"))
    assert "mW/cm²" in report["findings"][0]["message"]


def test_rules_and_explain():
    listed = run("rules").stdout
    assert all(rule.code in listed and rule.name in listed for rule in RULES)
    assert "OET Bulletin 65" in run("explain", "wrong-unit").stdout
    assert run("explain", "RF999").returncode == 2


@pytest.mark.parametrize(
    ("page", "command"), [("rules.md", "rules --markdown"), ("device.schema.json", "extract --schema")]
)
def test_generated_docs_are_current(page, command):
    assert run(*command.split()).stdout == (DOCS / page).read_text(encoding="utf-8"), f"rfcheck {command} > docs/{page}"


def test_help_imports_no_heavy_library():
    imported = run("--help", PYTHONPROFILEIMPORTTIME="1").stderr
    assert " typer\n" in imported
    for library in ("pypdfium2", "pdfplumber", "pypdf", "fastapi", "uvicorn", "rapidocr", "onnxruntime", "openpyxl"):
        assert f" {library}\n" not in imported


def test_version():
    assert run("--version").stdout == f"rfcheck {rfcheck.__version__}\n"


@pytest.mark.parametrize(("name", "meant"), [("other.pdf", "pdf"), ("review.html", "html"), ("letter.docx", "letter")])
def test_text_is_not_written_over_a_file_of_another_kind(name, meant):
    done = run("check", FAULTY, "-o", write(name, "kept"))
    assert (done.returncode, Path(name).read_text()) == (2, "kept")
    assert f"add --format {meant}" in done.stderr


def test_a_marked_copy_is_refused_since_its_summary_is_no_part_of_the_report():
    assert (
        run("check", FAULTY, "-f", "pdf", "-o", "marked.pdf").stderr == "Wrote marked.pdf. Findings: 1 error, 1 note.\n"
    )
    assert rfcheck.check("marked.pdf").reason == "a copy that rfcheck has marked: check the original"


def test_a_supplied_input_that_was_not_needed_is_said():
    assert "--distance was not used" in run("check", CLEAN, "--distance", "5cm").stderr
    assert run("check", write("a.txt", NO_DISTANCE), "--distance", "30cm").stderr == ""


def test_a_pass_is_qualified_where_not_everything_was_checked():
    partly = write("a.txt", mpe(WIFI, after="The check digit is 0.0043.\n"))
    assert "of its limit. Not everything was checked." in run("check", partly).stdout


def test_scanning_the_samples_takes_none_of_their_scripts_for_a_report():
    assert {rfcheck.check(script).reason for script in SAMPLES.glob("*.py")} == {"source code, not a report"}
