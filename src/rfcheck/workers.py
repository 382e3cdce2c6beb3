"""Worker processes with a time and a memory limit for each call, so that one bad file costs one file."""

import faulthandler
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from queue import LifoQueue
from typing import Any, Literal, Self, TypeVar

from pebble import CONSTS, ProcessExpired, ProcessPool

from rfcheck import caps
from rfcheck.errors import UnreadableError

T = TypeVar("T")
Cause = Literal["time", "memory", "crash"]

_WATCH_SECONDS = 0.05
_ORPHAN_GRACE_SECONDS = 10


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


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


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
        # pebble polls, and stopping waits for one poll. This keeps the total rate of polling the same.
        CONSTS.sleep_unit = min(0.1, 0.005 * self.jobs)
        if sys.platform == "linux" and threading.active_count() == 1:
            for worker in self._all:
                worker.start("fork")
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        self._watchers.shutdown(cancel_futures=True)
        for stopping in [worker.stop() for worker in self._all]:
            stopping.join(CONSTS.term_timeout)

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
    """One process in a pool of its own: a process that dies while idle or writing breaks its whole pebble pool."""

    def __init__(self, seconds: float, memory_bytes: int, closing: threading.Event) -> None:
        self._seconds = seconds
        self._memory_bytes = memory_bytes
        self._closing = closing
        self._pool: ProcessPool | None = None
        self._pid: Future[int] = Future()

    def start(self, method: str) -> ProcessPool:
        context: Any = multiprocessing.get_context(method)
        self._pool = ProcessPool(1, initializer=_prepare_process, context=context)
        context.Lock()  # The first one starts Python's resource tracker, and doing so would lift the hold below.
        with _ctrl_c_held():
            self._pid = self._pool.schedule(os.getpid)
        return self._pool

    def stop(self) -> threading.Thread:
        """Returns the thread that ends the process, since a half-written pipe can hold it up."""
        pool, self._pool = self._pool, None
        if pool:
            pool.stop()  # type: ignore[no-untyped-call]
        stopping = threading.Thread(target=pool.join if pool else None, daemon=True)
        stopping.start()
        return stopping

    def call(self, function: Callable[..., T], args: tuple[Any, ...]) -> T:
        if self._pool and self._resident_bytes() > self._memory_bytes / 2:
            self.stop()  # What earlier files left behind must not count against this one.
        for _ in range(2):
            try:
                return self._attempt(function, args)
            except BrokenProcessPool:  # The process died before it took the call, so the file is not to blame.
                self.stop()
            except WorkerFailed:
                self.stop().join(CONSTS.term_timeout)
                raise
        raise WorkerFailed("the reader crashed as it started")

    def _attempt(self, function: Callable[..., T], args: tuple[Any, ...]) -> T:
        try:
            pool = self._pool or self.start("spawn")
            future = pool.schedule(_run, (function, args, self._seconds), timeout=self._seconds)
        except RuntimeError as error:
            raise BrokenProcessPool from error
        too_big = WorkerFailed(f"over the limit of {self._memory_bytes // caps.MEGABYTE:,} MB of memory", "memory")
        while not wait([future], _WATCH_SECONDS).done:
            if self._closing.is_set():
                raise CancelledError
            if not pool.active:
                raise BrokenProcessPool
            if self._resident_bytes() > self._memory_bytes:
                raise too_big
        try:
            result: T = future.result()
        except TimeoutError:
            raise WorkerFailed(f"over the limit of {self._seconds:g} seconds for a file", "time") from None
        except MemoryError:
            raise too_big from None
        except ProcessExpired as error:
            raise WorkerFailed(f"the reader crashed ({_ending(error.exitcode)})") from None
        return result

    def _resident_bytes(self) -> int:
        """Resident size, because an address-space limit is not portable and stops onnxruntime from loading."""
        if not self._pid.done() or self._pid.exception():
            return 0
        import psutil

        try:
            return int(psutil.Process(self._pid.result()).memory_info().rss)
        except psutil.Error:
            return 0


def _ending(exit_code: int) -> str:
    return (exit_code < 0 and signal.strsignal(-exit_code)) or f"exit code {exit_code}"


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """A process started meanwhile inherits this. Else Ctrl-C gives a traceback until pebble has it ignored."""
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _prepare_process() -> None:
    # pebble's own handler is Python, which never runs while PDFium hangs. pebble already ignores Ctrl-C.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    faulthandler.disable()  # A crash is reported in one line.
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(function: Callable[..., T], args: tuple[Any, ...], seconds: float) -> T:
    # A hang that holds the GIL starves `_exit_with_parent`. This timer needs no GIL.
    with open(os.devnull, "w") as nowhere:  # noqa: PTH123
        faulthandler.dump_traceback_later(seconds + _ORPHAN_GRACE_SECONDS, exit=True, file=nowhere)
        try:
            return function(*args)
        finally:
            faulthandler.cancel_dump_traceback_later()
