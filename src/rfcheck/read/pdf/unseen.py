"""Text that a PDF holds and nobody sees: unpainted, off the page, cropped, covered, or the colour of its ground.

The objects only raise a suspicion. The page decides: a word is seen if the page looks different without it.
"""

import math
from collections import defaultdict
from contextlib import nullcontext
from functools import lru_cache
from typing import Any, NamedTuple

from rfcheck.read.pdf import calls
from rfcheck.read.pdf.drawings import Colour, Drawings, Fill, Run, brightness
from rfcheck.read.pdf.frame import Box, area, around, common, holds, holds_middle, meet
from rfcheck.read.pdf.lettering import Glyph, Lettering
from rfcheck.read.pdf.rendering import render
from rfcheck.read.pdf.stationery import is_dark, is_on_stationery, without_stationery
from rfcheck.read.pictures import outlined_regions, whole_pictures

_LEAST_CONTRAST = 40  # Levels of 255, for a colour to be above suspicion.
_LEAST_CHANGE = 12
_WHITE = (255, 255, 255, 255)
_SCALE = 1.5
_MOST_PIXELS = 3_000_000
_BAND = 24  # Points.
_SPECK = 1.5  # Points: type that nobody can read.


class Unseen(NamedTuple):
    """Indexes into the page's text."""

    hidden: set[int]
    recognised: set[int]
    """Unseen too, but another program's reading of the scan that it lies on."""


def unseen_text(page: Any, drawings: Drawings, lettering: Lettering, stamped: set[Run]) -> Unseen:
    """The `stamped` runs are left out whether they show or not, so the page is not drawn for them."""
    unpainted, doubtful = _suspects(drawings)
    blank = [glyph for run in unpainted for glyph in lettering.glyphs(run)]
    covered = _without_effect(page, drawings, [run for run in doubtful if run not in stamped], lettering)
    hidden = {glyph.at for glyph in (*blank, *covered)}
    recognised = _text_layer(drawings, lettering, blank, covered, hidden) if hidden else set()
    return Unseen(hidden - recognised, recognised)


def _suspects(drawings: Drawings) -> tuple[list[Run], list[Run]]:
    """The runs that paint nothing, and those that may not show."""
    page = drawings.frame.whole
    bands: dict[int, list[Fill]] = defaultdict(list)
    for fill in drawings.fills:
        if area(box := common(fill.box, page)) > 0:
            for band in range(int(box[1] // _BAND), int(box[3] // _BAND) + 1):
                bands[band].append(fill)
    has_large_type = any(run.style.size > 4 * _SPECK for run in drawings.runs)
    unpainted, doubtful = [], []
    for run in drawings.runs:
        left, top, right, bottom = run.box
        middle = (top + bottom) / 2
        core = left, middle, right, middle + 0.01
        is_speck = has_large_type and run.style.size < _SPECK and min(bottom - top, right - left) < _SPECK / 2
        if not run.style.colour[3] or not meet(run.box, run.clip) or (is_speck and right - left > 2 * (bottom - top)):
            unpainted.append(run)
        elif run.in_layer or not holds(run.clip, core, 3) or _may_vanish(run, core, bands[int(middle // _BAND)]):
            doubtful.append(run)
    return unpainted, doubtful


def _may_vanish(run: Run, core: Box, fills: list[Fill]) -> bool:
    ground = _WHITE
    for order, box, colour in fills:
        if order > run.order:
            if meet(box, core) and min(box[2], core[2]) - max(box[0], core[0]) > min(3, (core[2] - core[0]) / 2):
                return True
        elif colour and meet(box, core) and holds_middle(box, core):
            ground = colour
    return _is_faint(run.style.colour, ground)


@lru_cache(maxsize=256)
def _is_faint(ink: Colour, ground: Colour) -> bool:
    return abs(brightness(ink) - brightness(ground)) * ink[3] / 255 < _LEAST_CONTRAST


def _without_effect(page: Any, drawings: Drawings, runs: list[Run], lettering: Lettering) -> list[Glyph]:
    runs = [run for run in runs if lettering.indexes(run)]
    if not runs:
        return []
    from PIL import ImageChops

    left, top, right, bottom = around([run.box for run in runs])
    region = left, top, _, _ = common((left - 2, top - 2, right + 2, bottom + 2), drawings.frame.whole)
    scale = min(_SCALE, math.sqrt(_MOST_PIXELS / max(area(region), 1)))
    if min(region[2] - left, region[3] - top) * scale < 3:
        return []
    pictures = []
    with without_stationery(page) if all(map(is_dark, runs)) and is_on_stationery(drawings) else nullcontext():
        for active in (False, True):
            for run in runs:
                calls.set_active(calls.handle(run.address), active)
            pictures.append(render(page, drawings.frame, region, scale, grey=False).to_pil().convert("RGB"))
    change = ImageChops.difference(*pictures).convert("L").point(lambda level: level >= _LEAST_CHANGE)

    def shows(glyph: Glyph) -> bool:
        x0, y0, x1, y1 = (scale * (side - origin) for side, origin in zip(glyph.box, (left, top) * 2, strict=True))
        inside = common((x0 - 1, y0 - 1, x1 + 1, y1 + 1), (0, 0, *change.size))
        return area(inside) > 0 and change.crop(inside).getbbox() is not None

    words = (word for run in runs for word in lettering.words(run))
    return [glyph for word in words if 2 * sum(map(shows, word)) < len(word) for glyph in word]


def _text_layer(
    drawings: Drawings, lettering: Lettering, blank: list[Glyph], covered: list[Glyph], hidden: set[int]
) -> set[int]:
    """Unseen text is a picture's own where little else is typed there. Under a small picture, it was replaced."""
    page = _, _, width, height = drawings.frame.whole
    layer: set[int] = set()
    for picture in (
        *whole_pictures(list(drawings.pictures), width, height),
        *outlined_regions(drawings.outlines, page),
    ):
        candidates = [*blank, *covered] if area(picture) > area(page) / 2 else blank
        inside = {glyph.at for glyph in candidates if holds_middle(picture, glyph.box)}
        runs = (run for run in drawings.runs if holds_middle(picture, run.box))
        if len(inside) > sum(at not in hidden for run in runs for at in lettering.indexes(run)):
            layer |= inside
    return layer
