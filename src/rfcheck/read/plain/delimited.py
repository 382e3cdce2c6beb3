"""CSV and TSV files."""

import csv
import io

import regex

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.read.document import Document
from rfcheck.read.listing import Cell, Listing
from rfcheck.read.office.cells import Cells, add_sheet
from rfcheck.read.plain.decoding import decode

_DECLARED = regex.compile(r'"?sep=(.)"?[,;\t]*\n', regex.I)
_QUOTED = regex.compile(r'"[^"]*+"')
# A comma or semicolon before a space may be punctuation, and a comma between digits a decimal mark.
_SURELY_PARTING = {
    "\t": regex.compile("\t"),
    ";": regex.compile(";(?! )"),
    ",": regex.compile(r"(?<!\d),\d|,(?![ \d])"),
}
_WEIGHT_OF_ANY = 0.2


def read_delimited(data: bytes) -> Document:
    caps.require_within(len(data), caps.TEXT_BYTES, "bytes in a text file")
    text = decode(data)
    caps.require_within(max(map(len, text.split("\n"))), caps.LINE_LENGTH, "characters on a line")
    declared = _DECLARED.match(text)
    separator, text = (declared[1], text[declared.end() :]) if declared else (_separator(text), text)
    cells: Cells = {}
    count = 0
    try:
        for number, row in enumerate(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)):
            if filled := {column: Cell.of(field) for column, field in enumerate(row) if field.strip()}:
                cells[number] = filled
                count += len(filled)
                caps.require_within(count, caps.TABLE_CELLS, "table cells")
    except (csv.Error, ValueError) as error:
        raise UnreadableError("a damaged CSV file: a quotation mark is never closed, or sep= is wrong") from error
    listing = Listing()
    add_sheet(listing, cells)
    return listing.document()


def _separator(text: str) -> str:
    bare = _QUOTED.sub("x", text)

    def evidence(separator: str) -> float:
        return len(_SURELY_PARTING[separator].findall(bare)) + _WEIGHT_OF_ANY * bare.count(separator)

    return max(_SURELY_PARTING, key=evidence)
