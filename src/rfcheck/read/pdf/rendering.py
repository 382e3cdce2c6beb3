"""Part of a PDF page as a picture, the way up that its text is."""

from typing import Any

from rfcheck.read.pdf.frame import Box, Frame


def render(page: Any, upright: Frame, region: Box, scale: float, grey: bool = True) -> Any:
    """A bitmap of PDFium's. Annotations that matter are already part of the page."""
    _, _, width, height = upright.whole
    left, top, right, bottom = region
    crop = left, height - bottom, width - right, top
    turn = (upright.turn - page.get_rotation()) % 360
    return page.render(scale, turn, crop, grayscale=grey, draw_annots=False, may_draw_forms=False)
