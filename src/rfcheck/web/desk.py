"""The work behind the server's routes. Whatever opens an upload runs in a worker."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

from rfcheck.api import check_bytes
from rfcheck.model.report import Report
from rfcheck.model.settings import Settings
from rfcheck.present.dismissal import dismiss
from rfcheck.present.documents import Kind, render
from rfcheck.present.marks import Marks
from rfcheck.present.review import Controls, review_fragment, source_of
from rfcheck.read.facsimile import Facsimile, is_locked
from rfcheck.read.formats import is_pdf
from rfcheck.workers import WorkerFailed, Workers

T = TypeVar("T")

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


class Desk:
    """Every request brings its file, so none is stored. Recent results stay in memory, to answer at once."""

    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self._reports: _Recent[Report] = _Recent(_REPORTS_KEPT)
        self._sources: _Recent[Facsimile] = _Recent(_SOURCES_KEPT)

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
        controls = Controls(dismissed, is_pdf(upload.data), report.status == "unreadable" and self._is_locked(upload))
        report = dismiss(report, dismissed)
        return report, review_fragment(report, source, controls)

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

    def _is_locked(self, upload: Upload) -> bool:
        try:
            return b"/Encrypt" in upload.data and self._workers.submit(is_locked, upload.data).result()
        except WorkerFailed:
            return False


class _Recent(Generic[T]):
    """Unlike `functools.lru_cache`, it keeps a key and not the arguments, which hold the upload."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._values: OrderedDict[Hashable, T] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable, make: Callable[[], T]) -> T:
        with self._lock:
            if key in self._values:
                self._values.move_to_end(key)
                return self._values[key]
        value = make()
        with self._lock:
            self._values[key] = value
            if len(self._values) > self._size:
                self._values.popitem(last=False)
        return value
