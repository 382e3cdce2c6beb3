"""The dashboard in a browser, as an exported file and as `rfcheck serve --db` gives it."""

import csv
import io
import shlex
import shutil
import sqlite3
import urllib.error
import urllib.request
from contextlib import closing
from pathlib import Path

import pypdf
import pytest

from rfcheck.archive import dashboard
from rfcheck.archive.exporter import export
from rfcheck.archive.scanner import Plan, scan
from rfcheck.archive.selection import Selection
from tests.archive.archives import PROJECT, faulty, finding, report, write, zipped
from tests.archive.stand_in import run_scan
from tests.filing.exhibits import NO_OCR
from tests.present.browsing import browser as browser
from tests.present.browsing import page as page
from tests.web.serving import served

HOSTILE = "</script><img src=x onerror=alert(1)><!--<script>"
SAMPLES = PROJECT / "sample_reports"
PLACE = {"page": 8, "transmitter": "LTE", "stated": "1.0 mW/cm²", "expected": "0.466 mW/cm²", "working": "699 / 1500"}
SOLVED = {"transmitter": "Link", "method": "m", "value": 1, "limit": 1, "ratio": 1, "passes": True, "distance_mm": 282}
OVER = {**SOLVED, "value": 2, "ratio": 2, "passes": False}


def small_archive():
    files = {
        f"clean{n:02}.txt": report(
            lab="North Labs Ltd" if n else "NORTH LABORATORIES",
            issued="2020-01-01",
            model=f"ZX-{n:02}",
            closest={"transmitter": "", "ratio": 0.9 - n / 100},
        )
        for n in range(18)
    }
    wrong = finding("RF201", message=HOSTILE, clause="47 CFR 1.1310", places=[PLACE, {**PLACE, "working": HOSTILE}])
    hostile = faulty(wrong, lab=HOSTILE, fcc_id=HOSTILE, outcome="fail", product='=1+"1"', assessments=[OVER])
    return files | {
        "bad.txt": hostile,
        "bad-copy.txt": hostile,
        "twin.txt": report(fcc_id=HOSTILE, outcome="pass", status="incomplete", gaps=[{"reason": "a picture"}]),
        "noted 'a'.txt": faulty(finding("RF101", "note"), lab="North Labs Ltd"),
        "apart.txt": report(outcome="pass", assessments=[SOLVED]),
        "z.zip": b"PK",
    }


