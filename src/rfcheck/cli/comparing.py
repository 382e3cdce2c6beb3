"""Comparing two paths, with every file opened in a worker."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from rfcheck import api, batch
from rfcheck.errors import UnreadableError, UsageError
from rfcheck.filing.folder import documents_in, is_filing
from rfcheck.filing.revisions.compare import compare
from rfcheck.model.revision import Comparison, Submission
from rfcheck.model.settings import Settings
from rfcheck.present.phrases import in_order
from rfcheck.present.revision_documents import render_comparison
from rfcheck.submission import ReadReport, check_filing, check_report, failed_report, read_report
from rfcheck.workers import Workers

if TYPE_CHECKING:
    from rfcheck.present.documents import Kind


def compare_paths(
    old: str, new: str, settings: Settings, seconds: float, kind: "Kind | None" = None, template: bytes | None = None
) -> tuple[Comparison, bytes]:
    """With the document of `kind`, if one is asked for."""
    with Workers(None if is_filing(old) else 1, seconds) as workers:
        before = _submission(old, settings, workers)
        if before.whole.status in ("unreadable", "not-applicable"):
            raise UnreadableError(f"{old}: nothing to compare with: {before.whole.reason}")
        if is_filing(old) != is_filing(new) and Path(new).exists():
            raise UsageError(f"{old} and {new}: give two reports, or two filings as folders or zips")
        comparison = compare(before, _submission(new, settings, workers, as_filing=is_filing(old)), in_order)
        if kind is None:
            return comparison, b""
        return comparison, workers.submit(_render, kind, comparison, new, settings.password, template).result()


def _submission(path: str, settings: Settings, workers: Workers, *, as_filing: bool = False) -> Submission:
    as_filing = as_filing or is_filing(path)
    try:
        if as_filing:
            exhibits = batch.read_exhibits(path, settings, workers)
            return workers.submit(check_filing, path, exhibits, {}, settings).result().submission
        read = workers.submit(read_report, api.read_file(path), path, settings).result()
        return workers.submit(check_report, read, (), settings).result().submission
    except UnreadableError as error:
        if as_filing:
            return Submission(reports=[], filing=api.unreadable_filing(path, str(error)))
        return failed_report(ReadReport(path, None, None), str(error)).submission


def _render(kind: "Kind", comparison: Comparison, path: str, password: str | None, template: bytes | None) -> bytes:
    documents: Iterable[tuple[str, bytes]] = ()
    if kind == "html" and comparison.new.whole.status != "unreadable":
        in_filing = ((entry.name, entry.data) for entry in documents_in(path)) if comparison.new.filing else None
        documents = in_filing or [(path, api.read_file(path))]
    return render_comparison(kind, comparison, documents, password, template)
