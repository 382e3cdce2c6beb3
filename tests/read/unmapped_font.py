"""A PDF that names its glyphs by number and does not say which characters they are."""

from pathlib import Path

import reportlab
from reportlab.pdfbase.ttfonts import TTFontFile

FONT = Path(reportlab.__file__).parent / "fonts" / "Vera.ttf"


def pdf_without_character_map(sentence, font_has_map):
    face = TTFontFile(FONT)
    glyphs = {letter: face.charToGlyph[ord(letter)] for letter in sentence}
    widths = " ".join(f"{glyph} [{face.charWidths[ord(letter)]:.0f}]" for letter, glyph in glyphs.items())
    shown = "".join(f"{glyphs[letter]:04x}" for letter in sentence)
    font = FONT.read_bytes() if font_has_map else FONT.read_bytes().replace(b"cmap", b"cmaq", 1)
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 300]/Resources<</Font<</F 5 0 R>>>>/Contents 4 0 R>>",
        _stream(f"BT /F 12 Tf 50 200 Td <{shown}> Tj ET".encode()),
        b"<</Type/Font/Subtype/Type0/BaseFont/Vera/Encoding/Identity-H/DescendantFonts[6 0 R]>>",
        b"<</Type/Font/Subtype/CIDFontType2/BaseFont/Vera/CIDToGIDMap/Identity/FontDescriptor 7 0 R"
        b"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/W[%s]>>" % widths.encode(),
        b"<</Type/FontDescriptor/FontName/Vera/Flags 4/FontBBox[-183 -236 1287 928]/Ascent 760/Descent -240"
        b"/FontFile2 8 0 R>>",
        _stream(font),
    ]
    data, index = b"%PDF-1.4\n", b"0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        index += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    return data + b"xref\n0 9\n%strailer\n<</Size 9/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF" % (index, len(data))


def _stream(content):
    return b"<</Length %d>>\nstream\n%s\nendstream" % (len(content), content)
