"""Text with a line through it."""

from bisect import bisect_left, bisect_right

from rfcheck.read.layout.ruled import Rule
from rfcheck.read.pdf.drawings import Drawings, Run, brightness, colour_of
from rfcheck.read.pdf.lettering import Glyph, Lettering

_EDGE = 0.22  # Of a letter's height. Nearer its top or foot, a line is an underline or a border.
_PALE = 200
_SNAP = 2.5  # Points.


def take_struck(drawings: Drawings, lettering: Lettering) -> set[int]:
    """Gives the struck-out glyphs, and takes their lines from the rules."""
    rules = sorted(drawings.across)
    heights = [rule[0] for rule in rules]
    crossed: dict[Rule, list[Run]] = {}
    for run in drawings.runs:
        left, top, right, bottom = run.box
        if run.style.slant or bottom - top > 1.5 * run.style.size:
            continue
        inset = _EDGE * (bottom - top) if bottom - top > 0.4 * run.style.size else -0.3 * run.style.size
        for rule in rules[bisect_left(heights, top + inset) : bisect_right(heights, bottom - inset)]:
            if rule[1] < right and left < rule[2] and drawings.across[rule].order > run.order:
                crossed.setdefault(rule, []).append(run)
    struck: set[int] = set()
    for rule, runs in crossed.items():
        glyphs = [glyph for run in runs for glyph in lettering.glyphs(run) if rule[1] < _centre(glyph) < rule[2]]
        if _strikes(rule, glyphs, drawings):
            struck.update(glyph.at for glyph in glyphs)
            del drawings.across[rule]
    return struck


def _strikes(rule: Rule, glyphs: list[Glyph], drawings: Drawings) -> bool:
    y, left, right = rule
    boxes = [glyph.box for glyph in glyphs if glyph.character.isalnum()]
    through = sum(top + _EDGE * (bottom - top) < y < bottom - _EDGE * (bottom - top) for _, top, _, bottom in boxes)
    colour = colour_of(drawings.across[rule].item)
    if 2 * through <= len(boxes) or colour is None or brightness(colour) > _PALE:
        return False
    walls = [x for x, top, bottom in drawings.down if top - _SNAP < y < bottom + _SNAP]
    is_a_border = all(any(abs(x - end) < _SNAP for x in walls) for end in (left, right))
    return not is_a_border or through >= 20  # A whole row may be ruled out from wall to wall.


def _centre(glyph: Glyph) -> float:
    return (glyph.box[0] + glyph.box[2]) / 2
