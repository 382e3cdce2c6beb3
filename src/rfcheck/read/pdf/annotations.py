"""Form fields, typed notes and other marks that a viewer draws over a page, made part of that page."""

import ctypes
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from rfcheck.read.pdf.frame import Box

# These can add, cover or strike out a figure. A highlight or a sticky note changes none.
_ALTERING = frozenset(
    getattr(raw, f"FPDF_ANNOT_{name}") for name in ("WIDGET", "FREETEXT", "STAMP", "SQUARE", "STRIKEOUT", "LINE", "INK")
)
_UNSHOWN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_TICKED_FIELDS = (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON)
_NO_CONTENT = (raw.FPDF_FORMFIELD_SIGNATURE, raw.FPDF_FORMFIELD_PUSHBUTTON)
_NORMAL = raw.FPDF_ANNOT_APPEARANCEMODE_NORMAL
_EMPTY_STRING = 2  # Bytes.
_NOTE_SIZE = 10.0  # Points.


class TickBox(NamedTuple):
    box: Box
    ticked: bool

    def scaled(self, unit: float) -> "TickBox":
        left, bottom, right, top = (side * unit for side in self.box)
        return TickBox((left, bottom, right, top), self.ticked)


def flatten_annotations(page: Any) -> tuple[bool, list[TickBox]]:
    """Whether the page has changed, and its tick boxes, whose marks are no characters."""
    if _ALTERING.isdisjoint(map(raw.FPDFAnnot_GetSubtype, _annotations(page))):
        return False, []
    form = page.formenv.raw if page.formenv else None
    ticks, unwanted = [], []
    for index, annotation in enumerate(_annotations(page)):
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        field = raw.FPDFAnnot_GetFormFieldType(form, annotation) if form and kind == raw.FPDF_ANNOT_WIDGET else None
        if kind not in _ALTERING or raw.FPDFAnnot_GetFlags(annotation) & _UNSHOWN or field in _NO_CONTENT:
            unwanted.append(index)
        elif field in _TICKED_FIELDS:
            ticks.append(TickBox(_box(annotation), bool(raw.FPDFAnnot_IsChecked(form, annotation))))
            unwanted.append(index)
    for index in reversed(unwanted):
        raw.FPDFPage_RemoveAnnot(page.raw, index)
    if not raw.FPDFPage_GetAnnotCount(page.raw):
        return False, ticks
    give_appearances(page)
    page.render(scale=16 / max(*page.get_size(), 1))  # Drawing gives the other kinds theirs.
    box = page.get_bbox()  # Flattening takes a page that inherits its size for US Letter.
    page.set_mediabox(*box)
    page.set_cropbox(*box)
    raw.FPDFPage_Flatten(page.raw, raw.FLAT_NORMALDISPLAY)
    return True, ticks


def give_appearances(page: Any) -> None:
    """Viewers typeset a note or a field that is stored as bare text. PDFium leaves it blank."""
    for annotation in _annotations(page):
        key = {raw.FPDF_ANNOT_FREETEXT: b"Contents", raw.FPDF_ANNOT_WIDGET: b"V"}.get(
            raw.FPDFAnnot_GetSubtype(annotation)
        )
        is_bare = key and raw.FPDFAnnot_GetAP(annotation, _NORMAL, None, 0) <= _EMPTY_STRING
        if key and is_bare and raw.FPDFAnnot_GetValueType(annotation, key) == raw.FPDF_OBJECT_STRING:
            stream = _typeset(_string(annotation, key), _box(annotation), _fill(annotation))
            wide = ctypes.create_string_buffer(f"{stream}\0".encode("utf-16-le"))
            raw.FPDFAnnot_SetAP(annotation, _NORMAL, ctypes.cast(wide, raw.FPDF_WIDESTRING))


def _typeset(string: str, box: Box, fill: str) -> str:
    left, bottom, right, top = box
    size = max(min(_NOTE_SIZE, 0.8 * (top - bottom)), 1)
    room = max(int((right - left) / (0.5 * size)), 1)
    lines = [part for line in string.splitlines() for part in textwrap.wrap(line, room, break_long_words=False)]
    shown = " ".join(f"<{line.encode('cp1252', 'replace').hex()}> Tj T*" for line in lines)
    ground = f"{fill} rg {left:f} {bottom:f} {right - left:f} {top - bottom:f} re f " if fill else ""
    return f"{ground}0 g BT /Helv {size:f} Tf {1.2 * size:f} TL {left + 1:f} {top - size:f} Td {shown} ET"


def _fill(annotation: Any) -> str:
    if not raw.FPDFAnnot_HasKey(annotation, b"C"):
        return ""
    *colour, alpha = (ctypes.c_uint() for _ in range(4))
    found = raw.FPDFAnnot_GetColor(annotation, raw.FPDFANNOT_COLORTYPE_Color, *colour, alpha)
    # An empty colour, which means none, is given as black.
    return " ".join(f"{part.value / 255:f}" for part in colour) if found and any(part.value for part in colour) else ""


def _string(annotation: Any, key: bytes) -> str:
    buffer = ctypes.create_string_buffer(raw.FPDFAnnot_GetStringValue(annotation, key, None, 0))
    raw.FPDFAnnot_GetStringValue(annotation, key, ctypes.cast(buffer, ctypes.POINTER(raw.FPDF_WCHAR)), len(buffer))
    return buffer.raw[:-_EMPTY_STRING].decode("utf-16-le", "replace")


def _box(annotation: Any) -> Box:
    rect = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(annotation, rect)
    (left, right), (bottom, top) = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
    return left, bottom, right, top


def _annotations(page: Any) -> Iterator[Any]:
    for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        with _annotation(page, index) as annotation:
            yield annotation


@contextmanager
def _annotation(page: Any, index: int) -> Iterator[Any]:
    annotation = raw.FPDFPage_GetAnnot(page.raw, index)
    try:
        yield annotation
    finally:
        raw.FPDFPage_CloseAnnot(annotation)
