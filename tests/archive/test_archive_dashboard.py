"""The dashboard, in a browser."""

from pathlib import Path

import pytest

from rfcheck.archive import dashboard
from rfcheck.archive.exporter import export
from tests.archive.archives import faulty, finding, report
from tests.present.browsing import browser as browser

HOSTILE = "</script><img src=x onerror=alert(1)><!--<script>"


@pytest.fixture
def page(browser, scanned, db, monkeypatch):
    """Fails the test if the page has an error or asks for anything."""
    monkeypatch.setattr(dashboard, "REPORTS_IN_A_BATCH", 4)
    files = {f"clean{n:02}.txt": report(lab="North", issued="2020-01-01", model=str(n)) for n in range(20)}
    hostile = faulty(finding("RF201", message=HOSTILE), lab=HOSTILE, fcc_id=HOSTILE, outcome="fail")
    twin = report(fcc_id=HOSTILE, outcome="pass", status="incomplete", gaps=[{"reason": "a picture"}])
    scanned({**files, "bad.txt": hostile, "bad-copy.txt": hostile, "twin.txt": twin, "z.zip": b"PK"})
    export(db, Path("out.html"))
    page, problems = browser.new_page(), []
    page.on("pageerror", lambda error: problems.append(error))
    page.on("console", lambda message: problems.append(message.text))
    page.on("request", lambda request: request.is_navigation_request() or problems.append(request.url))
    page.goto(Path("out.html").resolve().as_uri())
    yield page
    page.close()
    assert problems == []


def files_shown(page):
    return page.locator("tr.report .path > :first-child").all_text_contents()


def test_worst_come_first_and_their_text_stays_text(page):
    assert files_shown(page)[:3] == ["bad-copy.txt", "bad.txt", "twin.txt"]
    page.click("tr.report")
    for part in ("tr.detail", "#by-lab", "#disagreement"):
        assert HOSTILE in page.text_content(part)
    assert page.locator("img").count() == 0


def test_what_went_unchecked_is_not_shown_as_a_plain_pass(page):
    assert "Pass so far" in page.text_content("tr.report:has-text('twin.txt')")
    assert "In 1 other place, something was seen and not checked" in page.text_content("#coverage")


def test_a_narrow_window_leaves_room_for_the_files_name(page):
    for width in (800, 1093, 1301):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.locator("td:has(.path)").first.bounding_box()["width"] > 180


def test_sorting_paging_and_filtering(page):
    page.click("#next")
    assert page.text_content("#range") == "11–20 of 24, worst first"
    page.dblclick("th >> text=File")
    assert files_shown(page)[:2] == ["z.zip", "twin.txt"]
    page.fill("[name=text]", "NORTH clean1")
    assert files_shown(page) == [f"clean{n}.txt" for n in range(19, 9, -1)]
    page.click("#clear")
    assert page.text_content("#by-rule .value") == "1 · 5%"
    page.click("#by-rule .bar")
    assert files_shown(page) == ["bad.txt", "bad-copy.txt"]
