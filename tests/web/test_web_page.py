"""The served page, from upload to download, in a browser."""

import io

import docx
import pytest
from pypdf import PdfReader, PdfWriter

from tests.present.browsing import in_view
from tests.web.serving import SAMPLES, SMART_LOCK, served

NO_DISTANCE = b"""RF exposure evaluation, FCC 47 CFR 1.1310 MPE
Mode | Frequency (MHz) | Power (mW) | Gain (numeric) | Power density (mW/cm2) | Limit (mW/cm2)
Wi-Fi | 2412 | 100 | 2 | 0.0255 | 1.0
"""


@pytest.fixture(scope="module")
def address(browser, tmp_path_factory):
    with served(tmp_path_factory.mktemp("served"), "--upload-limit", "1", "--no-ocr") as (_, address):
        yield address


@pytest.fixture
def upload(page, address):
    def choose(files):
        page.goto(address)
        payloads = [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
        page.set_input_files("#picker", payloads)
        page.wait_for_selector(".review")

    return choose


def submit(page, field, value):
    page.fill(field, value)
    page.press(field, "Enter")
    page.wait_for_selector('main[aria-busy="false"]')


def press(page, selector):
    page.click(selector)
    page.wait_for_selector('main[aria-busy="false"]')


def download(page, button):
    with page.expect_download() as started:
        page.click(f"text={button}")
    return started.value.suggested_filename, io.BytesIO(started.value.path().read_bytes())


def test_follow_a_finding_correct_an_input_and_download(page, upload):
    upload({"lock.pdf": SMART_LOCK.read_bytes()})
    assert page.inner_text(".verdict .tally").startswith("1 error")
    page.click("#finding-1 summary")
    assert in_view(page, ".mark.mismatch.chosen")
    assert "0.0113" in page.text_content(".mark.chosen")
    assert any("0.8 dBi" in label for label in page.locator(".mark.lit").all_text_contents())

    page.click('#finding-1 [data-value="0.8"]')
    submit(page, ".editor input", "plenty")
    assert "plenty" in page.inner_text("#alert")
    submit(page, ".editor input", "-0.97")
    assert page.inner_text(".verdict .tally") == "1 note"
    assert in_view(page, ".mark.ok.chosen")
    assert "-0.97 dBi" in page.inner_text(".supplied")

    name, marked = download(page, "Marked PDF")
    assert name == "lock-marked.pdf"
    assert "-0.97 dBi" in PdfReader(marked).pages[2].extract_text()
    name, letter = download(page, "Letter (Word)")
    assert name == "lock-letter.docx"
    assert any("-0.97 dBi" in paragraph.text for paragraph in docx.Document(letter).paragraphs)

    press(page, "[data-undo]")
    assert page.inner_text(".verdict .tally").startswith("1 error")


def test_a_dismissed_finding_leaves_the_letter_and_can_be_restored(page, upload):
    upload({"lock.pdf": SMART_LOCK.read_bytes()})
    page.click("#finding-1 summary")
    title = page.inner_text("#finding-1 .head b")
    press(page, "#finding-1 [data-dismiss]")
    assert page.inner_text(".verdict .tally").endswith("1 dismissed")
    letter = download(page, "Letter (Markdown)")[1].read().decode()
    assert title not in letter
    assert "3.98" in letter
    assert "**Dismissed:** 1 finding" in letter
    press(page, "[data-restore]")
    assert page.inner_text(".verdict .tally").startswith("1 error")


def test_each_of_many_files_gets_its_own_answer(page, upload):
    hostile = "<img src=x onerror=alert(1)>.pdf"
    clean = (SAMPLES / "wifi-gateway-mpe.pdf").read_bytes()
    upload({hostile: b"%PDF-1.7 broken", "big.pdf": bytes(2_000_000), "gateway.pdf": clean})
    page.wait_for_selector("text=3 of 3 done")
    assert page.locator("#files .state").all_inner_texts() == ["Could not be read", "Not checked", "Clean"]
    assert page.inner_text("h1") == hostile
    assert "truncated PDF" in page.inner_text(".verdict")
    assert page.locator("img").count() == 0
    page.click("#files >> text=big.pdf")
    assert "Over the limit of 1 MB" in page.inner_text("main")
    page.click("#files >> text=gateway.pdf")
    assert "Clean" in page.inner_text(".verdict.ok")


def test_the_files_keep_their_names_on_a_narrow_window(page, upload):
    page.set_viewport_size({"width": 390, "height": 720})
    upload({f"report-{number}.txt": NO_DISTANCE for number in range(5)})
    assert page.eval_on_selector_all("#files .name", "names => names.every(n => n.scrollWidth <= n.clientWidth)")
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_a_dropped_file_that_omits_an_input_can_be_given_it(page, address):
    page.goto(address)
    dropped = page.evaluate_handle(
        "text => { const data = new DataTransfer(); data.items.add(new File([text], 'a.txt')); return data; }",
        NO_DISTANCE.decode(),
    )
    page.dispatch_event(".drop", "drop", {"dataTransfer": dropped})
    assert page.inner_text(".listing .mark.unverified") == "0.0255"
    assert page.locator("text=Marked PDF").count() == 0
    assert "--distance" not in page.inner_text(".panel")
    submit(page, "[name=distance]", "25 cm")
    assert "0.0255" in page.locator(".listing .mark.ok").all_inner_texts()


def test_a_locked_pdf_asks_for_its_password(page, upload):
    writer, locked = PdfWriter(clone_from=SMART_LOCK), io.BytesIO()
    writer.encrypt("sesame", algorithm="AES-128")
    writer.write(locked)
    upload({"locked.pdf": locked.getvalue()})
    assert "--password" not in page.inner_text(".verdict")
    submit(page, "[name=password]", "barley")
    assert "password is wrong" in page.inner_text(".verdict")
    submit(page, "[name=password]", "sesame")
    assert page.locator(".sheet img").count() == 2
