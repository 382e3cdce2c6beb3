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
from rfcheck.read.document import Document, HiddenRow
from rfcheck.read.listing import Cell, Listing
from rfcheck.read.office.cells import Cells, add_sheet
from rfcheck.read.office.excel_numbers import WIDEST_GENERAL, formatted
from rfcheck.read.office.package import Package, crop_of, is_on, setting
from rfcheck.read.office.runs import Run, in_font, shown
from rfcheck.read.office.word_math import linear
from rfcheck.read.pictures import EMU_IN_A_POINT, is_large
from rfcheck.read.stored_picture import StoredPicture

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
            name = f"sheet {entry.get('name', '')}"
            add_sheet(listing, book.cells(sheet, entry.get("name", ""), listing.hidden_rows))
            for drawing in package.linked(part, "drawing"):
                _add_drawings(listing, package, drawing, name)
            if sheet.find("oleObjects") is not None:
                programs = (embedded.get("progId", "") for embedded in sheet.iter("oleObject"))
                is_document = any(
                    program.startswith(("Excel", "Word", "Worksheet", "Document")) for program in programs
                )
                listing.add_picture(StoredPicture(is_document=is_document), name)
    book.require_calculated()
    return listing.document()


class _Workbook:
    def __init__(self, package: Package, main: str) -> None:
        self.root = package.xml(main)
        self._items = package.linked_xml(main, "sharedStrings").findall("si")
        self._strings = list(map(_string, self._items))
        styles = package.linked_xml(main, "styles")
        codes = {**dict.fromkeys(_EAST_ASIAN_DATES, "yyyy-mm-dd"), **BUILTIN_FORMATS}
        codes |= {int(code.attrib["numFmtId"]): code.attrib["formatCode"] for code in styles.findall("numFmts/numFmt")}
        self._formats = {
            str(index): codes.get(int(style.get("numFmtId", 0)), "General")
            for index, style in enumerate(styles.findall("cellXfs/xf"))
        }
        self._struck, self._white = _unread_styles(styles)
        self._epoch = MAC_EPOCH if is_on(setting(self.root, "workbookPr[@date1904]", "date1904")) else WINDOWS_EPOCH
        self._results: set[str] = set()
        self._count = 0

    def cells(self, sheet: Element, name: str, with_content: list[HiddenRow]) -> Cells:
        """Hidden rows and columns are left out, and the rows after a hidden one move up.

        The hidden rows that hold something are added to `with_content`.
        """
        widths = _column_widths(sheet)
        cells: Cells = {}
        hidden_rows = []
        blank = self._struck if _may_be_coloured(sheet) else self._struck | self._white
        for number, row in _rows(sheet):
            if is_hidden := is_on(row.get("hidden")) or float(row.get("ht", 1)) == 0:
                hidden_rows.append(number)
            column = 0
            for element in row.findall("c"):
                column = coordinate_to_tuple(element.attrib["r"])[1] if "r" in element.attrib else column + 1
                width, reference = widths.get(column, _DEFAULT_WIDTH), f"{get_column_letter(column)}{number}"
                if element.get("s", "0") in blank and not self._is_rich(element):
                    continue
                if element.find("f") is not None and width and not is_hidden:
                    result = element.findtext("v")
                    if result is None or not (result or element.get("t") == "str"):
                        raise _uncalculated(f"the formula in {name}!{reference} has")
                    self._results.add(result)
                if cell := Cell.of(self._shown(element, width or _DEFAULT_WIDTH), f"sheet {name}, cell {reference}"):
                    self._add(1)
                    cells.setdefault(number, {})[column] = cell
            if is_hidden and number in cells:
                strings = [" ".join(cell.lines) for cell in cells[number].values()]
                with_content.append(HiddenRow(f"sheet {name}, row {number}", strings))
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

    def _is_rich(self, cell: Element) -> bool:
        """Whether parts of its text have a font of their own, which overrides the cell's."""
        value = cell.findtext("v")
        item = self._items[int(value)] if cell.get("t") == "s" and value else cell
        return item.find(".//rPr") is not None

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


def _unread_styles(styles: Element) -> tuple[set[str], set[str]]:
    """The cell styles that strike text out, and those that set it in white with no fill."""
    fonts, fills = styles.findall("fonts/font"), styles.findall("fills/fill")
    struck_fonts = {str(at) for at, font in enumerate(fonts) if is_on(setting(font, "strike"))}
    white_fonts = {str(at) for at, font in enumerate(fonts) if any(map(_is_white, font.findall("color")))}
    no_fills = {str(at) for at, fill in enumerate(fills) if setting(fill, "patternFill", "patternType") in ("", "none")}
    numbered = {str(at): style for at, style in enumerate(styles.findall("cellXfs/xf"))}
    return (
        {at for at, style in numbered.items() if style.get("fontId") in struck_fonts},
        {
            at
            for at, style in numbered.items()
            if style.get("fontId") in white_fonts and style.get("fillId") in no_fills
        },
    )


def _is_white(colour: Element) -> bool:
    return colour.get("rgb", "").upper().endswith("FFFFFF") or colour.attrib == {"theme": "0"}


def _may_be_coloured(sheet: Element) -> bool:
    """By something other than a cell's own fill."""
    return any(sheet.find(tag) is not None for tag in ("conditionalFormatting", "tableParts", "picture"))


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
        is_hidden = is_on(columns.get("hidden")) or float(columns.get("width", 1)) == 0
        width = 0 if is_hidden else min(max(fitting, _DEFAULT_WIDTH), WIDEST_GENERAL)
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
        if not is_on(setting(run, "rPr/strike"))
    ]
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), shown(runs))


def _add_drawings(listing: Listing, package: Package, part: str, sheet: str) -> None:
    """Text boxes and pictures float over a sheet, so they follow its cells."""
    links, root = package.links(part), package.xml(part)
    for alternatives in root.findall(".//AlternateContent"):
        del alternatives[1:]
    for anchor in root:
        for paragraph in anchor.iter("p"):
            for line in linear(paragraph).splitlines():
                listing.add_paragraph(line, f"{sheet}, a text box")
        extent = anchor.find(".//ext[@cx]")
        width, height = (
            inf if extent is None else float(extent.attrib[side]) / EMU_IN_A_POINT for side in ("cx", "cy")
        )
        if is_large(width, height):
            for image in anchor.iter("blip"):
                link = links.get(image.get("embed", ""))
                listing.add_picture(StoredPicture(package.picture(link), width, crop_of(anchor)), f"{sheet}, a picture")
