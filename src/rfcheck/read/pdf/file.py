"""A PDF file, with each page made what a viewer shows: in true points, and with what was typed over it."""

import ctypes
import io
import logging
import zlib
from functools import cached_property
from itertools import islice
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfcheck.errors import UnreadableError
from rfcheck.read.pdf.annotations import TickBox, flatten_annotations
from rfcheck.read.pdf.calls import Handle
from rfcheck.read.pdf.drawings import pictures_on

_USUAL_LONG_SIDES = (500, 1300)  # Points: from A5 to A3.
_UNITS = (0.01, 75_000)

# They log each repair, and with no handler that would reach the user's console.
for _library in ("pypdf", "pypdfium2"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


def open_pdf(data: bytes, password: str | None) -> Any:
    try:
        return pdfium.PdfDocument(data, password=password)
    except pdfium.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            cause = "the password is wrong" if password else "password-protected: give its password with --password"
        elif error.err_code == raw.FPDF_ERR_SECURITY:
            cause = "encrypted with a certificate or rights management, which cannot be opened"
        else:
            cause = "a damaged PDF" if b"%%EOF" in data[-2048:] else "a truncated PDF: its end is missing"
        if password and error.err_code == raw.FPDF_ERR_PASSWORD:
            # One password serves a whole call, and some of its files may need none.
            try:
                return pdfium.PdfDocument(data)
            except pdfium.PdfiumError:
                pass
        raise UnreadableError(cause) from error


class PdfFile:
    """Pages are changed in memory only."""

    def __init__(self, data: bytes, password: str | None) -> None:
        self.data, self.password = data, password
        self.document = open_pdf(data, password)
        self._pictures_on: dict[int, set[int]] = {}
        self.open_pages: dict[int, Any] = {}
        """By number, those that stay open as long as the file."""
        self.vain_second_opinions = 0
        self._unit_of: dict[int, float] = {}
        self.tick_boxes: dict[int, list[TickBox]] = {}
        """By page number, for each page that has been prepared for reading."""

    def __len__(self) -> int:
        return len(self.document)

    def close(self) -> None:
        self.document.close()

    def page_to_show(self, number: int) -> Any:
        self.document.init_forms()  # Without this, form fields are drawn blank.
        return self.document[number - 1]

    def page_to_read(self, number: int) -> Any:
        page = self.page_to_show(number)
        if number in self.tick_boxes:
            return page
        unit = self.unit(number, page)
        flattened, ticks = flatten_annotations(page)
        self.tick_boxes[number] = [tick.scaled(unit) for tick in ticks]
        if unit != 1:
            _enlarge(page, unit)
        elif not flattened:
            return page
        page.close()  # PDFium parses a page as it loads it.
        return self.document[number - 1]

    def is_on_the_next_pages(self, number: int, picture: Handle) -> bool:
        """Whether two of the nearest other pages show this very picture."""
        near = [other for other in range(number - 2, number + 3) if other != number and 1 <= other <= len(self)]
        fingerprint = _fingerprint(picture)
        matches = (other for other in near if fingerprint in self._fingerprints(other))
        return len(list(islice(matches, 2))) == 2

    def _fingerprints(self, number: int) -> set[int]:
        if number not in self._pictures_on:
            try:
                page = self.open_pages.get(number) or self.document[number - 1]
            except pdfium.PdfiumError:
                return set()
            self._pictures_on[number] = set(map(_fingerprint, pictures_on(page)))
            if number not in self.open_pages:
                page.close()
        return self._pictures_on[number]

    def unit(self, number: int, page: Any) -> float:
        """The points in one of the page's own units. PDFium neither applies nor gives a page's UserUnit."""
        if number not in self._unit_of:
            self._unit_of[number] = self._stored_unit(number, page)
        return self._unit_of[number]

    def _stored_unit(self, number: int, page: Any) -> float:
        is_usual = _USUAL_LONG_SIDES[0] < max(page.get_size()) < _USUAL_LONG_SIDES[1]
        if not self._names_a_unit and (is_usual or not self._packs_objects):
            return 1.0
        unit = self._units[number - 1] if len(self._units) == len(self) else 1.0
        return unit if _UNITS[0] <= unit <= _UNITS[1] else 1.0

    @cached_property
    def has_layers(self) -> bool:
        return b"/OCProperties" in self.data

    @cached_property
    def _names_a_unit(self) -> bool:
        return b"/UserUnit" in self.data

    @cached_property
    def _packs_objects(self) -> bool:
        return b"/ObjStm" in self.data

    @cached_property
    def _units(self) -> list[float]:
        import pypdf

        try:
            reader = pypdf.PdfReader(io.BytesIO(self.data))
            if reader.is_encrypted and not reader.decrypt(self.password or ""):
                reader.decrypt("")
            return [float(page.user_unit) for page in reader.pages]
        except Exception:  # pypdf raises built-in errors of every kind on a file that only PDFium can repair.
            return []


def _fingerprint(picture: Handle) -> int:
    image = ctypes.cast(picture, raw.FPDF_PAGEOBJECT)  # type: ignore[arg-type]
    data = ctypes.create_string_buffer(raw.FPDFImageObj_GetImageDataRaw(image, None, 0))
    raw.FPDFImageObj_GetImageDataRaw(image, data, len(data))
    return zlib.crc32(data)


def _enlarge(page: Any, unit: float) -> None:
    box = [side * unit for side in page.get_bbox()]
    raw.FPDFPage_TransFormWithClip(page.raw, raw.FS_MATRIX(unit, 0, 0, unit, 0, 0), None)
    page.set_mediabox(*box)
    page.set_cropbox(*box)
