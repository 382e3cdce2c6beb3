"""What is painted on a PDF page, in order: runs of text, ruling lines, fills, outlines and pictures."""

import ctypes
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfcheck import caps
from rfcheck.read.layout.ruled import Rule
from rfcheck.read.pdf import calls
from rfcheck.read.pdf.calls import Answer, Handle, handle, handle_of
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
    """One text object that has ink. `address` is PDFium's, good while the page is open."""

    address: int
    order: int
    box: Box
    style: Style
    clip: Box
    in_layer: bool


class Fill(NamedTuple):
    order: int
    box: Box
    colour: Colour | None  # None for a picture.


class Drawn(NamedTuple):
    """The object that drew a rule or a picture."""

    item: Handle
    order: int


class _Setting(NamedTuple):
    """What a form passes on to the objects in it."""

    matrix: Any
    clip: Box
    in_layer: bool
    depth: int
    styles: dict[tuple[Any, ...], Style]
    clips: dict[int | None, Box | None]
    """Most objects share these with their neighbours, so each is worked out once."""


@dataclass
class Drawings:
    """Everything is in the frame in which the text is upright."""

    frame: Frame
    across: dict[Rule, Drawn] = field(default_factory=dict)
    down: dict[Rule, Drawn] = field(default_factory=dict)
    pictures: dict[Box, Drawn] = field(default_factory=dict)
    outlines: list[Box] = field(default_factory=list)
    """Filled shapes that could be letters."""
    runs: list[Run] = field(default_factory=list)
    fills: list[Fill] = field(default_factory=list)


def drawings_of(page: Any, frame: Frame, has_layers: bool = False) -> Drawings:
    walk = _Walk(frame, has_layers)
    walk.through(_on_page(page), _Setting(None, frame.whole, False, 0, {}, {}))
    return walk.drawings


def may_have_pictures(page: Any) -> bool:
    """A quick look, for a page that has not been laid out: any large picture or form, or many shapes."""
    bounds = Answer("f", 4)
    pictures = letters = 0
    for item in map(handle, _on_page(page)):
        kind = calls.object_type(item)
        if kind == raw.FPDF_PAGEOBJ_PATH:
            segments = calls.count_path_segments(item)
            letters += segments if segments > 5 else 0
        elif kind != raw.FPDF_PAGEOBJ_TEXT:
            calls.object_bounds(item, *bounds.pointers)
            left, bottom, right, top = bounds.read()
            pictures += 1
            if pictures > 2 or max(right - left, top - bottom) > 60:
                return True
    return letters > 100


def pictures_on(page: Any) -> Iterator[Handle]:
    def among(addresses: Iterator[int], depth: int) -> Iterator[Handle]:
        for item in map(handle, addresses):
            kind = calls.object_type(item)
            if kind == raw.FPDF_PAGEOBJ_IMAGE:
                yield item
            elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
                yield from among(_in_form(item), depth + 1)

    return among(_on_page(page), 0)


def _on_page(page: Any) -> Iterator[int]:
    parent = handle_of(page)
    return map(calls.page_object, itertools.repeat(parent), range(calls.count_page_objects(parent)))


def _in_form(form: Handle) -> Iterator[int]:
    return map(calls.form_object, itertools.repeat(form), range(calls.count_form_objects(form)))


def brightness(colour: Colour) -> float:
    return 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2]


def colour_of(path: Handle) -> Colour | None:
    """None for an object that is no path."""
    mode, colour = Answer("i", 2), Answer("I", 4)
    if not calls.path_draw_mode(path, *mode.pointers):
        return None
    _, is_stroked = mode.read()
    (calls.stroke_colour if is_stroked else calls.fill_colour)(path, *colour.pointers)
    found: Colour = colour.read()
    return found


