"""What is painted on a PDF page, in order: runs of text, ruling lines, fills, outlines and pictures."""

import ctypes
import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfcheck import caps
from rfcheck.read.layout.ruled import Rule
from rfcheck.read.pdf.frame import Box, Frame, common

_THICKEST_RULE = 3.5  # Points, as PDFium bounds a stroke: twice its width.
_DEEPEST_FORM = 6
_TALLEST_LETTER = 30
_LAYER = "OC\0".encode("utf-16-le")
_STROKED_ONLY = (raw.FPDF_TEXTRENDERMODE_STROKE, raw.FPDF_TEXTRENDERMODE_STROKE_CLIP)
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)

Colour = tuple[int, int, int, int]
"""Red, green, blue and opacity, each up to 255."""


class Style(NamedTuple):
    colour: Colour
    size: float
    slant: int  # Degrees from the page's own lines.
    font: int


@dataclass(slots=True, eq=False)
class Run:
    """One text object. `item` is PDFium's handle, good while the page is open."""

    item: Any
    order: int
    box: Box
    style: Style
    clip: Box
    in_layer: bool


class Fill(NamedTuple):
    order: int
    box: Box
    colour: Colour | None  # None for a picture.


class Stroke(NamedTuple):
    """The object that drew a rule."""

    item: Any
    order: int


class _Setting(NamedTuple):
    """What a form passes on to the objects in it."""

    matrix: Any
    clip: Box
    in_layer: bool
    depth: int


@dataclass
class Drawings:
    """Everything is in the frame in which the text is upright."""

    frame: Frame
    across: dict[Rule, Stroke] = field(default_factory=dict)
    down: dict[Rule, Stroke] = field(default_factory=dict)
    pictures: dict[Box, Any] = field(default_factory=dict)
    """Each with PDFium's handle."""
    outlines: list[Box] = field(default_factory=list)
    """Filled shapes that could be letters."""
    runs: list[Run] = field(default_factory=list)
    fills: list[Fill] = field(default_factory=list)


def drawings_of(page: Any, frame: Frame, has_layers: bool = False) -> Drawings:
    walk = _Walk(frame, has_layers)
    walk.through(page, raw.FPDFPage_CountObjects(page), raw.FPDFPage_GetObject, _Setting(None, frame.whole, False, 0))
    return walk.drawings


def may_have_pictures(page: Any) -> bool:
    """A quick look, for a page that has not been laid out: any large picture or form, or many shapes."""
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    pictures = letters = 0
    for index in range(raw.FPDFPage_CountObjects(page)):
        item = raw.FPDFPage_GetObject(page, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_PATH:
            segments = raw.FPDFPath_CountSegments(item)
            letters += segments if segments > 5 else 0
        elif kind != raw.FPDF_PAGEOBJ_TEXT:
            raw.FPDFPageObj_GetBounds(item, left, bottom, right, top)
            pictures += 1
            if pictures > 2 or max(right.value - left.value, top.value - bottom.value) > 60:
                return True
    return letters > 100


def address(handle: Any) -> int:
    """What tells one of PDFium's objects from another."""
    return ctypes.addressof(handle.contents) if handle else 0


def brightness(colour: Colour) -> float:
    return 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2]


def colour_of(path: Any) -> Colour | None:
    """None for an object that is no path."""
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    if not raw.FPDFPath_GetDrawMode(path, fill, stroke):
        return None
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    (raw.FPDFPageObj_GetStrokeColor if stroke.value else raw.FPDFPageObj_GetFillColor)(path, red, green, blue, alpha)
    return red.value, green.value, blue.value, alpha.value


