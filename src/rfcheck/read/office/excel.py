"""Excel files: what each visible sheet shows.

openpyxl's own loader is not used: it makes an object for every position of a merged range, however large, and
gives either a formula or its value, so it cannot tell an empty result from one that was never calculated.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from math import inf
from xml.etree.ElementTree import Element

import regex
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import coordinate_to_tuple, get_column_letter
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.read.document import Document
from rfcheck.read.listing import Cell, Listing, Picture
from rfcheck.read.office.cells import Cells, add_sheet
from rfcheck.read.office.excel_numbers import WIDEST_GENERAL, formatted
from rfcheck.read.office.package import Package, is_on, setting
from rfcheck.read.office.runs import Run, in_font, shown
from rfcheck.read.office.word_math import linear
from rfcheck.read.pictures import EMU_IN_A_POINT, is_large

_LAST_COLUMN = 16_384
_DEFAULT_WIDTH = 8  # Characters.
_COLUMN_PADDING = 0.7
_TALLEST_CELL = 8  # Rows.
_ESCAPED = regex.compile(r"_x([0-9A-Fa-f]{4})_")
_EAST_ASIAN_DATES = frozenset([*range(27, 37), *range(50, 59)])


def read_excel(package: Package, main: str) -> Document:
    book, listing = _Workbook(package, main), Listing()
    links = package.links(main)
    for entry in book.root.findall("sheets/sheet"):
        if entry.get("state", "visible") == "visible":
            part = links[entry.attrib["id"]].part
            sheet = package.xml(part)
            add_sheet(listing, book.cells(sheet, entry.get("name", "")))
            for drawing in package.linked(part, "drawing"):
                _add_drawings(listing, package, drawing)
            if sheet.find("oleObjects") is not None:
                listing.add_picture(Picture())
    book.require_calculated()
    return listing.document()


class _Workbook:
    def __init__(self, package: Package, main: str) -> None:
        self.root = package.xml(main)
        self._strings = [_string(item) for item in package.linked_xml(main, "sharedStrings").findall("si")]
        styles = package.linked_xml(main, "styles")
        codes = {**dict.fromkeys(_EAST_ASIAN_DATES, "yyyy-mm-dd"), **BUILTIN_FORMATS}
        codes |= {int(code.attrib["numFmtId"]): code.attrib["formatCode"] for code in styles.findall("numFmts/numFmt")}
        self._formats = {
            str(index): codes.get(int(style.get("numFmtId", 0)), "General")
            for index, style in enumerate(styles.findall("cellXfs/xf"))
        }
        self._epoch = MAC_EPOCH if is_on(setting(self.root, "workbookPr[@date1904]", "date1904")) else WINDOWS_EPOCH
        self._results: set[str] = set()
        self._count = 0

    def cells(self, sheet: Element, name: str) -> Cells:
        """Hidden rows and columns are left out, and the rows after a hidden one move up."""
        widths = _column_widths(sheet)
        cells: Cells = {}
        hidden_rows = []
        for number, row in _rows(sheet):
            if is_on(row.get("hidden")):
                hidden_rows.append(number)
            column = 0
            for element in row.findall("c"):
                column = coordinate_to_tuple(element.attrib["r"])[1] if "r" in element.attrib else column + 1
                width = widths.get(column, _DEFAULT_WIDTH)
                if element.find("f") is not None:
                    result = element.findtext("v")
                    if result is None or not (result or element.get("t") == "str"):
                        raise _uncalculated(f"the formula in {name}!{get_column_letter(column)}{number} has")
                    self._results.add(result)
                if cell := Cell.of(self._shown(element, width or _DEFAULT_WIDTH)):
                    self._add(1)
                    cells.setdefault(number, {})[column] = cell
        self._merge(sheet, cells)
        hidden = set(hidden_rows)
        return {
            number - bisect_left(hidden_rows, number): {at: cell for at, cell in row.items() if widths.get(at) != 0}
            for number, row in cells.items()
            if number not in hidden
        }

    def require_calculated(self) -> None:
        """Some programs store 0 for every formula and leave the calculation to Excel."""
        if self._results == {"0"} and is_on(setting(self.root, "calcPr[@fullCalcOnLoad]", "fullCalcOnLoad")):
            raise _uncalculated("its formulas have")

    def _shown(self, cell: Element, width: int) -> str:
        value = cell.findtext("v", "")
        match cell.get("t", "n"):
            case "inlineStr":
                return "".join(map(_string, cell.findall("is")))
            case "s" if value:
                return self._strings[int(value)]
            case "b":
                return "TRUE" if value == "1" else "FALSE"
            case "n" if value:
                return formatted(float(value), self._formats.get(cell.get("s", "0"), "General"), width, self._epoch)
        return value

    def _merge(self, sheet: Element, cells: Cells) -> None:
        """A range is spread only over rows and columns that hold something, since it may cover a whole sheet."""
        rows, columns = sorted(cells), sorted({column for row in cells.values() for column in row})
        for merged in sheet.findall("mergeCells/mergeCell"):
            first, _, last = merged.attrib["ref"].partition(":")
            (top, left), (bottom, right) = coordinate_to_tuple(first), coordinate_to_tuple(last or first)
            if cell := cells.get(top, {}).get(left):
                covered = columns[bisect_left(columns, left) : bisect_right(columns, right)]
                spanned = rows[bisect_left(rows, top) : bisect_right(rows, bottom)]
                self._add(len(covered) * len(spanned) - 1)
                for row in spanned:
                    cells[row].update(dict.fromkeys(covered, cell))
                if bottom - top <= len(spanned) + _TALLEST_CELL:  # Rows that only make a cell taller part no table.
                    for row in range(top + 1, bottom + 1):
                        cells.setdefault(row, {}).update(dict.fromkeys(covered, cell))

    def _add(self, count: int) -> None:
        self._count += count
        caps.require_within(self._count, caps.TABLE_CELLS, "table cells")


def _uncalculated(subject: str) -> UnreadableError:
    return UnreadableError(f"{subject} no stored result: open the file in Excel and save it")


def _rows(sheet: Element) -> Iterator[tuple[int, Element]]:
    number = 0
    for row in sheet.findall("sheetData/row"):
        number = int(row.get("r", number + 1))
        yield number, row


def _column_widths(sheet: Element) -> dict[int, int]:
    """How many characters of a General number each column shows; 0 for a hidden column."""
    widths: dict[int, int] = {}
    for columns in sheet.findall("cols/col"):
        fitting = int(float(columns.get("width", 0)) - _COLUMN_PADDING)
        width = 0 if is_on(columns.get("hidden")) else min(max(fitting, _DEFAULT_WIDTH), WIDEST_GENERAL)
        first, last = max(int(columns.attrib["min"]), 1), min(int(columns.attrib["max"]), _LAST_COLUMN)
        widths |= dict.fromkeys(range(first, last + 1), width)
    return widths


def _string(item: Element) -> str:
    runs = [
        Run(
            in_font(run.findtext("t", ""), setting(run, "rPr/rFont") or ""),
            setting(run, "rPr/vertAlign") == "superscript",
        )
        for run in [item, *item.findall("r")]
    ]
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), shown(runs))


def _add_drawings(listing: Listing, package: Package, part: str) -> None:
    """Text boxes and pictures float over a sheet, so they follow its cells."""
    links, root = package.links(part), package.xml(part)
    for alternatives in root.findall(".//AlternateContent"):
        del alternatives[1:]
    for anchor in root:
        for paragraph in anchor.iter("p"):
            for line in linear(paragraph).splitlines():
                listing.add_paragraph(line)
        extent = anchor.find(".//ext[@cx]")
        width, height = (
            inf if extent is None else float(extent.attrib[side]) / EMU_IN_A_POINT for side in ("cx", "cy")
        )
        if is_large(width, height):
            for image in anchor.iter("blip"):
                link = links.get(image.get("embed", ""))
                listing.add_picture(Picture(package.picture(link), width))
