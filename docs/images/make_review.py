"""Takes review.png again: `python docs/images/make_review.py`. Needs Playwright, and Chromium on the PATH."""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

HERE = Path(__file__).resolve().parent
SAMPLE = HERE.parents[1] / "sample_reports" / "smart-lock-mpe.pdf"
SERVE = [sys.executable, "-m", "rfcheck", "serve", "--no-browser", "--no-keep", "--port", "0"]


def main() -> None:
    with subprocess.Popen(SERVE, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as driver:
        try:
            link = next(line.split()[-1] for line in server.stdout or () if "#key=" in line)
            browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1440, "height": 900}, reduced_motion="reduce")
            page.goto(link)
            page.wait_for_selector(".list-page")
            page.set_input_files("#picker", SAMPLE)
            page.click("#finding-1 summary")
            page.screenshot(path=HERE / "review.png")
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
