"""The main path, in Firefox."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from tests.web.serving import SAMPLES, SMART_LOCK, served

webdriver = pytest.importorskip("selenium.webdriver", reason="needs Selenium")
CSS = "css selector"


@pytest.fixture
def firefox(tmp_path):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    driver = shutil.which("geckodriver", path=os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]))
    if not program or not driver:
        pytest.skip("needs Firefox and geckodriver on the PATH")
    options = webdriver.FirefoxOptions()
    options.binary_location = program
    options.add_argument("-headless")
    preferences = {
        "browser.download.folderList": 2,
        "browser.download.dir": str(tmp_path),
        "ui.prefersReducedMotion": 1,
    }
    for name, value in preferences.items():
        options.set_preference(name, value)
    with webdriver.Firefox(options, webdriver.FirefoxService(driver)) as firefox:
        firefox.implicitly_wait(60)
        firefox.set_window_size(700, 900)
        yield firefox


def test_from_upload_to_the_follow_up_letter(firefox, tmp_path):
    from selenium.webdriver.support.wait import WebDriverWait

    def find(selector):
        firefox.find_element(CSS, selector)
        firefox.find_element(CSS, 'main[aria-busy="false"]')
        return firefox.find_element(CSS, selector)

    def type_in(*keys):
        find("main")
        webdriver.ActionChains(firefox).send_keys(*keys).perform()

    enter, tab = webdriver.Keys.ENTER, webdriver.Keys.TAB
    with served(tmp_path, "--no-ocr", "--select", "RF10,RF205") as (_, _, link):
        firefox.get(link)
        find(".list-page")
        find("#picker").send_keys(str(SMART_LOCK))
        find("#finding-2 summary").send_keys(enter)
        find("#finding-2 [name=reason]").send_keys("too slight", enter)
        assert "too slight" in find(".set-aside").text

        find("[data-to-numbers]").send_keys(enter)
        type_in(enter)
        assert find("#editor[open] h2").text.startswith("What is ")
        type_in(webdriver.Keys.ESCAPE)
        find("#radio-1").send_keys(enter)
        type_in(tab, tab, tab, tab, "20,0 cm", enter)
        assert "set to 20.0 cm" in find(".supplied").text

        firefox.refresh()
        assert find(".verdict .tally").text == "1 error, 1 dismissed"
        assert firefox.execute_script("return document.documentElement.scrollWidth <= innerWidth")
        revision = tmp_path / "revised.pdf"
        revision.write_bytes((SAMPLES / SMART_LOCK.name).read_bytes() + b"\n")
        find("#picker").send_keys(str(revision))
        assert "1 still open" in find(".revision h2").text
        assert "too slight" in find(".set-aside").text

        find("#downloads summary").click()
        find('[data-download="documents/md"]').click()
        letter = tmp_path / "revised-letter.md"
        WebDriverWait(firefox, 60).until(lambda _: letter.exists() and letter.stat().st_size)
        assert "### 1. Wrong unit" in letter.read_text("utf-8")
