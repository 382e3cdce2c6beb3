"""The progress and the summary that a scan prints."""

import io
import re

import pytest
from rich.console import Console

from rfcheck.archive import progress
from rfcheck.archive.summary import print_summary
from tests.archive.archives import faulty, finding, report


def summary(db, tally, fail_on="warning", encoding="utf-8"):
    output = io.TextIOWrapper(io.BytesIO(), encoding)
    failed = print_summary(db, tally, fail_on, Console(file=output, color_system=None))
    output.seek(0)
    return failed, output.read()


def test_the_summary_counts_and_lists_what_was_not_read(scanned, db):
    junk = {f"junk{n}.pdf": b"junk" for n in range(12)}
    tally = scanned({**junk, "letter.txt": report(status="not-applicable", reason="a letter"), "ok.txt": report()})
    failed, text = summary(db, tally)
    assert not failed
    assert re.search(r"1  clean\n +1  with no exposure calculation\n +12  unreadable\n", text)
    assert "letter.txt  a letter" in text
    assert "and 2 more: rfcheck export --db scan.db --status unreadable" in text


def test_copies_of_one_report_take_one_place_among_the_worst(scanned, db):
    copies = dict.fromkeys((f"copy{n:02}.txt" for n in range(12)), faulty(finding(), finding(), fcc_id="AAA"))
    text = summary(db, scanned({**copies, "other.txt": faulty(), "noted.txt": faulty(finding(severity="note"))}))[1]
    assert re.findall(r"\w+\.txt.*", text) == ["copy00.txt  AAA  and 11 identical files", "other.txt"]


def test_failure_follows_severity(scanned, db):
    tally = scanned({"a.txt": faulty(finding(severity="warning"))})
    assert [summary(db, tally, fail_on)[0] for fail_on in ("error", "warning", "note")] == [False, True, True]


def test_report_text_is_neither_markup_nor_an_escape_code_on_any_console(scanned, db):
    tally = scanned({"[bold]中.txt": faulty(fcc_id="[/red]\x1b[2J:smile:")})
    assert r"[bold]\u4e2d.txt  [/red]\x1b[2J:smile:" in summary(db, tally, encoding="cp1252")[1]


@pytest.mark.parametrize("interactive", [False, True])
def test_progress_gives_rate_and_time_left(interactive, monkeypatch):
    now, output = [0], io.StringIO()
    monkeypatch.setattr(progress, "monotonic", lambda: now[0])
    console = Console(file=output, force_terminal=interactive, force_interactive=interactive, width=100, _environ={})
    with progress.progress_on(console) as shown:
        shown.expect(2000)
        shown.begin()
        shown.advance(500)
        now[0] = 20
        shown.show()
    assert "500 of 2,000 files, 25.0 a second, 0:01:00 left" in output.getvalue()
    assert ("\x1b" in output.getvalue()) == interactive
