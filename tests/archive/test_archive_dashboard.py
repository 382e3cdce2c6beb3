"""The dashboard, in a browser."""

import shutil
from pathlib import Path

import pytest

from rfcheck.archive import dashboard
from rfcheck.archive.exporter import export
from tests.archive.archives import faulty, finding, report

HOSTILE = "</script><img src=x onerror=alert(1)><!--<script>"
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="needs Playwright")
    chromium = shutil.which("chromium") or pytest.skip("needs chromium on the PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture
def page(browser, scanned, db, monkeypatch):
    """Fails the test if the page has an error or asks for anything."""
    monkeypatch.setattr(dashboard, "REPORTS_IN_A_BATCH", 4)
    files = {f"clean{n:02}.txt": report(lab="North", issued="2020-01-01", model=str(n)) for n in range(20)}
    hostile = faulty(finding("RF201", message=HOSTILE), lab=HOSTILE, fcc_id=HOSTILE, outcome="fail")
    twin = report(fcc_id=HOSTILE, outcome="pass")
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
    assert files_shown(page)[:3] == ["bad-copy.txt", "bad.txt", "z.zip"]
    page.click("tr.report")
    for part in ("tr.detail", "#by-lab", "#disagreement"):
        assert HOSTILE in page.text_content(part)
    assert page.locator("img").count() == 0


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
