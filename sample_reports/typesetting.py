"""Sets a sample report as a PDF."""

from functools import partial
from io import BytesIO

from content import Block, Equation, Facts, Grid, Heading, Lab, NewPage, Sample
from reportlab.lib import colors
from reportlab.lib.enums import TA_CENTER, TA_LEFT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table

PAGE_WIDTH, PAGE_HEIGHT = A4
MARGIN = 50
FRAME_PADDING = 6
TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN
SHADE = colors.HexColor("#eceff3")
RULED = [
    ("GRID", (0, 0), (-1, -1), 0.5, colors.HexColor("#555555")),
    ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ("LEFTPADDING", (0, 0), (-1, -1), 3),
    ("RIGHTPADDING", (0, 0), (-1, -1), 3),
]
NOTICE = "Fictional sample. The laboratory, the applicant, the product and all data are invented."


def typeset(sample: Sample) -> bytes:
    # The footer prints the page count, which only a first pass can tell.
    _, page_count = _build(sample, page_count=0)
    return _build(sample, page_count)[0]


def _build(sample: Sample, page_count: int) -> tuple[bytes, int]:
    output = BytesIO()
    document = SimpleDocTemplate(
        output,
        pagesize=A4,
        leftMargin=MARGIN - FRAME_PADDING,
        rightMargin=MARGIN - FRAME_PADDING,
        topMargin=72,
        bottomMargin=58,
        title=f"{sample.title} (fictional sample)",
        author=sample.lab.name,
        invariant=1,
    )
    story = _cover(sample) + [_flowable(block, sample.lab) for block in sample.body]
    decorate = partial(_draw_header_and_footer, sample, page_count)
    document.build(story, onFirstPage=decorate, onLaterPages=decorate)
    return output.getvalue(), document.page


def _draw_header_and_footer(sample: Sample, page_count: int, canvas: Canvas, document: SimpleDocTemplate) -> None:
    lab, right, top = sample.lab, PAGE_WIDTH - MARGIN, PAGE_HEIGHT - 50
    canvas.saveState()
    canvas.setStrokeColor(lab.colour)
    canvas.line(MARGIN, top - 8, right, top - 8)
    canvas.line(MARGIN, 52, right, 52)
    canvas.setFillColor(lab.colour)
    canvas.setFont(lab.font, 13)
    canvas.drawString(MARGIN, top, lab.name)
    canvas.setFillColor("#444444")
    canvas.setFont(lab.font, 8)
    canvas.drawRightString(right, top, f"Report No.: {sample.number}")
    canvas.drawString(MARGIN, 40, f"{lab.name}, {lab.address}")
    canvas.drawRightString(right, 40, f"Page {document.page} of {page_count}")
    canvas.drawString(MARGIN, 29, NOTICE)
    canvas.restoreState()


def _cover(sample: Sample) -> list[Flowable]:
    lab = sample.lab
    title = _text(f"<b>{sample.title}</b>", lab, 21, TA_CENTER, textColor=lab.colour, spaceAfter=14)
    facts = {"Report No.": sample.number, "Date of issue": sample.issued, **sample.cover, "Test laboratory": lab.name}
    if not sample.full_page_cover:
        return [Spacer(0, 10), title, _facts(facts, lab)]
    terms = "The results apply only to the item assessed. This report may be reproduced only in full."
    return [
        Spacer(0, 110),
        title,
        Spacer(0, 40),
        _facts(facts, lab, size=11),
        Spacer(0, 50),
        _text("Prepared by: RF test engineer", lab, 10, spaceAfter=10),
        _text("Approved by: Technical manager", lab, 10, spaceAfter=50),
        _text(terms, lab, 8.5, TA_CENTER),
        PageBreak(),
    ]


def _flowable(block: Block, lab: Lab) -> Flowable:
    match block:
        case Heading(text):
            return _text(f"<b>{text}</b>", lab, 12, textColor=lab.colour, spaceBefore=13, spaceAfter=6, keepWithNext=1)
        case Equation(text):
            return _text(text, lab, 10.5, TA_CENTER, spaceBefore=3, spaceAfter=8)
        case Facts(rows):
            return _facts(rows, lab)
        case Grid():
            return _grid(block, lab)
        case NewPage():
            return PageBreak()
        case _:
            return _text(block, lab, 9.5, spaceAfter=6)


def _text(text: str, lab: Lab, size: float, alignment: int = TA_LEFT, **style: object) -> Paragraph:
    return Paragraph(
        text, ParagraphStyle("text", fontName=lab.font, fontSize=size, leading=size * 1.3, alignment=alignment, **style)
    )


def _facts(rows: dict[str, str], lab: Lab, size: float = 9) -> Table:
    cells = [[_text(f"<b>{label}</b>", lab, size), _text(value, lab, size)] for label, value in rows.items()]
    style = [*RULED, ("BACKGROUND", (0, 0), (0, -1), SHADE)]
    return Table(cells, [TEXT_WIDTH * 0.3, TEXT_WIDTH * 0.7], style=style, spaceAfter=8)


def _grid(grid: Grid, lab: Lab) -> Table:
    weights = [grid.first_column_weight] + [1.0] * (len(grid.header) - 1)
    cells = [[_text(f"<b>{label}</b>", lab, 7.5, TA_CENTER) for label in grid.header]]
    cells += [[_text(cell, lab, 8.5, TA_CENTER) for cell in row] for row in grid.rows]
    spans = [("SPAN", (0, index), (-1, index)) for index, row in enumerate(cells) if len(row) == 1]
    style = [*RULED, *spans, ("BACKGROUND", (0, 0), (-1, 0), SHADE)]
    widths = [TEXT_WIDTH * weight / sum(weights) for weight in weights]
    return Table(cells, widths, style=style, repeatRows=1, spaceAfter=8)
