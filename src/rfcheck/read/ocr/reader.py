"""Optical character recognition, where the ocr extra is installed. Importing this loads none of it."""

import io
import math
from importlib.util import find_spec

from rfcheck.read.document import Block
from rfcheck.read.layout.blocks import lay_out

_RASTER_FORMATS = ("PNG", "JPEG", "GIF", "BMP", "TIFF")
_MOST_STORED_PIXELS = 50_000_000
_PAGE_WIDTH = 480  # Points between the margins.


def ocr_available() -> bool:
    return all(find_spec(package) is not None for package in ("rapidocr", "onnxruntime"))


def read_image(data: bytes, width: float, line: int, columns: int) -> list[Block] | None:
    """Read a picture file that is shown `width` points wide and stands at this line of a listing.

    None where it is no raster picture, or cannot be made out.
    """
    import numpy as np
    from PIL import Image, ImageOps

    from rfcheck.read.ocr.image import MOST_PIXELS, POINT
    from rfcheck.read.ocr.picture import read_picture

    try:
        with Image.open(io.BytesIO(data), formats=_RASTER_FORMATS) as stored:
            if stored.width * stored.height > _MOST_STORED_PIXELS:
                return None
            image = Image.alpha_composite(Image.new("RGBA", stored.size, "white"), stored.convert("RGBA")).convert("L")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    shown = width if 0 < width < math.inf else _PAGE_WIDTH
    zoom = min(POINT * shown / image.width, math.sqrt(MOST_PIXELS / (image.width * image.height)))
    image = image.resize((math.ceil(zoom * image.width), math.ceil(zoom * image.height)), Image.Resampling.BICUBIC)
    grey = np.array(ImageOps.expand(image, 8 * POINT, 255))
    sight = read_picture(grey, lambda _, confidence: (0, 0, line, columns, line, confidence))
    return lay_out(sight.words, sight.across, sight.down) if sight else None
