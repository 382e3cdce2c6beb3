import io

import pypdfium2 as pdfium
import pytest
from pypdf import PdfReader
from pypdf.constants import UserAccessPermissions

from rfcheck.errors import UnreadableError, UsageError
from rfcheck.model.report import Report
from rfcheck.present.dismissal import dismiss, finding_key
from rfcheck.present.documents import render
from tests.present.made import DRAWN, HOSTILE, TEXT, pdf, report_on


def marked(report, data, password=None):
    return PdfReader(io.BytesIO(render("pdf", report, data, password)))


def comments(reader):
    return {each["/Contents"]: each for each in (entry.get_object() for entry in reader.pages[0]["/Annots"])}


def summary(reader):
    return " ".join(" ".join(page.extract_text() for page in reader.pages[1:]).split())


@pytest.mark.parametrize("crop", [None, (100, 300, 450, 620)])
@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_highlight_sits_on_its_number(rotation, crop):
    data = pdf(rotation=rotation, crop=crop)
    reader = marked(report_on(data), data)
    (highlight,) = (each for text, each in comments(reader).items() if text.startswith("1. "))
    x, y = DRAWN["0.0113"]
    assert highlight["/Subtype"] == "/Highlight"
    assert [float(side) for side in highlight["/Rect"]] == pytest.approx([x, y - 2, x + 37, y + 10], abs=4)
    assert reader.pages[1].rotation == 0


def test_a_highlight_tints_the_page_and_leaves_the_digits_legible():
    data = pdf()
    page = pdfium.PdfDocument(render("pdf", report_on(data), data))[0]
    x, y = DRAWN["0.0113"]
    box = 3 * x, 3 * (page.get_height() - y - 8), 3 * (x + 36), 3 * (page.get_height() - y)
    colours = page.render(scale=3).to_pil().crop(box).getcolors(100_000)
    red, green, _ = max(colours)[1]
    assert red == 255 > green
    assert (0, 0, 0) in [colour for _, colour in colours]


def test_a_box_found_by_ocr_gets_room_for_its_border():
    data = pdf()
    report = report_on(data)
    _, top, _, bottom = report.checks[2].bbox
    report.checks[2].origin = "ocr"
    (highlight,) = (each for text, each in comments(marked(report, data)).items() if text.startswith("1. "))
    assert highlight["/QuadPoints"][1] - highlight["/QuadPoints"][5] > 1.5 * (bottom - top)


def test_comments_and_summary_say_what_was_found_and_what_was_not_checked():
    data = pdf()
    report = report_on(data)
    reader = marked(report, data)
    kinds = {text.split()[0]: each["/Subtype"] for text, each in comments(reader).items()}
    assert kinds == {
        "Agrees:": "/Underline",
        "1.": "/Highlight",
        "2.": "/Highlight",
        "Unverified:": "/Highlight",
        "Not": "/Text",
    }
    assert any("Stated 0.0113 mW/cm², recomputed 0.0169 mW/cm²" in text for text in comments(reader))
    for fact in (report.sha256, f"rfcheck {report.version}", *report.editions, "3 of 4 figures", "no terms for Wi-Fi"):
        assert fact in summary(reader)
    assert reader.pages[0].extract_text() == PdfReader(io.BytesIO(data)).pages[0].extract_text()


def test_a_dismissed_finding_is_counted_and_not_marked():
    data = pdf()
    report = report_on(data)
    reader = marked(dismiss(report, [finding_key(report.findings[1])]), data)
    assert not any("0.0113" in text for text in comments(reader))
    assert "too low" not in summary(reader)
    assert "1 note, 1 dismissed" in summary(reader)


def test_the_summary_runs_on_to_more_pages_and_keeps_hostile_text_as_text():
    data = pdf()
    report = report_on(data, words=HOSTILE + "W" * 200)
    report.findings *= 15
    reader = marked(report, data)
    assert len(reader.pages) > 2
    assert summary(reader).count("<img src=x onerror=alert(1)>") >= 15
    assert report.sha256 in summary(reader)
    assert any("功率" in text and "\x1b" not in text for text in comments(reader))


def test_a_protected_file_stays_protected():
    data = pdf(password="sésame")
    reader = marked(report_on(data, "sésame"), data, "sésame")
    assert not reader.decrypt("")
    assert reader.decrypt("sésame")
    assert "too low" in summary(reader)


def test_a_file_that_anyone_may_open_keeps_its_restrictions_and_gains_no_password():
    data = pdf(password="", permissions_flag=UserAccessPermissions.all() & ~UserAccessPermissions.MODIFY)
    reader = marked(report_on(data), data, "meant for another file")
    assert reader.decrypt("")
    assert UserAccessPermissions.MODIFY not in reader.user_access_permissions
    assert UserAccessPermissions.PRINT in reader.user_access_permissions


def test_a_broken_cross_reference_table_is_repaired():
    data = pdf().replace(b"startxref", b"startxxxx")
    assert len(marked(report_on(data), data).pages) == 2


def test_only_a_readable_pdf_can_be_marked():
    with pytest.raises(UsageError, match=r"lock\.txt: only a PDF can be marked; use the html format"):
        render("pdf", report_on(TEXT, file="lock.txt"), TEXT)
    with pytest.raises(UnreadableError, match=r"x\.pdf: a damaged PDF"):
        render("pdf", Report(file="x.pdf", status="unreadable", reason="a damaged PDF"), b"%PDF-")


def test_the_summary_keeps_a_name_in_any_script():
    data = pdf()
    report = report_on(data).model_copy(update={"product": "智能灯 스위치 ก"})
    text = pdfium.PdfDocument(render("pdf", report, data))[1].get_textpage().get_text_range()
    assert "智能灯 스위치 [U+0E01]" in text
