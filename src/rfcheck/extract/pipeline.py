"""The order of the extraction steps."""

from functools import partial

from rfcheck.errors import UnreadableError
from rfcheck.extract import loose_ends, pictures
from rfcheck.extract.bound import bound_together, reports_in, without_grants
from rfcheck.extract.hidden_rows import hidden_transmitters
from rfcheck.extract.pages import SHORT_REPORT, Sheet, has_exposure_title, survey
from rfcheck.extract.transcript import transcribe
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.device import Device
from rfcheck.model.report import MARKED_COPY, Gap
from rfcheck.model.understanding import Extraction
from rfcheck.read.document import Document
from rfcheck.read.ocr.reader import ocr_available

_READINGS = 3


def extract(document: Document, words: Vocabulary, *, ocr: bool = True) -> Extraction:
    if not document.pages:
        raise UnreadableError("it has no text")
    if any(page.text.lstrip().startswith(f"{MARKED_COPY}\n") for page in document.pages):
        raise UnreadableError("a copy that rfcheck has marked: check the original")
    sheets = _looked_at(survey(without_grants(document.pages, words), words), words)
    reports = reports_in(sheets, words, lambda pages: transcribe(survey(pages, words), words).device)
    if len(reports) > 1:
        extraction = bound_together(
            [(pages[0].place.page or 1, _with_pictures(survey(pages, words), words, ocr)) for pages in reports]
        )
    else:
        extraction = _with_pictures(sheets, words, ocr)
    if extraction.device.kind == "calculation":
        extraction.device.hidden_rows = hidden_transmitters(document.hidden_rows, words)
    if not any(page.text.strip() for page in document.pages) and not extraction.device.gaps:
        raise UnreadableError("it has no text that can be read")
    return extraction


def _looked_at(sheets: list[Sheet], words: Vocabulary) -> list[Sheet]:
    """Nearly every page of a short report is looked at in the end. Doing so first spares transcribing it twice."""
    if len(sheets) <= SHORT_REPORT and any(sheet.about_exposure for sheet in sheets):
        for sheet in sheets:
            sheet.page.look()
    return _up_to_date(sheets, words)


def _up_to_date(sheets: list[Sheet], words: Vocabulary) -> list[Sheet]:
    if not any(sheet.is_outdated for sheet in sheets):
        return sheets
    return survey(without_grants([sheet.page for sheet in sheets], words), words)


def _with_pictures(sheets: list[Sheet], words: Vocabulary, ocr: bool) -> Extraction:
    """What is in a picture is read, or else it is a gap."""
    can_read = ocr and ocr_available()
    scans = pictures.scanned(sheets)
    gaps: list[Gap] = []
    if scans and can_read:
        gaps = pictures.read_all(pictures.whole(scans))
    elif scans:
        gaps = pictures.unread_scans(scans, ocr)
        if len(scans) == len(sheets) and all(map(pictures.is_bare, sheets)):
            raise UnreadableError(f"image-only: {gaps[0].reason}")
    sheets, extraction = _as_seen(sheets, words)
    pasted = [found for found in _may_hold_results(sheets, extraction.device, words) if found.page not in scans]
    if pasted and can_read:
        is_beside_results = loose_ends.has_results(extraction.device)
        gaps += pictures.read_all(
            pasted, partial(pictures.speaks_of_a_device, words=words) if is_beside_results else None
        )
    elif pasted and _is_a_report(sheets, extraction.device, words):
        gaps += pictures.unread(pasted, ocr)
    if any(sheet.is_outdated for sheet in sheets):
        sheets, extraction = _as_seen(sheets, words)
    device = extraction.device
    if gaps and device.kind == "other" and (not can_read or _is_a_report(sheets, device, words)):
        device.kind = "calculation"
    if device.kind == "calculation" or (scans and not can_read):
        device.gaps += gaps
    return extraction


def _as_seen(sheets: list[Sheet], words: Vocabulary) -> tuple[list[Sheet], Extraction]:
    """Laying a page out shows which of its words nobody sees, and these may have guided the choice of pages."""
    for _ in range(_READINGS):
        sheets = _up_to_date(sheets, words)
        extraction = transcribe(sheets, words)
        if not any(sheet.is_outdated for sheet in sheets):
            break
    return sheets, extraction


def _may_hold_results(sheets: list[Sheet], device: Device, words: Vocabulary) -> list[pictures.Pasted]:
    if device.kind == "measurement":
        return []
    printed = pictures.printed(sheets) if _is_a_report(sheets, device, words) else []
    return printed if loose_ends.has_results(device) else printed + pictures.under_a_results_heading(sheets, words)


def _is_a_report(sheets: list[Sheet], device: Device, words: Vocabulary) -> bool:
    return device.kind == "calculation" or has_exposure_title(sheets[0], words)
