"""One content to check, and where it runs."""

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Protocol, Self

from rfcheck import caps
from rfcheck.archive.results import Result, result_of
from rfcheck.model.report import Report
from rfcheck.model.safe_text import printable
from rfcheck.model.settings import Settings
from rfcheck.workers import Cause, WorkerFailed, Workers

Checker = Callable[[bytes, str, Settings], Report]


@dataclass(frozen=True)
class FileLimits:
    seconds: float = caps.SECONDS_FOR_A_FILE
    memory_bytes: int = caps.WORKER_MEMORY_BYTES

    def workers(self, jobs: int | None) -> Workers:
        return Workers(jobs, self.seconds, self.memory_bytes)


@dataclass(frozen=True)
class Job:
    """It has no path: a result belongs to the content, wherever that lies."""

    data: bytes = field(repr=False)  # Dask logs the arguments of a task that fails.
    sha256: str
    suffix: str
    settings: Settings
    check: Checker

    @property
    def name(self) -> str:
        return f"report{self.suffix}"

    def run(self) -> Result:
        try:
            return result_of(self.check(self.data, self.name, self.settings))
        except MemoryError:
            raise
        except Exception as error:
            return self.failed(printable(f"the checker failed: {type(error).__name__}: {error}"), "crash")

    def failed(self, reason: str, cause: Cause) -> Result:
        return result_of(Report(file=self.name, status="unreadable", reason=reason, sha256=self.sha256), cause)

    def outcome(self, future: Future[Result]) -> Result:
        try:
            return future.result()
        except WorkerFailed as error:
            return self.failed(str(error), error.cause)


class Runner(Protocol):
    def __enter__(self) -> Self: ...

    def __exit__(self, *_: object) -> None: ...

    def slots(self) -> int:
        """How many jobs can run at once. Raises if none ever will."""

    def submit(self, job: Job) -> Future[Result]: ...

    def outcome(self, job: Job, future: Future[Result]) -> Result:
        """Raises only if the scan cannot go on."""


class LocalRunner:
    def __init__(self, jobs: int | None, file_limits: FileLimits) -> None:
        self._workers = file_limits.workers(jobs)

    def __enter__(self) -> Self:
        self._workers.__enter__()
        return self

    def __exit__(self, *_: object) -> None:
        self._workers.__exit__()

    def slots(self) -> int:
        return self._workers.jobs

    def submit(self, job: Job) -> Future[Result]:
        return self._workers.submit(job.run)

    def outcome(self, job: Job, future: Future[Result]) -> Result:
        return job.outcome(future)
