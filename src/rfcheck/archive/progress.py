"""How far a scan has come: a bar on a terminal, plain lines elsewhere."""

from collections import deque
from datetime import timedelta
from time import monotonic
from typing import Self

from rich.console import Console

from rfcheck.model.wording import counted

SECONDS_BETWEEN_LINES = 10

_SECONDS_BETWEEN_FRAMES = 0.2
_RATE_SECONDS = 30


class Progress:
    """Counts, and shows nothing."""

    seconds_between_showings = float("inf")
    noun = "file"

    def __init__(self) -> None:
        self.total = 0
        self.done = 0
        self._shown = monotonic()
        self._history: deque[tuple[float, int]] = deque()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        pass

    def expect(self, files: int) -> None:
        self.total += files
        self.show()

    def begin(self) -> None:
        """The files have been counted."""
        self._history.append((monotonic(), 0))
        self._draw(f"Scanning {counted(self.total, self.noun)}")

    def advance(self, files: int) -> None:
        self.done += files

    def show(self) -> None:
        now = monotonic()
        if now - self._shown >= self.seconds_between_showings:
            self._shown = now
            self._draw(self._status(now) if self._history else f"Counting: {self.total:,} {self.noun}s")

    def _status(self, now: float) -> str:
        # The recent rate, since a resumed scan starts with a rush of files that are already done.
        self._history.append((now, self.done))
        while len(self._history) > 2 and now - self._history[0][0] > _RATE_SECONDS:
            self._history.popleft()
        then, done_then = self._history[0]
        rate = (self.done - done_then) / (now - then) if now > then else 0
        total = max(self.total, self.done)
        left = f", {timedelta(seconds=round((total - self.done) / rate))} left" if rate else ""
        return f"{self.done:,} of {total:,} {self.noun}s, {rate:,.1f} a second{left}"

    def _draw(self, status: str) -> None:
        pass


class _Lines(Progress):
    def __init__(self, console: Console) -> None:
        super().__init__()
        self.seconds_between_showings = SECONDS_BETWEEN_LINES
        self._console = console

    def _draw(self, status: str) -> None:
        self._console.print(status, highlight=False, soft_wrap=True)


class _Bar(Progress):
    seconds_between_showings = _SECONDS_BETWEEN_FRAMES

    def __init__(self, console: Console) -> None:
        from rich import progress

        super().__init__()
        columns = progress.BarColumn(24), progress.TaskProgressColumn(), progress.TextColumn("{task.description}")
        self._bar = progress.Progress(*columns, console=console, transient=True, auto_refresh=False)
        self._task = self._bar.add_task("Counting", total=None)

    def __enter__(self) -> Self:
        self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._bar.stop()

    def _draw(self, status: str) -> None:
        total = max(self.total, self.done) if self._history else None
        self._bar.update(self._task, description=status, completed=self.done, total=total, refresh=True)


def progress_on(console: Console) -> Progress:
    return _Bar(console) if console.is_interactive else _Lines(console)