class _Walk:
    def __init__(self, frame: Frame, has_layers: bool) -> None:
        self.drawings = Drawings(frame)
        self._frame, self._has_layers = frame, has_layers
        self._order = 0
        # PDFium answers through these.
        self._floats = [ctypes.c_float() for _ in range(4)]
        self._bytes = [ctypes.c_uint() for _ in range(4)]
        self._matrix = raw.FS_MATRIX()

    def through(self, parent: Any, count: int, child: Callable[[Any, int], Any], setting: _Setting) -> None:
        for index in range(count):
            item = child(parent, index)
            self._order += 1
            kind = raw.FPDFPageObj_GetType(item)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                self._add_run(item, setting)
            elif kind != raw.FPDF_PAGEOBJ_FORM:
                self._add_shape(item, kind, setting)
            elif setting.depth < _DEEPEST_FORM:
                # A form may belong to a layer by an entry that PDFium does not give.
                in_layer = setting.in_layer or self._has_layers or _is_in_a_layer(item)
                inner = _Setting(self._placed(item, setting), self._clip(item, setting), in_layer, setting.depth + 1)
                self.through(item, raw.FPDFFormObj_CountObjects(item), raw.FPDFFormObj_GetObject, inner)
        rules = len(self.drawings.across) + len(self.drawings.down)
        caps.require_within(rules, caps.RULING_LINES_ON_A_PAGE, "ruling lines on a page")

    def _add_run(self, item: Any, setting: _Setting) -> None:
        mode = raw.FPDFTextObj_GetTextRenderMode(item)
        colour = self._colour(item, stroke=mode in _STROKED_ONLY) if mode not in _UNPAINTED else (0, 0, 0, 0)
        matrix = self._placed(item, setting) if setting.matrix else self._own_matrix(item)
        raw.FPDFTextObj_GetFontSize(item, self._floats[0])
        size = round(abs(self._floats[0].value) * math.hypot(matrix.c, matrix.d), 1)
        slant = round(math.degrees(math.atan2(matrix.b, matrix.a)) - self._frame.turn) % 360 if size > 0 else 0
        style = Style(colour, size, slant, address(raw.FPDFTextObj_GetFont(item)))
        in_layer = setting.in_layer or _is_in_a_layer(item)
        box = self._bounds(item, setting)
        self.drawings.runs.append(Run(item, self._order, box, style, self._clip(item, setting), in_layer))

    def _add_shape(self, item: Any, kind: int, setting: _Setting) -> None:
        box = self._bounds(item, setting)
        is_rule = self._add_rule(box, item)
        if kind == raw.FPDF_PAGEOBJ_IMAGE:  # A thin one may be a rule or a strip of a scan.
            box = common(box, self._clip(item, setting))
            self.drawings.pictures[box] = item
        if kind != raw.FPDF_PAGEOBJ_PATH:
            self.drawings.fills.append(Fill(self._order, box, None))
        elif not is_rule:
            self._add_path(item, box, setting)

    def _add_rule(self, box: Box, item: Any) -> bool:
        left, top, right, bottom = box
        width, height = right - left, bottom - top
        if min(width, height) > _THICKEST_RULE:
            return False
        if width > max(height, _THICKEST_RULE):
            self.drawings.across[(top + bottom) / 2, left, right] = Stroke(item, self._order)
        elif height > _THICKEST_RULE:
            self.drawings.down[(left + right) / 2, top, bottom] = Stroke(item, self._order)
        return True

    def _add_path(self, item: Any, box: Box, setting: _Setting) -> None:
        """A stroked path gives its straight sides; a filled one only its thin parts, since the rest is shading."""
        fill, stroke = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(item, fill, stroke)
        count = raw.FPDFPath_CountSegments(item)
        if fill.value and count <= 5:
            self.drawings.fills.append(Fill(self._order, box, self._colour(item)))
            if not stroke.value:
                return
        matrix, (x, y) = self._placed(item, setting), self._floats[:2]
        outlines: list[list[tuple[float, float]]] = [[]]
        for index in range(count):
            segment = raw.FPDFPath_GetPathSegment(item, index)
            kind = raw.FPDFPathSegment_GetType(segment)
            if kind == raw.FPDF_SEGMENT_BEZIERTO:
                if fill.value:
                    self._add_outline(box, count)
                return
            if kind == raw.FPDF_SEGMENT_MOVETO:
                outlines.append([])
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            outlines[-1].append(matrix.on_point(x.value, y.value))
        if fill.value and count > 5 and len(outlines) == 2 and box[3] - box[1] < _TALLEST_LETTER:
            self._add_outline(box, count)
        for outline in filter(None, outlines):
            for points in itertools.pairwise(outline) if stroke.value else [outline]:
                xs, ys = zip(*points, strict=True)
                self._add_rule(self._frame.box(min(xs), min(ys), max(xs), max(ys)), item)

    def _add_outline(self, box: Box, segments: int) -> None:
        """One path may hold a whole page of letters. A large one with few segments is a rounded panel."""
        if box[3] - box[1] < _TALLEST_LETTER or segments > 100:
            self.drawings.outlines.append(box)
        if segments <= 40 and box[2] - box[0] > box[3] - box[1]:
            self.drawings.fills.append(Fill(self._order, box, None))

    def _bounds(self, item: Any, setting: _Setting) -> Box:
        left, bottom, right, top = self._floats
        raw.FPDFPageObj_GetBounds(item, left, bottom, right, top)
        box = left.value, bottom.value, right.value, top.value
        return self._frame.box(*(setting.matrix.on_rect(*box) if setting.matrix else box))

    def _clip(self, item: Any, setting: _Setting) -> Box:
        """The box around what may be painted. PDFium has already dropped a lone rectangle that cuts nothing off."""
        clip, (x, y) = setting.clip, self._floats[:2]
        paths = raw.FPDFPageObj_GetClipPath(item)
        for path in range(raw.FPDFClipPath_CountPaths(paths)):
            count = raw.FPDFClipPath_CountPathSegments(paths, path)
            if count in (4, 5):
                corners = []
                for at in range(3):
                    raw.FPDFPathSegment_GetPoint(raw.FPDFClipPath_GetPathSegment(paths, path, at), x, y)
                    corners.append((x.value, y.value))
                xs, ys = zip(*corners, strict=True)
                box = min(xs), min(ys), max(xs), max(ys)
                clip = common(clip, self._frame.box(*(setting.matrix.on_rect(*box) if setting.matrix else box)))
        return clip

    def _colour(self, item: Any, stroke: bool = False) -> Colour:
        red, green, blue, alpha = self._bytes
        found = (raw.FPDFPageObj_GetStrokeColor if stroke else raw.FPDFPageObj_GetFillColor)(item, *self._bytes)
        return (red.value, green.value, blue.value, alpha.value) if found else (0, 0, 0, 255)

    def _own_matrix(self, item: Any) -> Any:
        raw.FPDFPageObj_GetMatrix(item, self._matrix)
        return self._matrix

    def _placed(self, item: Any, setting: _Setting) -> Any:
        matrix = pdfium.PdfMatrix.from_raw(self._own_matrix(item))
        return matrix.multiply(setting.matrix) if setting.matrix else matrix


def _is_in_a_layer(item: Any) -> bool:
    for index in range(raw.FPDFPageObj_CountMarks(item)):
        name, length = (ctypes.c_ushort * 3)(), ctypes.c_ulong()
        raw.FPDFPageObjMark_GetName(raw.FPDFPageObj_GetMark(item, index), name, len(_LAYER), length)
        if bytes(name) == _LAYER:
            return True
    return False
