"""A letter as a Word file."""

import io
import zipfile
from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt, RGBColor

from rfcheck import caps
from rfcheck.errors import UsageError
from rfcheck.model.safe_text import one_line
from rfcheck.present.letter import Block, Bullets, Facts, Heading, Paragraph, Table

_HEADING_POINTS = {1: 16, 2: 13, 3: 11}
_LABEL_WIDTH = Cm(3.6)
_SLOT = "{{letter}}"
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")


def as_word(letter: list[Block], template: bytes | None = None) -> bytes:
    """The letter takes the place of a template's `{{letter}}` paragraph, or else follows the template's text."""
    document = _blank_letter() if template is None else open_template(template)
    body = document.element.body
    slot = next((each._p for each in document.paragraphs if each.text.strip().lower() == _SLOT), None)
    before = set(body)
    for block in letter:
        _add(document, block)
    if slot is not None:
        for element in [element for element in body if element not in before]:
            slot.addprevious(element)
        body.remove(slot)
    saved = io.BytesIO()
    document.save(saved)
    return saved.getvalue()


def open_template(template: bytes) -> Document:
    """Raises `UsageError` for anything but a .docx or .dotx file."""
    try:
        with zipfile.ZipFile(io.BytesIO(template)) as package:
            unpacked = sum(part.file_size for part in package.infolist())
            caps.require_within(unpacked, caps.UNPACKED_OFFICE_BYTES, "bytes unpacked")
            as_document = io.BytesIO()
            with zipfile.ZipFile(as_document, "w") as copy:
                for name in package.namelist():
                    part = package.read(name)
                    if name == "[Content_Types].xml":  # All that sets a .dotx apart.
                        part = part.replace(b"wordprocessingml.template.main", b"wordprocessingml.document.main")
                    copy.writestr(name, part)
        document = docx.Document(as_document)
        _add_missing_styles(document)
    except Exception as error:  # Damage surfaces from zipfile, zlib or the XML parser.
        raise UsageError("the letterhead is not a Word file that can be read: save it as .docx or .dotx") from error
    return document


def _add_missing_styles(document: Document) -> None:
    """Word saves only the styles that a file uses."""
    for level, points in _HEADING_POINTS.items():
        if f"Heading {level}" not in document.styles:
            heading = document.styles.add_style(f"Heading {level}", WD_STYLE_TYPE.PARAGRAPH, builtin=True)
            heading.base_style = document.styles.default(WD_STYLE_TYPE.PARAGRAPH)
            heading.font.size, heading.font.bold = Pt(points), True
            heading.paragraph_format.space_before, heading.paragraph_format.keep_with_next = Pt(12), True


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
            paragraph.paragraph_format.keep_with_next = text.endswith((",", ":")) or None
            if label:
                paragraph.add_run(f"{label}: ").bold = True
            paragraph.add_run(one_line(text))
        case Bullets(items):
            for item in items:
                if "List Bullet" in document.styles:
                    document.add_paragraph(one_line(item), "List Bullet")
                else:
                    document.add_paragraph(f"• {one_line(item)}")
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
    borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="999999"/>' for side in _SIDES)
    grid._tbl.tblPr.find(qn("w:tblW")).addnext(parse_xml(f"<w:tblBorders {nsdecls('w')}>{borders}</w:tblBorders>"))
    for texts in [table.header, *table.rows]:
        for cell, text in zip(grid.add_row().cells, texts, strict=True):
            cell.paragraphs[0].add_run(one_line(text)).bold = texts is table.header
            cell.paragraphs[0].paragraph_format.keep_with_next = texts is table.header
