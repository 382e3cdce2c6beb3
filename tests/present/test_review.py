import io
import random
import re

import pytest
from PIL import Image
from pypdf import PdfReader
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from rfcheck.model.report import Gap, Report
from rfcheck.present import phrases
from rfcheck.present.documents import render
from rfcheck.present.review_badges import Badges
from rfcheck.present.review_chart import share_axis
from rfcheck.read import facsimile
from tests.present.browsing import in_view
from tests.present.made import HOSTILE, TEXT, pdf, report_on


def pages_shown(html):
    return [int(number) for number in re.findall(r'alt="Page (\d+)', html)]


@pytest.fixture
def opened(page, tmp_path):
    def open_review(data, **fields):
        path = tmp_path / "review.html"
        path.write_bytes(render("html", report_on(data, **fields), data))
        page.goto(path.as_uri())
        return page

    return open_review


def test_the_review_records_what_an_audit_needs():
    data = pdf(pages=3)
    report = report_on(data)
    html = render("html", report, data).decode()
    assert all(fact in html for fact in (report.sha256, f"rfcheck {report.version}", *report.editions))
    assert pages_shown(html) == [1, 2, 3]
    assert "data-dismiss" not in html


def test_of_a_long_report_only_the_pages_that_matter_are_shown(monkeypatch):
    monkeypatch.setattr(facsimile, "MOST_PAGES", 3)
    data = pdf(pages=30, on_page=22)
    html = render("html", report_on(data, gaps=[Gap(page=n, reason="a picture") for n in (5, 6, 7)]), data).decode()
    assert pages_shown(html) == [1, 5, 22]
    assert "Left out: 2–4, 6–21, 23–30." in html
    assert "Of these, 6–7 have marks" in html


def test_of_a_long_text_only_the_lines_that_matter_are_shown():
    data = b"filler\n" * 1000 + TEXT
    html = render("html", report_on(data, file="long.txt"), data).decode()
    assert "Lines 27–976 are left out." in html
    assert html.count("filler") == 50


