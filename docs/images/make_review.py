"""Takes review.png again: `python docs/images/make_review.py`. Needs Playwright, and Chromium on the PATH."""

import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

from rfcheck.api import check
from rfcheck.present.documents import render

HERE = Path(__file__).resolve().parent
SAMPLE = HERE.parents[1] / "sample_reports" / "smart-lock-mpe.pdf"


def main() -> None:
    review = render("html", check(SAMPLE), SAMPLE.read_bytes()).decode()
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1440, "height": 900}, reduced_motion="reduce")
        page.set_content(review)
        page.click("#finding-1 summary")
        page.screenshot(path=HERE / "review.png")


if __name__ == "__main__":
    main()
