"""Word, Excel and text files are read as a person sees them, and places are named as their users know them."""

import docx
import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font, PatternFill

import rfcheck
from rfcheck.errors import UnreadableError
from tests.read.reading import RESULTS, find, lines, read, saved, tables
from tests.read.word_files import cell, paragraph, row, run, table, word

WHITE = '<w:color w:val="FFFFFF"/>'


@pytest.mark.parametrize("formatting", ["<w:strike/>", "<w:dstrike/>", WHITE])
def test_struck_or_white_words_are_left_out(formatting):
    assert lines(read(word(paragraph("Gain ", run("2.5", formatting), "3.0")))) == ["Gain 3.0"]


def test_white_words_on_a_shaded_cell_are_read():
    heading = cell(paragraph(run("Mode", WHITE)), '<w:shd w:val="clear" w:fill="203040"/>')
    assert tables(read(word(table(row(heading, "Gain"), row("BLE", "2"))))) == [[["Mode", "Gain"], ["BLE", "2"]]]


@pytest.mark.parametrize(("first", "even"), [(False, False), (True, False), (False, True)])
def test_a_header_is_read_only_if_it_is_switched_on(first, even):
    document = docx.Document()
    (section,) = document.sections
    for name in ("header", "first_page_header", "even_page_header"):
        getattr(section, name).paragraphs[0].text = name
    section.different_first_page_header_footer, document.settings.odd_and_even_pages_header_footer = first, even
    expected = {"header", *["first_page_header"] * first, *["even_page_header"] * even}
    assert set(lines(read(saved(document)))) == expected


def test_a_place_in_word_is_a_table_and_a_row():
    results = table(*(row(*cells) for cells in RESULTS))
    document = read(word(paragraph("Title") + table(row("Model", "A")) + paragraph("Results") + results))
    place = find(document, "17.50").place()
    assert (place.where, place.line) == ("table 2, row 3", 6)
    assert find(document, "Results").place().where == "paragraph 2"


def workbook():
    book = openpyxl.Workbook()
    book.active.title = "MPE"
    for cells in RESULTS:
        book.active.append(cells)
    return book, book.active


def test_a_place_in_excel_is_a_sheet_and_a_cell_whatever_is_hidden():
    book, sheet = workbook()
    sheet.row_dimensions[2].hidden = True
    document = read(saved(book))
    assert find(document, "17.50").place().where == "sheet MPE, cell B3"
    assert document.hidden_rows == [("sheet MPE, row 2", RESULTS[1])]


def test_struck_and_white_cells_are_left_out():
    book, sheet = workbook()
    sheet["A1"].font, sheet["A1"].fill = Font(color="FFFFFF"), PatternFill("solid", fgColor="203040")
    sheet["B2"].font, sheet["C2"].font = Font(strike=True), Font(color="FFFFFF")
    sheet["B3"] = CellRichText(TextBlock(InlineFont(strike=True), "17.50"), "18.50")
    assert tables(read(saved(book))) == [[RESULTS[0], ["BLE", "", ""], ["WLAN", "18.50", "2.10"]]]


def test_only_a_formula_that_shows_needs_a_result():
    book, sheet = workbook()
    sheet["A4"], sheet["E1"] = "=1+1", "=2+2"
    sheet.row_dimensions[4].hidden = sheet.column_dimensions["E"].hidden = True
    assert tables(read(saved(book))) == [RESULTS]
    sheet.row_dimensions[4].hidden = False
    with pytest.raises(UnreadableError, match="MPE!A4"):
        read(saved(book))


@pytest.mark.parametrize("old", ["~~2.5~~", "<del>2.5</del>", "<s>2.5</s>", "<!-- 2.5 -->"])
def test_struck_text_and_comments_in_markup_are_left_out(old):
    assert lines(read(f"Gain {old}3.0 dBi".encode()))[0].split() == ["Gain", "3.0", "dBi"]


def test_a_leading_pipe_follows_an_empty_cell_where_other_rows_have_no_border():
    text = "Mode | Power | Gain\n | dBm | dBi\nBLE | 4.0 | 1.5"
    assert tables(read(text.encode()))[0][1] == ["", "dBm", "dBi"]


@pytest.mark.parametrize(("hidden", "notes"), [(["LTE B13", 782, 23.0, 20, 0.04], 1), (["Checked by", "QA", 2025], 0)])
def test_a_hidden_transmitter_draws_a_note(hidden, notes):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["RF exposure evaluation, 47 CFR 1.1310. FCC ID: 2ZZZZ-T1"])
    sheet.append(["Mode", "Frequency (MHz)", "EIRP (mW)", "Distance (cm)", "Power density (mW/cm2)", "Limit (mW/cm2)"])
    sheet.append(hidden)
    sheet.append(["BLE", 2402, 100, 20, 0.0199, 1])
    sheet.row_dimensions[3].hidden = True
    report = rfcheck.check_bytes(saved(book), "report.xlsx")
    found = [(finding.name, finding.severity, finding.places[0].where) for finding in report.findings]
    assert found == [("hidden-transmitter", "note", "sheet Sheet, row 3")] * notes
    assert (report.outcome, report.checks[0].where, report.checks[0].line) == ("pass", "sheet Sheet, cell E4", 3)
