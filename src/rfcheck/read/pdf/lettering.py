"""The glyphs that each run of text paints. Finding them is slow, so it waits until a run is in question."""

from collections import defaultdict
from functools import cached_property
from itertools import groupby, repeat
from typing import NamedTuple

from rfcheck.read.pdf import calls
from rfcheck.read.pdf.calls import Answer, Handle
from rfcheck.read.pdf.drawings import Run
from rfcheck.read.pdf.frame import Box, Frame


class Glyph(NamedTuple):
    at: int  # In the page's text.
    character: str
    box: Box  # Tight around its ink.


class Lettering:
    def __init__(self, textpage: Handle, text: str, frame: Frame) -> None:
        self._page, self._text, self._frame = textpage, text, frame
        self._glyphs: dict[Run, list[Glyph]] = {}
        self._sides = Answer("d", 4)

    def glyphs(self, run: Run) -> list[Glyph]:
        if run not in self._glyphs:
            self._glyphs[run] = [Glyph(at, self._text[at], self._box(at)) for at in self.indexes(run)]
        return self._glyphs[run]

    def indexes(self, run: Run) -> list[int]:
        return self._indexes.get(run.address, [])

    def words(self, run: Run) -> list[list[Glyph]]:
        numbered = enumerate(self.glyphs(run))
        return [[glyph for _, glyph in word] for _, word in groupby(numbered, lambda pair: pair[1].at - pair[0])]

    def spelt(self, runs: list[Run]) -> str:
        indexes = sorted(at for run in runs for at in self.indexes(run))
        return "".join(" " * self._text[at - 1].isspace() + self._text[at] for at in indexes).strip()

    @cached_property
    def _indexes(self) -> dict[int, list[int]]:
        inked = [at for at, character in enumerate(self._text) if not character.isspace()]
        indexes: dict[int, list[int]] = defaultdict(list)
        for at, address in zip(inked, map(calls.char_object, repeat(self._page), inked), strict=True):
            indexes[address].append(at)
        return indexes

    def _box(self, at: int) -> Box:
        calls.char_box(self._page, at, *self._sides.pointers)
        left, right, bottom, top = self._sides.read()
        return self._frame.box(left, bottom, right, top)
