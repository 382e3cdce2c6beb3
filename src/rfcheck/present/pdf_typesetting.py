"""Plain text set on new PDF pages, in a font that every viewer has."""

import unicodedata
from collections.abc import Iterator

from pdfminer.fontmetrics import FONT_METRICS
from pypdf import PageObject, PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

from rfcheck.model.safe_text import one_line

Colour = tuple[float, float, float]
INK: Colour = (0.11, 0.13, 0.19)

_WIDTH, _HEIGHT, _MARGIN = 595, 842, 56
_FONTS = {False: "Helvetica", True: "Helvetica-Bold"}
_SPELT = str.maketrans(
    {"π": "pi", "√": "sqrt", "≤": "<=", "≥": ">=", "−": "-", "→": "->", "λ": "lambda", "≈": "~", "Σ": "sum", "μ": "µ"}
)


class Typesetter:
    """Fills pages from the top down, and starts a new one when one is full."""

    def __init__(self) -> None:
        self._pages: list[list[str]] = [[]]
        self._y: float = _HEIGHT - _MARGIN

    def heading(self, text: str, size: float = 12) -> None:
        self._make_room(size + 50)
        self.paragraph(text, size=size, bold=True, space=14)

    def paragraph(
        self,
        text: str,
        *,
        label: str = "",
        indent: float = 0,
        size: float = 9.5,
        bold: bool = False,
        colour: Colour = INK,
        space: float = 4,
    ) -> None:
        """A `label` hangs in the indent."""
        self._y -= space
        for at, line in enumerate(_wrapped(_encodable(text), size, bold, _WIDTH - 2 * _MARGIN - indent)):
            self._make_room(size * 1.35)
            self._y -= size * 1.35
            if label and not at:
                self._show(label, _MARGIN, size, True, colour)
            self._show(line, _MARGIN + indent, size, bold, colour)

    def append_to(self, writer: PdfWriter) -> list[PageObject]:
        fonts = {
            NameObject(f"/{font}"): names(Type="Font", Subtype="Type1", BaseFont=font, Encoding="WinAnsiEncoding")
            for font in _FONTS.values()
        }
        pages = []
        for operations in self._pages:
            page = writer.add_blank_page(_WIDTH, _HEIGHT)
            page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): DictionaryObject(fonts)})
            content = DecodedStreamObject()
            content.set_data("\n".join(operations).encode())
            page[NameObject("/Contents")] = writer._add_object(content)
            # Stated outright, or the page would inherit the turn and crop of the report's own pages.
            page.rotation, page.cropbox = 0, page.mediabox
            pages.append(page)
        return pages

    def _make_room(self, height: float) -> None:
        if self._y - height < _MARGIN:
            self._pages.append([])
            self._y = _HEIGHT - _MARGIN

    def _show(self, text: str, x: float, size: float, bold: bool, colour: Colour) -> None:
        string = text.encode("cp1252").hex()
        self._pages[-1].append(
            f"BT {operands(colour)} rg /{_FONTS[bold]} {size} Tf {x} {self._y:.1f} Td <{string}> Tj ET"
        )


def names(**entries: str) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): NameObject(f"/{value}") for key, value in entries.items()})


def operands(numbers: tuple[float, ...]) -> str:
    return " ".join(f"{number:.2f}" for number in numbers)


def _encodable(text: str) -> str:
    """The standard fonts hold Western European letters only. Any other becomes its nearest, or a question mark."""

    def nearest(character: str) -> bytes:
        decomposed = unicodedata.normalize("NFKD", character)
        return character.encode("cp1252", "ignore") or decomposed.encode("cp1252", "ignore") or b"?"

    return b"".join(map(nearest, one_line(text).translate(_SPELT))).decode("cp1252")


def _wrapped(text: str, size: float, bold: bool, room: float) -> Iterator[str]:
    widths = FONT_METRICS[_FONTS[bold]][1]
    line, used = "", 0.0
    for character in " ".join(text.split()):
        line += character
        used += widths.get(character, 1000) * size / 1000
        if used > room:
            full, _, line = line.rpartition(" ") if " " in line else (line[:-1], "", character)
            used = sum(widths.get(each, 1000) for each in line) * size / 1000
            yield full
    yield line
