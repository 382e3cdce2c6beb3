"""PDF files. Every page's text is read at once; a page is laid out only when it is asked for."""

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfcheck import limits
from rfcheck.errors import UnreadableError
from rfcheck.model.base import Place
from rfcheck.read.document import Block, Document, lines_of
from rfcheck.read.glyphs import plain_string
from rfcheck.read.layout import lay_out
from rfcheck.read.pdf_drawings import Drawings, drawings_of
from rfcheck.read.pdf_frame import Box, Frame
from rfcheck.read.pdf_words import Glyphs
from rfcheck.read.words import Word

# Parsing a page is most of the cost, so a short file keeps its pages open; a long one would use too much memory.
_PAGES_KEPT_OPEN = 16
_SMALLEST_PICTURE = (140, 24)  # Points.
_CURVES_OF_OUTLINED_TEXT = 50


def open_pdf(data: bytes, password: str | None) -> Any:
    try:
        return pdfium.PdfDocument(data, password=password)
    except pdfium.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            cause = "the password is wrong" if password else "password-protected: give its password with --password"
        elif error.err_code == raw.FPDF_ERR_SECURITY:
            cause = "encrypted with a certificate or rights management, which cannot be opened"
        else:
            cause = "a damaged PDF" if b"%%EOF" in data[-2048:] else "a truncated PDF: its end is missing"
        if password and error.err_code == raw.FPDF_ERR_PASSWORD:
            # One password serves a whole call, and some of its files may need none.
            try:
                return pdfium.PdfDocument(data)
            except pdfium.PdfiumError:
                pass
        raise UnreadableError(cause) from error


def read_pdf(data: bytes, password: str | None) -> Document:
    file = open_pdf(data, password)
    try:
        limits.require_within(len(file), limits.PAGES, "pages")
        return Document([PdfPage(file, index) for index in range(len(file))], release=file.close)
    except BaseException:
        file.close()
        raise


class PdfPage:
    def __init__(self, file: Any, index: int) -> None:
        self._file, self._number = file, index + 1
        self._open: tuple[Any, Any] | None = None
        self._drawings: Drawings | None = None
        self._blocks: list[Block] | None = None
        with self._handles() as (page, textpage):
            count = raw.FPDFText_CountChars(textpage.raw)
            limits.require_within(count, limits.GLYPHS_ON_A_PAGE, "glyphs on a page")
            buffer = (ctypes.c_ushort * (2 * max(count, 0) + 1))()
            written = raw.FPDFText_GetText(textpage.raw, 0, max(count, 0), buffer)
            self._glyphs = bytes(buffer)[: 2 * max(written - 1, 0)].decode("utf-16-le", "replace")
            self._shown = Frame(page.get_bbox(), page.get_rotation())
        self.text = plain_string(self._glyphs.replace("\r\n", "\n"))

    @property
    def place(self) -> Place:
        return Place(page=self._number)

    def blocks(self) -> list[Block]:
        if self._blocks is None:
            pieces, drawings = self._content()
            self._blocks = lay_out(pieces, drawings.across, drawings.down)
        return self._blocks

    def pictures(self) -> list[Place]:
        return [Place(page=self._number, bbox=box) for box in self._picture_boxes()]

    def read_pictures(self) -> None:
        from rfcheck.read.ocr import read_regions

        pieces, drawings = self._content()
        with self._handles() as (page, _):
            seen = read_regions(page, self._number, self._picture_boxes(), pieces)
        self._blocks = lay_out(pieces + seen.words, drawings.across + seen.across, drawings.down + seen.down)
        self.text = "\n".join(line.string for block in self._blocks for line in lines_of(block))

    def _content(self) -> tuple[list[Word], Drawings]:
        with self._handles() as (page, textpage):
            glyphs = Glyphs(textpage.raw, self._glyphs, self._number, self._shown)
            self._drawings = drawings_of(page.raw, glyphs.upright)
            return glyphs.pieces(), self._drawings

    def _picture_boxes(self) -> list[Box]:
        if self._drawings is None:
            with self._handles() as (page, _):
                self._drawings = drawings_of(page.raw, self._shown)
        if self._drawings.curves > _CURVES_OF_OUTLINED_TEXT and not self._glyphs.strip():
            return [self._shown.box(*self._shown.visible)]
        width, height = _SMALLEST_PICTURE
        boxes = [self._shown.box(*box) for box in self._drawings.pictures]
        return [box for box in boxes if box[2] - box[0] >= width and box[3] - box[1] >= height]

    @contextmanager
    def _handles(self) -> Iterator[tuple[Any, Any]]:
        if self._open is None:
            try:
                page = self._file[self._number - 1]
                self._open = page, page.get_textpage()
            except pdfium.PdfiumError as error:
                raise UnreadableError(f"a damaged PDF: page {self._number} cannot be read") from error
        page, textpage = self._open
        try:
            yield page, textpage
        finally:
            if self._number > _PAGES_KEPT_OPEN:
                self._open = None
                page.close()
