"""Small documents of a fictional filing, and short ways to check them."""

import io

from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

import rfcheck
from rfcheck import api
from rfcheck.filing.folder import FilingFile
from tests.reports import table

ID = "2ZZZZ-T1"
NO_OCR = rfcheck.Settings(ocr=False)
TESTED = (
    "The EUT was tested to ANSI C63.10 and 47 CFR 15.247. The test summary covers spurious emissions, band edges,\n"
    "occupied bandwidth and the antenna requirement, each with its test procedure and uncertainty.\n\n"
)


def lab_report(body, fcc_id=ID):
    return f"Radio Test Report\nFCC ID: {fcc_id}\n\n{TESTED}{body}"


def measured(mode, mhz, dbm, basis="Peak", **more):
    rows = table(f"Mode | Frequency (MHz) | {basis} output power (dBm) | Limit (dBm)", f"{mode} | {mhz} | {dbm} | 30")
    return lab_report(rows, **more)


def grant(*rows, notes="Output power listed is conducted.", kind="Digital Transmission System", fcc_id=ID):
    return (
        f"GRANT OF EQUIPMENT AUTHORIZATION\nDate of Grant: 01/02/2025\nNOT TRANSFERABLE\nFCC IDENTIFIER: {fcc_id}\n"
        f"Name of Grantee: Mock Devices\nEquipment Class: {kind}\nNotes: Sensor\n"
        "Grant Notes  FCC Rule Parts  Frequency Range (MHZ)  Output Watts\n\n" + "\n".join(rows) + f"\n\n{notes}\n"
    )


def manual(statement):
    return f"User Manual\n\nPress the button to turn on your sensor.\n\nFCC statement\n{statement}\n"


def antenna_sheet(body):
    return f"Antenna Specification\n\nImpedance: 50 ohm\nVSWR: 2.0\n{body}"


def pdf(*blocks):
    """A string is a paragraph, a list of rows a ruled table, and None a page break. A cell of "<" or "^" is merged."""
    story = []
    for block in blocks:
        if isinstance(block, list):
            style = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("FONTSIZE", (0, 0), (-1, -1), 8), *_spans(block)]
            cells = [["" if cell in "<^" else cell for cell in row] for row in block]
            story.append(Table(cells, style=style, spaceAfter=14, spaceBefore=8))
        else:
            lines = (block or "").splitlines()
            story += [Paragraph(line, getSampleStyleSheet()["Normal"]) for line in lines] or [PageBreak()]
    saved = io.BytesIO()
    SimpleDocTemplate(saved, invariant=1).build(story)
    return saved.getvalue()


def _spans(rows):
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            right = next((at for at in range(left + 1, len(row)) if row[at] != "<"), len(row)) - 1
            bottom = next((at for at in range(top + 1, len(rows)) if rows[at][left] != "^"), len(rows)) - 1
            if cell not in ("<", "^") and (right, bottom) != (left, top):
                yield "SPAN", (left, top), (right, bottom)


def read(content, name="exhibit", settings=NO_OCR):
    return api.read_exhibit(FilingFile(name, content.encode() if isinstance(content, str) else content), settings)


def facts(content, *quantities):
    found = read(content).stating(*quantities or ("power", "field_strength", "gain", "distance"))
    return [" ".join(filter(None, (fact.radio, fact.band_text, fact.with_basis))) for fact in found]


def check(settings=NO_OCR, **documents):
    return api.check_exhibits("filing", [read(text, name, settings) for name, text in documents.items()], settings)


def conflicts(filing):
    return [(finding.name, finding.severity) for finding in filing.findings]
