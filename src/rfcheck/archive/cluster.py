"""Run jobs on a Dask cluster. The bytes travel with each job, so the machines share no disk."""

import logging
import multiprocessing
import multiprocessing.util
import sys
import threading
import time
import warnings
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, suppress
from importlib import metadata
from typing import Any, Self

from rfcheck.archive.jobs import FileLimits, Job, T
from rfcheck.errors import RfcheckError, UsageError
from rfcheck.version import VERSION
from rfcheck.workers import Workers

try:
    import dask
    import distributed
except ImportError as missing:
    raise UsageError("--scheduler needs Dask: install rfcheck with its `cluster` extra") from missing

CONNECT_SECONDS = 10
SECONDS_WITHOUT_WORKERS = 120

_CENSUS_SECONDS = 2
_DASK_VERSION = metadata.version("dask")
_this_thread = threading.local()

Installation = dict[str, str]


class ClusterError(RfcheckError):
    """The cluster cannot do the scan."""


class ClusterRunner:
    def __init__(self, address: str, file_limits: FileLimits, ocr: bool) -> None:
        self._address = address
        self._limits = file_limits
        self._ocr = ocr
        self._installation = installation(ocr)
        self._exits = ExitStack()
        self._slots = 0
        self._counted = float("-inf")
        self._last_manned = time.monotonic()

    def __enter__(self) -> Self:
        with ExitStack() as exits:
            # What goes wrong is reported here, in one line. A large job is simply a large file.
            exits.enter_context(dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 GiB"}))
            exits.enter_context(warnings.catch_warnings(action="ignore"))
            log = logging.getLogger("distributed")
            exits.callback(log.setLevel, log.level)
            log.setLevel(logging.CRITICAL + 1)
            self._client = exits.enter_context(self._connect())
            self._require_same_installation()
            self._executor = self._client.get_executor(pure=False)
            self._exits = exits.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._exits.close()

    def slots(self) -> int:
        now = time.monotonic()
        if now - self._counted > _CENSUS_SECONDS:
            try:
                self._slots, self._counted = sum(self._client.nthreads().values()), now
            except Exception as error:  # Dask's errors for a lost connection share no base.
                raise self._lost() from error
            if self._slots:
                self._last_manned = now
            elif now - self._last_manned > SECONDS_WITHOUT_WORKERS:
                raise ClusterError(f"{self._address}: the cluster has had no worker for {SECONDS_WITHOUT_WORKERS} s")
        return max(1, self._slots)

    def submit(self, job: Job[T]) -> Future[T]:
        try:
            future: Future[T] = self._executor.submit(_run, job, self._limits, self._ocr, self._installation)
        except Exception as error:
            raise self._lost() from error
        return future

    def outcome(self, job: Job[T], future: Future[T]) -> T:
        try:
            return future.result()
        except distributed.KilledWorker:
            return job.failed("each Dask worker that took this file died", "crash")
        except CancelledError as error:
            raise self._lost() from error
        except Exception as error:
            raise ClusterError(f"{self._address}: a worker cannot do the scan: {error}") from error

    def _connect(self) -> Any:
        # Made in two steps so that one that fails can be closed. Left open, it stalls the exit with a traceback.
        client: Any = object.__new__(distributed.Client)
        try:
            client.__init__(self._address, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            with suppress(Exception):
                client.close()
            raise ClusterError(f"{self._address}: cannot connect to a Dask scheduler: {error}") from error
        return client

    def _require_same_installation(self) -> None:
        try:
            scheduler = self._client.run_on_scheduler(installation, False)
            workers = self._client.run(installation, self._ocr)
        except Exception as error:
            raise ClusterError(
                f"{self._address}: install rfcheck {VERSION} on the scheduler and on every worker: {error}"
            ) from error
        _require_same(f"the scheduler {self._address}", scheduler, installation(False))
        for address, theirs in workers.items():
            _require_same(f"the worker {address}", theirs, self._installation)

    def _lost(self) -> ClusterError:
        return ClusterError(f"{self._address}: lost the scheduler; the same command carries on from what was saved")


def installation(ocr: bool) -> Installation:
    """What must be the same on every machine for a result not to depend on where it was made."""
    parts = {"rfcheck": VERSION, "Python": "{}.{}".format(*sys.version_info), "Dask": _DASK_VERSION}
    if ocr:
        from rfcheck.api import ocr_available

        parts["OCR"] = "installed" if ocr_available() else "not installed"
    return parts


def _require_same(machine: str, theirs: Installation, ours: Installation) -> None:
    for part, version in ours.items():
        if theirs.get(part) != version:
            raise ClusterError(
                f"{machine} has {part} {theirs.get(part)}, but the scanning machine has {part} {version}"
            )


def _run(job: Job[T], file_limits: FileLimits, ocr: bool, expected: Installation) -> T:
    # Checked for each job, since a worker can join at any time.
    _require_same(f"the worker {distributed.get_worker().address}", installation(ocr), expected)
    return job.outcome(_own_worker(file_limits).submit(job.run))


def _own_worker(file_limits: FileLimits) -> Workers:
    """Dask cannot stop a task, so each of its threads hands its jobs to a process that can be stopped."""
    if getattr(_this_thread, "limits", None) != file_limits:
        if hasattr(_this_thread, "stop"):
            _this_thread.stop()
        # Dask's nanny marks its worker as a daemon, which may have no children. These children end with their parent.
        multiprocessing.current_process().daemon = False
        _this_thread.workers, _this_thread.limits = file_limits.workers(1).__enter__(), file_limits
        _this_thread.stop = multiprocessing.util.Finalize(None, _this_thread.workers.__exit__, exitpriority=20)
    workers: Workers = _this_thread.workers
    return workers
