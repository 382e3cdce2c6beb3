"""PDF files. Every page's text is read at once; a page is laid out only when it is asked for."""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from functools import partial
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.model.base import Place
from rfcheck.read.document import Block, Document, spelt
from rfcheck.read.glyphs import TICKED, UNTICKED, plain_string
from rfcheck.read.layout.blocks import lay_out
from rfcheck.read.layout.lines import Word, rows_of
from rfcheck.read.layout.ruled import Rule
from rfcheck.read.ocr.headings import doubt_garbled_columns
from rfcheck.read.pdf.calls import handle_of
from rfcheck.read.pdf.drawings import Drawings, drawings_of, may_have_pictures
from rfcheck.read.pdf.file import PdfFile
from rfcheck.read.pdf.frame import Box, Frame, area
from rfcheck.read.pdf.garbled import is_garbled, second_opinion
from rfcheck.read.pdf.lettering import Lettering
from rfcheck.read.pdf.printed import holds_unread_print, is_a_logo, pictures_among
from rfcheck.read.pdf.stamps import Stamps
from rfcheck.read.pdf.stationery import is_on_stationery, without_stationery
from rfcheck.read.pdf.struck import take_struck
from rfcheck.read.pdf.unseen import unseen_text
from rfcheck.read.pdf.words import Glyphs, indexed_text, turn_of
from rfcheck.read.text import Text

# Parsing a page is most of the cost, so a short file keeps its pages open; a long one would use too much memory.
_PAGES_KEPT_OPEN = 16
_VAIN_SECOND_OPINIONS = 2  # In a row. They are slow, and the pages after them have the same fonts.


def read_pdf(data: bytes, password: str | None) -> Document:
    file = PdfFile(data, password)
    try:
        caps.require_within(len(file), caps.PAGES, "pages")
        return Document([PdfPage(file, number) for number in range(1, len(file) + 1)], release=file.close)
    except BaseException:
        file.close()
        raise


@dataclass
class _Content:
    """What a person sees and is meant to, in the frame in which the text is upright."""

    words: list[Word]
    across: list[Rule]
    down: list[Rule]


@dataclass
class _Sight:
    """The same before its words are measured."""

    text: str  # With a tab for each glyph that is left out.
    recognised: set[int]
    across: list[Rule]
    down: list[Rule]
    words: list[Word] | None


