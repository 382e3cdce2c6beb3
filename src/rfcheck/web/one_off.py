"""The work behind the routes that store nothing. Whatever opens an upload runs in a worker."""

import hashlib
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from rfcheck.api import check_bytes
from rfcheck.model.report import Report
from rfcheck.model.settings import Settings
from rfcheck.present.dismissal import dismiss
from rfcheck.present.documents import Kind, render
from rfcheck.present.marks import Marks
from rfcheck.present.review import review_fragment, source_of
from rfcheck.read.facsimile import Facsimile
from rfcheck.web.recent import Recent
from rfcheck.workers import WorkerFailed, Workers

_REPORTS_KEPT = 200
_SOURCES_KEPT = 8


@dataclass(frozen=True)
class Upload:
    data: bytes
    name: str
    settings: Settings

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


class OneOffChecks:
    """Every request brings its file, so none is stored. Recent results stay in memory, to answer at once."""

    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self._reports: Recent[Report] = Recent(_REPORTS_KEPT)
        self._sources: Recent[Facsimile] = Recent(_SOURCES_KEPT)

    def check(self, upload: Upload) -> Report:
        def run() -> Report:
            return self._workers.submit(check_bytes, upload.data, upload.name, upload.settings).result()

        try:
            return self._reports.get((upload.sha256, upload.name, upload.settings.model_dump_json()), run)
        except WorkerFailed as error:
            return Report(file=upload.name, status="unreadable", reason=str(error), sha256=upload.sha256)

    def review(self, upload: Upload, dismissed: Collection[str]) -> tuple[Report, str]:
        report = self.check(upload)
        source = self._source(upload, report)
        report = dismiss(report, dismissed)
        return report, review_fragment(report, source)

    def document(self, kind: Kind, upload: Upload, dismissed: Collection[str]) -> bytes:
        report = dismiss(self.check(upload), dismissed)
        return self._workers.submit(render, kind, report, upload.data, upload.settings.password).result()

    def _source(self, upload: Upload, report: Report) -> Facsimile:
        def run() -> Facsimile:
            return self._workers.submit(source_of, report, upload.data, upload.settings.password).result()

        if report.status == "unreadable":
            return Facsimile()
        try:
            return self._sources.get((upload.sha256, upload.name, frozenset(Marks(report).pages())), run)
        except WorkerFailed as error:
            return Facsimile(problem=str(error))