class _Walk:
    def __init__(self, frame: Frame, has_layers: bool) -> None:
        self.drawings = Drawings(frame)
        self._frame, self._has_layers = frame, has_layers
        self._order = 0
        self._is_a_layer: dict[int, bool] = {}  # By the address of a mark.
        self._box, self._point, self._size = Answer("f", 4), Answer("f", 2), Answer("f", 1)
        self._matrix, self._rgba, self._draw_mode = Answer("f", 6), Answer("I", 4), Answer("i", 2)

    def through(self, addresses: Iterator[int], setting: _Setting) -> None:
        for address in addresses:
            item = handle(address)
            self._order += 1
            kind = calls.object_type(item)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                box = left, top, right, bottom = self._bounds(item, setting)
                if left < right and top < bottom:
                    style, clip = self._style(item, setting), self._clip(item, setting)
                    in_layer = setting.in_layer or self._is_in_a_layer(item)
                    self.drawings.runs.append(Run(address, self._order, box, style, clip, in_layer))
            elif kind != raw.FPDF_PAGEOBJ_FORM:
                self._add_shape(item, kind, setting)
            elif setting.depth < _DEEPEST_FORM:
                # A form may belong to a layer by an entry that PDFium does not give.
                in_layer = setting.in_layer or self._has_layers or self._is_in_a_layer(item)
                matrix, clip = self._placed(item, setting), self._clip(item, setting)
                self.through(_in_form(item), _Setting(matrix, clip, in_layer, setting.depth + 1, {}, {}))
        rules = len(self.drawings.across) + len(self.drawings.down)
        caps.require_within(rules, caps.RULING_LINES_ON_A_PAGE, "ruling lines on a page")

    def _style(self, item: Handle, setting: _Setting) -> Style:
        mode = calls.text_render_mode(item)
        colour = (0, 0, 0, 0) if mode in _UNPAINTED else self._colour(item, mode in _STROKED_ONLY)
        calls.object_matrix(item, self._matrix.pointer)
        calls.text_font_size(item, self._size.pointer)
        stored = _, _, (font_size,), font = colour, self._matrix.read()[:4], self._size.read(), calls.text_font(item)
        style = setting.styles.get(stored)
        if style is None:
            matrix = self._placed(item, setting)
            size = round(abs(font_size) * math.hypot(matrix.c, matrix.d), 1)
            slant = round(math.degrees(math.atan2(matrix.b, matrix.a)) - self._frame.turn) % 360 if size > 0 else 0
            style = setting.styles[stored] = Style(colour, size, slant, font or 0)
        return style

    def _add_shape(self, item: Handle, kind: int, setting: _Setting) -> None:
        box = self._bounds(item, setting)
        is_rule = self._add_rule(box, item)
        if kind == raw.FPDF_PAGEOBJ_IMAGE:  # A thin one may be a rule or a strip of a scan.
            box = common(box, self._clip(item, setting))
            self.drawings.pictures[box] = Drawn(item, self._order)
        if kind != raw.FPDF_PAGEOBJ_PATH:
            self.drawings.fills.append(Fill(self._order, box, None))
        elif not is_rule:
            self._add_path(item, box, setting)

    def _add_rule(self, box: Box, item: Handle) -> bool:
        left, top, right, bottom = box
        width, height = right - left, bottom - top
        if width > _THICKEST_RULE and height > _THICKEST_RULE:
            return False
        if width > _THICKEST_RULE:
            self.drawings.across[(top + bottom) / 2, left, right] = Drawn(item, self._order)
        elif height > _THICKEST_RULE:
            self.drawings.down[(left + right) / 2, top, bottom] = Drawn(item, self._order)
        return True

    def _add_path(self, item: Handle, box: Box, setting: _Setting) -> None:
        """A stroked path gives its straight sides; a filled one only its thin parts, since the rest is shading."""
        calls.path_draw_mode(item, *self._draw_mode.pointers)
        is_filled, is_stroked = self._draw_mode.read()
        count = calls.count_path_segments(item)
        if is_filled and count <= 5:
            self.drawings.fills.append(Fill(self._order, box, self._colour(item)))
            if not is_stroked:
                return
        matrix = self._placed(item, setting)
        outlines: list[list[tuple[float, float]]] = [[]]
        for index in range(count):
            segment = handle(calls.path_segment(item, index))
            kind = calls.segment_type(segment)
            if kind == raw.FPDF_SEGMENT_BEZIERTO:
                if is_filled:
                    self._add_outline(box, count)
                return
            if kind == raw.FPDF_SEGMENT_MOVETO:
                outlines.append([])
            outlines[-1].append(matrix.on_point(*self._point_of(segment)))
        if is_filled and count > 5 and len(outlines) == 2 and box[3] - box[1] < _TALLEST_LETTER:
            self._add_outline(box, count)
        for outline in filter(None, outlines):
            for points in itertools.pairwise(outline) if is_stroked else [outline]:
                xs, ys = zip(*points, strict=True)
                self._add_rule(self._frame.box(min(xs), min(ys), max(xs), max(ys)), item)

    def _add_outline(self, box: Box, segments: int) -> None:
        """One path may hold a whole page of letters. A large one with few segments is a rounded panel."""
        if box[3] - box[1] < _TALLEST_LETTER or segments > 100:
            self.drawings.outlines.append(box)
        if segments <= 40 and box[2] - box[0] > box[3] - box[1]:
            self.drawings.fills.append(Fill(self._order, box, None))

    def _bounds(self, item: Handle, setting: _Setting) -> Box:
        calls.object_bounds(item, *self._box.pointers)
        box = self._box.read()
        return self._frame.box(*(setting.matrix.on_rect(*box) if setting.matrix else box))

    def _clip(self, item: Handle, setting: _Setting) -> Box:
        """The box around what may be painted. PDFium has already dropped a lone rectangle that cuts nothing off."""
        clip, paths = setting.clip, handle(calls.object_clip(item))
        count = calls.count_clip_paths(paths)
        if count <= 0:
            return clip
        for path in range(count):
            start = calls.clip_segment(paths, path, 0)
            if start not in setting.clips:
                setting.clips[start] = self._rectangle(paths, path, setting)
            if rectangle := setting.clips[start]:
                clip = common(clip, rectangle)
        return clip

    def _rectangle(self, paths: Handle, path: int, setting: _Setting) -> Box | None:
        if calls.count_clip_segments(paths, path) not in (4, 5):
            return None
        xs, ys = zip(*(self._point_of(handle(calls.clip_segment(paths, path, at))) for at in range(3)), strict=True)
        box = min(xs), min(ys), max(xs), max(ys)
        return self._frame.box(*(setting.matrix.on_rect(*box) if setting.matrix else box))

    def _point_of(self, segment: Handle) -> Any:
        calls.segment_point(segment, *self._point.pointers)
        return self._point.read()

    def _colour(self, item: Handle, stroke: bool = False) -> Colour:
        found = (calls.stroke_colour if stroke else calls.fill_colour)(item, *self._rgba.pointers)
        return self._rgba.read() if found else (0, 0, 0, 255)

    def _placed(self, item: Handle, setting: _Setting) -> Any:
        calls.object_matrix(item, self._matrix.pointer)
        matrix = pdfium.PdfMatrix(*self._matrix.read())
        return matrix.multiply(setting.matrix) if setting.matrix else matrix

    def _is_in_a_layer(self, item: Handle) -> bool:
        for index in range(calls.count_marks(item)):
            mark = calls.object_mark(item, index)
            if mark not in self._is_a_layer:
                name, length = (ctypes.c_ushort * 3)(), ctypes.c_ulong()
                raw.FPDFPageObjMark_GetName(ctypes.cast(mark, raw.FPDF_PAGEOBJECTMARK), name, len(_LAYER), length)
                self._is_a_layer[mark] = bytes(name) == _LAYER
            if self._is_a_layer[mark]:
                return True
        return False
