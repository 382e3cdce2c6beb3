"""Text drawn as filled shapes, as a printer driver or a design program leaves it."""

import ctypes

import pypdfium2
import pypdfium2.raw as raw


def draw_outlined(canvas, x, y, string, size=8):
    document = pypdfium2.PdfDocument.new()
    font = raw.FPDFText_LoadStandardFont(document, b"Helvetica")
    for character in string:
        glyph, path, pending = raw.FPDFFont_GetGlyphPath(font, ord(character), size), canvas.beginPath(), []
        for index in range(raw.FPDFGlyphPath_CountGlyphSegments(glyph)):
            segment, across, up = (
                raw.FPDFGlyphPath_GetGlyphPathSegment(glyph, index),
                ctypes.c_float(),
                ctypes.c_float(),
            )
            raw.FPDFPathSegment_GetPoint(segment, across, up)
            pending += [x + size * across.value, y + size * up.value]
            kind = raw.FPDFPathSegment_GetType(segment)
            if kind != raw.FPDF_SEGMENT_BEZIERTO or len(pending) == 6:
                {raw.FPDF_SEGMENT_MOVETO: path.moveTo, raw.FPDF_SEGMENT_LINETO: path.lineTo}.get(kind, path.curveTo)(
                    *pending
                )
                pending = []
        if character != " ":
            canvas.drawPath(path, stroke=0, fill=1)
        x += canvas.stringWidth(character, "Helvetica", size)
    raw.FPDFFont_Close(font)
    document.close()
