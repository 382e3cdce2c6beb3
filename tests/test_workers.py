import ctypes
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import psutil
import pytest

from rfcheck.caps import MEGABYTE
from rfcheck.errors import UnreadableError
from rfcheck.worker_process import start_early
from rfcheck.workers import WorkerFailed, Workers

posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")


@pytest.fixture(params=["as the platform allows", "spawned"], autouse=True)
def start_method(request, monkeypatch):
    if request.param == "spawned":
        monkeypatch.setattr("threading.active_count", lambda: 2)


def wait_until_gone(pid):
    for _ in range(600):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.05)
    return False


def test_results_and_exceptions_come_back_to_any_thread():
    with Workers(2) as workers, ThreadPoolExecutor(4) as threads:
        assert list(threads.map(lambda n: workers.submit(pow, n, 2).result(), range(20))) == [n * n for n in range(20)]
        with pytest.raises(ValueError, match="invalid literal"):
            workers.submit(int, "x").result()


def test_a_hang_names_the_limit_and_the_worker_is_replaced():
    with Workers(1, seconds=2.5) as workers:
        hung, after = workers.submit(time.sleep, 600), workers.submit(abs, -1)
        with pytest.raises(UnreadableError, match=r"over the limit of 2\.5 seconds"):
            hung.result()
        assert (hung.exception().cause, after.result()) == ("time", 1)


def test_a_worker_that_started_early_takes_the_first_call_under_the_limits():
    start_early(partial(sys.setrecursionlimit, 4321))
    with Workers(2, seconds=1) as workers:
        assert workers.submit(sys.getrecursionlimit).result() == 4321
        with pytest.raises(WorkerFailed, match="over the limit of 1 seconds"):
            workers.submit(time.sleep, 600).result()


def test_what_cannot_be_sent_back_is_an_error_and_no_crash():
    with Workers(1) as workers:
        with pytest.raises(TypeError, match="cannot pickle"):
            workers.submit(threading.Lock).result()
        with pytest.raises(RuntimeError, match="Local: lost"):
            workers.submit(exec, "class Local(Exception): pass\nraise Local('lost')", {}).result()


def test_a_crash_costs_one_call():
    crash = (os._exit, 3) if os.name == "nt" else (ctypes.string_at, 0)
    with Workers(2) as workers:
        crashed, others = workers.submit(*crash), [workers.submit(abs, -n) for n in range(5)]
        with pytest.raises(WorkerFailed, match="crashed"):
            crashed.result()
        assert [other.result() for other in others] == list(range(5))


def test_too_much_memory_names_the_limit():
    megabytes = psutil.Process().memory_info().rss // MEGABYTE + 100
    hog = f"import time; held = b'x' * {(megabytes + 50) * MEGABYTE}; time.sleep(600)"
    with Workers(1, memory_bytes=megabytes * MEGABYTE) as workers:
        with pytest.raises(WorkerFailed, match=f"over the limit of {megabytes:,} MB of memory"):
            workers.submit(exec, hog, {}).result()
        assert workers.submit(abs, -1).result() == 1


def test_a_worker_that_dies_while_idle_costs_nothing():
    with Workers(1) as workers:
        pid = workers.submit(os.getpid).result()
        psutil.Process(pid).kill()
        assert workers.submit(os.getpid).result() != pid


def test_leaving_ends_a_busy_worker():
    with Workers(1) as workers:
        pid = workers.submit(os.getpid).result()
        workers.submit(time.sleep, 600)
    assert wait_until_gone(pid)


@posix_only
def test_workers_ignore_ctrl_c():
    with Workers(1) as workers:
        pid = workers.submit(os.getpid).result()
        os.kill(pid, signal.SIGINT)
        assert workers.submit(os.getpid).result() == pid


@posix_only
def test_ctrl_c_is_held_from_a_workers_first_moment_and_not_from_its_parent():
    # In a new process, since the first worker that a process spawns is the hard case.
    program = (
        "import threading; from signal import *; from rfcheck.workers import Workers\n"
        f"threading.active_count = lambda: {threading.active_count()}\n"
        "with Workers(1) as workers:\n"
        "    masks = workers.submit(pthread_sigmask, SIG_BLOCK, []).result(), pthread_sigmask(SIG_BLOCK, [])\n"
        "print([SIGINT in mask for mask in masks])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[True, False]\n"


def test_a_busy_worker_dies_with_its_parent():
    program = (
        "import time; from rfcheck.workers import Workers\n"
        "with Workers(2) as workers:\n"
        "    busy = 'import os, time; print(os.getpid(), flush=True); time.sleep(600)'\n"
        "    workers.submit(exec, busy, {}).result()"
    )
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        assert parent.stdout.readline()
        children = psutil.Process(parent.pid).children(recursive=True)
        parent.kill()
    assert children
    assert all(wait_until_gone(child.pid) for child in children)
