"""The served page, from upload to the lab's revision, in Chromium."""

import io

import docx
import pytest
from pypdf import PdfReader, PdfWriter

from tests.present.browsing import in_view
from tests.reports import WIFI, ZIGBEE, mpe
from tests.web.desk_client import APART
from tests.web.serving import SAMPLES, SMART_LOCK, served

OPTIONS = ("--upload-limit", "1", "--no-ocr", "--select", "RF10,RF201,RF205,RF3")
SLIP = mpe("Wi-Fi | 2412 | 20 | 3 | 20 | 0.0197 | 1.0", ZIGBEE, before=APART).encode()
OVER = mpe("Wi-Fi | 2412 | 36.0 | 3 | 20 | 1.580 | 1.0", ZIGBEE, before=APART).encode()
LOWERED = mpe(ZIGBEE, "Wi-Fi | 2412 | 33.0 | 3 | 20 | 0.792 | 1.0", before=APART).encode()


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    with served(tmp_path_factory.mktemp("served"), *OPTIONS) as (_, address, link):
        yield address, link


@pytest.fixture
def home(page, server):
    """The empty list."""
    page.on("filechooser", lambda _: None)  # Listening takes a moment to start, and a key press does not wait.
    page.goto(server[1])
    page.wait_for_selector("#reviews", state="attached")
    yield page
    headers = {"Authorization": f"Bearer {server[1].partition('=')[2]}"}
    page.goto(server[0])
    idle(page)
    for line in page.locator("[data-review]").all():
        page.request.delete(f"{server[0]}desk/reviews/{line.get_attribute('data-review')}", headers=headers)


def idle(page):
    page.wait_for_selector('main[aria-busy="false"]', state="attached")


def choose(page, files, picker="#picker"):
    page.set_input_files(
        picker, [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
    )


def opened(page, name, data):
    choose(page, {name: data})
    page.wait_for_selector(".review")
    idle(page)
    return page


def drop(page, name, data):
    script = "([name, text]) => { const d = new DataTransfer(); d.items.add(new File([text], name)); return d; }"
    page.dispatch_event("main", "drop", {"dataTransfer": page.evaluate_handle(script, [name, data.decode()])})


def keys(page, *presses):
    for key in presses:
        page.keyboard.press(key)
        idle(page)


def tab_to(page, selector):
    for _ in range(150):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"Tab does not reach {selector}")


def submit(page, field, value):
    page.fill(field, value)
    page.press(field, "Enter")
    idle(page)


def press(page, selector):
    page.click(selector)
    idle(page)


def download(page, button):
    page.click("#downloads summary")
    with page.expect_download() as started:
        page.click(f"text={button}")
    return started.value.suggested_filename, io.BytesIO(started.value.path().read_bytes())


def fits(page):
    panels = "[document.documentElement, ...document.querySelectorAll('.panel, #editor[open]')]"
    return page.evaluate(f"{panels}.every(each => each.scrollWidth <= each.clientWidth)")


def test_follow_a_finding_correct_an_input_and_download(home):
    page = opened(home, "lock.pdf", SMART_LOCK.read_bytes())
    page.click("#finding-1 summary")
    assert in_view(page, ".mark.mismatch.chosen")
    press(page, '#finding-1 .correct:has-text("0.8 dBi")')
    submit(page, "#editor [name=value]", "plenty")
    assert "“plenty” is not a number" in page.inner_text("#editor .problem")
    submit(page, "#editor [name=value]", "-0,97")
    assert page.inner_text(".verdict .tally") == "1 note"
    name, marked = download(page, "Marked PDF")
    assert (name, "-0.97 dBi" in PdfReader(marked).pages[2].extract_text()) == ("lock-marked.pdf", True)
    name, letter = download(page, "Letter (Word)")
    assert name == "lock-letter.docx"
    assert any("-0.97 dBi" in paragraph.text for paragraph in docx.Document(letter).paragraphs)
    press(page, ".supplied [data-undo]")
    assert page.inner_text(".verdict .tally") == "1 error, 1 note"


def test_any_number_on_a_page_can_be_chosen_marked_or_not(home):
    page = opened(home, "lock.pdf", SMART_LOCK.read_bytes())
    press(page, '[data-number]:has(title:text-is("Not checked.")) >> nth=-1')
    assert "It is not part of what was checked." in page.inner_text("#editor")
    press(page, ".mark.mismatch")
    assert "What is 0.0113?" in page.inner_text("#editor")
    assert in_view(page, ".mark.mismatch") and in_view(page, "#finding-1 .formula")
    page.select_option("#editor [name=role]", "none")
    page.select_option("#editor [name=scope]", "column")
    press(page, "#editor .primary")
    assert "The column of 3 numbers" in page.inner_text(".supplied")
    assert page.locator(".mark.entered").count() == 3


