"""Stamps and watermarks: a few words in a style of their own, laid over the page with no regard to what is there."""

from collections import Counter
from itertools import groupby
from operator import attrgetter

import regex

from rfcheck.read.pdf.drawings import Colour, Drawings, Run, Style, brightness, colour_of
from rfcheck.read.pdf.frame import Box, area, around, common, holds, meet
from rfcheck.read.pdf.lettering import Lettering

_STAMP_WORDS = regex.compile(
    r"\b(?:received|draft|confidential|(?:un)?controlled copy|copy|approved|preliminary|superseded|void|specimen)\b",
    regex.I,
)
_WORDS_OR_A_DATE = regex.compile(r"\p{L}{4}|\p{Han}{2}|\b(?:19|20)\d\d\b.{3}|.{3}\b(?:19|20)\d\d\b")
_QUANTITY = regex.compile(r"\b\d*(?:dB[mid]?|mW|[MG]Hz|[cm]m)\b")
_MOST_WORDS = 16  # Different ones, since a watermark may be tiled.
_TRANSLUCENT = 200
_PALE = 150
_NO_STYLE = Style((0, 0, 0, 255), 0, 0, 0)
_NEIGHBOURS = 6  # Objects painted before or after its words, among which its border is.


class Stamps:
    def __init__(self, drawings: Drawings, lettering: Lettering) -> None:
        self._drawings, self._lettering = drawings, lettering
        self._runs = [run for run in drawings.runs if run.style.colour[3]]
        self._groups = [list(group) for _, group in groupby(self._runs, attrgetter("style"))]
        self._boxes = [around([run.box for run in group]) for group in self._groups]
        self._hidden: set[int] = set()
        widths: Counter[Style] = Counter()
        for group in self._groups:
            size = max(group[0].style.size, 1)
            widths[group[0].style] += sum([round((run.box[2] - run.box[0]) / size) for run in group])
        self._body = max(widths, key=widths.__getitem__, default=_NO_STYLE)

    def overlays(self) -> set[Run]:
        """The stamps that are tilted or translucent. They are stamps whatever else the page shows."""
        groups = (group for group in self._groups if self._is_overlay(group[0].style))
        return {run for group in groups if _could_be_stamped(self._lettering.spelt(group)) for run in group}

    def take(self, hidden: set[int]) -> set[int]:
        """Gives the glyphs of stamps, and takes their borders from the rules."""
        if len(self._groups) < 2:
            return set()
        self._hidden = hidden
        uses = Counter(group[0].style for group in self._groups)
        apart = {style for style, count in uses.items() if count == 1 or self._stands_out(style)}
        stamped: set[int] = set()
        for group, box in zip(self._groups, self._boxes, strict=True):
            if group[0].style in apart and self._is_stamp(group, box):
                stamped.update(at for run in group for at in self._lettering.indexes(run))
                _remove_border(group, self._drawings)
        return stamped

    def _stands_out(self, style: Style) -> bool:
        return self._is_overlay(style) or _differ(style.colour, self._body.colour) or style.size > 1.5 * self._body.size

    def _is_stamp(self, group: list[Run], box: Box) -> bool:
        style = group[0].style
        is_added = group[0] is self._runs[0] or self._runs[-1].order - group[-1].order < 3 * _NEIGHBOURS
        under = [
            other
            for others, bounds in zip(self._groups, self._boxes, strict=True)
            if meet(box, bounds) and others[0].style != style
            for other in others
            if meet(box, other.box)
            and self._rank(other) < self._rank(group[0])
            and any(meet(run.box, other.box) for run in group)
        ]
        stands_out = self._stands_out(style)
        intrudes = self._is_overlay(style) or ((stands_out or is_added) and any(map(self._crosses_a_wall, group)))
        if not (intrudes or under or (stands_out and is_added)):
            return False
        spelt = self._lettering.spelt(group)
        if not _could_be_stamped(spelt):
            return False
        if under and style.size > 3 * self._body.size and brightness(style.colour) > _PALE:
            return True
        return intrudes or (stands_out and bool(_STAMP_WORDS.search(spelt))) or self._overprints(group, under)

    def _is_overlay(self, style: Style) -> bool:
        is_tilted = 2 < (style.slant - self._body.slant) % 90 < 88
        return is_tilted or style.colour[3] < _TRANSLUCENT <= self._body.colour[3]

    def _rank(self, run: Run) -> tuple[bool, bool, bool, int]:
        """Of two runs in one place, the higher is the stamp."""
        style = run.style
        return self._is_overlay(style), _differ(style.colour, self._body.colour), self._stands_out(style), run.order

    def _crosses_a_wall(self, run: Run) -> bool:
        left, top, right, bottom = run.box
        middle, size = (top + bottom) / 2, run.style.size
        if right - left <= 2 * size:
            return False
        walls = [x for x, start, end in self._drawings.down if left + size < x < right - size and start < middle < end]
        # One run may hold the text of several cells, with a gap at each wall.
        return any(
            all(any(meet(glyph.box, side) for glyph in self._lettering.glyphs(run)) for side in _beside(x, run))
            for x in walls
        )

    def _overprints(self, group: list[Run], under: list[Run]) -> bool:
        boxes = [box for run in group for box in self._letters(run)]
        return any(
            area(common(box, other)) > 0.25 * min(area(box), area(other))
            for run in under
            for other in self._letters(run)
            for box in boxes
        )

    def _letters(self, run: Run) -> list[Box]:
        glyphs = self._lettering.glyphs(run)
        return [glyph.box for glyph in glyphs if glyph.character.isalnum() and glyph.at not in self._hidden]


def _could_be_stamped(spelt: str) -> bool:
    return (
        len(set(spelt.split())) <= _MOST_WORDS and not _QUANTITY.search(spelt) and bool(_WORDS_OR_A_DATE.search(spelt))
    )


def _beside(x: float, run: Run) -> tuple[Box, Box]:
    reach = 0.2 * run.style.size
    return (x - reach, run.box[1], x, run.box[3]), (x, run.box[1], x + reach, run.box[3])


def _differ(one: Colour, other: Colour) -> bool:
    return max(abs(a - b) for a, b in zip(one, other, strict=True)) > 60


def _remove_border(group: list[Run], drawings: Drawings) -> None:
    box, reach = around([run.box for run in group]), 3 * group[0].style.size
    first, last = group[0].order - _NEIGHBOURS, group[-1].order + _NEIGHBOURS
    for rules in (drawings.across, drawings.down):
        for rule, stroke in list(rules.items()):
            at, start, end = rule
            line = (start, at, end, at) if rules is drawings.across else (at, start, at, end)
            colour = colour_of(stroke.item) if first <= stroke.order <= last and holds(box, line, reach) else None
            if colour and not _differ(colour, group[0].style.colour):
                del rules[rule]
