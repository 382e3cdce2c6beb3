"""Checking files in worker processes, so that one which hangs or crashes the parser costs only itself."""

import glob
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future
from pathlib import Path
from typing import TYPE_CHECKING

from rfcheck import api
from rfcheck.errors import UnreadableError
from rfcheck.model.report import SEVERITIES, Report, Severity
from rfcheck.model.settings import Settings
from rfcheck.model.understanding import Extraction
from rfcheck.workers import WorkerFailed, Workers, usable_cores

if TYPE_CHECKING:
    from rfcheck.present.documents import Kind

_FILES_WORTH_A_WORKER = 8
_NOT_CHECKED = ("unreadable", "incomplete", "not-applicable")


def check_all(names: list[str], settings: Settings, seconds: float) -> Iterator[Report]:
    """In the order given."""
    paths = [path for name in names for path in _expanded(name)]
    jobs = min(usable_cores(), len(paths) // _FILES_WORTH_A_WORKER + 1)
    waiting: deque[tuple[str, Future[Report]]] = deque()
    with Workers(jobs, seconds) as workers:
        for path in paths:
            waiting.append((path, workers.submit(api.check, path, settings)))
            if len(waiting) > 4 * jobs:
                yield _report(*waiting.popleft())
        while waiting:
            yield _report(*waiting.popleft())


def _expanded(name: str) -> list[str]:
    """Windows shells leave `*.pdf` for the program to expand."""
    is_pattern = any(wildcard in name for wildcard in "*?") and not Path(name).exists()
    return (sorted(glob.glob(name)) if is_pattern else []) or [name]  # noqa: PTH207


def _report(path: str, future: Future[Report]) -> Report:
    try:
        return future.result()
    except WorkerFailed as error:
        return api.unreadable(path, str(error))


def check_and_render(path: str, kind: "Kind", settings: Settings, seconds: float) -> tuple[Report, bytes]:
    try:
        with Workers(1, seconds) as workers:
            return workers.submit(_check_and_render, path, kind, settings).result()
    except WorkerFailed as error:
        raise UnreadableError(f"{path}: {error}") from error


def _check_and_render(path: str, kind: "Kind", settings: Settings) -> tuple[Report, bytes]:
    from rfcheck.present.documents import render

    try:
        data = api.read_file(path)
    except UnreadableError as error:
        raise UnreadableError(f"{path}: {error}") from error
    report = api.check_bytes(data, path, settings)
    return report, render(kind, report, data, settings.password)


def extract_one(path: str, settings: Settings, seconds: float) -> Extraction:
    try:
        with Workers(1, seconds) as workers:
            return workers.submit(api.extract_file, path, settings).result()
    except WorkerFailed as error:
        raise UnreadableError(f"{path}: {error}") from error


def exit_status(reports: Iterable[Report], fail_on: Severity) -> int:
    failing = SEVERITIES[: SEVERITIES.index(fail_on) + 1]
    statuses = (
        2 if report.status in _NOT_CHECKED else int(any(f.severity in failing for f in report.findings))
        for report in reports
    )
    return max(statuses, default=0)
