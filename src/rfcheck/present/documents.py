"""A report as a file to keep or send. Each kind imports its libraries only when it is asked for."""

from typing import Literal

from rfcheck.errors import UnreadableError
from rfcheck.model.report import Report

Kind = Literal["html", "pdf", "docx", "md"]


def render(kind: Kind, report: Report, data: bytes, password: str | None = None) -> bytes:
    """`data` is the file that was checked. Only the review can be made of an unreadable one: it shows the reason."""
    if kind == "html":
        from rfcheck.present.review import review_page, source_of

        return review_page(report, source_of(report, data, password)).encode()
    if report.status == "unreadable":
        raise UnreadableError(f"{report.file}: {report.reason}")
    if kind == "pdf":
        from rfcheck.present.marked_pdf import marked_pdf

        return marked_pdf(report, data, password)

    from rfcheck.present.letter import draft_letter

    if kind == "docx":
        from rfcheck.present.letter_word import as_word

        return as_word(draft_letter(report))

    from rfcheck.present.letter_markdown import as_markdown

    return as_markdown(draft_letter(report)).encode()
