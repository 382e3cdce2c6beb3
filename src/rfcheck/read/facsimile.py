"""A source as people see it: pictures of a PDF's pages, or the listing of any other file."""

import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from rfcheck.errors import UnreadableError
from rfcheck.read.formats import is_pdf, read_document
from rfcheck.read.pdf.annotations import give_appearances
from rfcheck.read.pdf.file import PdfFile
from rfcheck.read.pdf.frame import Frame

SHOWN_WHOLE = 10
MOST_PAGES = 40
_PIXELS_ON_A_PAGE = 2_000_000  # A4 at 144 dpi.
_LONGEST_SIDE = 8_000
_SHRINK_AND_QUALITY = ((1.0, 70), (0.85, 50), (0.7, 35), (0.55, 20))


@dataclass(frozen=True)
class PageImage:
    """`width` and `height` are in points, in the frame that a place's box uses."""

    number: int
    width: float
    height: float
    webp: bytes


@dataclass(frozen=True)
class Facsimile:
    pages: list[PageImage] = field(default_factory=list)
    page_count: int = 0
    listing: list[str] = field(default_factory=list)
    typewritten: bool = False
    problem: str = ""


@dataclass(frozen=True)
class PdfCopy:
    """A PDF as PDFium read it: repaired, decrypted, and with the very pages that places count."""

    data: bytes
    frames: dict[int, Frame]
    password: str | None
    """None if the original is not encrypted, and empty if anyone may open it."""
    permissions: int


def facsimile(data: bytes, name: str, password: str | None, wanted: Sequence[int], page_bytes: int) -> Facsimile:
    """A short PDF is shown whole. Of a long one, the first page and those `wanted`, the most wanted first."""
    try:
        if not is_pdf(data):
            with read_document(data, name) as document:
                return Facsimile(listing=document.listing, typewritten=not data.startswith(b"PK"))
        with _opened(data, password) as file:
            numbers = range(1, len(file) + 1)
            chosen = numbers if len(numbers) <= SHOWN_WHOLE else [n for n in (1, *wanted) if n in numbers]
            shown = sorted(list(dict.fromkeys(chosen))[:MOST_PAGES])
            return Facsimile([_page_image(file, number, page_bytes) for number in shown], len(numbers))
    except UnreadableError as error:
        return Facsimile(problem=str(error))


def copy_pdf(data: bytes, password: str | None, framed: Sequence[int]) -> PdfCopy:
    with _opened(data, password) as file:
        saved = io.BytesIO()
        file.document.save(saved, flags=raw.FPDF_REMOVE_SECURITY)
        frames = {number: _frame(file, number) for number in framed if 1 <= number <= len(file)}
        encrypted = raw.FPDF_GetSecurityHandlerRevision(file.document.raw) != -1
        needed = (password if is_locked(data) else "") if encrypted else None
        return PdfCopy(saved.getvalue(), frames, needed, raw.FPDF_GetDocPermissions(file.document.raw))


def is_locked(data: bytes) -> bool:
    """Whether this is a PDF that opens only with a password."""
    try:
        pdfium.PdfDocument(data).close()
    except pdfium.PdfiumError as error:
        return bool(error.err_code == raw.FPDF_ERR_PASSWORD)
    return False


@contextmanager
def _opened(data: bytes, password: str | None) -> Iterator[PdfFile]:
    file = PdfFile(data, password)
    try:
        yield file
    except pdfium.PdfiumError as error:
        raise UnreadableError("a damaged PDF: its pages cannot be reproduced") from error
    finally:
        file.close()


def _frame(file: PdfFile, number: int) -> Frame:
    page = file.document[number - 1]
    return Frame(page.get_bbox(), page.get_rotation(), file.unit(number, page))


def _page_image(file: PdfFile, number: int, most_bytes: int) -> PageImage:
    page = file.page_to_show(number)
    give_appearances(page)
    unit = file.unit(number, page)
    width, height = (max(side, 1.0) for side in page.get_size())
    scale = min(math.sqrt(_PIXELS_ON_A_PAGE / (width * height)), _LONGEST_SIDE / max(width, height))
    picture = page.render(scale=scale).to_pil().convert("RGB")
    page.close()
    for shrink, quality in _SHRINK_AND_QUALITY:
        webp = io.BytesIO()
        size = math.ceil(picture.width * shrink), math.ceil(picture.height * shrink)
        picture.resize(size).save(webp, "WEBP", quality=quality, method=2)
        if webp.tell() <= most_bytes:
            break
    return PageImage(number, round(unit * width, 2), round(unit * height, 2), webp.getvalue())
