"""Writes a report as a Word or Excel file."""

import io
import re
import zipfile

import docx
import openpyxl
from docx.enum.section import WD_ORIENT
from openpyxl.utils import get_column_letter

from .blocks import Heading, PageBreak, Table

NUMBER = re.compile(r"-?\d+(?:\.(\d+))?")
TIMESTAMP = re.compile(rb"\d{4}-\d\d-\d\dT[\d:]{8}Z")


def write_word(blocks, choices):
    style = "Table Grid" if choices.flip("ruled") else None
    document = docx.Document()
    page = document.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, page.page_height, page.page_width
    for block in blocks:
        match block:
            case Heading(text):
                document.add_heading(text, 2)
            case PageBreak():
                document.add_page_break()
            case Table():
                _add_word_table(document, block, style)
            case _:
                document.add_paragraph(block)
    return _save_without_timestamps(document)


def _add_word_table(document, table, style):
    grid = document.add_table(len(table.rows), len(table.rows[0]), style)
    for merge in table.merges:
        grid.cell(merge.top, merge.left).merge(grid.cell(merge.bottom, merge.right))
    for row, texts in zip(grid.rows, table.rows, strict=True):
        for cell, text in zip(row.cells, texts, strict=True):
            if text:
                cell.text = text
    document.add_paragraph()  # Word joins tables that touch


def write_excel(blocks, choices):
    as_numbers = choices.pick("cells", ["numbers", "numbers", "text"]) == "numbers"
    workbook = openpyxl.Workbook()
    sheet, top = workbook.active, 1
    for block in blocks:
        if isinstance(block, PageBreak):
            sheet, top = workbook.create_sheet("Results"), 1
        elif isinstance(block, Table):
            _add_excel_table(sheet, top, block, as_numbers)
            top += len(block.rows) + 1
        else:
            sheet.cell(top, 1, block.text if isinstance(block, Heading) else block)
            top += 2
    return _save_without_timestamps(workbook)


def _add_excel_table(sheet, top, table, as_numbers):
    for row, texts in enumerate(table.rows, top):
        for column, text in enumerate(texts, 1):
            sheet.column_dimensions[get_column_letter(column)].width = 28
            cell = sheet.cell(row, column, text or None)
            if as_numbers and (number := NUMBER.fullmatch(text)):
                cell.value = float(text)
                cell.number_format = f"0.{'0' * len(number[1])}" if number[1] else "0"
    for merge in table.merges:
        sheet.merge_cells(None, top + merge.top, merge.left + 1, top + merge.bottom, merge.right + 1)


def _save_without_timestamps(document):
    """The same seed must give the same bytes."""
    saved, output = io.BytesIO(), io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            content = TIMESTAMP.sub(b"2024-01-01T00:00:00Z", source.read(name))
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return output.getvalue()
