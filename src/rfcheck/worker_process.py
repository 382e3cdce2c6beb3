"""One process that takes calls through a pipe. This imports little, so that a command can start one first of all."""

import faulthandler
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

_ORPHAN_GRACE_SECONDS = 10
_TAKEN = b""

_started_early: list["WorkerProcess"] = []


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    return sys.platform == "linux" and threading.active_count() == 1


def start_early(warm_up: Callable[[], None]) -> None:
    """The next worker that is needed will have run `warm_up`, on another core, while this process got ready."""
    _started_early.append(WorkerProcess(can_fork(), warm_up))


def started_early() -> "WorkerProcess | None":
    return _started_early.pop() if _started_early else None


class WorkerProcess:
    """It answers a call twice: when it has taken it, and with the outcome. Once it has ended, the pipe raises."""

    def __init__(self, fork: bool, warm_up: Callable[[], None] | None = None) -> None:
        context: Any = multiprocessing.get_context("fork" if fork else "spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, warm_up), daemon=True)
        if not fork:
            context.Lock()  # The first one starts Python's resource tracker, and doing so would lift the hold below.
        with theirs, _ctrl_c_held():
            self._process.start()
        self.pid: int = self._process.pid

    def send(self, function: Callable[..., Any], args: tuple[Any, ...], seconds: float) -> None:
        self._pipe.send((function, args, seconds))

    def has_answered(self, seconds: float) -> bool:
        return bool(self._pipe.poll(seconds))

    def answer(self) -> bytes:
        """The second is a pickle of the result and the exception."""
        return bytes(self._pipe.recv_bytes())

    def kill(self) -> None:
        """Any thread may."""
        self._process.kill()

    def stop(self) -> int | None:
        """Gives its exit code. One that is already ending keeps its own."""
        self._process.kill()
        self._process.join()
        self._pipe.close()
        code: int | None = self._process.exitcode
        return code


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """A process started meanwhile inherits this. Else Ctrl-C gives a traceback until the process ignores it."""
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Any, warm_up: Callable[[], None] | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # A handler in Python would never run while PDFium hangs.
    faulthandler.disable()  # A crash is reported in one line.
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if warm_up:
        with suppress(Exception):  # The call that needs what failed will report it.
            warm_up()
    with suppress(EOFError, OSError):
        while True:
            pipe.send_bytes(_outcome(pipe, pipe.recv_bytes()))


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _outcome(pipe: Any, call: bytes) -> bytes:
    try:
        try:
            function, args, seconds = pickle.loads(call)
        finally:
            del call
            pipe.send_bytes(_TAKEN)
        return pickle.dumps((_run(function, args, seconds), None))
    except Exception as error:
        return _pickled_failure(error)


def _run(function: Callable[..., Any], args: tuple[Any, ...], seconds: float) -> Any:
    # A hang that holds the GIL starves `_exit_with_parent`. This timer needs no GIL.
    with open(os.devnull, "w") as nowhere:  # noqa: PTH123
        faulthandler.dump_traceback_later(seconds + _ORPHAN_GRACE_SECONDS, exit=True, file=nowhere)
        try:
            return function(*args)
        finally:
            faulthandler.cancel_dump_traceback_later()


def _pickled_failure(error: Exception) -> bytes:
    import traceback

    error.add_note("In the worker:\n" + "".join(traceback.format_tb(error.__traceback__)))
    try:
        pickled = pickle.dumps((None, error))
        pickle.loads(pickled)
    except Exception:  # Not every library's exceptions can be pickled and rebuilt.
        return pickle.dumps((None, RuntimeError("".join(traceback.format_exception_only(error)))))
    return pickled
