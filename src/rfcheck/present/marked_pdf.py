"""A copy of a PDF report with its findings as comments, and a summary at the end."""

import io
import logging
import secrets

from pypdf import PdfReader, PdfWriter
from pypdf.constants import UserAccessPermissions
from pypdf.errors import PyPdfError

from rfcheck.errors import UnreadableError, UsageError
from rfcheck.model.report import MARKED_COPY, Report
from rfcheck.present.dismissal import as_sent
from rfcheck.present.marks import Marks
from rfcheck.present.pdf_annotations import annotate
from rfcheck.present.pdf_summary import summary
from rfcheck.read.facsimile import PdfCopy, copy_pdf
from rfcheck.read.formats import is_pdf

# pypdf logs each repair that it makes, and with no handler these would reach the user's console.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def marked_pdf(report: Report, data: bytes, password: str | None) -> bytes:
    if not is_pdf(data):
        raise UsageError(f"{report.file}: only a PDF can be marked; use the html format for this file")
    report = as_sent(report)
    marks = Marks(report)
    try:
        return _write(report, marks, copy_pdf(data, password, marks.pages()))
    except UnreadableError as error:
        raise UnreadableError(f"{report.file}: {error}") from error
    except (PyPdfError, RecursionError) as error:
        raise UnreadableError(f"{report.file}: too damaged to be marked; use the html format for this file") from error


def _write(report: Report, marks: Marks, copy: PdfCopy) -> bytes:
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(copy.data)))
    drawn = [mark for mark in marks if mark.kind not in ("input", "dismissed")]
    for number, frame in copy.frames.items():
        annotate(writer, number, frame, [mark for mark in drawn if mark.place.page == number])
    first, *_ = summary(report).append_to(writer)
    writer.add_outline_item(title=MARKED_COPY, page_number=first)
    if copy.password is not None:
        # The owner's password is unknown, so the copy gets one that nobody has: its restrictions stand.
        permissions = UserAccessPermissions(copy.permissions)
        writer.encrypt(copy.password, secrets.token_urlsafe(), permissions_flag=permissions, algorithm="AES-256")
    saved = io.BytesIO()
    writer.write(saved)
    return saved.getvalue()
