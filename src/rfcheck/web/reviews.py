"""The work on saved reviews. Whatever opens a file runs in a worker, and recent results stay in memory."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

from rfcheck import api
from rfcheck.errors import UnreadableError
from rfcheck.filing.folder import FilingFile
from rfcheck.model.decisions import Decision, Entry
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import Filing
from rfcheck.model.revision import Reviewed, Submission
from rfcheck.model.settings import Settings
from rfcheck.present import filing_phrases
from rfcheck.present.filing_review import Excerpts, excerpts_of
from rfcheck.present.marks import Marks
from rfcheck.present.review import source_of
from rfcheck.read.facsimile import Facsimile, is_locked
from rfcheck.read.numbers import PrintedNumber, printed_numbers
from rfcheck.submission import Checked, ReadReport, check_filing, check_report, failed_report, read_report
from rfcheck.web.recent import Recent
from rfcheck.web.standing import Standing, entries_by_file, standing_of
from rfcheck.web.store import Review, Store, Version
from rfcheck.workers import WorkerFailed, Workers

T = TypeVar("T")

_DOCUMENTS_KEPT = 1000
_RESULTS_KEPT = 50
_PAGES_KEPT = 24


@dataclass(frozen=True)
class File:
    """One file of one review, and so the key to all that is remembered of it."""

    review: str
    name: str
    sha256: str


ContentOf = Callable[[File], bytes]


class Reviews:
    def __init__(self, store: Store, workers: Workers, defaults: Settings) -> None:
        self.store, self.workers, self.defaults = store, workers, defaults
        self._read: Recent[Any] = Recent(_DOCUMENTS_KEPT)
        self._checked: Recent[Any] = Recent(_RESULTS_KEPT)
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
        files = [File(review.id, name, sha256) for name, sha256 in version.files.items()]
        entries = {path: list(own.values()) for path, own in entries_by_file(version).items()}
        content = partial(self._content, contents or {})
        if version.is_filing:
            check = partial(self._check_filing, files, version, entries, content)
        else:
            check = partial(self._check_report, files[0], version, entries.get("", []), content)
        said = tuple((path, entry.model_dump_json()) for path, own in entries.items() for entry in own)
        return standing_of(review, version, _kept(self._checked, (*files, version.name, said), check))

    def _content(self, unsaved: dict[str, bytes], file: File) -> bytes:
        return unsaved[file.name] if file.name in unsaved else self.store.content(file.sha256)

    def _check_report(self, file: File, version: Version, entries: list[Entry], content: ContentOf) -> Checked:
        def read() -> ReadReport:
            try:
                if file.name in version.problems:
                    raise UnreadableError(version.problems[file.name])
                return self.run(read_report, content(file), file.name, self.settings(file.review))
            except UnreadableError as error:
                return ReadReport(file.name, file.sha256, None, str(error))

        try:
            return self.run(check_report, _kept(self._read, (file, "report"), read), entries, self.defaults)
        except WorkerFailed as error:
            return failed_report(ReadReport(file.name, file.sha256, None), str(error), entries)

    def _check_filing(
        self, files: list[File], version: Version, entries: dict[str, list[Entry]], content: ContentOf
    ) -> Checked:
        def read(file: File) -> Exhibit:
            entry = FilingFile(file.name, content(file), version.problems.get(file.name, ""))
            try:
                return self.run(api.read_exhibit, entry, self.settings(file.review))
            except WorkerFailed as error:
                return api.unreadable_exhibit(file.name, str(error), self.defaults)

        with ThreadPoolExecutor(self.workers.jobs) as threads:
            exhibits = list(threads.map(lambda file: _kept(self._read, (file, "exhibit"), partial(read, file)), files))
        try:
            return self.run(check_filing, version.name, exhibits, entries, self.defaults)
        except WorkerFailed as error:
            return Checked(Submission(reports=[], filing=api.unreadable_filing(version.name, str(error))), {}, {})

    def documents(self, standing: Standing, names: Iterable[str]) -> list[tuple[str, bytes]]:
        files = standing.version.files
        return [(name, self.store.content(files[name])) for name in dict.fromkeys(names) if name in files]

    def excerpts(self, standing: Standing, filing: Filing) -> Excerpts:
        places = [place for item in filing_phrases.items(filing) for place in item.places]

        def run() -> Excerpts:
            documents = self.documents(standing, (place.file for place in places))
            try:
                return self.run(excerpts_of, filing, documents, self._passwords.get(standing.review.id))
            except WorkerFailed:
                return Excerpts()

        files = (File(standing.review.id, *file) for file in standing.version.files.items())
        return _kept(self._pages, (*files, frozenset((place.file, place.page) for place in places)), run)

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
        for recent in (self._read, self._checked, self._pages):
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

        return _kept(self._read, (file, "locked"), run)


def _kept(recent: Recent[Any], key: Hashable, make: Callable[[], T]) -> T:
    value: T = recent.get(key, make)
    return value
