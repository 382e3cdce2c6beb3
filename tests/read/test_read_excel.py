import io

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.drawing.image import Image as SheetImage
from PIL import Image

from rfcheck.errors import UnreadableError
from rfcheck.read.office.excel_numbers import formatted
from tests.read.reading import RESULTS, grids, lines, listed_at, read, saved, tables, unzipped, zipped

SHEET = "xl/worksheets/sheet1.xml"


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def edited(book, old, new):
    parts = unzipped(saved(book))
    parts[SHEET] = parts[SHEET].replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
    assert old in parts[SHEET]
    return zipped(parts | {SHEET: parts[SHEET].replace(old, new)})


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (4, "0.00", "4.00"),
        (2.675, "0.00", "2.68"),
        (-2.5, "0", "-3"),
        (-0.001, "0.00", "0.00"),
        (0.5, "#.##", ".5"),
        (0.5, ".00", ".50"),
        (1.5, "0.0##", "1.5"),
        (2402, "General", "2402"),
        (0.1 + 0.2, "General", "0.3"),
        (1 / 3, "General", "0.333333333"),
        (-3.98107170553, "General", "-3.981071706"),
        (0.0000123456789, "General", "1.23457E-05"),
        (123456789012345, "General", "1.23457E+14"),
        (1e-12, "General", "1E-12"),
        (0.12345, "0.0%", "12.3%"),
        (0.000089, "0.00E+00", "8.90E-05"),
        (9.999, "0.00E+00", "1.00E+01"),
        (12345, "##0.0E+0", "12.3E+3"),
        (1234567.891, "#,##0.00", "1,234,567.89"),
        (2402000, '0.0,," GHz"', "2.4 GHz"),
        (20, '0" cm"', "20 cm"),
        (3, r"0.0\ \d\B\m", "3.0 dBm"),
        (3, 'General" mW"', "3 mW"),
        (0.2, '0.0" mW/cm2"', "0.2 mW/cm2"),
        (-1.5, "0.00_);[Red]\\(0.00\\)", "(1.50)"),
        (-1.5, "0.00_ ;[Red]\\-0.00\\ ", "-1.50"),
        (1.5, "+0.0;-0.0;0", "+1.5"),
        (0, '0.0;-0.0;"-"', "-"),
        (0.0001, '[<0.001]"<0.001";0.000', "<0.001"),
        (0.25, '[<0.001]"<0.001";0.000', "0.250"),
        (0.25, "# ?/?", "0.25"),
        (1.25, "@", "1.25"),
        (45000, "d-mmm-yy", "2023-03-15"),
    ],
)
def test_a_number_reads_as_its_format_shows_it(value, code, shown):
    assert formatted(value, code) == shown


def test_cells_are_read_in_their_formats_without_the_margins():
    book = workbook([], [None, "Title"], [None, *RESULTS[0]], [None, "BLE", 4, -1.25], [None, "WLAN", 17.5, 2.1])
    for row in book.active["C4:D5"]:
        for cell in row:
            cell.number_format = "0.00"
    document = read(saved(book))
    assert (lines(document), tables(document)) == (["Title"], [RESULTS])
    assert listed_at(document, "2.10") == "2.10"


def test_a_general_number_has_the_digits_that_fit_its_column():
    book = workbook([1 / 3, 1 / 3])
    book.active.column_dimensions["B"].width = 30
    assert tables(read(saved(book))) == [[["0.333333", "0.333333333"]]]


def test_a_merged_range_is_one_text_repeated():
    book = workbook(["Mode", "Power"], [None, "dBm", "mW"], ["BLE", 3, 2])
    book.active.merge_cells("A1:A2")
    book.active.merge_cells("B1:C1")
    (rows,) = grids(read(saved(book)))
    assert rows[0][0] is rows[1][0]
    assert rows[0][1] is rows[0][2]


def test_hidden_sheets_rows_and_columns_are_left_out():
    book = workbook(["a", "hidden", "b"], ["hidden", 0, 0], [1, 0, 2])
    book.active.row_dimensions[2].hidden = book.active.column_dimensions["B"].hidden = True
    book.create_sheet().append(["hidden"])
    book.worksheets[1].sheet_state = "hidden"
    book.create_sheet().append(["Last sheet"])
    assert read(saved(book)).listing == ["a\tb", "1\t2", "Last sheet"]


def test_a_raised_run_follows_a_caret():
    text = CellRichText("10", TextBlock(InlineFont(vertAlign="superscript"), "-3"))
    assert lines(read(saved(workbook([text])))) == ["10^-3"]


def test_a_formula_reads_as_its_stored_result():
    assert tables(read(edited(workbook([2, "=A1*2"]), b"<v></v>", b"<v>4</v>"))) == [[["2", "4"]]]


def test_a_formula_may_result_in_no_text():
    assert lines(read(edited(workbook([2, '=""']), b'r="B1"', b'r="B1" t="str"'))) == ["2"]


@pytest.mark.parametrize("stored", [b"<v></v>", b"", b"<v>0</v>"])
def test_a_formula_that_was_never_calculated_is_refused(stored):
    with pytest.raises(UnreadableError, match="open the file in Excel and save it"):
        read(edited(workbook([2, "=A1*2"]), b"<v></v>", stored))


def test_far_cells_and_a_sheet_wide_merge_cost_nothing():
    book = workbook(["First"])
    book.active["XFD1048576"] = "Last"
    merge = b'</sheetData><mergeCells><mergeCell ref="A1:XFD1048575"/></mergeCells>'
    assert lines(read(edited(book, b"</sheetData>", merge))) == ["First", "Last"]


def test_a_pasted_picture_is_reported():
    book, file = workbook(["Results"]), io.BytesIO()
    Image.new("L", (400, 100)).save(file, "PNG")
    book.active.add_image(SheetImage(file), "A3")
    assert [place.line for place in read(saved(book)).pages[0].pictures()] == [2]
