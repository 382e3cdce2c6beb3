"""The README shows what rfcheck prints, and every link in the manual leads somewhere."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]
PAGES = [PROJECT / "README.md", *sorted((PROJECT / "docs").glob("*.md"))]


def test_the_readme_shows_lines_of_the_real_filing():
    command = [sys.executable, "-X", "utf8", "-m", "rfcheck", "check", "sample_reports/doorbell-filing"]
    printed = subprocess.run(command, cwd=PROJECT, capture_output=True, encoding="utf-8").stdout
    shown = re.search(r"sample_reports/doorbell-filing: .*?(?=```)", PAGES[0].read_text(encoding="utf-8"), re.DOTALL)
    assert [part for part in shown[0].split("  …\n") if part not in printed] == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{path}#{anchor}")
    assert broken == []
