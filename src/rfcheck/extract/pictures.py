"""Scanned pages, and results that were pasted in as a picture."""

import re
from collections.abc import Callable
from typing import NamedTuple

from rfcheck import caps
from rfcheck.extract.pages import Sheet
from rfcheck.extract.vocabulary import Vocabulary, lowered
from rfcheck.model.base import Place
from rfcheck.model.report import Gap
from rfcheck.read.document import Page

_HOW_TO_INSTALL = 'install the ocr extra to read it: pip install ".[ocr]" in rfcheck\'s folder and environment'
_SCANT_TEXT = 40  # Characters: a stamp or a page number on a scan.
_TYPED_MARGINS = 600  # A header and a footer.
_TABLE_SIZED = (250, 36)  # Points.
_PAGE_SIZED = 250_000  # Square points: half of A4.
_CAPTION_WORDS = 12
_OF_A_RULE = re.compile(r"\b(?:limits?|reference levels?|basic restrictions?|thresholds?|formula|equation|look-?up)\b")
_POINTS_TO_A_RULE = re.compile(r"\b(?:defined|specified|set out|prescribed) in table \w+\W*$")
_OF_A_DEVICE = re.compile(
    r"db[mid]\b|\be\.?i?\.?r\.?p\b|\b(?:result|pass|fail|ratio|mode|band|channel|output|tune)|= ?\d*\.\d"
)
_OF_NO_TEXT = re.compile(r"\b(?:photo\w*|label|diagram|signature|logo|set-?up)\b")
_OF_RESULTS = re.compile(
    r"result|conclu|compl[iy]|meets?\b|pass|below the|within|exceed|summary|compar|\d\.\d+ ?[a-z]*w\b"
)


class Pasted(NamedTuple):
    page: Page
    pictures: list[Place]


def is_bare(sheet: Sheet) -> bool:
    return len(sheet.low.strip()) < _SCANT_TEXT


def scanned(sheets: list[Sheet]) -> list[Page]:
    """In a typed report, only a scan beside the exposure section can be part of it."""
    scant = [sheet for sheet in sheets if len(sheet.low.strip()) < _TYPED_MARGINS]
    if 2 * len(scant) >= len(sheets):
        scans = [sheet.page for sheet in scant if _is_a_scan(sheet)]
        if 2 * len(scans) >= len(sheets):
            return scans
    return [sheet.page for sheet in _near_exposure(sheets) if is_bare(sheet) and _is_a_scan(sheet)]


def printed(sheets: list[Sheet]) -> list[Pasted]:
    """The pictures in or after an exposure section that look like print, unless they are introduced as a rule's."""
    found = (
        Pasted(
            sheet.page,
            sheet.page.printed_pictures(
                [place for place in sheet.page.pictures() if _may_hold_results(sheet.page, place)]
            ),
        )
        for sheet in _near_exposure(sheets)
    )
    return [pasted for pasted in found if pasted.pictures]


def under_a_results_heading(sheets: list[Sheet], words: Vocabulary) -> list[Pasted]:
    """Where no result is typed, any picture of a table's size may stand for them, even one equation."""
    cued = [sheet for sheet in sheets if sheet.about_exposure or (len(sheets) < 20 and len(sheet.low) < _TYPED_MARGINS)]
    found = (
        Pasted(sheet.page, list(filter(_is_table_sized, sheet.page.pictures())))
        for sheet in cued
        if words.cue["results_heading"].search(sheet.low) and "photo" not in sheet.low
    )
    return [pasted for pasted in found if pasted.pictures]


def whole(scans: list[Page]) -> list[Pasted]:
    return [Pasted(page, page.pictures()) for page in scans]


def read_all(found: list[Pasted], wanted: Callable[[str], bool] | None = None) -> list[Gap]:
    """Returns a gap for each picture that could not be made out, and is not plainly something other than print."""
    caps.require_within(len({id(page) for page, _ in found}), caps.OCR_PAGES, "pages to read by OCR")
    gaps = []
    for page, pictures in found:
        page.read_pictures(pictures, wanted)
        left = [place for place in page.pictures() if place in pictures]
        for place in left:
            if (_fills_the_page(place) and len(page.text.strip()) < _SCANT_TEXT) or page.printed_pictures([place]):
                gaps.append(Gap(reason=f"OCR could not make out {_named(place)}", **place.model_dump()))
    return gaps


def speaks_of_a_device(text: str, words: Vocabulary) -> bool:
    """A rule's table, a formula's legend or a drawing names no radio, no power level and no verdict."""
    low = lowered(text)
    return bool(_OF_A_DEVICE.search(low) or words.radio.first(low))


def unread_scans(scans: list[Page], ocr_wanted: bool) -> list[Gap]:
    return [
        Gap(reason=f"{page.place.where or 'the file'} is a scan; {_remedy(ocr_wanted)}", **page.place.model_dump())
        for page in scans
    ]


def unread(found: list[Pasted], ocr_wanted: bool) -> list[Gap]:
    places = {place.model_dump_json(): place for _, pictures in found for place in pictures}
    return [
        Gap(reason=f"{_named(place)} may hold results; {_remedy(ocr_wanted)}", **place.model_dump())
        for place in places.values()
    ]


def _remedy(ocr_wanted: bool) -> str:
    return _HOW_TO_INSTALL if ocr_wanted else "OCR is switched off"


def _named(picture: Place) -> str:
    if "picture" in picture.where:
        return picture.where
    return f"a picture {'in' if picture.address else 'on'} {picture.where}"


def _near_exposure(sheets: list[Sheet]) -> list[Sheet]:
    return [
        sheet
        for at, sheet in enumerate(sheets)
        if any(before.about_exposure for before in sheets[max(at - 2, 0) : at + 1])
        or (sheet.in_exposure_report and (at > 0 or len(sheets) < 3) and not is_bare(sheet))
    ]


def _is_a_scan(sheet: Sheet) -> bool:
    if is_bare(sheet):
        return any(map(_fills_the_page, sheet.page.pictures()))
    return any(_area(place) > _PAGE_SIZED for place in sheet.page.pictures()) and any(
        _area(place) > _PAGE_SIZED for place in sheet.page.printed_pictures()
    )


def _may_hold_results(page: Page, picture: Place) -> bool:
    caption = lowered(page.caption(picture)).strip()
    is_a_heading = len(caption.split()) <= _CAPTION_WORDS and not caption.endswith(".") and caption.count("\t") <= 1
    says_otherwise = _POINTS_TO_A_RULE.search(caption) or (
        is_a_heading and (_OF_A_RULE.search(caption) or _OF_NO_TEXT.search(caption))
    )
    return not says_otherwise or bool(_OF_RESULTS.search(caption))


def _area(picture: Place) -> float:
    left, top, right, bottom = picture.bbox or (0, 0, 0, 0)
    return (right - left) * (bottom - top)


def _fills_the_page(picture: Place) -> bool:
    return picture.bbox is None or _area(picture) > _PAGE_SIZED / 4


def _is_table_sized(picture: Place) -> bool:
    if picture.bbox is None:
        return True
    left, top, right, bottom = picture.bbox
    is_letterhead = bottom < 110 or top > 730 or (top > 700 and bottom > 790) or _area(picture) > 1.7 * _PAGE_SIZED
    return right - left >= _TABLE_SIZED[0] and bottom - top >= _TABLE_SIZED[1] and not is_letterhead