@pytest.fixture(scope="module")
def links(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dashboard")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setattr(dashboard, "REPORTS_IN_A_BATCH", 4)
        run_scan([write(Path("in"), small_archive())], Path("scan.db"))
        export(Path("scan.db"), Path("out.html"))
    with served(folder, "--db", "scan.db") as (_, address, link):
        yield {"exported": (folder / "out.html").as_uri(), "served": link, "address": address, "folder": folder}


@pytest.fixture(params=["exported", "served"])
def board(request, page, links):
    page.goto(links[request.param])
    return drawn(page)


def drawn(page):
    page.wait_for_selector("main[aria-busy=false]")
    return page


def files_shown(page):
    return drawn(page).locator("tr.report .path > :first-child").all_text_contents()


def bars(page, chart):
    labels, values = (drawn(page).locator(f"#{chart} .{part}").all_text_contents() for part in ("label", "value"))
    return dict(zip(labels, values, strict=True))


def test_worst_come_first_and_a_row_shows_its_evidence_as_text(board):
    assert files_shown(board)[:3] == ["bad-copy.txt", "bad.txt", "twin.txt"]
    board.click("tr.report")
    board.wait_for_selector(".places")
    assert board.locator(".places tr:nth-child(2) td").all_text_contents() == ["page 8", *list(PLACE.values())[1:]]
    assert "Clause: 47 CFR 1.1310" in board.text_content(".finding")
    for part in (".finding p", ".places", "#by-lab", "#disagreement:has(details)"):
        assert HOSTILE in board.text_content(part)
    assert board.locator("img").count() == 0


def test_what_went_unchecked_is_not_shown_as_a_plain_pass(board):
    assert "Pass so far" in board.text_content("tr.report:has-text('twin.txt')")
    assert "In 1 other place, something was seen and not checked" in board.text_content("#coverage")


def test_a_narrow_window_shows_the_name_the_share_and_the_counts(board):
    for width in (700, 801, 1061, 1301):
        board.set_viewport_size({"width": width, "height": 800})
        assert board.locator("td.of-path").first.bounding_box()["width"] > 160
        for column in ("share", "errors", "warnings", "unverified"):
            box = board.locator(f"th.of-{column}").bounding_box()
            assert box["x"] + box["width"] < width
        cut_short = "cells => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).map((cell) => cell.innerText)"
        assert board.eval_on_selector_all("td.of-status, td.of-outcome", cut_short) == []


def test_sorting_paging_and_filtering(board):
    board.click("#next")
    assert drawn(board).text_content("#range") == "11–20 of 24, worst first"
    for _ in range(2):
        drawn(board).click("th >> text=File")
    assert files_shown(board)[:2] == ["z.zip", "twin.txt"]
    board.fill("[name=text]", "NORTH zx-1")
    assert files_shown(board) == [f"clean{n}.txt" for n in range(17, 9, -1)]
    board.click("#clear")
    assert bars(board, "by-rule")["RF201 rule-RF201"] == "1 · 5%"
    board.click("#by-rule .bar:has-text('RF201')")
    assert files_shown(board) == ["bad.txt", "bad-copy.txt"]


def test_a_lab_is_one_bar_and_a_rule_is_counted_out_of_all_its_reports(board):
    assert bars(board, "by-lab") == {HOSTILE: "1 of 1", "North Labs Ltd": "0 of 19", "Not stated": "0 of 2"}
    board.select_option("[name=rule]", "RF101")
    assert bars(board, "by-lab") == {"North Labs Ltd": "1 of 19"}
    board.click("#clear")
    drawn(board).select_option("[name=lab]", "Not stated")
    assert files_shown(board) == ["twin.txt", "z.zip", "apart.txt"]


def test_a_report_that_solves_for_a_distance_stands_apart(board):
    board.click("th >> text=Of limit")
    assert files_shown(board)[:2] == ["clean00.txt", "clean01.txt"]
    assert bars(board, "by-margin")["80–100%"] == "10"
    board.click("#by-margin .column:has-text('Distance')")
    assert files_shown(board) == ["apart.txt"]
    assert board.text_content("td.of-share") == "≥ 28.2 cm"


def test_reload_back_and_a_link_keep_the_view(board):
    board.select_option("[name=year]", "2020")
    drawn(board).locator("[name=text]").press_sequentially("zx-0")
    drawn(board).click("tr.report")
    link, ten = board.url, [f"clean{n:02}.txt" for n in range(10)]
    assert "key" not in link
    board.reload()
    assert (files_shown(board), board.input_value("[name=text]")) == (ten, "zx-0")
    assert board.locator("tr.detail").count() == 1
    board.go_back()
    board.wait_for_selector("#range:has-text('of 18')")
    assert (board.input_value("[name=year]"), board.input_value("[name=text]")) == ("2020", "")
    other = board.context.new_page()
    other.goto(link)
    assert files_shown(other) == ten
    other.goto(link.split("#")[0] + "#lab=Nowhere&sort=nothing&start=-1")
    other.wait_for_selector("#range:has-text('No file matches')")


def test_the_page_exports_what_the_command_exports(board, links):
    def cells(path):
        with Path(path).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file, quoting=csv.QUOTE_NONNUMERIC))

    for name, value, selection, rows in (
        ("lab", "North Labs Ltd", Selection(labs=("north",)), 19),
        ("rule", "RF201", Selection(rules=("RF201",)), 2),
    ):
        board.select_option(f"[name={name}]", value)
        with board.expect_download() as download:
            board.click("#export")
        export(links["folder"] / "scan.db", Path("out.csv"), selection=selection)
        assert cells(download.value.path()) == cells("out.csv")
        assert len(cells("out.csv")) == rows + 1
        board.click("#clear")


def test_printing_gives_every_filtered_row(board):
    board.select_option("[name=year]", "2020")
    drawn(board).evaluate("window.print = () => {}; 0")
    if board.url.startswith("http"):
        board.keyboard.press("Control+p")
        board.wait_for_selector("#range:has-text('1–18')")
    text = "".join(sheet.extract_text() for sheet in pypdf.PdfReader(io.BytesIO(board.pdf())).pages)
    assert [n for n in range(18) if f"clean{n:02}.txt" not in text] == []
    assert "Year: 2020" in text
    assert "twin.txt" not in text.partition("Findings by rule")[0]
    board.wait_for_selector("#range:has-text('1–10')")


