"""Writes a report as a PDF."""

import io
import textwrap
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth

from .blocks import Heading, PageBreak, Table

MARGIN = 40
CELL_FONT_SIZE = 8
CELL_GAP = 12
HEADER_LINE_LENGTH = 13


def write_pdf(blocks, choices):
    font = choices.pick("font", ["Helvetica", "Times-Roman"])
    rules = choices.pick("rules", ["grid", "grid", "horizontal", "none"])
    body = ParagraphStyle("body", fontName=font, fontSize=10, leading=13, spaceAfter=8)
    heading = ParagraphStyle("heading", body, fontSize=13, leading=16, spaceBefore=8)
    story, widest = [], 0
    for block in blocks:
        match block:
            case Heading(text):
                story.append(platypus.Paragraph(f"<b>{escape(text)}</b>", heading))
            case PageBreak():
                story.append(platypus.PageBreak())
            case Table():
                table, width = _table(block, font, rules)
                story.append(table if block.header_rows else platypus.KeepTogether(table))
                widest = max(widest, width)
            case _:
                story.append(platypus.Paragraph(escape(block), body))

    def number_page(canvas, document):
        canvas.setFont(font, 8)
        canvas.drawString(MARGIN, 25, f"Page {document.page}")

    output = io.BytesIO()
    size = A4 if widest < A4[0] - 2 * MARGIN - CELL_GAP else landscape(A4)
    margins = dict.fromkeys(["leftMargin", "rightMargin", "topMargin", "bottomMargin"], MARGIN)
    document = platypus.SimpleDocTemplate(output, pagesize=size, invariant=1, **margins)
    document.build(story, onFirstPage=number_page, onLaterPages=number_page)
    return output.getvalue()


def _table(table, font, rules):
    def lines(text, row):
        if row >= table.header_rows:
            return [text]
        return textwrap.wrap(text, HEADER_LINE_LENGTH, break_long_words=False, break_on_hyphens=False) or [""]

    def measure(text, row):
        return max(stringWidth(line, font, CELL_FONT_SIZE) for line in lines(text, row))

    style = [
        ("FONT", (0, 0), (-1, -1), font, CELL_FONT_SIZE),
        ("ALIGN", (0, 0), (-1, -1), "CENTER" if table.header_rows else "LEFT"),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *(("SPAN", (merge.left, merge.top), (merge.right, merge.bottom)) for merge in table.merges),
    ]
    if rules == "grid":
        style.append(("GRID", (0, 0), (-1, -1), 0.5, "black"))
    if rules == "horizontal":
        style.append(("LINEBELOW", (0, max(table.header_rows - 1, 0)), (-1, -1), 0.5, "black"))
    cells = [["\n".join(lines(text, index)) for text in row] for index, row in enumerate(table.rows)]
    widths = table.column_widths(measure, CELL_GAP)
    flowable = platypus.LongTable(
        cells, widths, style=style, repeatRows=table.header_rows, hAlign="LEFT", spaceAfter=16
    )
    return flowable, sum(widths)