class PdfPage:
    def __init__(self, file: PdfFile, number: int) -> None:
        self._file, self._number = file, number
        self._open: tuple[Any, Any] | None = None
        self._blocks: list[Block] | None = None
        self._sight: _Sight | None = None  # Kept only until it has become the content.
        self._content: _Content | None = None  # Kept only while there are pictures to add to it.
        self._unread: list[Box] | None = None  # In the upright frame.
        self._is_on_stationery = False
        self._tried: set[Box] = set()
        self._recovered: list[Word] | None = None  # Stands in for PDFium's words where those are garbled.
        with self._handles() as (page, textpage):
            count = raw.FPDFText_CountChars(textpage.raw)
            caps.require_within(count, caps.GLYPHS_ON_A_PAGE, "glyphs on a page")
            buffer = (ctypes.c_ushort * (2 * max(count, 0) + 1))()
            written = raw.FPDFText_GetText(textpage.raw, 0, max(count, 0), buffer)
            self._glyphs = bytes(buffer)[: 2 * max(written - 1, 0)].decode("utf-16-le", "replace")
            if is_garbled(handle_of(textpage), count):
                self._upright = self._shown
                self._recovered = []
                if file.vain_second_opinions < _VAIN_SECOND_OPINIONS:
                    unit = file.unit(number, page)
                    self._recovered = second_opinion(file.data, file.password, number, self._shown, unit)
                    file.vain_second_opinions = 0 if self._recovered else file.vain_second_opinions + 1
        self.text = (
            plain_string(self._glyphs.replace("\r\n", "\n")) if self._recovered is None else spelt(self.blocks())
        )

    @property
    def place(self) -> Place:
        return Place(page=self._number)

    def look(self) -> None:
        if self._blocks is None and not self._content:
            self._sighted()

    def blocks(self) -> list[Block]:
        if self._blocks is None:
            content = self._seen()
            self._blocks = lay_out(content.words, content.across, content.down)
        return self._blocks

    def forget_layout(self) -> None:
        if not self._tried:
            self._blocks = self._content = self._sight = None

    def pictures(self) -> list[Place]:
        return [self._place_of(box) for box in self._unread_pictures()]

    def printed_pictures(self, only: list[Place] | None = None) -> list[Place]:
        boxes = [box for box in self._unread_pictures() if only is None or self._place_of(box) in only]
        boxes = [box for box in boxes if not is_a_logo(box, self._upright)]
        if not boxes:
            return []
        with self._handles() as (page, _):
            words = self._seen().words
            are_small = all(area(box) < area(self._upright.whole) / 2 for box in boxes)
            with without_stationery(page) if self._is_on_stationery and are_small else nullcontext():
                boxes = [box for box in boxes if holds_unread_print(page, self._upright, box, words)]
        return list(map(self._place_of, boxes))

    def caption(self, picture: Place) -> str:
        tops = [box[1] for box in self._unread_pictures()]
        top = next(box[1] for box in self._unread_pictures() if self._place_of(box) == picture)
        ceiling = max((other for other in tops if other < top), default=0)
        rows = rows_of([word for word in self._seen().words if ceiling < word.baseline - 0.5 * word.size < top])
        return rows[-1].text().string if rows else ""

    def read_pictures(self, only: list[Place] | None = None, wanted: Callable[[str], bool] | None = None) -> None:
        """Afterwards `pictures` gives only those that were left out or could not be made out."""
        from rfcheck.read.pdf.pictures import read_regions

        unread = self._unread_pictures()
        regions = [box for box in unread if box not in self._tried and (only is None or self._place_of(box) in only)]
        if not regions:
            return
        content = self._seen()
        with self._handles() as (page, _):
            seen = read_regions(page, self._number, regions, self._upright, content.words, wanted)
        self._tried.update(regions)
        self._unread = [box for box in unread if box not in regions or box in seen.illegible]
        # A picture shows the rules that are drawn there too, levelled along with its words.
        across, down = seen.rules_outside(content.across, content.down)
        self._content = content = _Content(content.words + seen.words, across + seen.across, down + seen.down)
        self._blocks = doubt_garbled_columns(lay_out(content.words, content.across, content.down))
        self.text = spelt(self._blocks)

    def _place_of(self, picture: Box) -> Place:
        return Place(page=self._number, bbox=self._shown.box_from(self._upright, picture))

    def _seen(self) -> _Content:
        if self._content:
            return self._content
        with self._handles():
            sight = self._sighted()
            content = _Content(self._words(sight) + self._tick_boxes(), sight.across, sight.down)
        self._sight, self._content = None, content if self._unread else None
        return content

    def _sighted(self) -> _Sight:
        if self._sight:
            return self._sight
        with self._handles() as (page, textpage):
            drawings = drawings_of(page, self._upright, self._file.has_layers)
            self._is_on_stationery = is_on_stationery(drawings)
            text, recognised = self._meant(page, textpage, drawings) if self._recovered is None else ("", set())
            self._sight = _Sight(text, recognised, list(drawings.across), list(drawings.down), self._recovered)
            if self._unread is None:
                words, repeats = (
                    partial(self._words, self._sight),
                    partial(self._file.is_on_the_next_pages, self._number),
                )
                self._unread = (
                    [self._upright.whole] if self._recovered == [] else pictures_among(words, drawings, repeats)
                )
        return self._sight

    def _meant(self, page: Any, textpage: Any, drawings: Drawings) -> tuple[str, set[int]]:
        """A sight's text and recognised glyphs. Also takes what is unseen or not meant out of `text`."""
        text = indexed_text(handle_of(textpage), raw.FPDFText_CountChars(textpage.raw), self._glyphs)
        lettering = Lettering(handle_of(textpage), text, self._upright)
        stamps = Stamps(drawings, lettering)
        hidden, recognised = unseen_text(page, drawings, lettering, stamps.overlays())
        hidden |= take_struck(drawings, lettering)
        hidden |= stamps.take(hidden)
        if hidden:
            kept = "".join(character for at, character in enumerate(text) if at not in hidden)
            self.text = plain_string(kept.replace("\r\n", "\n"))
            text = "".join("\t" if at in hidden else character for at, character in enumerate(text))
        return text, recognised

    def _words(self, sight: _Sight) -> list[Word]:
        if sight.words is None:
            with self._handles() as (_, textpage):
                frames = self._shown, self._upright
                sight.words = Glyphs(handle_of(textpage), sight.text, self._number, *frames, sight.recognised).pieces()
        return sight.words

    def _tick_boxes(self) -> list[Word]:
        words = []
        for box, ticked in self._file.tick_boxes[self._number]:
            left, top, right, bottom = self._upright.box(*box)
            mark = Text(TICKED if ticked else UNTICKED, [(self._number, *self._shown.box(*box), None)])
            words.append(Word(mark, left, right, bottom - 0.2 * (bottom - top), max(bottom - top, 1)))
        return words

    def _unread_pictures(self) -> list[Box]:
        if self._unread is None:
            with self._handles() as (page, _):
                if self._recovered is None and not may_have_pictures(page):
                    self._unread = []
                else:
                    self._sighted()
        return self._unread or []

    @contextmanager
    def _handles(self) -> Iterator[tuple[Any, Any]]:
        is_nested = self._open is not None
        if self._open is None:
            try:
                self._open = self._load()
            except pdfium.PdfiumError as error:
                raise UnreadableError(f"a damaged PDF: page {self._number} cannot be read") from error
        page, textpage = self._open
        if self._number <= _PAGES_KEPT_OPEN:
            self._file.open_pages[self._number] = page
        try:
            yield page, textpage
        finally:
            if self._number > _PAGES_KEPT_OPEN and not is_nested:
                self._open = None
                page.close()

    def _load(self) -> tuple[Any, Any]:
        page = self._file.page_to_read(self._number)
        textpage = page.get_textpage()
        if not hasattr(self, "_shown"):
            self._shown = Frame(page.get_bbox(), page.get_rotation())
            turn = turn_of(handle_of(textpage), raw.FPDFText_CountChars(textpage.raw), self._shown.turn)
            self._upright = Frame(self._shown.visible, turn)
        if self._upright != self._shown:
            # PDFium orders the pieces of a line as they are shown, which is backwards on a page that is upside down.
            textpage.close()
            page.set_rotation(self._upright.turn)
            textpage = page.get_textpage()
            page.set_rotation(self._shown.turn)
        return page, textpage
