"""Comparing two paths, with every file opened in a worker."""

from typing import TYPE_CHECKING

from rfcheck import api
from rfcheck.errors import UnreadableError
from rfcheck.filing.revisions.compare import compare
from rfcheck.model.revision import Comparison, Submission
from rfcheck.model.settings import Settings
from rfcheck.present.phrases import in_order
from rfcheck.present.revision_documents import render_comparison
from rfcheck.submission import ReadReport, check_report, read_report
from rfcheck.workers import Workers

if TYPE_CHECKING:
    from rfcheck.present.documents import Kind


def compare_paths(
    old: str, new: str, settings: Settings, seconds: float, kind: "Kind | None" = None, template: bytes | None = None
) -> tuple[Comparison, bytes]:
    """With the document of `kind`, if one is asked for."""
    with Workers(1, seconds) as workers:
        (before, _), (after, data) = (_submission(path, settings, workers) for path in (old, new))
        for each in before.reports:
            if each.report.status in ("unreadable", "not-applicable") and not each.path:
                raise UnreadableError(f"{each.report.file}: nothing to compare with: {each.report.reason}")
        comparison = compare(before, after, in_order)
        if kind is None:
            return comparison, b""
        rendering = workers.submit(render_comparison, kind, comparison, data, settings.password, template)
        return comparison, rendering.result()


def _submission(path: str, settings: Settings, workers: Workers) -> tuple[Submission, bytes]:
    data = b""
    try:
        data = api.read_file(path)
        read = workers.submit(read_report, data, path, settings).result()
        checked = workers.submit(check_report, read, (), settings).result()
    except UnreadableError as error:
        checked = check_report(ReadReport(path, None, None, str(error)), (), settings)
    return Submission(reports=[checked.reviewed]), data
