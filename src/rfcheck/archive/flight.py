"""The jobs that are out with the workers, kept few enough for the scanning process to stay small."""

from collections.abc import Callable
from concurrent.futures import Future
from queue import Empty, SimpleQueue
from typing import Any

from rfcheck import caps
from rfcheck.archive.jobs import Job, Runner, T

JOBS_IN_FLIGHT_FOR_A_WORKER = 4
BYTES_IN_FLIGHT = 512 * caps.MEGABYTE
TICK_SECONDS = 0.25  # A wait has an end so that Ctrl-C is seen on Windows.


class Flight:
    """Outcomes are handed on in the caller's thread. `tick` is called after each look for them."""

    def __init__(self, runner: Runner, tick: Callable[[], None]) -> None:
        self._runner = runner
        self._tick = tick
        self._jobs = 0
        self._bytes = 0
        self._arrived: SimpleQueue[tuple[Job[Any], Future[Any], Callable[[Any], None]]] = SimpleQueue()

    def send(self, job: Job[T], receive: Callable[[T], None]) -> None:
        """Waits for room, unless the job carries no file."""
        while job.size and self._is_full():
            self.collect(wait=True)
        self._jobs, self._bytes = self._jobs + 1, self._bytes + job.size
        self._runner.submit(job).add_done_callback(lambda future: self._arrived.put((job, future, receive)))

    def collect(self, wait: bool = False) -> None:
        while wait or not self._arrived.empty():
            try:
                job, future, receive = self._arrived.get(timeout=TICK_SECONDS)
            except Empty:
                break
            self._jobs, self._bytes, wait = self._jobs - 1, self._bytes - job.size, False
            receive(self._runner.outcome(job, future))
        self._tick()

    def finish(self) -> None:
        while self._jobs:
            self._runner.slots()
            self.collect(wait=True)

    def _is_full(self) -> bool:
        return self._jobs >= JOBS_IN_FLIGHT_FOR_A_WORKER * self._runner.slots() or self._bytes >= BYTES_IN_FLIGHT
