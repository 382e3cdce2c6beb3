"""Write rows as CSV, Excel or JSON lines, as they come, with report text kept as text."""

import codecs
import csv
import io
import json
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from itertools import chain, islice
from typing import IO, Any

from rfcheck.model.safe_text import printable

Rows = Iterable[dict[str, Any]]

ROWS_IN_A_SHEET = 1_048_575

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_EXCEL_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_WIDE_COLUMNS = {
    "path",
    "message",
    "verdict",
    "reason",
    "correction",
    "about",
    "lab",
    "lab_group",
    "product",
    "working",
}


def write_jsonl(rows: Rows, file: IO[bytes]) -> None:
    for row in rows:
        file.write(json.dumps(row, separators=(",", ":")).encode() + b"\n")


def write_csv(columns: Sequence[str], rows: Rows, file: IO[bytes]) -> None:
    # Excel needs the byte-order mark to read UTF-8. Quoting all text keeps it whole where `;` separates cells too.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(file), quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(columns)
    writer.writerows([_csv_cell(row[column]) for column in columns] for row in rows)


def write_xlsx(title: str, columns: Sequence[str], rows: Rows, file: IO[bytes]) -> None:
    from lxml.etree import SerialisationError
    from openpyxl import Workbook

    # openpyxl prints tracebacks for whatever it is left holding, so it zips to memory and its sheets are closed here.
    workbook, zipped = Workbook(write_only=True), io.BytesIO()
    try:
        _write_sheets(workbook, title, columns, iter(rows))
        workbook.save(zipped)
    except (OSError, SerialisationError) as error:
        raise OSError(f"cannot write to the temporary folder {tempfile.gettempdir()}: {error}") from error
    finally:
        for sheet in workbook:
            with suppress(Exception):
                sheet.close()
    file.write(zipped.getbuffer())


def _write_sheets(workbook: Any, title: str, columns: Sequence[str], remaining: Iterator[dict[str, Any]]) -> None:
    _write_sheet(workbook.create_sheet(title), columns, islice(remaining, ROWS_IN_A_SHEET))
    for number, first in enumerate(remaining, 2):
        further = chain([first], islice(remaining, ROWS_IN_A_SHEET - 1))
        _write_sheet(workbook.create_sheet(f"{title} {number}"), columns, further)


def _csv_cell(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text


def _write_sheet(sheet: Any, columns: Sequence[str], rows: Rows) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(column: str, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if column == "issued":
            return date.fromisoformat(value)
        text = _EXCEL_ESCAPE.sub("_x005F_", printable(value))
        if not text.startswith((*_FORMULA_STARTS, "#")):
            return text or None
        # openpyxl takes `=` for a formula and `#N/A` for an error. The prefix keeps the cell text when it is edited.
        literal = WriteOnlyCell(sheet, text)
        literal.data_type, literal.quotePrefix = "s", True
        return literal

    header = [WriteOnlyCell(sheet, column) for column in columns]
    for number, column in enumerate(columns, 1):
        header[number - 1].font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = 48 if column in _WIDE_COLUMNS else 16
    sheet.freeze_panes = "B2"
    sheet.append(header)
    last_row = 1
    for row in rows:
        sheet.append([cell(column, row[column]) for column in columns])
        last_row += 1
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last_row}"
