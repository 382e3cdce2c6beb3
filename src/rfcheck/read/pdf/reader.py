"""PDF files. Every page's text is read at once; a page is laid out only when it is asked for."""

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.model.base import Place
from rfcheck.read.document import Block, Document, lines_of
from rfcheck.read.glyphs import plain_string
from rfcheck.read.layout.blocks import lay_out
from rfcheck.read.layout.lines import Word
from rfcheck.read.pdf.drawings import Drawings, drawings_of
from rfcheck.read.pdf.frame import Box, Frame
from rfcheck.read.pdf.garbled import is_garbled, second_opinion
from rfcheck.read.pdf.words import Glyphs
from rfcheck.read.pictures import whole_pictures

# Parsing a page is most of the cost, so a short file keeps its pages open; a long one would use too much memory.
_PAGES_KEPT_OPEN = 16
_CURVES_OF_OUTLINED_TEXT = 50
_STAMP = 40  # Characters: a page number or a stamp on a page that has no other text.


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
        caps.require_within(len(file), caps.PAGES, "pages")
        return Document([PdfPage(file, index, data, password) for index in range(len(file))], release=file.close)
    except BaseException:
        file.close()
        raise


def _spelt(blocks: list[Block]) -> str:
    return "\n".join(line.string for block in blocks for line in lines_of(block))


class PdfPage:
    def __init__(self, file: Any, index: int, data: bytes, password: str | None) -> None:
        self._file, self._number = file, index + 1
        self._open: tuple[Any, Any] | None = None
        self._drawings: Drawings | None = None
        self._blocks: list[Block] | None = None
        self._was_read = False
        self._unread: list[Box] | None = None
        self._recovered: list[Word] | None = None  # Stands in for PDFium's words where those are garbled.
        with self._handles() as (page, textpage):
            count = raw.FPDFText_CountChars(textpage.raw)
            caps.require_within(count, caps.GLYPHS_ON_A_PAGE, "glyphs on a page")
            buffer = (ctypes.c_ushort * (2 * max(count, 0) + 1))()
            written = raw.FPDFText_GetText(textpage.raw, 0, max(count, 0), buffer)
            self._glyphs = bytes(buffer)[: 2 * max(written - 1, 0)].decode("utf-16-le", "replace")
            self._shown = Frame(page.get_bbox(), page.get_rotation())
            if is_garbled(textpage.raw, count):
                media = Frame(page.get_mediabox(), self._shown.turn)
                self._recovered = second_opinion(data, password, self._number, media, self._shown)
        if self._recovered is None:
            self.text = plain_string(self._glyphs.replace("\r\n", "\n"))
        else:
            self.text = _spelt(self.blocks())

    @property
    def place(self) -> Place:
        return Place(page=self._number)

    def blocks(self) -> list[Block]:
        if self._blocks is None:
            pieces, drawings = self._content()
            self._blocks = lay_out(pieces, drawings.across, drawings.down)
        return self._blocks

    def pictures(self) -> list[Place]:
        return [Place(page=self._number, bbox=box) for box in self._unread_pictures()]

    def read_pictures(self) -> None:
        """Afterwards `pictures` gives only those that could not be made out."""
        from rfcheck.read.pdf.pictures import read_regions

        if self._was_read:
            return
        pieces, drawings = self._content()
        with self._handles() as (page, _):
            seen = read_regions(page, self._number, self._unread_pictures(), drawings.frame, pieces)
        self._was_read, self._unread = True, seen.illegible
        # A page that is read whole shows its drawn rules in the picture too, levelled along with the words.
        across, down = (drawings.across, drawings.down) if pieces else ([], [])
        self._blocks = lay_out(pieces + seen.words, across + seen.across, down + seen.down)
        self.text = _spelt(self._blocks)

    def _content(self) -> tuple[list[Word], Drawings]:
        with self._handles() as (page, textpage):
            if self._recovered is not None:
                self._drawings = drawings_of(page.raw, self._shown)
                return self._recovered, self._drawings
            glyphs = Glyphs(textpage.raw, self._glyphs, self._number, self._shown)
            self._drawings = drawings_of(page.raw, glyphs.upright)
            return glyphs.pieces(), self._drawings

    def _unread_pictures(self) -> list[Box]:
        if self._unread is None:
            if self._drawings is None:
                with self._handles() as (page, _):
                    self._drawings = drawings_of(page.raw, self._shown)
            whole_page = _, _, width, height = self._shown.box(*self._shown.visible)
            outlined = self._drawings.curves > _CURVES_OF_OUTLINED_TEXT and len(self.text.strip()) < _STAMP
            parts = [self._shown.box(*box) for box in self._drawings.pictures]
            self._unread = whole_pictures([whole_page] if outlined or self._recovered == [] else parts, width, height)
        return self._unread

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