def test_a_whole_review_with_the_keyboard_alone_at_700_px(home):
    page = home
    page.set_viewport_size({"width": 700, "height": 800})
    tab_to(page, "#add-files")
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Enter")
    chooser.value.set_files({"name": "over.txt", "mimeType": "text/plain", "buffer": OVER})
    page.wait_for_selector(".review")
    tab_to(page, "[data-to-numbers]")
    keys(page, "Enter", "ArrowLeft", "ArrowDown", "ArrowUp", "Enter")
    assert "What is 20? line 6, Wi-Fi" in page.inner_text("#editor")
    assert fits(page) and in_view(page, "#editor .primary")
    keys(page, "Tab")
    page.keyboard.type("1,000")
    keys(page, "Enter")
    assert page.locator("#editor .problem button").all_inner_texts() == ["1000", "1.000"]
    keys(page, "Enter")
    assert "read as distance 1000 cm" in page.inner_text(".supplied")
    assert page.evaluate("document.activeElement.textContent") == "20"
    tab_to(page, ".supplied [data-undo]")
    keys(page, "Enter")

    tab_to(page, "#radio-2")
    keys(page, "Enter")
    tab_to(page, "[name=distance]")
    page.keyboard.type("-20 cm")
    keys(page, "Enter")
    assert fits(page) and "a distance cannot be negative" in page.inner_text("#editor")
    keys(page, "Escape")
    assert page.evaluate("document.activeElement.id") == "radio-2"
    tab_to(page, "#remark")
    page.keyboard.type("Please sign it.")
    keys(page, "Tab", "Enter")
    assert page.input_value("#remark") == ""

    tab_to(page, "#revise summary")
    with page.expect_file_chooser() as chooser:
        keys(page, "Enter", "Tab", "Enter")
    chooser.value.set_files({"name": "lowered.txt", "mimeType": "text/plain", "buffer": LOWERED})
    page.wait_for_selector(".revision")
    assert fits(page) and "Turns the verdict" in page.inner_text(".revision")
    tab_to(page, "#downloads summary")
    with page.expect_download() as started:
        keys(page, "Enter", "Tab", "Tab", "Enter")
    letter = started.value.path().read_text("utf-8")
    assert all(
        words in letter for words in ("Item 1: Wrong verdict", "### 2. From the reviewer", "| 36.0 dBm | 33.0 dBm")
    )


def test_decisions_survive_reload_back_and_a_restart(page, tmp_path):
    original = tmp_path / "slip.txt"
    original.write_bytes(SLIP)
    with served(tmp_path, *OPTIONS, "--data-dir", "data") as (process, address, link):
        page.goto(link)
        idle(page)
        page.set_input_files("#picker", original)
        page.click("#finding-1 summary")
        submit(page, "[name=reason]", "agreed by phone")
        original.unlink()
        review = page.url
        assert "key=" not in review
        page.reload()
        page.click("#all-reviews")
        assert "1 dismissed" in page.inner_text("#reviews .details")
        page.go_back()
        assert "agreed by phone" in page.inner_text(".set-aside")
        process.kill()
        process.wait()
        press(page, "text=Restore")
        assert "rfcheck does not answer, so this was not done" in page.inner_text("#alert")
    with served(tmp_path, *OPTIONS, "--data-dir", "data") as (_, new_address, link):
        page.goto(review.replace(address, new_address))
        assert "only for the user who started rfcheck" in page.inner_text("form[data-key]")
        submit(page, "[name=link]", link)
        assert "agreed by phone" in page.inner_text(".set-aside")
        assert page.inner_text(".listing .mark.dismissed") == "0.0197"


def test_two_tabs_keep_both_their_decisions(home):
    first = opened(home, "slip.txt", SLIP)
    second = first.context.new_page()
    second.goto(first.url)
    second.fill("#remark", "From the second tab.")
    first.click("#finding-1 summary")
    submit(first, "[name=reason]", "from the first tab")
    second.click("#finding-1 summary")
    submit(second, "[name=reason]", "again")
    assert "dismissed meanwhile" in second.inner_text("#alert")
    press(second, "text=Add the item")
    assert all(words in second.inner_text(".panel") for words in ("From the second tab.", "from the first tab"))


