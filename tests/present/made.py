"""A small source file and a report about it, made without the checker."""

import hashlib
import io

from pypdf import PdfReader, PdfWriter
from pypdf.generic import RectangleObject
from reportlab.pdfgen.canvas import Canvas

from rfcheck.model.report import Assessment, Check, Finding, Gap, Input, Occurrence, Report
from rfcheck.read.document import lines_of
from rfcheck.read.formats import read_document

HOSTILE = '</script><img src=x onerror=alert(1)>"{{7*7}} [a](http://x) | *b* \x00\x1b\u202e) 功率'
# Where each number is drawn, in the page's own coordinates.
DRAWN = {"18.5": (150, 500), "70.79": (230, 500), "0.0113": (310, 500), "4.00": (230, 470), "0.55": (310, 440)}
TEXT = b"Results <b>\nWi-Fi\t18.5\t70.79\t0.0113\nBLE\t6.0\t4.00\t\n\nThe sum is 0.55 in all.\n"


def pdf(pages=1, on_page=1, rotation=0, crop=None, password=None, **encryption):
    drawn = io.BytesIO()
    canvas = Canvas(drawn)
    for number in range(1, pages + 1):
        for text, (x, y) in DRAWN.items() if number == on_page else [("Nothing here", (150, 500))]:
            canvas.drawString(x, y, text)
        canvas.showPage()
    canvas.save()
    writer, saved = PdfWriter(clone_from=PdfReader(drawn)), io.BytesIO()
    for page in writer.pages:
        page.rotation = rotation
        if crop:
            page.cropbox = RectangleObject(crop)
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-128", **encryption)
    writer.write(saved)
    return saved.getvalue()


def places(data, password=None):
    with read_document(data, "file", password) as document:
        lines = [line for page in document.pages for block in page.blocks() for line in lines_of(block)]
    return {
        number: line.place(at, at + len(number)).model_dump()
        for number in DRAWN
        for line in lines
        if (at := line.string.find(number)) >= 0
    }


def report_on(data, password=None, words="Wi-Fi", **fields):
    """`words` goes into every field that can hold the report's own text."""
    at = places(data, password)
    dbm = Input(id="dbm", name="power", stated="18.5", unit="dBm", **at["18.5"])
    milliwatts = Input(id="mw", name="power", stated="70.79", unit="mW", **at["70.79"])
    power = {"quantity": "power", "unit": "mW", "transmitter": words}
    checks = [
        Check(id="mw", stated="70.79", recomputed=70.795, status="ok", inputs=[dbm], **power, **at["70.79"]),
        Check(id="ble", stated="4.00", recomputed=3.981, status="rounding", **power, **at["4.00"]),
        Check(
            id="density",
            transmitter=words,
            quantity="power_density",
            stated="0.0113",
            unit="mW/cm2",
            recomputed=0.01693,
            status="mismatch",
            formula="70.79 mW × 1.202 / (4π × (20 cm)²)",
            accepted=(0.0167, 0.0171),
            inputs=[milliwatts],
            **at["0.0113"],
        ),
        Check(
            id="sum", quantity="sum", stated="0.55", status="unverified", reason=f"no terms for {words}", **at["0.55"]
        ),
    ]
    density = Occurrence(check="density", transmitter=words, stated="0.0113 mW/cm²", expected="0.0169 mW/cm²")
    findings = [
        Finding(
            code="RF101",
            name="misrounded",
            severity="note",
            message="the power is misrounded",
            places=[Occurrence(check="ble", stated="4.00 mW", expected="3.98 mW", **at["4.00"])],
        ),
        Finding(
            code="RF201",
            name="wrong-unit",
            severity="error",
            message=f"the density of {words} is too low",
            clause="47 CFR 1.1310",
            correction="convert the gain from dBi",
            understates=True,
            places=[density.model_copy(update=at["0.0113"])],
        ),
    ]
    assessment = Assessment(
        transmitter=words, method="FCC MPE", value=0.0169, limit=1, ratio=0.0169, stated_ratio=0.0113, passes=True
    )
    usual = {
        "file": "lock.pdf",
        "status": "findings",
        "lab": words,
        "product": words,
        "verdict": "The device meets the limit.",
        "editions": ["47 CFR 1.1310 (2021)"],
        "assessments": [assessment],
        "checks": checks,
        "findings": findings,
        "gaps": [Gap(page=at["0.55"]["page"], reason="a picture was not read")],
        "sha256": hashlib.sha256(data).hexdigest(),
    }
    return Report(**usual | fields)
