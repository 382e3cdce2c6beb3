"""Scan an archive: walk it, check each content once, and save the results as they arrive."""

import hashlib
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from rfcheck.api import check_bytes, ocr_available
from rfcheck.archive import database
from rfcheck.archive.filings import Digest, FilingCheck, FilingSource
from rfcheck.archive.flight import TICK_SECONDS, Flight
from rfcheck.archive.jobs import Checker, FileLimits, LocalRunner, ReportJob, Runner
from rfcheck.archive.progress import Progress
from rfcheck.archive.results import FILING, Result
from rfcheck.archive.store import Store
from rfcheck.errors import RfcheckError, UnreadableError, UsageError
from rfcheck.filing.folder import is_filing
from rfcheck.model.settings import Settings
from rfcheck.read.unpack import Content, Problem, entries_of, expected_entries
from rfcheck.read.walk import Source, Walk, roots_of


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
    filings: bool = False


@dataclass
class Tally:
    scan_id: int
    files: int = 0
    """A filing counts as one."""
    filings: int = 0
    checked: int = 0
    dropped: int = 0
    seconds: float = 0


def scan(plan: Plan, progress: Progress | None = None, check: Checker | None = None) -> Tally:
    started = time.monotonic()
    roots, own_files = roots_of(plan.paths), database.own_files(plan.database)
    ocr = plan.settings.ocr and ocr_available()
    progress = progress or Progress()
    progress.noun = "filing" if plan.filings else "file"
    try:
        # The runner comes first, so that a forked worker inherits no open database.
        with _runner(plan) as runner, database.writing(plan.database) as connection, progress:
            store = Store(connection, roots, plan.settings, ocr, plan.limits)
            for source in Walk(roots, own_files, shallow=plan.filings):
                progress.expect(1 if _is_filing(plan, source) else expected_entries(source))
            progress.begin()
            walk = Walk(roots, own_files, shallow=plan.filings)
            tally = _Scan(plan, check or check_bytes, runner, store, progress).run(walk)
    except KeyboardInterrupt:
        raise ScanInterrupted("interrupted; the same command carries on from what was saved") from None
    if not tally.files:
        raise UsageError(f"{', '.join(map(str, plan.paths))}: no files to scan")
    tally.seconds = time.monotonic() - started
    return tally


def _is_filing(plan: Plan, source: Source) -> bool:
    return plan.filings and not source.problem and is_filing(source.location)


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
        self._store = store
        self._progress = progress
        self._tally = Tally(store.scan_id)
        self._flight = Flight(runner, self._save)
        self._awaited: set[tuple[str, str]] = set()
        self._saved = time.monotonic()
        self._results_saved = 0

    def run(self, walk: Walk) -> Tally:
        for source in walk:
            if _is_filing(self._plan, source):
                filing = FilingSource(source, database.own_files(self._plan.database))
                entries = self._keep(filing.source) or self._read_filing(filing)
                self._tally.filings += 1
            else:
                entries = self._keep(source) or self._read(source)
                self._progress.expect(entries - expected_entries(source))
            self._tally.files += entries
        self._flight.finish()
        self._tally.dropped = self._store.finish()
        return self._tally

    def _keep(self, source: Source) -> int:
        entries = 0 if self._plan.reread else self._store.keep_unchanged(source)
        self._progress.advance(entries)
        self._flight.collect()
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
            self._flight.collect()
        self._store.stamp_source(source_id, stamp)
        return entries

    def _take(self, source_id: int, content: Content) -> None:
        sha256 = hashlib.sha256(content.data).hexdigest()
        self._store.add_entry(source_id, content.member, sha256=sha256, suffix=content.suffix)
        if self._is_known(sha256, content.suffix):
            self._progress.advance(1)
        else:
            job = ReportJob(content.data, sha256, content.suffix, self._plan.settings, self._check)
            self._flight.send(job, self._recorder(sha256, content.suffix))

    def _read_filing(self, filing: FilingSource) -> int:
        """Its documents are read once for their hash, and again if they must be checked, so that few are held."""
        source_id = self._store.begin_source(filing.source)
        try:
            digest = Digest(filing.documents())
            if self._is_known(digest.sha256, FILING):
                self._progress.advance(1)
            else:
                check = FilingCheck(self._flight, self._plan.settings)
                digest = Digest(map(check.read, filing.documents()))
                check.then(self._recorder(digest.sha256, FILING))
            self._store.add_entry(source_id, "", sha256=digest.sha256, suffix=FILING)
            # A document that could not be opened may open next time.
            self._store.stamp_source(source_id, filing.source.stamp if digest.is_whole else None)
        except UnreadableError as error:
            self._store.add_entry(source_id, "", problem=str(error))
            self._progress.advance(1)
        self._flight.collect()
        return 1

    def _is_known(self, sha256: str, suffix: str) -> bool:
        return (sha256, suffix) in self._awaited or self._store.has_result(sha256, suffix)

    def _recorder(self, sha256: str, suffix: str) -> Callable[[Result], None]:
        def record(result: Result) -> None:
            self._store.add_result(sha256, suffix, result)
            self._awaited.discard((sha256, suffix))
            self._tally.checked += 1
            self._progress.advance(1)

        self._awaited.add((sha256, suffix))
        return record

    def _save(self) -> None:
        """Commits every result at once, and the listing of files now and then."""
        if self._tally.checked > self._results_saved or time.monotonic() - self._saved > TICK_SECONDS:
            self._store.commit()
            self._saved, self._results_saved = time.monotonic(), self._tally.checked
            self._progress.show()
