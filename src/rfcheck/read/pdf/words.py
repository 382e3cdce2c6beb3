"""The words of a PDF page with their boxes, from PDFium."""

import ctypes
import math
from collections import Counter
from typing import Any

import pypdfium2.raw as raw
import regex

from rfcheck.read.glyphs import plain
from rfcheck.read.layout.lines import Word
from rfcheck.read.pdf.frame import Frame
from rfcheck.read.text import Spot, Text

_WORD = regex.compile(r"[^\s\x02\ufffe]+[\x02\ufffe]?|[\x02\ufffe]")
_NUMERALS = "0123456789.,-"
_SAMPLED_GLYPHS = 19
_TEXT_LAYER = 0.95  # The confidence put in another program's reading of a scan.
_LETTERS = regex.compile(r"[(\[]?[A-Za-z]{1,24}[.,:;)\]]?")


def turn_of(textpage: Any, otherwise: int) -> int:
    """The turn of the page at which most of its text is upright."""
    count, matrix = raw.FPDFText_CountChars(textpage), raw.FS_MATRIX()
    turns: Counter[int] = Counter()
    for at in range(0, count, count // _SAMPLED_GLYPHS + 1):
        if raw.FPDFText_IsGenerated(textpage, at) != 1 and raw.FPDFText_GetMatrix(textpage, at, matrix):
            angle = math.degrees(math.atan2(matrix.b, matrix.a))
            if not _is_slanted(angle):
                turns[round(angle / 90) % 4 * 90] += 1
    return turns.most_common(1)[0][0] if turns else otherwise


def indexed_text(textpage: Any, text: str) -> str:
    """PDFium's string leaves out some characters that its indexes count."""
    count = raw.FPDFText_CountChars(textpage)
    codes = (raw.FPDFText_GetUnicode(textpage, at) for at in range(count))
    return text if len(text) == count else "".join(chr(code if code < 0x110000 else 0) for code in codes)


def _is_slanted(angle: float) -> bool:
    return 8 < angle % 90 < 82


class Glyphs:
    """One text page. Each call into PDFium costs a microsecond, so plain words are measured at their ends only."""

    def __init__(
        self, textpage: Any, text: str, number: int, shown: Frame, upright: Frame, recognised: set[int]
    ) -> None:
        self._page, self._text, self._number = textpage, text, number
        self._shown, self.upright, self._recognised = shown, upright, recognised
        self._rect, self._matrix = raw.FS_RECTF(), raw.FS_MATRIX()
        self._x, self._y = ctypes.c_double(), ctypes.c_double()
        self._spans = [match.span() for match in _WORD.finditer(self._text)]

    def pieces(self) -> list[Word]:
        """Words, cut where the baseline moves. Slanted text is a watermark and is left out."""
        pieces: list[Word] = []
        for start, end in self._spans:
            slant = (self._angle(start) - self.upright.turn) % 360
            if _is_slanted(slant):
                continue
            first = len(pieces)
            if 45 < slant < 315:
                pieces.append(self._sideways(start, end))
            elif _LETTERS.fullmatch(self._text, start, end) and (word := self._whole(start, end)):
                pieces.append(word)
            else:
                pieces += self._by_glyph(start, end)
            pieces[first].spaced = self._follows_a_space(start)
        return [piece for piece in pieces if piece.text.string.strip()]

    def _follows_a_space(self, start: int) -> bool:
        """PDFium guesses spaces from gaps; inside a number only the boxes are trusted."""
        if start < 2 or self._text[start - 1] != " ":
            return False
        in_number = self._text[start] in _NUMERALS and self._text[start - 2] in _NUMERALS
        return not (in_number and raw.FPDFText_IsGenerated(self._page, start - 1) == 1)

    def _angle(self, at: int) -> float:
        raw.FPDFText_GetMatrix(self._page, at, self._matrix)
        return math.degrees(math.atan2(self._matrix.b, self._matrix.a))

    def _raw_box(self, at: int) -> tuple[float, float, float, float]:
        rect = self._rect
        raw.FPDFText_GetLooseCharBox(self._page, at, rect)
        return rect.left, rect.bottom, rect.right, rect.top

    def _baseline(self, at: int) -> float:
        raw.FPDFText_GetCharOrigin(self._page, at, self._x, self._y)
        return self.upright.point(self._x.value, self._y.value)[1]

    def _size(self, at: int, box_height: float) -> float:
        """Mathematical fonts have boxes several times their size, so the nominal size leads."""
        raw.FPDFText_GetMatrix(self._page, at, self._matrix)
        size: float = abs(raw.FPDFText_GetFontSize(self._page, at)) * math.hypot(self._matrix.c, self._matrix.d)
        return size if 0.15 * box_height < size < 2 * box_height else max(box_height, 1)

    def _around(self, start: int, end: int) -> tuple[float, float, float, float]:
        first, last = self._raw_box(start), self._raw_box(end - 1)
        return min(first[0], last[0]), min(first[1], last[1]), max(first[2], last[2]), max(first[3], last[3])

    def _confidence(self, at: int) -> float | None:
        return _TEXT_LAYER if at in self._recognised else None

    def _spelt(self, start: int, end: int, box: tuple[float, float, float, float]) -> Text:
        spot: Spot = (self._number, *self._shown.box(*box), self._confidence(start))
        return Text(self._text[start:end], [spot] * (end - start))

    def _whole(self, start: int, end: int) -> Word | None:
        box = self._around(start, end)
        left, top, right, bottom = self.upright.box(*box)
        size = self._size(start, bottom - top)
        if bottom - top > 1.7 * size or right - left > 1.1 * size * (end - start):
            return None
        return Word(self._spelt(start, end, box), left, right, self._baseline(start), size)

    def _sideways(self, start: int, end: int) -> Word:
        box = self._around(start, end)
        left, top, right, bottom = self.upright.box(*box)
        size = max(right - left, 1)
        return Word(plain(self._spelt(start, end, box)), left, right, (top + bottom) / 2 + 0.3 * size, size)

    def _by_glyph(self, start: int, end: int) -> list[Word]:
        pieces: list[Word] = []
        spots: list[Spot] = []
        last_bottom = math.inf
        same_frame = self.upright == self._shown
        for at in range(start, end):
            box = self._raw_box(at)
            left, top, right, bottom = upright = self.upright.box(*box)
            spot: Spot = (self._number, *(upright if same_frame else self._shown.box(*box)), self._confidence(at))
            if abs(bottom - last_bottom) < 0.6 and abs(left - pieces[-1].right) < 0.4 * pieces[-1].size:
                piece = pieces[-1]
                piece.text.string += self._text[at]
                spots.append(spot)
                piece.right = right
            else:
                size = self._size(at, bottom - top)
                spots = [spot]
                pieces.append(Word(Text(self._text[at], spots), left, right, self._baseline(at), size))
            last_bottom = bottom
        for piece in pieces:
            piece.text = plain(piece.text)
        return pieces
