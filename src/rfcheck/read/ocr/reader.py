"""Optical character recognition, where the ocr extra is installed. Importing this loads none of it."""

from importlib.util import find_spec

from rfcheck.model.base import Place
from rfcheck.read.document import Block
from rfcheck.read.layout.blocks import lay_out
from rfcheck.read.ocr.headings import doubt_garbled_columns
from rfcheck.read.stored_picture import StoredPicture


def ocr_available() -> bool:
    return all(find_spec(package) is not None for package in ("rapidocr", "onnxruntime"))


def read_image(picture: StoredPicture, place: Place) -> list[Block] | None:
    """Read a picture file that stands at this place in a listing. None where it cannot be drawn or made out."""
    import numpy as np
    from PIL import ImageOps

    from rfcheck.read.ocr.image import MOST_PIXELS, POINT
    from rfcheck.read.ocr.picture import read_picture

    image = picture.shown(POINT, MOST_PIXELS)
    if image is None:
        return None
    line, (left, right) = place.line or 0, place.columns or (0, 0)
    grey = np.array(ImageOps.expand(image, 8 * POINT, 255))
    sight = read_picture(grey, lambda _, confidence: (place.address or "", left, line, right, line, confidence))
    return doubt_garbled_columns(lay_out(sight.words, sight.across, sight.down)) if sight else None
