"""Plain text set on new PDF pages, in fonts that every viewer has or stands in for."""

import unicodedata
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from pdfminer.fontmetrics import FONT_METRICS
from pypdf import PageObject, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject, NumberObject, TextStringObject

from rfcheck.model.safe_text import one_line

Colour = tuple[float, float, float]
INK: Colour = (0.11, 0.13, 0.19)

_WIDTH, _HEIGHT, _MARGIN = 595, 842, 56
_FONTS = {False: "Helvetica", True: "Helvetica-Bold"}
_SPELT = str.maketrans(
    {"π": "pi", "√": "sqrt", "≤": "<=", "≥": ">=", "−": "-", "→": "->", "λ": "lambda", "≈": "~", "Σ": "sum", "μ": "µ"}
)


class _AsianFont(NamedTuple):
    name: str
    ordering: str
    encoding: str
    codec: str  # Python's name for the characters that it has.


_ASIAN_FONTS = (
    _AsianFont("STSong-Light", "GB1", "UniGB-UCS2-H", "gbk"),
    _AsianFont("HYSMyeongJo-Medium", "Korea1", "UniKS-UCS2-H", "cp949"),
    _AsianFont("HeiseiMin-W3", "Japan1", "UniJIS-UCS2-H", "cp932"),
)


class Typesetter:
    """Fills pages from the top down, and starts a new one when one is full."""

    def __init__(self) -> None:
        self._pages: list[list[str]] = [[]]
        self._asian_fonts: set[_AsianFont] = set()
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
        fonts |= {NameObject(f"/{font.name}"): _composite(font) for font in sorted(self._asian_fonts)}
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
        operations = [f"BT {operands(colour)} rg {x} {self._y:.1f} Td"]
        for font, characters in groupby(text, _asian_font):
            string = "".join(characters).encode("utf-16-be" if font else "cp1252").hex()
            operations.append(f"/{font.name if font else _FONTS[bold]} {size} Tf <{string}> Tj")
            if font:
                self._asian_fonts.add(font)
        self._pages[-1].append(" ".join([*operations, "ET"]))


def _asian_font(character: str) -> _AsianFont | None:
    if character.encode("cp1252", "ignore"):
        return None
    return next((font for font in _ASIAN_FONTS if character.encode(font.codec, "ignore")), None)


def _composite(font: _AsianFont) -> DictionaryObject:
    """One of Adobe's standard East Asian fonts, which a PDF may name without embedding it."""
    descriptor = names(Type="FontDescriptor", FontName=font.name)
    metrics = {"Flags": 6, "ItalicAngle": 0, "Ascent": 880, "Descent": -120, "CapHeight": 880, "StemV": 60}
    descriptor.update({NameObject(f"/{key}"): NumberObject(value) for key, value in metrics.items()})
    descriptor[NameObject("/FontBBox")] = ArrayObject(map(NumberObject, (0, -120, 1000, 880)))
    glyphs = names(Type="Font", Subtype="CIDFontType0", BaseFont=font.name)
    glyphs[NameObject("/FontDescriptor")] = descriptor
    glyphs[NameObject("/CIDSystemInfo")] = DictionaryObject(
        {
            NameObject("/Registry"): TextStringObject("Adobe"),
            NameObject("/Ordering"): TextStringObject(font.ordering),
            NameObject("/Supplement"): NumberObject(2),
        }
    )
    composite = names(Type="Font", Subtype="Type0", BaseFont=font.name, Encoding=font.encoding)
    composite[NameObject("/DescendantFonts")] = ArrayObject([glyphs])
    return composite


def names(**entries: str) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): NameObject(f"/{value}") for key, value in entries.items()})


def operands(numbers: tuple[float, ...]) -> str:
    return " ".join(f"{number:.2f}" for number in numbers)


def _encodable(text: str) -> str:
    """A character that no standard font has becomes its nearest, or else its Unicode number."""

    def nearest(character: str) -> str:
        if character.encode("cp1252", "ignore"):
            return character
        western = unicodedata.normalize("NFKD", character).encode("cp1252", "ignore").decode("cp1252")
        return western or (character if _asian_font(character) else f"[U+{ord(character):04X}]")

    return "".join(map(nearest, one_line(text).translate(_SPELT)))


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
