"""A picture file inside a Word or Excel file."""

import io
import math
import struct
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

_RASTER_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF")
_MOST_STORED_PIXELS = 50_000_000
_PAGE_WIDTH = 480  # Points between the margins.
_EMF_TEXT_RECORDS, _WMF_TEXT_RECORDS = (83, 84, 96, 97, 108), (0x0521, 0x0A32)
_EMF_BITMAP_RECORDS = (77, 80, 81)
_PLACEABLE_WMF = b"\xd7\xcd\xc6\x9a"
_TEXTS_IN_A_TABLE = 8
_BYTES_OF_A_SCREENSHOT = 50_000


@dataclass(slots=True, eq=False)
class StoredPicture:
    """`image` is empty for an object that is no picture file, such as an old equation."""

    image: bytes = b""
    width: float = 0  # Points, as it is shown.
    crop: tuple[float, float, float, float] = (0, 0, 0, 0)  # The share cut from its left, top, right and bottom.
    is_document: bool = False  # An embedded workbook or text.

    def shown(self, pixels_in_a_point: float, most_pixels: int) -> "Image | None":
        """In grey, on white. None where it is no raster picture."""
        from PIL import Image

        try:
            with Image.open(io.BytesIO(self.image), formats=_RASTER_FORMATS) as stored:
                if stored.width * stored.height > _MOST_STORED_PIXELS:
                    return None
                white = Image.new("RGBA", stored.size, "white")
                image = Image.alpha_composite(white, stored.convert("RGBA")).convert("L")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            return None
        left, top, right, bottom = (max(share, 0) for share in self.crop)
        kept = left * image.width, top * image.height, (1 - right) * image.width, (1 - bottom) * image.height
        width, height = kept[2] - kept[0], kept[3] - kept[1]
        if min(width, height) < 1:
            return None
        points = self.width if 0 < self.width < math.inf else _PAGE_WIDTH
        zoom = min(pixels_in_a_point * points / width, math.sqrt(most_pixels / (width * height)))
        return image.resize((math.ceil(zoom * width), math.ceil(zoom * height)), Image.Resampling.BICUBIC, kept)

    def holds_print(self) -> bool:
        from rfcheck.read.print_like import MOST_PIXELS, PIXELS_IN_A_POINT, looks_like_print

        if self.is_document:
            return True
        image = self.shown(PIXELS_IN_A_POINT, MOST_PIXELS)
        return _metafile_holds_print(self.image) if image is None else looks_like_print(image)


def _metafile_holds_print(data: bytes) -> bool:
    """Cells that are pasted as a picture become a Windows metafile, which cannot be drawn here."""
    is_enhanced = data[40:44] == b" EMF"
    if not is_enhanced and not data.startswith(_PLACEABLE_WMF):
        return False
    at, texts = 0 if is_enhanced else 40, 0
    while at + 8 <= len(data) and texts < _TEXTS_IN_A_TABLE:
        if is_enhanced:
            kind, size = struct.unpack_from("<II", data, at)
            if kind in _EMF_BITMAP_RECORDS and size > _BYTES_OF_A_SCREENSHOT:
                return True
        else:
            words, kind = struct.unpack_from("<IH", data, at)
            size = 2 * words
        texts += kind in (_EMF_TEXT_RECORDS if is_enhanced else _WMF_TEXT_RECORDS)
        at += max(size, 6)
    return texts >= _TEXTS_IN_A_TABLE
