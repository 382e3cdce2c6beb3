"""Worker processes with a time and a memory limit for each call, so that one bad file costs one file."""

import pickle
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from queue import LifoQueue
from typing import Any, Literal, Self, TypeVar

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.worker_process import WorkerProcess, can_fork, started_early
from rfcheck.worker_process import usable_cores as usable_cores

T = TypeVar("T")
Cause = Literal["time", "memory", "crash"]

_WATCH_SECONDS = 0.05


class WorkerFailed(UnreadableError):
    """A call hung, crashed or took too much memory."""

    def __init__(self, reason: str, cause: Cause = "crash") -> None:
        super().__init__(reason)
        self.cause = cause


class _Interruptible(Future[T]):
    """On Windows, Ctrl-C cannot interrupt a wait that has no end."""

    def result(self, timeout: float | None = None) -> T:
        while timeout is None and not self.done():
            wait([self], _WATCH_SECONDS)
        return super().result(timeout)


def _pass_on(future: Future[T], call: Future[T]) -> None:
    if call.cancelled():
        future.cancel()
    if future.set_running_or_notify_cancel():
        if error := call.exception():
            future.set_exception(error)
        else:
            future.set_result(call.result())


class Workers:
    """A context manager. Any thread may `submit`; leaving the block abandons the calls that have not finished.

    On Linux, a program that has no other thread yet forks its workers, which then share what it has imported.
    Every other worker is spawned when first needed, so functions and arguments must be picklable.
    """

    def __init__(
        self,
        jobs: int | None = None,
        seconds: float = caps.SECONDS_FOR_A_FILE,
        memory_bytes: int = caps.WORKER_MEMORY_BYTES,
    ) -> None:
        self.jobs = jobs or usable_cores()
        self._closing = threading.Event()
        self._all = [_Worker(seconds, memory_bytes, self._closing) for _ in range(self.jobs)]
        self._idle: LifoQueue[_Worker] = LifoQueue()
        for worker in self._all:
            self._idle.put(worker)
        self._watchers = ThreadPoolExecutor(self.jobs, "rfcheck-watcher")

    def __enter__(self) -> Self:
        for worker in reversed(self._all):  # The last is the first to be given a call.
            worker.process = started_early() or (WorkerProcess(fork=True) if can_fork() else None)
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        for worker in self._all:
            if process := worker.process:
                process.kill()  # Its watcher may be held up by a half-written pipe.
        self._watchers.shutdown(cancel_futures=True)
        for worker in self._all:
            worker.stop()

    def submit(self, function: Callable[..., T], *args: Any) -> Future[T]:
        """The future raises `WorkerFailed` past a limit or after a crash, and else whatever the function raised."""
        future: Future[T] = _Interruptible()
        call = self._watchers.submit(self._call, function, args)
        call.add_done_callback(partial(_pass_on, future))
        future.add_done_callback(lambda _: call.cancel())
        return future

    def _call(self, function: Callable[..., T], args: tuple[Any, ...]) -> T:
        worker = self._idle.get()
        try:
            return worker.call(function, args)
        finally:
            self._idle.put(worker)


class _Worker:
    """Holds its process to the limits, and replaces it when it has ended."""

    def __init__(self, seconds: float, memory_bytes: int, closing: threading.Event) -> None:
        self._seconds = seconds
        self._memory_bytes = memory_bytes
        self._closing = closing
        self.process: WorkerProcess | None = None

    def stop(self) -> int | None:
        process, self.process = self.process, None
        return process.stop() if process else None

    def call(self, function: Callable[..., T], args: tuple[Any, ...]) -> T:
        if self.process and _resident_bytes(self.process) > self._memory_bytes / 2:
            self.stop()  # What earlier files left behind must not count against this one.
        try:
            answer = self._answer(self._hand_over(function, args), self._seconds)
        except (EOFError, OSError):
            ending = _ending(self.stop())
            raise CancelledError if self._closing.is_set() else WorkerFailed(f"the reader crashed ({ending})") from None
        result: T
        result, error = pickle.loads(answer)
        if isinstance(error, MemoryError):
            raise self._too_big()
        if error:
            raise error
        return result

    def _hand_over(self, function: Callable[..., Any], args: tuple[Any, ...]) -> WorkerProcess:
        """A process that dies before it takes the call is replaced, since the file is not to blame."""
        for _ in range(2):
            if self._closing.is_set():
                raise CancelledError
            with suppress(EOFError, OSError):
                process = self.process = self.process or WorkerProcess(fork=False)
                process.send(function, args, self._seconds)
                self._answer(process, caps.SECONDS_FOR_A_FILE)
                return process
            self.stop()
        raise WorkerFailed("the reader crashed as it started")

    def _answer(self, process: WorkerProcess, seconds: float) -> bytes:
        deadline = time.monotonic() + seconds
        while not process.has_answered(_WATCH_SECONDS):
            if self._closing.is_set():
                raise CancelledError
            if _resident_bytes(process) > self._memory_bytes:
                raise self._too_big()
            if time.monotonic() > deadline:
                self.stop()
                raise WorkerFailed(f"over the limit of {seconds:g} seconds for a file", "time")
        return process.answer()

    def _too_big(self) -> WorkerFailed:
        self.stop()
        return WorkerFailed(f"over the limit of {self._memory_bytes // caps.MEGABYTE:,} MB of memory", "memory")


def _resident_bytes(process: WorkerProcess) -> int:
    """Resident size, because an address-space limit is not portable and stops onnxruntime from loading."""
    import psutil

    try:
        return int(psutil.Process(process.pid).memory_info().rss)
    except psutil.Error:
        return 0


def _ending(exit_code: int | None) -> str:
    return (exit_code is not None and exit_code < 0 and signal.strsignal(-exit_code)) or f"exit code {exit_code}"
