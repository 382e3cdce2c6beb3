"""Stamps and watermarks: a few words in a style of their own, laid over the page with no regard to what is there."""

from collections import Counter
from itertools import groupby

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
_NEIGHBOURS = 6  # Objects painted before or after its words, among which its border is.


def take_stamps(drawings: Drawings, lettering: Lettering, hidden: set[int]) -> set[int]:
    """Gives the glyphs of stamps, and takes their borders from the rules."""
    runs = [run for run in drawings.runs if run.style.colour[3]]
    groups = [list(group) for _, group in groupby(runs, lambda run: run.style)]
    if len(groups) < 2:
        return set()
    widths: Counter[Style] = Counter()
    for run in runs:
        widths[run.style] += round((run.box[2] - run.box[0]) / max(run.style.size, 1))
    page = _Page(drawings, lettering, runs, widths.most_common(1)[0][0], hidden)
    uses = Counter(group[0].style for group in groups)
    stamped: set[int] = set()
    for group in groups:
        if (uses[group[0].style] == 1 or page.stands_out(group[0].style)) and page.is_stamp(group):
            stamped.update(at for run in group for at in lettering.indexes(run))
            _remove_border(group, drawings)
    return stamped


class _Page:
    def __init__(
        self, drawings: Drawings, lettering: Lettering, runs: list[Run], body: Style, hidden: set[int]
    ) -> None:
        self._walls, self._lettering, self._runs = drawings.down, lettering, runs
        self._body, self._hidden = body, hidden

    def stands_out(self, style: Style) -> bool:
        return self._is_overlay(style) or _differ(style.colour, self._body.colour) or style.size > 1.5 * self._body.size

    def is_stamp(self, group: list[Run]) -> bool:
        style = group[0].style
        box = around([run.box for run in group])
        is_added = group[0] is self._runs[0] or self._runs[-1].order - group[-1].order < 3 * _NEIGHBOURS
        under = [
            other
            for other in self._runs
            if meet(box, other.box)
            and other.style != style
            and self._rank(other) < self._rank(group[0])
            and any(meet(run.box, other.box) for run in group)
        ]
        stands_out = self.stands_out(style)
        intrudes = self._is_overlay(style) or ((stands_out or is_added) and any(map(self._crosses_a_wall, group)))
        if not (intrudes or under or (stands_out and is_added)):
            return False
        spelt = self._lettering.spelt(group)
        if len(set(spelt.split())) > _MOST_WORDS or _QUANTITY.search(spelt) or not _WORDS_OR_A_DATE.search(spelt):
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
        return self._is_overlay(style), _differ(style.colour, self._body.colour), self.stands_out(style), run.order

    def _crosses_a_wall(self, run: Run) -> bool:
        left, top, right, bottom = run.box
        middle, size = (top + bottom) / 2, run.style.size
        walls = [x for x, start, end in self._walls if left + size < x < right - size and start < middle < end]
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
