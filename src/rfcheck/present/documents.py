"""A report or a filing as a file to keep or send. Each kind imports its libraries only when it is asked for."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal

from rfcheck.errors import UnreadableError, UsageError
from rfcheck.model.filing import Filing
from rfcheck.model.report import Report

if TYPE_CHECKING:
    from rfcheck.present.letter import Block

Kind = Literal["html", "pdf", "docx", "md"]


def render(
    kind: Kind, report: Report, data: bytes, password: str | None = None, template: bytes | None = None
) -> bytes:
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

    return written(kind, draft_letter(report), template)


def render_filing(
    kind: Kind,
    filing: Filing,
    documents: Iterable[tuple[str, bytes]],
    password: str | None = None,
    template: bytes | None = None,
) -> bytes:
    """`documents` are the names and contents of those that were checked."""
    if kind == "html":
        from rfcheck.present.filing_review import excerpts_of, filing_page

        return filing_page(filing, excerpts_of(filing, documents, password)).encode()
    if filing.status == "unreadable":
        raise UnreadableError(f"{filing.path}: {filing.reason}")
    if kind == "pdf":
        return _marked_exposure_report(filing, documents, password)

    from rfcheck.present.filing_letter import draft_filing_letter

    return written(kind, draft_filing_letter(filing), template)


def report_to_mark(filing: Filing) -> tuple[str, Report]:
    """Of several exposure reports, the PDF that most conflicts cite."""
    cited = [place.file for finding in filing.findings for place in finding.places]
    pdfs = [(document.file, report) for document, report in filing.evaluations if document.pages]
    if not pdfs:
        raise UsageError(f"{filing.path}: it has no exposure report as a PDF to mark; use the html format")
    return max(pdfs, key=lambda pair: (cited.count(pair[0]), len(pair[1].findings), len(pair[1].checks)))


def _marked_exposure_report(filing: Filing, documents: Iterable[tuple[str, bytes]], password: str | None) -> bytes:
    from rfcheck.present.filing_phrases import report_with_conflicts

    file, report = report_to_mark(filing)
    data = next((data for name, data in documents if name == file), b"")
    return render("pdf", report_with_conflicts(filing, file, report), data, password)


def written(kind: Kind, blocks: list["Block"], template: bytes | None) -> bytes:
    if kind == "docx":
        from rfcheck.present.letter_word import as_word

        return as_word(blocks, template)

    from rfcheck.present.letter_markdown import as_markdown

    return as_markdown(blocks).encode()
