"""The functions of PDFium that are called for each glyph or object of a page.

Through pypdfium2, two thirds of such a call go to checking its arguments. Here nothing is checked: each argument must
be a `Handle`, a small integer or one of an `Answer`'s pointers. PDFium's objects come back as addresses, or None.
"""

import ctypes
import struct
from collections.abc import Callable
from functools import partial
from typing import Any, NewType

import pypdfium2.raw as raw

Handle = NewType("Handle", object)
"""One of PDFium's objects as an argument. A bare address would be cut to 32 bits."""

handle: Callable[[int | None], Handle] = ctypes.c_void_p.from_param  # type: ignore[assignment]


def handle_of(helper: Any) -> Handle:
    """Of a page or a text page of pypdfium2's. It is good while that is open."""
    return handle(ctypes.addressof(helper.raw.contents))


class Answer:
    """Memory that PDFium writes numbers to. `code` is their type as `struct` spells it."""

    def __init__(self, code: str, count: int) -> None:
        layout = struct.Struct(code * count)
        self.memory = ctypes.create_string_buffer(layout.size)
        self.pointers = tuple(ctypes.byref(self.memory, at * struct.calcsize(code)) for at in range(count))
        self.pointer = self.pointers[0]
        self.read: Callable[[], Any] = partial(layout.unpack, self.memory)


def _unchecked(function: Any, result: Any = ctypes.c_int) -> Callable[..., Any]:
    call = ctypes.PYFUNCTYPE(result)(ctypes.cast(function, ctypes.c_void_p).value or 0)
    call.argtypes = None  # type: ignore[assignment]
    return call


_ADDRESS = ctypes.c_void_p

char_box = _unchecked(raw.FPDFText_GetCharBox)
char_code = _unchecked(raw.FPDFText_GetUnicode, ctypes.c_uint)
char_font_size = _unchecked(raw.FPDFText_GetFontSize, ctypes.c_double)
char_is_generated = _unchecked(raw.FPDFText_IsGenerated)
char_is_unmapped = _unchecked(raw.FPDFText_HasUnicodeMapError)
char_loose_box = _unchecked(raw.FPDFText_GetLooseCharBox)
char_matrix = _unchecked(raw.FPDFText_GetMatrix)
char_object = _unchecked(raw.FPDFText_GetTextObject, _ADDRESS)
char_origin = _unchecked(raw.FPDFText_GetCharOrigin)

count_page_objects = _unchecked(raw.FPDFPage_CountObjects)
page_object = _unchecked(raw.FPDFPage_GetObject, _ADDRESS)
count_form_objects = _unchecked(raw.FPDFFormObj_CountObjects)
form_object = _unchecked(raw.FPDFFormObj_GetObject, _ADDRESS)

object_bounds = _unchecked(raw.FPDFPageObj_GetBounds)
object_matrix = _unchecked(raw.FPDFPageObj_GetMatrix)
object_type = _unchecked(raw.FPDFPageObj_GetType)
fill_colour = _unchecked(raw.FPDFPageObj_GetFillColor)
stroke_colour = _unchecked(raw.FPDFPageObj_GetStrokeColor)
set_active = _unchecked(raw.FPDFPageObj_SetIsActive)

text_font = _unchecked(raw.FPDFTextObj_GetFont, _ADDRESS)
text_font_size = _unchecked(raw.FPDFTextObj_GetFontSize)
text_render_mode = _unchecked(raw.FPDFTextObj_GetTextRenderMode)

count_path_segments = _unchecked(raw.FPDFPath_CountSegments)
path_draw_mode = _unchecked(raw.FPDFPath_GetDrawMode)
path_segment = _unchecked(raw.FPDFPath_GetPathSegment, _ADDRESS)
segment_point = _unchecked(raw.FPDFPathSegment_GetPoint)
segment_type = _unchecked(raw.FPDFPathSegment_GetType)

object_clip = _unchecked(raw.FPDFPageObj_GetClipPath, _ADDRESS)
count_clip_paths = _unchecked(raw.FPDFClipPath_CountPaths)
count_clip_segments = _unchecked(raw.FPDFClipPath_CountPathSegments)
clip_segment = _unchecked(raw.FPDFClipPath_GetPathSegment, _ADDRESS)

count_marks = _unchecked(raw.FPDFPageObj_CountMarks)
object_mark = _unchecked(raw.FPDFPageObj_GetMark, _ADDRESS)
