"""Results that are visible and not typed: read by OCR, or else a gap."""

import io
import math
import random
import struct

import docx
import pypdfium2
import pytest
from PIL import Image, ImageDraw, ImageFilter
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

import rfcheck
from rfcheck.read.ocr.reader import ocr_available
from rfcheck.read.stored_picture import StoredPicture
from tests.read.outlines import draw_outlined
from tests.read.reading import pdf, saved

A4 = (595, 842)
HEAD = ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Density (mW/cm2)", "Limit (mW/cm2)"]
WLAN = ["WLAN", "2437", "20.0", "2.0", "20", "0.0315", "1.0"]
LTE = ["LTE", "1880", "40.0", "6.0", "20", "7.9201", "1.0"]
OPENING = ["RF Exposure Evaluation", "FCC ID: 2ZZZZ-T1", "MPE calculation according to 47 CFR 1.1310."]
needs_ocr = pytest.mark.skipif(not ocr_available(), reason="the ocr extra is not installed")


def draw_rows(canvas, rows, top, draw=Canvas.drawString):
    canvas.setFont("Helvetica", 8)
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            draw(canvas, 24 + 79 * across, top - 14 - 20 * down, cell)
    canvas.grid([20 + 79 * at for at in range(8)], [top - 20 * at for at in range(len(rows) + 1)])


def typed(canvas):
    for at, line in enumerate(OPENING):
        canvas.drawString(20, 720 - 16 * at, line)
    draw_rows(canvas, [HEAD, WLAN], 660)


def rendered(data):
    return pypdfium2.PdfDocument(data)[0].render(3).to_pil().convert("L")


def table_picture():
    return rendered(pdf(lambda canvas: draw_rows(canvas, [HEAD, LTE], 50), size=(595, 60)))


def beside_typed_results(image, caption="", size=(595, 60)):
    def draw(canvas):
        typed(canvas)
        canvas.drawString(20, 570, caption)
        canvas.drawImage(ImageReader(image), 0, 560 - size[1], *size)

    return pdf(draw, size=A4)


def in_a_pdf():
    return beside_typed_results(table_picture())


def in_word():
    document, file = docx.Document(), io.BytesIO()
    for line in OPENING:
        document.add_paragraph(line)
    for cells, row in zip((HEAD, WLAN), document.add_table(2, 7).rows, strict=True):
        for string, cell in zip(cells, row.cells, strict=True):
            cell.text = string
    table_picture().save(file, "PNG")
    document.add_picture(file, width=docx.shared.Pt(595))
    return saved(document)


def on_a_scan_with_a_typed_footer(before=(typed,)):
    def scan(canvas):
        canvas.drawImage(ImageReader(rendered(pdf(lambda page: draw_rows(page, [HEAD, LTE], 600), size=A4))), 0, 0, *A4)
        canvas.drawString(20, 30, "Report 25-0107 may be copied only in full, with the laboratory's consent.")

    return pdf(*before, scan, size=A4)


def only_a_scan_with_a_typed_footer():
    return on_a_scan_with_a_typed_footer(before=())


def as_outlines():
    return pdf(lambda canvas: (typed(canvas), draw_rows(canvas, [HEAD, LTE], 560, draw_outlined)), size=A4)


def check(data, ocr):
    return rfcheck.check_bytes(data, "report", rfcheck.Settings(ocr=ocr))


each_kind = pytest.mark.parametrize(
    "make", [in_a_pdf, in_word, on_a_scan_with_a_typed_footer, only_a_scan_with_a_typed_footer, as_outlines]
)


@each_kind
def test_without_ocr_a_table_that_is_not_typed_is_a_gap(make, monkeypatch):
    monkeypatch.setattr("rfcheck.extract.pipeline.ocr_available", lambda: False)
    report = check(make(), ocr=True)
    assert report.status == "incomplete"
    assert ["install the ocr extra" in gap.reason for gap in report.gaps] == [True]


@needs_ocr
@each_kind
def test_with_ocr_it_is_read(make):
    report = check(make(), ocr=True)
    assert report.outcome == "fail"
    assert [(found.status, found.origin) for found in report.checks if found.stated == "7.9201"] == [("ok", "ocr")]


def logo():
    def draw(canvas):
        canvas.circle(40, 40, 30, fill=1)
        canvas.setFont("Helvetica-Bold", 30)
        canvas.drawString(80, 40, "Northfield Labs")
        canvas.setFont("Helvetica", 10)
        canvas.drawString(80, 20, "Testing and certification")

    return rendered(pdf(draw, size=(320, 80)))


def signature():
    image = Image.new("L", (960, 240), 255)
    points = [(60 + 4 * at + 30 * math.cos(at / 2), 120 + 70 * math.sin(at / 3)) for at in range(200)]
    ImageDraw.Draw(image).line(points, 0, 4)
    return image


def photograph():
    return Image.frombytes("L", (320, 80), random.Random(1).randbytes(25_600)).filter(ImageFilter.GaussianBlur(1))


@pytest.mark.parametrize("make", [logo, signature, photograph])
def test_a_logo_a_signature_or_a_photograph_makes_no_gap(make):
    report = check(beside_typed_results(make(), size=(320, 80)), ocr=False)
    assert (report.gaps, report.outcome) == ([], "pass")


@pytest.mark.parametrize(("caption", "gaps"), [("3.1 Limits", 0), ("Results against the limit", 1), ("LTE", 1)])
def test_a_picture_that_is_introduced_as_the_rule_makes_no_gap(caption, gaps):
    assert len(check(beside_typed_results(table_picture(), caption), ocr=False).gaps) == gaps


def test_stationery_makes_no_gap():
    def letterhead(canvas):
        for y in (20, 32, 44, 800, 812):
            canvas.drawString(
                20, y, "Northfield Labs, 1 Long Road, Northfield. This report may be copied only in full."
            )

    paper = ImageReader(rendered(pdf(letterhead, size=A4)))
    assert check(pdf(lambda canvas: (canvas.drawImage(paper, 0, 0, *A4), typed(canvas)), size=A4), ocr=False).gaps == []


@pytest.mark.parametrize(("texts", "expected"), [(14, True), (1, False)])
def test_a_metafile_with_many_texts_holds_print(texts, expected):
    header = struct.pack("<II32x4s44x", 1, 88, b" EMF")
    assert StoredPicture(header + struct.pack("<II72x", 84, 80) * texts).holds_print() is expected
