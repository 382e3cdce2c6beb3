"""One piece of a scan's work, and where it runs."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field
from typing import Generic, Protocol, Self, TypeVar

from rfcheck import caps
from rfcheck.archive.results import Result, result_of
from rfcheck.model.report import Report
from rfcheck.model.safe_text import printable
from rfcheck.model.settings import Settings
from rfcheck.workers import Cause, WorkerFailed, Workers

T = TypeVar("T")
Checker = Callable[[bytes, str, Settings], Report]


@dataclass(frozen=True)
class FileLimits:
    seconds: float = caps.SECONDS_FOR_A_FILE
    memory_bytes: int = caps.WORKER_MEMORY_BYTES

    def workers(self, jobs: int | None) -> Workers:
        return Workers(jobs, self.seconds, self.memory_bytes)


class Job(ABC, Generic[T]):
    """It has no path: a result belongs to the content, wherever that lies."""

    @property
    def size(self) -> int:
        """The bytes of files that it carries."""
        return 0

    @abstractmethod
    def work(self) -> T: ...

    @abstractmethod
    def failed(self, reason: str, cause: Cause) -> T: ...

    def run(self) -> T:
        try:
            return self.work()
        except MemoryError:
            raise
        except Exception as error:
            return self.failed(printable(f"the checker failed: {type(error).__name__}: {error}"), "crash")

    def outcome(self, future: Future[T]) -> T:
        try:
            return future.result()
        except WorkerFailed as error:
            return self.failed(str(error), error.cause)


@dataclass(frozen=True)
class ReportJob(Job[Result]):
    data: bytes = field(repr=False)  # Dask logs the arguments of a task that fails.
    sha256: str
    suffix: str
    settings: Settings
    check: Checker

    @property
    def name(self) -> str:
        return f"report{self.suffix}"

    @property
    def size(self) -> int:
        return len(self.data)

    def work(self) -> Result:
        return result_of(self.check(self.data, self.name, self.settings))

    def failed(self, reason: str, cause: Cause) -> Result:
        return result_of(Report(file=self.name, status="unreadable", reason=reason, sha256=self.sha256), cause)


class Runner(Protocol):
    def __enter__(self) -> Self: ...

    def __exit__(self, *_: object) -> None: ...

    def slots(self) -> int:
        """How many jobs can run at once. Raises if none ever will."""

    def submit(self, job: Job[T]) -> Future[T]: ...

    def outcome(self, job: Job[T], future: Future[T]) -> T:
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

    def submit(self, job: Job[T]) -> Future[T]:
        return self._workers.submit(job.run)

    def outcome(self, job: Job[T], future: Future[T]) -> T:
        return job.outcome(future)