@pytest.mark.parametrize(
    "control", [".tile:has-text('with errors')", "#by-lab .bar >> nth=1", "#by-year .column >> nth=0"]
)
def test_enter_on_a_tile_or_bar_keeps_the_focus(board, control):
    board.focus(control)
    key = board.evaluate("document.activeElement.dataset.key")
    board.keyboard.press("Enter")
    assert " of 24" not in drawn(board).text_content("#range")
    assert board.evaluate("document.activeElement.dataset.key") == key
    board.keyboard.press("Enter")
    assert " of 24" in drawn(board).text_content("#range")


def test_a_saved_copy_of_the_exported_page_opens_whole(page, links):
    page.goto(links["exported"])
    before = files_shown(page), page.locator("option, th, details").count()
    Path("copy.html").write_text(page.content(), encoding="utf-8")
    copy = page.context.new_page()
    copy.goto(Path("copy.html").resolve().as_uri())
    assert (files_shown(copy), copy.locator("option, th, details").count()) == before
    assert copy.text_content(".tile strong") == "24"


def test_an_exported_row_gives_the_command_for_its_marked_pages(page, links):
    page.goto(f"{links['exported']}#rule=RF101")
    drawn(page).click("tr.report")
    assert shlex.split(page.text_content(".onward code"))[:3] == ["rfcheck", "check", str(Path("in/noted 'a'.txt"))]


def test_the_served_scan_is_closed_without_the_secret(page, links):
    with pytest.raises(urllib.error.HTTPError, match="401"):
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(f"{links['address']}desk/scan/rows")
    page.goto(f"{links['address']}scan")
    assert "the link that rfcheck printed" in page.text_content("#problem:visible")
    page.goto(links["served"])
    assert len(files_shown(page)) == 10


def test_a_served_row_leads_to_its_marked_page(page, tmp_path, db):
    lock = (SAMPLES / "smart-lock-mpe.pdf").read_bytes()
    write(Path("in"), {"all.zip": zipped({"2019/lock.pdf": lock}), "changed.pdf": lock})
    shutil.copytree(SAMPLES / "doorbell-filing", "grants/doorbell")
    scan(Plan([Path("in")], db, NO_OCR, 1))
    scan(Plan([Path("grants")], db, NO_OCR, 1, filings=True))
    write(Path("in"), {"changed.pdf": lock + b"\n"})
    with served(tmp_path, "--db", "scan.db") as (_, _, link):
        page.goto(link)
        drawn(page).click("tr.report:has-text('lock.pdf')")
        number = page.text_content(".places .link").removeprefix("page ")
        page.click(".places .link")
        page.wait_for_selector(f".page img[alt^='Page {number} ']")
        review = page.url
        assert review.endswith(f"?page={number}")
        page.go_back()
        page.click("text=Open the review")
        page.wait_for_url(review.partition("?")[0])

        page.go_back()
        drawn(page).click("tr.report:has-text('doorbell')")
        page.click(".places .link:has-text('test-report.pdf')")
        assert "4.2 dBi" in page.text_content(".filing")

        page.goto(link.partition("#")[0] + "#text=changed")
        drawn(page).click("tr.report")
        page.click("text=Open the review")
        assert "it has changed since the scan" in page.text_content("#problem:visible")


def test_a_database_of_version_1_is_served_as_it_is(page, tmp_path, db):
    with closing(sqlite3.connect(db)) as connection:
        connection.executescript(Path(__file__).with_name("scan_v1_reports.sql").read_text(encoding="utf-8"))
    before = db.read_bytes()
    with served(tmp_path, "--db", "scan.db") as (_, _, link):
        page.goto(link)
        drawn(page).click("tr.report:has-text('slip.txt')")
        assert "0.0397 mW/cm²" in page.text_content(".places")
        assert page.text_content("tr.report:has-text('distance.txt') .of-share") == "≥ 28.3 cm"
        page.click("text=Open the review")
        assert "no such file" in page.text_content("#problem:visible")
    assert db.read_bytes() == before