def test_a_hundred_reviews_are_sorted_searched_retried_and_removed_at_700_px(home):
    page, hostile = home, "<img src=x onerror=alert(1)>.pdf"
    page.set_viewport_size({"width": 700, "height": 800})
    clean = {f"report-{number}.txt": mpe(WIFI, before=APART).encode() for number in range(97)}
    choose(
        page, {**clean, "slip.txt": SLIP, hostile: b"%PDF-1.7 broken", "big.pdf": bytes(2_000_000), "over.txt": OVER}
    )
    page.wait_for_selector('#count:text-is("100 reviews, the worst first")', timeout=120_000)
    assert page.inner_text("#alert span") == "big.pdf was not added. Over the limit of 1 MB for a file."
    assert page.locator("#reviews a").all_inner_texts()[:3] == ["over.txt", hostile, "slip.txt"]
    fills = page.eval_on_selector_all(".grade", "all => all.map(each => getComputedStyle(each).backgroundColor)")
    assert fills[0] != fills[2]
    assert fits(page) and page.locator("img").count() == 0
    keys(page, "/")
    page.keyboard.type("1 ERROR passes")
    assert page.locator("#reviews a:visible").all_inner_texts() == ["slip.txt"]
    keys(page, "ArrowDown", "Tab", "Enter")
    page.wait_for_selector('#count:text-is("1 of 100 reviews, the worst first")')
    keys(page, "ArrowUp", "ArrowDown", "Tab", "Tab", "Enter", "Tab", "Enter")
    page.wait_for_selector('#count:text-is("0 of 99 reviews, the worst first")')


def test_a_report_and_then_its_revision_can_be_dropped(home):
    drop(home, "over.txt", OVER)
    home.wait_for_selector(".review")
    idle(home)
    assert home.locator("text=Marked PDF").count() == 0
    drop(home, "lowered.txt", LOWERED)
    assert "1 fixed" in home.inner_text(".revision h2")
    home.click(".tabs >> text=Original")
    assert "Over the limit" in home.inner_text(".verdict:has-text('earlier version')")


def test_a_folder_and_a_file_can_be_dropped_together(home):
    data = {"items": [], "files": [str(SAMPLES / "doorbell-filing"), str(SMART_LOCK)], "dragOperationsMask": 1}
    devtools = home.context.new_cdp_session(home)
    for step in ("dragEnter", "dragOver", "drop"):
        devtools.send("Input.dispatchDragEvent", {"type": step, "x": 300, "y": 300, "data": data})
    home.wait_for_selector('#count:text-is("2 reviews, the worst first")')
    assert home.inner_text("li:has(.badge) .what").split()[:4] == ["doorbell-filing", "Filing", "1", "warning"]


def test_a_locked_pdf_asks_for_its_password(home):
    writer, locked = PdfWriter(clone_from=SAMPLES / "wifi-gateway-mpe.pdf"), io.BytesIO()
    writer.encrypt("sesame", algorithm="AES-128")
    writer.write(locked)
    page = opened(home, "locked.pdf", locked.getvalue())
    assert "--password" not in page.inner_text(".verdict")
    submit(page, "[name=password]", "barley")
    assert "password is wrong" in page.inner_text(".verdict")
    submit(page, "[name=password]", "sesame")
    assert page.locator(".sheet img").count() == len(writer.pages)


def test_a_folder_is_a_filing_whose_values_can_be_tried_at_700_px(home):
    page = home
    page.set_viewport_size({"width": 700, "height": 800})
    page.set_input_files("#folder-picker", SAMPLES / "doorbell-filing")
    page.wait_for_selector(".filing")
    assert fits(page)
    tab_to(page, '[aria-label^="Try gain 4.2 dBi"]')
    keys(page, "Enter")
    assert "set to 4.2 dBi, in place of 1.5 dBi, from test-report.pdf" in page.inner_text(".supplied")
    press(page, ".supplied [data-undo]")
    page.click("#item-1 summary")
    assert page.locator("#item-1 .cited").count() == 2
    submit(page, "#item-1 [name=reason]", "another antenna")
    assert "another antenna" in page.inner_text(".set-aside")
    assert download(page, "Marked PDF")[0] == "exposure-marked.pdf"
    page.click("text=Open exposure.pdf")
    press(page, "[data-number].ok")
    assert page.inner_text("#editor h2").startswith("What is ")
