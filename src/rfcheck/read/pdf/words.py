"""The words of a PDF page with their boxes, from PDFium."""

import math
import re
from collections import Counter
from typing import Any

from rfcheck.read.glyphs import plain
from rfcheck.read.layout.lines import Word
from rfcheck.read.pdf import calls
from rfcheck.read.pdf.calls import Answer, Handle
from rfcheck.read.pdf.frame import Box, Frame
from rfcheck.read.text import Spot, Text

# PDFium writes a hyphen at the end of a line as one of these two. To `re`, \x1c to \x1f would be spaces.
_WORD = re.compile(r"(?:[^\s\x02\ufffe]+|[\x1c-\x1f])+[\x02\ufffe]?|[\x02\ufffe]")
_NUMERALS = "0123456789.,-"
_SAMPLED_GLYPHS = 19
_TEXT_LAYER = 0.95  # The confidence put in another program's reading of a scan.
_LETTERS = re.compile(r"[(\[]?[A-Za-z]{1,24}[.,:;)\]]?")


def turn_of(textpage: Handle, count: int, otherwise: int) -> int:
    """The turn of the page at which most of its `count` glyphs are upright."""
    matrix = Answer("f", 6)
    turns: Counter[int] = Counter()
    for at in range(0, count, count // _SAMPLED_GLYPHS + 1):
        if calls.char_is_generated(textpage, at) != 1 and calls.char_matrix(textpage, at, matrix.pointer):
            a, b, *_ = matrix.read()
            angle = math.degrees(math.atan2(b, a))
            if not _is_slanted(angle):
                turns[round(angle / 90) % 4 * 90] += 1
    return turns.most_common(1)[0][0] if turns else otherwise


def indexed_text(textpage: Handle, count: int, text: str) -> str:
    """PDFium's string leaves out some characters that its indexes count."""
    codes = (calls.char_code(textpage, at) for at in range(count))
    return text if len(text) == count else "".join(chr(code if code < 0x110000 else 0) for code in codes)


def _is_slanted(angle: float) -> bool:
    return 8 < angle % 90 < 82


class Glyphs:
    """One text page. Calls into PDFium are most of the cost, so plain words are measured at their ends only."""

    def __init__(
        self, textpage: Handle, text: str, number: int, shown: Frame, upright: Frame, recognised: set[int]
    ) -> None:
        self._page, self._text, self._number = textpage, text, number
        self._shown, self._upright, self._recognised = shown, upright, recognised
        self._is_shown_upright = shown == upright
        self._rect, self._matrix, self._origin = Answer("f", 4), Answer("f", 6), Answer("d", 2)

    def pieces(self) -> list[Word]:
        """Words, cut where the baseline moves. Slanted text is a watermark and is left out."""
        pieces: list[Word] = []
        for match in _WORD.finditer(self._text):
            start, end = match.span()
            a, b, c, d, _, _ = self._matrix_of(start)
            slant = (math.degrees(math.atan2(b, a)) - self._upright.turn) % 360
            if slant and _is_slanted(slant):
                continue
            if 45 < slant < 315:
                found = [self._sideways(start, end)]
            elif _LETTERS.fullmatch(match[0]) and (word := self._whole(start, end, math.hypot(c, d))):
                found = [word]
            else:
                found = self._by_glyph(start, end)
            found[0].spaced = self._follows_a_space(start)
            pieces += found
        return [piece for piece in pieces if piece.text.string.strip()]

    def _follows_a_space(self, start: int) -> bool:
        """PDFium guesses spaces from gaps; inside a number only the boxes are trusted."""
        if start < 2 or self._text[start - 1] != " ":
            return False
        in_number = self._text[start] in _NUMERALS and self._text[start - 2] in _NUMERALS
        return not (in_number and calls.char_is_generated(self._page, start - 1) == 1)

    def _matrix_of(self, at: int) -> Any:
        calls.char_matrix(self._page, at, self._matrix.pointer)
        return self._matrix.read()

    def _baseline(self, at: int) -> float:
        calls.char_origin(self._page, at, *self._origin.pointers)
        return self._upright.point(*self._origin.read())[1]

    def _size(self, at: int, scale: float, box_height: float) -> float:
        """Mathematical fonts have boxes several times their size, so the nominal size leads."""
        size: float = abs(calls.char_font_size(self._page, at)) * scale
        return size if 0.15 * box_height < size < 2 * box_height else max(box_height, 1)

    def _measure(self, first: int, last: int) -> tuple[Box, Spot]:
        """The upright box around two glyphs, and where it is shown."""
        calls.char_loose_box(self._page, first, self._rect.pointer)
        left, top, right, bottom = self._rect.read()
        if last != first:
            calls.char_loose_box(self._page, last, self._rect.pointer)
            x0, y1, x1, y0 = self._rect.read()
            left, right = x0 if x0 < left else left, x1 if x1 > right else right
            bottom, top = y0 if y0 < bottom else bottom, y1 if y1 > top else top
        box = self._upright.box(left, bottom, right, top)
        x0, y0, x1, y1 = box if self._is_shown_upright else self._shown.box(left, bottom, right, top)
        return box, (self._number, x0, y0, x1, y1, _TEXT_LAYER if first in self._recognised else None)

    def _whole(self, start: int, end: int, scale: float) -> Word | None:
        (left, top, right, bottom), spot = self._measure(start, end - 1)
        size = self._size(start, scale, bottom - top)
        if bottom - top > 1.7 * size or right - left > 1.1 * size * (end - start):
            return None
        return Word(Text(self._text[start:end], [spot] * (end - start)), left, right, self._baseline(start), size)

    def _sideways(self, start: int, end: int) -> Word:
        (left, top, right, bottom), spot = self._measure(start, end - 1)
        text, size = plain(Text(self._text[start:end], [spot] * (end - start))), max(right - left, 1)
        return Word(text, left, right, (top + bottom) / 2 + 0.3 * size, size)

    def _by_glyph(self, start: int, end: int) -> list[Word]:
        pieces: list[Word] = []
        spots: list[Spot] = []
        last_bottom = math.inf
        for at in range(start, end):
            (left, top, right, bottom), spot = self._measure(at, at)
            if abs(bottom - last_bottom) < 0.6 and abs(left - (piece := pieces[-1]).right) < 0.4 * piece.size:
                piece.text.string += self._text[at]
                spots.append(spot)
                piece.right = right
            else:
                _, _, c, d, _, _ = self._matrix_of(at)
                size = self._size(at, math.hypot(c, d), bottom - top)
                spots = [spot]
                pieces.append(Word(Text(self._text[at], spots), left, right, self._baseline(at), size))
            last_bottom = bottom
        for piece in pieces:
            piece.text = plain(piece.text)
        return pieces