def test_ten_grainy_pages_with_many_figures_take_under_two_megabytes():
    saved = io.BytesIO()
    canvas = Canvas(saved)
    noise = Image.frombytes("L", (600, 850), random.Random(0).randbytes(600 * 850))
    for _ in range(10):
        canvas.drawImage(ImageReader(noise.point(lambda level: 205 + level // 6)), 0, 0, 595, 842)
        canvas.showPage()
    canvas.save()
    density = report_on(pdf()).checks[2]
    checks = [density.model_copy(update={"id": str(n), "bbox": (99, 2 * n, 130, 2 * n + 9)}) for n in range(300)]
    review = render("html", Report(file="scan.pdf", status="findings", checks=checks), saved.getvalue())
    assert pages_shown(review.decode()) == list(range(1, 11))
    assert len(review) < 2_000_000


@pytest.mark.parametrize(
    ("box", "ink", "corner"),
    [
        ((40, 40, 60, 50), (0, 0, 1, 1), (60.8, 41.5)),
        ((40, 40, 60, 50), (61, 30, 99, 50), (32.2, 41.5)),
        ((80, 0, 100, 10), (0, 0, 1, 1), (72.2, 1.5)),
    ],
)
def test_a_badge_keeps_off_the_ink_and_on_the_page(box, ink, corner):
    picture, webp = Image.new("L", (100, 100), 255), io.BytesIO()
    picture.paste(0, ink)
    picture.save(webp, "WEBP", lossless=True)
    assert Badges(facsimile.PageImage(1, 100, 100, webp.getvalue()), [box]).place(box) == corner


def test_a_device_file_is_not_marked_as_if_it_were_its_report():
    html = render("html", report_on(TEXT, file="device.json"), b'{\n"format":\t1\n}').decode()
    assert "a device file holds the figures without their pages" in html
    assert 'class="listing' not in html


@pytest.mark.parametrize("text", ["dBi is misread", "e.i.r.p. is misread", "π is lost"])
def test_a_symbol_that_opens_a_sentence_keeps_its_case(text):
    assert phrases.sentence(text) == f"{text}."


def test_an_unreadable_file_shows_its_reason_and_no_tick():
    html = render("html", Report(file="x.pdf", status="unreadable", reason="a damaged PDF"), b"%PDF-").decode()
    assert "A damaged PDF." in html
    assert 'class="verdict unverified"' in html


@pytest.mark.parametrize(("ratio", "text"), [(0.0169, "1.69%"), (1, "100%"), (1.0004, "100.04%"), (0, "0%")])
def test_a_share_just_over_the_limit_is_not_rounded_onto_it(ratio, text):
    assert phrases.share(ratio) == text


def test_the_chart_holds_the_limit_and_every_share():
    (each,) = report_on(TEXT).assessments
    axis = share_axis([each.model_copy(update={"ratio": ratio}) for ratio in (0, 1e-30, 7)])
    positions = [float(axis.position(ratio).rstrip("%")) for ratio in (0, 0.001, 1, 7)]
    assert 0 == positions[0] < positions[1] < positions[2] < positions[3] < 100
    assert 1 in axis.ticks


@pytest.mark.parametrize("width", [1280, 390])
def test_a_finding_leads_to_its_figure_its_inputs_and_its_working(opened, page, width):
    page.set_viewport_size({"width": width, "height": 720})
    opened(pdf(pages=3, on_page=3))
    assert in_view(page, ".mark.mismatch")
    page.evaluate("document.querySelector('.source').scrollTo(0, 0)")
    assert not in_view(page, ".mark.mismatch")
    page.focus("#finding-1 summary")
    page.keyboard.press("Enter")
    assert in_view(page, ".mark.mismatch.chosen")
    assert "70.79 mW" in page.text_content(".mark.lit")
    assert in_view(page, "#finding-1 .formula")
    assert page.inner_text("#finding-1 .accepted") == "0.0167 to 0.0171 mW/cm²"
    assert page.evaluate("document.documentElement.scrollWidth") == width
    page.keyboard.press("ArrowDown")
    assert in_view(page, ".mark.rounding.chosen")
    assert page.locator(".mark.lit").count() == 0


@pytest.mark.parametrize("rotation", [0, 90])
def test_a_mark_covers_the_ink_of_its_number(opened, rotation):
    page = opened(pdf(rotation=rotation, crop=(100, 300, 450, 620)))
    page.click("#finding-1 summary")
    box = page.locator(".mark.mismatch rect").bounding_box()
    page.evaluate("document.querySelector('.sheet svg').remove()")
    around = {"x": box["x"] - 10, "y": box["y"] - 10, "width": box["width"] + 20, "height": box["height"] + 20}
    picture = Image.open(io.BytesIO(page.screenshot(clip=around))).convert("L")
    left, top, right, bottom = picture.point(lambda level: level < 128).getbbox()
    assert 10 <= min(left, top, picture.width - right, picture.height - bottom) < 25


def test_each_status_has_a_shape_and_a_mark_leads_back_to_its_entry(opened):
    page = opened(TEXT, file="lock.txt")
    shapes = page.eval_on_selector_all(
        ".listing .mark", "marks => marks.map(mark => [mark.textContent, mark.querySelector('use')?.href.baseVal])"
    )
    assert dict(shapes) == {
        "18.5": None,
        "70.79": "#ok",
        "0.0113": "#mismatch",
        "4.00": "#rounding",
        "0.55": "#unverified",
    }
    assert page.locator(".listing tr").first.locator("td").all_text_contents() == ["Wi-Fi", "18.5", "70.79", "0.0113"]
    page.click(".listing .mark.unverified")
    assert "No terms for Wi-Fi." in page.inner_text(".unchecked details[open]")
    page.click('.listing [data-finding="2"]')
    assert page.inner_text(".listing .mark.chosen") == "4.00"


def test_markup_stays_text(opened):
    name = "<img src=x onerror=alert(1)>\udcff.txt"
    page = opened(TEXT + HOSTILE.replace("\0", "").encode(), words=HOSTILE, file=name)
    for part in ("h1", ".identity", ".findings", ".unchecked", ".chart", ".device", ".record", ".listing"):
        assert "<img src=x onerror=alert(1)>" in page.text_content(part)
    assert page.locator("img").count() == 0
    assert page.locator("script").count() == 1


def test_print_holds_the_workings_and_every_page(opened):
    page = opened(pdf(pages=3))
    text = " ".join(each.extract_text() for each in PdfReader(io.BytesIO(page.pdf())).pages)
    assert all(words in text for words in ("0.0167 to 0.0171", "Page 3 of 3", "SHA-256"))
