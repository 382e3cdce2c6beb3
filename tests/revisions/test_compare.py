"""What a revision fixes, leaves open and changes."""

import io
import json
import subprocess
import sys

import docx
import pytest

from rfcheck.filing.revisions.compare import compare
from rfcheck.model.settings import Settings
from rfcheck.present.letter_markdown import as_markdown
from rfcheck.present.phrases import in_order
from rfcheck.present.revision_letter import draft_follow_up
from rfcheck.submission import check_report, read_report
from tests.reports import MPE, PASSES, WIFI, ZIGBEE, mpe, table

APART = "The radios cannot transmit simultaneously.\n"
WRONG_WIFI = "Wi-Fi | 2412 | 20 | 3 | 20 | 0.0197 | 1.0"
WRONG_ZIGBEE = "Zigbee | 2405 | 10 | 3 | 20 | 0.0090 | 1.0"
LORA = "LoRa | 915 | 14 | 0 | 20 | 0.0050 | 0.61"
OVER = "Wi-Fi | 2412 | 36.0 | 3 | 20 | 1.580 | 1.0"


def report(*rows, before=""):
    return mpe(*rows, before=APART + before)


def submission(text):
    settings = Settings(select=("RF10", "RF201", "RF205"))
    return check_report(read_report(text.encode(), "r.txt", settings), (), settings).submission


def compared(old, new):
    return compare(submission(old), submission(new), in_order)


def states(comparison):
    return [(item.number, item.state, item.finding.places[0].transmitter) for item in comparison.items]


def inputs(comparison):
    return [(each.radio, each.quantity, each.old, each.new, each.lowers_exposure) for each in comparison.inputs]


def test_moved_rows_and_new_lines_are_no_change():
    comparison = compared(report(WRONG_WIFI, ZIGBEE, LORA), report(LORA, ZIGBEE, WRONG_WIFI, before="History\n" * 9))
    assert (states(comparison), inputs(comparison)) == ([(1, "open", "Wi-Fi")], [])


def test_the_same_slip_in_another_radio_is_new():
    comparison = compared(report(WRONG_WIFI, ZIGBEE, LORA), report(WIFI, WRONG_ZIGBEE, LORA))
    assert states(comparison) == [(1, "fixed", "Wi-Fi"), (2, "new", "Zigbee")]


def test_a_figure_that_is_wrong_in_another_way_is_still_open():
    comparison = compared(report(WRONG_WIFI, ZIGBEE), report(WIFI.replace("0.0397", "0.0597"), ZIGBEE))
    assert states(comparison) == [(1, "open", "Wi-Fi")]


@pytest.mark.parametrize(
    "revision",
    [report(ZIGBEE, LORA), report(WIFI.replace("0.0397", "TBD"), ZIGBEE, LORA), "A covering letter.", ""],
    ids=["row removed", "cell emptied", "another document", "unreadable"],
)
def test_what_cannot_be_checked_again_is_not_called_fixed(revision):
    comparison = compared(report(WRONG_WIFI, ZIGBEE, LORA), revision)
    assert states(comparison)[0] == (1, "unverified", "Wi-Fi")
    assert comparison.items[0].remark


@pytest.mark.parametrize(
    ("row", "change"),
    [
        ("Wi-Fi | 2412 | 33.0 | 3 | 20 | 0.792 | 1.0", ("power", "36.0", "33.0")),
        ("Wi-Fi | 2412 | 36.0 | 0 | 20 | 0.792 | 1.0", ("gain", "3", "0")),
        ("WLAN 2.4 GHz | 2412 | 36.00 | 3 | 30 | 0.702 | 1.0", ("distance", "20", "30")),
    ],
)
def test_an_input_that_was_changed_to_pass_is_shown_first(row, change):
    comparison = compared(report(ZIGBEE, OVER), report("Zigbee | 2405 | 13 | 3 | 20 | 0.0079 | 1.0", row))
    assert inputs(comparison) == [(row.split(" |")[0], *change, True), ("Zigbee", "power", "10", "13", False)]
    assert [each.turns_verdict for each in comparison.inputs] == [True, False]
    assert states(comparison) == [(1, "fixed", "Wi-Fi")]
    letter = as_markdown(draft_follow_up(comparison))
    assert "support the changed inputs" in letter
    assert "pass" not in letter.lower()


def test_a_failing_radio_that_is_left_out_fixes_nothing():
    comparison = compared(report(OVER, ZIGBEE, LORA), report(ZIGBEE, LORA))
    assert states(comparison) == [(1, "unverified", "Wi-Fi")]
    assert inputs(comparison) == [("Wi-Fi", "radio", "Wi-Fi", None, True)]


