"""The work on saved reviews. Whatever opens a file runs in a worker, and recent results stay in memory."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from rfcheck.errors import UnreadableError
from rfcheck.model.decisions import Decision
from rfcheck.model.revision import Reviewed, Submission
from rfcheck.model.settings import Settings
from rfcheck.present.marks import Marks
from rfcheck.present.review import source_of
from rfcheck.read.facsimile import Facsimile, is_locked
from rfcheck.read.numbers import PrintedNumber, printed_numbers
from rfcheck.submission import Checked, ReadReport, check_report, read_report
from rfcheck.web.recent import Recent
from rfcheck.web.standing import Standing, entries_of, standing_of
from rfcheck.web.store import Review, Store, Version
from rfcheck.workers import WorkerFailed, Workers

T = TypeVar("T")

_RESULTS_KEPT = 600
_PAGES_KEPT = 24


@dataclass(frozen=True)
class File:
    """One file of one review, and so the key to all that is remembered of it."""

    review: str
    name: str
    sha256: str


class Reviews:
    def __init__(self, store: Store, workers: Workers, defaults: Settings) -> None:
        self.store, self.workers, self.defaults = store, workers, defaults
        self._results: Recent[Any] = Recent(_RESULTS_KEPT)
        self._pages: Recent[Any] = Recent(_PAGES_KEPT)
        self._passwords: dict[str, str] = {}

    def standing(self, review_id: str, number: int | None = None) -> Standing:
        review = self.store.review(review_id)
        return self.work_out(review, review.version(number))

    def trial(self, standing: Standing, decisions: Sequence[Decision]) -> Standing:
        """As it would stand with these too, whose ids count down from -1."""
        added = {-at: decision for at, decision in enumerate(decisions, 1)}
        return self.work_out(standing.review, replace(standing.version, decisions=standing.version.decisions | added))

    def work_out(self, review: Review, version: Version, contents: dict[str, bytes] | None = None) -> Standing:
        """`contents` holds, by path, the files that are not saved yet."""
        ((name, sha256),) = version.files.items()
        file = File(review.id, name, sha256)
        read = self._read(file, (contents or {}).get(name))
        checked = self._check(file, read, version, "")
        return standing_of(review, version, [checked], Submission(reports=[checked.reviewed]))

    def _read(self, file: File, data: bytes | None) -> ReadReport:
        def run() -> ReadReport:
            content = self.store.content(file.sha256) if data is None else data
            try:
                return self.run(read_report, content, file.name, self.settings(file.review))
            except WorkerFailed as error:
                return ReadReport(file.name, file.sha256, None, str(error))

        return _kept(self._results, (file, "read"), run)

    def _check(self, file: File, read: ReadReport, version: Version, path: str) -> Checked:
        entries = list(entries_of(version.decisions, path).values())

        def run() -> Checked:
            try:
                return self.run(check_report, read, entries, self.defaults, path)
            except WorkerFailed as error:
                failed = check_report(ReadReport(file.name, file.sha256, None, str(error)), (), self.defaults, path)
                return replace(failed, problems=[str(error)] * len(entries))

        return _kept(self._results, (file, *(entry.model_dump_json() for entry in entries)), run)

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        return self.workers.submit(function, *arguments).result()

    def settings(self, review: str) -> Settings:
        return self.defaults.model_copy(update={"password": self._passwords.get(review)})

    def unlock(self, review: str, password: str) -> None:
        """The password is never saved."""
        self._passwords[review] = password
        self.forget(review)

    def forget(self, review: str, *, password: bool = False) -> None:
        if password:
            self._passwords.pop(review, None)
        for recent in (self._results, self._pages):
            recent.forget(lambda key: isinstance(key, tuple) and key[0].review == review)

    def file_of(self, standing: Standing, reviewed: Reviewed) -> File:
        name = reviewed.path or next(iter(standing.version.files))
        return File(standing.review.id, name, standing.version.files[name])

    def source(self, file: File, reviewed: Reviewed, also: Sequence[int] = ()) -> Facsimile:
        def run() -> Facsimile:
            data, password = self.store.content(file.sha256), self._passwords.get(file.review)
            try:
                return self.run(source_of, reviewed.report, data, password, [*also, 1])
            except WorkerFailed as error:
                return Facsimile(problem=str(error))

        return _kept(self._pages, (file, frozenset([1, *also, *Marks(reviewed.report).pages()])), run)

    def numbers(self, file: File, pages: Sequence[int], data: bytes | None = None) -> list[PrintedNumber]:
        def run() -> list[PrintedNumber]:
            content = self.store.content(file.sha256) if data is None else data
            try:
                return self.run(printed_numbers, content, file.name, self._passwords.get(file.review), set(pages))
            except UnreadableError:
                return []

        return _kept(self._pages, (file, "numbers", frozenset(pages)), run)

    def is_locked(self, file: File) -> bool:
        def run() -> bool:
            data = self.store.content(file.sha256)
            try:
                return b"/Encrypt" in data and self.run(is_locked, data)
            except WorkerFailed:
                return False

        return _kept(self._results, (file, "locked"), run)


def _kept(recent: Recent[Any], key: Hashable, make: Callable[[], T]) -> T:
    value: T = recent.get(key, make)
    return value
