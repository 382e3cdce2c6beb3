"""Scanned pages, and results that were pasted in as a picture."""

from rfcheck import caps
from rfcheck.extract.pages import Sheet
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.base import Place
from rfcheck.model.report import Gap
from rfcheck.read.document import Page

_HOW_TO_INSTALL = 'install the ocr extra to read it: pip install ".[ocr]" in rfcheck\'s folder and environment'
_SCANT_TEXT = 40  # Characters: a stamp or a page number on a scan.
_TABLE_SIZED = (250, 36)  # Points.
_PAGE_SIZED = 250_000  # Square points: half of A4.


def scanned(pages: list[Page]) -> list[Page]:
    return [
        page for page in pages if len(page.text.strip()) < _SCANT_TEXT and any(map(_fills_the_page, page.pictures()))
    ]


def pasted(sheets: list[Sheet], words: Vocabulary) -> list[Page]:
    """The pages on which a picture may stand for the results: it is the size of a table, under a heading for them."""
    cued = [sheet for sheet in sheets if sheet.about_exposure or (len(sheets) < 20 and len(sheet.low) < 600)]
    return [
        sheet.page
        for sheet in cued
        if words.cue["results_heading"].search(sheet.low)
        and "photo" not in sheet.low
        and any(map(_is_table_sized, sheet.page.pictures()))
    ]


def read_all(pages: list[Page]) -> list[Gap]:
    """Returns a gap for each page that could not be made out."""
    caps.require_within(len(pages), caps.OCR_PAGES, "pages to read by OCR")
    for page in pages:
        page.read_pictures()
    illegible = (page.place for page in pages if any(map(_fills_the_page, page.pictures())))
    return [
        Gap(reason=f"OCR could not make out {place.where or 'a picture'}", **place.model_dump()) for place in illegible
    ]


def unread(pages: list[Page], what: str, ocr_wanted: bool) -> list[Gap]:
    remedy = _HOW_TO_INSTALL if ocr_wanted else "OCR is switched off"
    return [
        Gap(reason=f"{page.place.where or 'the file'} {what}; {remedy}", **page.place.model_dump()) for page in pages
    ]


def _fills_the_page(picture: Place) -> bool:
    return (
        picture.bbox is None
        or (picture.bbox[2] - picture.bbox[0]) * (picture.bbox[3] - picture.bbox[1]) > _PAGE_SIZED / 4
    )


def _is_table_sized(picture: Place) -> bool:
    if picture.bbox is None:
        return True
    left, top, right, bottom = picture.bbox
    is_letterhead = bottom < 110 or top > 730 or (right - left) * (bottom - top) > 1.7 * _PAGE_SIZED
    return right - left >= _TABLE_SIZED[0] and bottom - top >= _TABLE_SIZED[1] and not is_letterhead