def test_the_same_value_in_other_units_is_no_change():
    heading = "Mode | Frequency (MHz) | Power (mW) | Gain (dBi) | Distance (mm) | Density (mW/cm2) | Limit (mW/cm2)"
    revision = MPE + table(heading, "Wi-Fi | 2412 | 100 | 3.0 | 200 | 0.0397 | 1.0") + PASSES
    assert inputs(compared(report(WIFI), revision)) == []


def test_an_input_that_stands_in_the_prose_is_compared_too():
    def text(gain, density):
        heading = "Mode | Frequency (MHz) | Power (dBm) | Distance (cm) | Density (mW/cm2) | Limit (mW/cm2)"
        return f"{MPE}Antenna gain: {gain} dBi\n" + table(heading, f"Wi-Fi | 2412 | 20 | 20 | {density} | 1.0")

    assert inputs(compared(text(3, 0.0397), text(0, 0.0199))) == [("Wi-Fi", "gain", "3", "0", True)]


def test_a_number_is_never_used_twice_over_several_revisions():
    second = compared(report(WRONG_WIFI, ZIGBEE, LORA), report(WIFI, WRONG_ZIGBEE, LORA))
    third = compare(second.new, submission(report(WRONG_WIFI, LORA)), in_order)
    assert states(third) == [(2, "unverified", "Zigbee"), (3, "new", "Wi-Fi")]
    fourth = compare(third.new, submission(report(WIFI, WRONG_ZIGBEE, LORA)), in_order)
    assert states(fourth) == [(2, "open", "Zigbee"), (3, "fixed", "Wi-Fi")]


@pytest.fixture
def run(tmp_path):
    (tmp_path / "old.txt").write_text(report(OVER, WRONG_ZIGBEE, LORA))
    (tmp_path / "new.txt").write_text(report(LORA, "Wi-Fi | 2412 | 33.0 | 3 | 20 | 0.792 | 1.0", WRONG_ZIGBEE))

    def rfcheck(*arguments):
        command = [sys.executable, "-m", "rfcheck", "compare", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")

    return rfcheck


def test_the_json_is_the_contract(run):
    done = run("old.txt", "new.txt", "--format", "json", "--select", "RF102,RF201")
    result = json.loads(done.stdout)
    assert (done.returncode, result["schema"], result["old"]["outcome"], result["new"]["file"]) == (
        1,
        1,
        "fail",
        "new.txt",
    )
    assert [(each["state"], each["code"]) for each in result["findings"]] == [("fixed", "RF201"), ("open", "RF102")]
    wanted = {"radio": "Wi-Fi", "quantity": "power", "old": "36.0", "new": "33.0", "unit": "dBm"}
    assert [{key: each[key] for key in wanted} for each in result["inputs"]] == [wanted]


def test_the_terminal_the_page_and_the_letter_tell_the_same(run, tmp_path):
    assert "Power was 36.0 dBm, now 33.0 dBm (line 6). Turns the verdict." in run("old.txt", "new.txt").stdout
    run("old.txt", "new.txt", "-f", "html", "-o", "out.html")
    assert all(words in (tmp_path / "out.html").read_text("utf-8") for words in ("Still open", "Turns the verdict"))
    letterhead = docx.Document()
    letterhead.add_paragraph("Acme Certification")
    letterhead.save(tmp_path / "head.docx")
    run("old.txt", "new.txt", "-f", "letter", "-o", "out.docx", "--template", "head.docx")
    lines = [each.text for each in docx.Document(io.BytesIO((tmp_path / "out.docx").read_bytes())).paragraphs]
    assert {"Acme Certification", "2. Miscalculated figure", "Item 1: Wrong verdict."} <= set(lines)


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (("gone.txt", "new.txt"), "gone.txt: nothing to compare with: no such file"),
        (("old.txt", "gone.txt"), "the revision could not be checked: no such file"),
        (("old.txt", "new.txt", "-o", "old.txt"), "inputs are never overwritten"),
        (("old.txt", "new.txt", "--template", "old.txt"), "--template needs --format letter"),
    ],
)
def test_a_call_that_cannot_be_answered_says_why(run, arguments, told):
    done = run(*arguments)
    assert done.returncode == 2
    assert told.lower() in (done.stdout + done.stderr).lower()


def test_a_value_that_is_printed_twice_may_change_in_one_place():
    def text(first, second):
        return (
            f"{MPE}Frequency: 2412 MHz\nPower: 100 mW\nGain: 0 dBi\nDistance: {first} cm\n"
            f"Power density at a distance of {second} cm: 0.0199 mW/cm2\nLimit: 1.0 mW/cm2\n"
        )

    assert inputs(compared(text(20, 20), text(20, 40))) == [("", "distance", "20", "40", True)]
