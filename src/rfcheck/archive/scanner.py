"""Scan an archive: walk it, check each content once, and save the results as they arrive."""

import hashlib
import time
from concurrent.futures import Future
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty, SimpleQueue

from rfcheck import caps
from rfcheck.archive import database
from rfcheck.archive.jobs import Checker, FileLimits, Job, LocalRunner, Runner
from rfcheck.archive.progress import Progress
from rfcheck.archive.results import Result
from rfcheck.archive.store import Store
from rfcheck.archive.unpack import Content, Problem, entries_of, expected_entries
from rfcheck.archive.walk import Source, Walk, roots_of
from rfcheck.errors import RfcheckError, UsageError
from rfcheck.model.settings import Settings

JOBS_IN_FLIGHT_FOR_A_WORKER = 4
BYTES_IN_FLIGHT = 512 * caps.MEGABYTE

_TICK_SECONDS = 0.25


class ScanInterrupted(RfcheckError):
    """The user pressed Ctrl-C."""


@dataclass(frozen=True)
class Plan:
    paths: list[Path]
    database: Path
    settings: Settings = field(default_factory=Settings)
    jobs: int | None = None
    scheduler: str | None = None
    limits: FileLimits = field(default_factory=FileLimits)
    reread: bool = False


@dataclass
class Tally:
    scan_id: int
    files: int = 0
    checked: int = 0
    dropped: int = 0
    seconds: float = 0


def scan(plan: Plan, progress: Progress | None = None, check: Checker | None = None) -> Tally:
    from rfcheck.api import check_bytes, ocr_available

    started = time.monotonic()
    roots, own_files = roots_of(plan.paths), database.own_files(plan.database)
    ocr = plan.settings.ocr and ocr_available()
    progress = progress or Progress()
    try:
        # The runner comes first, so that a forked worker inherits no open database.
        with _runner(plan) as runner, database.writing(plan.database) as connection, progress:
            store = Store(connection, roots, plan.settings, ocr, plan.limits)
            for source in Walk(roots, own_files):
                progress.expect(expected_entries(source))
            progress.begin()
            tally = _Scan(plan, check or check_bytes, runner, store, progress).run(Walk(roots, own_files))
    except KeyboardInterrupt:
        raise ScanInterrupted("interrupted; the same command carries on from what was saved") from None
    if not tally.files:
        raise UsageError(f"{', '.join(map(str, plan.paths))}: no files to scan")
    tally.seconds = time.monotonic() - started
    return tally


def _runner(plan: Plan) -> Runner:
    if not plan.scheduler:
        return LocalRunner(plan.jobs, plan.limits)
    if plan.jobs:
        raise UsageError("--jobs does not apply with --scheduler: each thread of a Dask worker takes one file")
    from rfcheck.archive.cluster import ClusterRunner

    return ClusterRunner(plan.scheduler, plan.limits, plan.settings.ocr)


class _Scan:
    def __init__(self, plan: Plan, check: Checker, runner: Runner, store: Store, progress: Progress) -> None:
        self._plan = plan
        self._check = check
        self._runner = runner
        self._store = store
        self._progress = progress
        self._tally = Tally(store.scan_id)
        self._in_flight: dict[tuple[str, str], Job] = {}
        self._bytes_in_flight = 0
        self._arrived: SimpleQueue[tuple[Job, Future[Result]]] = SimpleQueue()
        self._saved = time.monotonic()

    def run(self, walk: Walk) -> Tally:
        for source in walk:
            entries = self._keep(source) or self._read(source)
            self._tally.files += entries
            self._progress.expect(entries - expected_entries(source))
        while self._in_flight:
            self._runner.slots()
            self._save(wait=True)
        self._tally.dropped = self._store.finish()
        return self._tally

    def _keep(self, source: Source) -> int:
        entries = 0 if self._plan.reread else self._store.keep_unchanged(source)
        self._progress.advance(entries)
        self._save()
        return entries

    def _read(self, source: Source) -> int:
        source_id, stamp, entries = self._store.begin_source(source), source.stamp, 0
        for entry in entries_of(source):
            entries += 1
            if isinstance(entry, Problem):
                self._store.add_entry(source_id, entry.member, problem=entry.reason)
                self._progress.advance(1)
                stamp = None if entry.passing else stamp
            else:
                self._take(source_id, entry)
            self._save()
        self._store.stamp_source(source_id, stamp)
        return entries

    def _take(self, source_id: int, content: Content) -> None:
        sha256 = hashlib.sha256(content.data).hexdigest()
        self._store.add_entry(source_id, content.member, sha256=sha256, suffix=content.suffix)
        if (sha256, content.suffix) in self._in_flight or self._store.has_result(sha256, content.suffix):
            self._progress.advance(1)
            return
        while self._is_full():
            self._save(wait=True)
        job = Job(content.data, sha256, content.suffix, self._plan.settings, self._check)
        self._in_flight[sha256, job.suffix] = job
        self._bytes_in_flight += len(job.data)
        self._runner.submit(job).add_done_callback(lambda future: self._arrived.put((job, future)))

    def _is_full(self) -> bool:
        most = JOBS_IN_FLIGHT_FOR_A_WORKER * self._runner.slots()
        return len(self._in_flight) >= most or self._bytes_in_flight >= BYTES_IN_FLIGHT

    def _save(self, wait: bool = False) -> None:
        """Commits every result at once, and the listing of files now and then."""
        checked = self._tally.checked
        # The wait has an end so that Ctrl-C is seen on Windows.
        while wait or not self._arrived.empty():
            try:
                self._record(*self._arrived.get(timeout=_TICK_SECONDS))
            except Empty:
                break
            wait = False
        if self._tally.checked > checked or time.monotonic() - self._saved > _TICK_SECONDS:
            self._store.commit()
            self._saved = time.monotonic()
            self._progress.show()

    def _record(self, job: Job, future: Future[Result]) -> None:
        self._store.add_result(job.sha256, job.suffix, self._runner.outcome(job, future))
        del self._in_flight[job.sha256, job.suffix]
        self._bytes_in_flight -= len(job.data)
        self._tally.checked += 1
        self._progress.advance(1)
