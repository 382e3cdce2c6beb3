"""A letter as a Word file."""

import io
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor

from rfcheck.model.safe_text import one_line
from rfcheck.present.letter import Block, Bullets, Facts, Heading, Paragraph, Table

_HEADING_POINTS = {1: 16, 2: 13, 3: 11}
_LABEL_WIDTH = Cm(3.6)


def as_word(letter: list[Block]) -> bytes:
    document = _blank_letter()
    for block in letter:
        _add(document, block)
    saved = io.BytesIO()
    document.save(saved)
    return saved.getvalue()


def _blank_letter() -> Document:
    document = docx.Document()
    properties = document.core_properties
    properties.author, properties.comments, properties.title = "rfcheck", "", "Review of an RF exposure report"
    properties.created = properties.modified = datetime.now(UTC)
    page = document.sections[0]
    page.left_margin = page.right_margin = Cm(2.5)
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size = "Arial", Pt(10)
    normal.paragraph_format.space_before = normal.paragraph_format.space_after = Pt(3)
    normal.paragraph_format.line_spacing = 1.1
    for level, points in _HEADING_POINTS.items():
        heading = document.styles[f"Heading {level}"]
        heading.element.rPr.remove(heading.element.rPr.find(qn("w:rFonts")))  # The theme's font would outrank ours.
        heading.font.size, heading.font.color.rgb = Pt(points), RGBColor(0x1B, 0x22, 0x30)
        heading.paragraph_format.space_before = Pt(0 if level == 1 else 12)
    return document


def _add(document: Document, block: Block) -> None:
    match block:
        case Heading(text, level):
            document.add_heading(one_line(text), level)
        case Paragraph(text, label):
            paragraph = document.add_paragraph()
            paragraph.paragraph_format.space_before = Pt(4 if label else 9)
            if label:
                paragraph.add_run(f"{label}: ").bold = True
            paragraph.add_run(one_line(text))
        case Bullets(items):
            for item in items:
                document.add_paragraph(one_line(item), "List Bullet")
        case Facts():
            _add_facts(document, block)
        case Table():
            _add_table(document, block)


def _add_facts(document: Document, facts: Facts) -> None:
    for label, value in facts.pairs:
        paragraph = document.add_paragraph()
        layout = paragraph.paragraph_format
        layout.left_indent, layout.first_line_indent = _LABEL_WIDTH, -_LABEL_WIDTH
        layout.space_before = layout.space_after = Pt(1)
        layout.keep_with_next = (label, value) != facts.pairs[-1]
        layout.tab_stops.add_tab_stop(_LABEL_WIDTH)
        paragraph.add_run(f"{label}\t").bold = True
        paragraph.add_run(one_line(value))
        for run in paragraph.runs:
            run.font.size = Pt(8) if facts.small else None


def _add_table(document: Document, table: Table) -> None:
    grid = document.add_table(0, len(table.header))
    grid.style = "Table Grid"
    for texts in [table.header, *table.rows]:
        for cell, text in zip(grid.add_row().cells, texts, strict=True):
            cell.paragraphs[0].add_run(one_line(text)).bold = texts is table.header
            cell.paragraphs[0].paragraph_format.keep_with_next = texts is table.header
