"""The glyphs that each run of text paints. Finding them is slow, so it waits until a run is in question."""

import ctypes
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from rfcheck.read.pdf.drawings import Run, address
from rfcheck.read.pdf.frame import Box, Frame


class Glyph(NamedTuple):
    at: int  # In the page's text.
    character: str
    box: Box  # Tight around its ink.


class Lettering:
    def __init__(self, textpage: Any, text: str, frame: Frame) -> None:
        self._page, self._text, self._frame = textpage, text, frame
        self._glyphs: dict[Run, list[Glyph]] = {}

    def glyphs(self, run: Run) -> list[Glyph]:
        if run not in self._glyphs:
            self._glyphs[run] = [Glyph(at, self._text[at], self._box(at)) for at in self.indexes(run)]
        return self._glyphs[run]

    def indexes(self, run: Run) -> list[int]:
        return self._indexes.get(address(run.item), [])

    def words(self, run: Run) -> list[list[Glyph]]:
        numbered = enumerate(self.glyphs(run))
        return [[glyph for _, glyph in word] for _, word in groupby(numbered, lambda pair: pair[1].at - pair[0])]

    def spelt(self, runs: list[Run]) -> str:
        indexes = sorted(at for run in runs for at in self.indexes(run))
        return "".join(" " * self._text[at - 1].isspace() + self._text[at] for at in indexes).strip()

    @cached_property
    def _indexes(self) -> dict[int, list[int]]:
        indexes: dict[int, list[int]] = {}
        for at, character in enumerate(self._text):
            if not character.isspace():
                indexes.setdefault(address(raw.FPDFText_GetTextObject(self._page, at)), []).append(at)
        return indexes

    def _box(self, at: int) -> Box:
        left, right, bottom, top = (ctypes.c_double() for _ in range(4))
        raw.FPDFText_GetCharBox(self._page, at, left, right, bottom, top)
        return self._frame.box(left.value, bottom.value, right.value, top.value)
