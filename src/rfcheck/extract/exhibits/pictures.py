"""Which pages of a filing's documents are worth OCR: only those that could hold a fact which the text lacks."""

from collections.abc import Sequence

from rfcheck.extract.sifted import SiftedPattern
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.filing import Role
from rfcheck.read.document import Page

MOST_PAGES = 6
"""Of one document, at each of the two steps: to sort it, and to find what it should give."""

_SCANT_TEXT = 40  # Characters: a stamp or a page number on a scan.
_SCAN_SIZED = 60_000  # Square points: an eighth of A4.
_TABLE_SIZED = (200, 36)  # Points.
_CAPTION_TEXT = 900


def is_scan(page: Page, low: str) -> bool:
    """A picture of print, and not a photograph, with no text of its own."""
    boxes = (picture.bbox for picture in (page.printed_pictures() if len(low.strip()) < _SCANT_TEXT else ()))
    return any(box is None or (box[2] - box[0]) * (box[3] - box[1]) > _SCAN_SIZED for box in boxes)


def likely_pages(role: Role, pages: Sequence[Page], lows: Sequence[str], words: Vocabulary) -> list[Page]:
    """The most likely first: pictures under a fitting caption, then scans where this kind keeps its figures."""
    cue = words.exhibit
    captions = {
        "test-report": (cue["power_section"], cue["fundamental"], cue["above_1_ghz"]),
        "tune-up": (cue["power"],),
        "antenna": (cue["gain"], words.role["antenna"]),
        "manual": (SiftedPattern("fcc|exposure"),),
    }.get(role, ())
    pairs = list(zip(pages, lows, strict=True))
    captioned = [
        page
        for caption in captions
        for page, low in pairs
        if len(low) < _CAPTION_TEXT and caption.search(low) and "photo" not in low and _has_a_table_sized_picture(page)
    ]
    ordered = pairs[: -MOST_PAGES // 2 - 1 : -1] + pairs[1:2] if role == "manual" else pairs[: 2 * MOST_PAGES]
    return list(dict.fromkeys([*captioned, *(page for page, low in ordered if is_scan(page, low))]))


def _has_a_table_sized_picture(page: Page) -> bool:
    boxes = (picture.bbox for picture in page.pictures())
    return any(not box or (box[2] - box[0] >= _TABLE_SIZED[0] and box[3] - box[1] >= _TABLE_SIZED[1]) for box in boxes)
