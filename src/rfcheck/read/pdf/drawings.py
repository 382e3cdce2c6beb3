"""The ruling lines and pictures of a PDF page, from PDFium."""

import ctypes
import itertools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfcheck import caps
from rfcheck.read.layout.ruled import Rule
from rfcheck.read.pdf.frame import Box, Frame

_THICKEST_RULE = 3.5  # Points, as PDFium bounds a stroke: twice its width.
_DEEPEST_FORM = 6


@dataclass
class Drawings:
    """Rules are in the frame in which the text is upright; pictures are in the page's own coordinates."""

    frame: Frame
    across: list[Rule] = field(default_factory=list)
    down: list[Rule] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    curves: int = 0

    def add_rule(self, box: Box) -> bool:
        left, top, right, bottom = self.frame.box(*box)
        width, height = right - left, bottom - top
        if min(width, height) > _THICKEST_RULE:
            return False
        if width > max(height, _THICKEST_RULE):
            self.across.append(((top + bottom) / 2, left, right))
        elif height > _THICKEST_RULE:
            self.down.append(((left + right) / 2, top, bottom))
        return True


def drawings_of(page: Any, frame: Frame) -> Drawings:
    drawings = Drawings(frame)
    _collect(page, raw.FPDFPage_CountObjects(page), raw.FPDFPage_GetObject, None, drawings, 0)
    return drawings


def _collect(
    parent: Any, count: int, child: Callable[[Any, int], Any], outer: Any, drawings: Drawings, depth: int
) -> None:
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    for index in range(count):
        item = child(parent, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            continue
        if kind == raw.FPDF_PAGEOBJ_FORM:
            if depth < _DEEPEST_FORM:
                inner = raw.FPDFFormObj_CountObjects(item)
                _collect(item, inner, raw.FPDFFormObj_GetObject, _matrix(item, outer), drawings, depth + 1)
            continue
        raw.FPDFPageObj_GetBounds(item, left, bottom, right, top)
        box = left.value, bottom.value, right.value, top.value
        if outer:
            box = outer.on_rect(*box)
        if kind == raw.FPDF_PAGEOBJ_IMAGE:  # A thin one may be a rule or a strip of a scan.
            drawings.pictures.append(box)
        if not drawings.add_rule(box) and kind == raw.FPDF_PAGEOBJ_PATH:
            _add_path(item, outer, drawings)
    rules = len(drawings.across) + len(drawings.down)
    caps.require_within(rules, caps.RULING_LINES_ON_A_PAGE, "ruling lines on a page")


def _matrix(item: Any, outer: Any) -> Any:
    found = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, found)
    matrix = pdfium.PdfMatrix.from_raw(found)
    return matrix.multiply(outer) if outer else matrix


def _add_path(item: Any, outer: Any, drawings: Drawings) -> None:
    """A stroked path gives its straight sides; a filled one only its thin parts, since the rest is shading."""
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(item, fill, stroke)
    count = raw.FPDFPath_CountSegments(item)
    if count <= 5 and not stroke.value:
        return
    matrix, x, y = _matrix(item, outer), ctypes.c_float(), ctypes.c_float()
    outlines: list[list[tuple[float, float]]] = [[]]
    for index in range(count):
        segment = raw.FPDFPath_GetPathSegment(item, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            drawings.curves += 1
            return
        if kind == raw.FPDF_SEGMENT_MOVETO:
            outlines.append([])
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        outlines[-1].append(matrix.on_point(x.value, y.value))
    for outline in filter(None, outlines):
        for points in itertools.pairwise(outline) if stroke.value else [outline]:
            xs, ys = zip(*points, strict=True)
            drawings.add_rule((min(xs), min(ys), max(xs), max(ys)))
