"""The order of the extraction steps."""

from rfcheck.errors import UnreadableError
from rfcheck.extract import loose_ends, pictures
from rfcheck.extract.pages import survey
from rfcheck.extract.transcript import transcribe
from rfcheck.extract.vocabulary import Vocabulary
from rfcheck.model.report import MARKED_COPY, Gap
from rfcheck.model.understanding import Extraction
from rfcheck.read.document import Document
from rfcheck.read.ocr.reader import ocr_available


def extract(document: Document, words: Vocabulary, *, ocr: bool = True) -> Extraction:
    can_read = ocr and ocr_available()
    scans = pictures.scanned(list(document.pages))
    if len(scans) == len(document.pages) and not can_read:
        raise UnreadableError(
            f"image-only: {pictures.unread(scans, 'is a scan', ocr)[0].reason}" if scans else "it has no text"
        )
    if any(page.text.lstrip().startswith(f"{MARKED_COPY}\n") for page in document.pages):
        raise UnreadableError("a copy that rfcheck has marked: check the original")
    sheets = survey(document, words)
    mostly_scanned = 2 * len(scans) >= len(sheets)
    if not mostly_scanned:
        # In a long report, only a scan beside the exposure section can be part of it.
        near = {
            id(sheets[at].page)
            for at in range(len(sheets))
            if any(s.about_exposure for s in sheets[max(at - 2, 0) : at + 1])
        }
        scans = [page for page in scans if id(page) in near]
    illegible: list[Gap] = []
    if scans and can_read:
        illegible = pictures.read_all(scans)
        sheets = survey(document, words)
    extraction = transcribe(sheets, words)
    device = extraction.device
    if device.kind == "calculation":
        device.gaps += illegible
    if scans and not can_read:
        device.gaps += pictures.unread(scans, "is a scan", ocr)
        device.kind = "calculation" if device.kind == "other" else device.kind
    if (
        device.kind != "measurement"
        and not loose_ends.has_results(device)
        and (pasted := [p for p in pictures.pasted(sheets, words) if p not in scans])
    ):
        if can_read:
            pictures.read_all(pasted)
            return transcribe(survey(document, words), words)
        if device.kind == "calculation" or any(figure.kind == "gain" for figure in device.figures()):
            device.gaps += pictures.unread(pasted, "has a picture that may hold the results", ocr)
            device.kind = "calculation"
    if not any(sheet.low.strip() for sheet in sheets) and not device.gaps:
        raise UnreadableError("it has no text that can be read")
    return extraction
