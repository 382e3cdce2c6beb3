"""Checking files and filings in worker processes, so that one which hangs or crashes the parser costs only itself.

For one report, only the worker imports `api` and the stages behind it.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from importlib import import_module
from typing import TYPE_CHECKING

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.filing.folder import documents_in, expected_documents, is_filing
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import Filing
from rfcheck.model.report import SEVERITIES, Report, Severity
from rfcheck.model.settings import Settings
from rfcheck.model.understanding import Extraction
from rfcheck.workers import WorkerFailed, Workers, usable_cores

if TYPE_CHECKING:
    from rfcheck.present.documents import Kind

Result = Report | Filing
Progress = Callable[[str, int, int], None]
"""Takes a filing's path, how many of its documents are read, and how many there are. The two are equal at the end."""

_FILES_WORTH_A_WORKER = 8
_BYTES_IN_FLIGHT = 64 * caps.MEGABYTE
_NOT_CHECKED = ("unreadable", "incomplete", "not-applicable")
_WAIT_SECONDS = 0.2  # A wait without an end cannot be interrupted on Windows.


def _no_progress(path: str, done: int, total: int) -> None:
    pass


def check_all(
    paths: list[str], settings: Settings, seconds: float, progress: Progress = _no_progress
) -> Iterator[Result]:
    """In the order given."""
    sizes = {path: expected_documents(path) for path in paths if is_filing(path)}
    jobs = min(usable_cores(), max([len(paths) // _FILES_WORTH_A_WORKER + 1, *sizes.values()]))
    waiting: deque[tuple[str, Future[Report]]] = deque()
    if jobs > 1:
        _load_before_forking(with_filings=bool(sizes))
    with Workers(jobs, seconds) as workers:
        for path in paths:
            if path in sizes:
                while waiting:
                    yield _report(*waiting.popleft())
                yield _filing(path, sizes[path], settings, workers, progress)
                continue
            waiting.append((path, workers.submit(_check, path, settings)))
            if len(waiting) > 4 * jobs:
                yield _report(*waiting.popleft())
        while waiting:
            yield _report(*waiting.popleft())


def _load_before_forking(with_filings: bool) -> None:
    """Else each worker would load the same."""
    for module in ("api", "read.pdf.reader", *["extract.exhibits.pipeline", "filing.pipeline"] * with_filings):
        import_module(f"rfcheck.{module}")


def _check(path: str, settings: Settings) -> Report:
    from rfcheck import api

    return api.check(path, settings)


def _report(path: str, future: Future[Report]) -> Report:
    try:
        return future.result()
    except WorkerFailed as error:
        from rfcheck import api

        return api.unreadable(path, str(error))


def _filing(path: str, expected: int, settings: Settings, workers: Workers, progress: Progress) -> Filing:
    from rfcheck import api

    try:
        exhibits = read_exhibits(path, settings, workers, lambda done: progress(path, done, max(expected, done + 1)))
        return workers.submit(api.check_exhibits, path, exhibits, settings).result()
    except UnreadableError as error:
        return api.unreadable_filing(path, str(error))
    finally:
        progress(path, expected, expected)


def read_exhibits(
    path: str, settings: Settings, workers: Workers, advance: Callable[[int], None] = lambda _: None
) -> list[Exhibit]:
    """Each document in a worker. Only a few are held in memory at once. `advance` takes how many are read."""
    from rfcheck import api

    futures: list[tuple[str, Future[Exhibit]]] = []
    running: dict[Future[Exhibit], int] = {}

    def wait_for_one() -> None:
        for future in wait(running, _WAIT_SECONDS, FIRST_COMPLETED).done:
            del running[future]
        advance(len(futures) - len(running))

    for entry in documents_in(path):
        futures.append((entry.name, workers.submit(api.read_exhibit, entry, settings)))
        running[futures[-1][1]] = len(entry.data)
        while len(running) >= workers.jobs and (
            len(running) > 2 * workers.jobs or sum(running.values()) > _BYTES_IN_FLIGHT
        ):
            wait_for_one()
    while running:
        wait_for_one()
    return [_exhibit(name, future, settings) for name, future in futures]


def _exhibit(name: str, future: Future[Exhibit], settings: Settings) -> Exhibit:
    from rfcheck import api

    try:
        return future.result()
    except WorkerFailed as error:
        return api.unreadable_exhibit(name, str(error), settings)


def check_and_render(
    path: str,
    kind: "Kind",
    settings: Settings,
    seconds: float,
    template: bytes | None = None,
    progress: Progress = _no_progress,
) -> tuple[Result, bytes]:
    expected = expected_documents(path) if is_filing(path) else None
    try:
        with Workers(min(usable_cores(), expected or 1), seconds) as workers:
            if expected is None:
                return workers.submit(_check_and_render, path, kind, settings, template).result()
            filing = _filing(path, expected, settings, workers, progress)
            return filing, workers.submit(_render_filing, filing, kind, settings, template, path).result()
    except WorkerFailed as error:
        raise UnreadableError(f"{path}: {error}") from error


def _check_and_render(path: str, kind: "Kind", settings: Settings, template: bytes | None) -> tuple[Report, bytes]:
    from rfcheck import api
    from rfcheck.present.documents import render

    try:
        data = api.read_file(path)
    except UnreadableError as error:
        raise UnreadableError(f"{path}: {error}") from error
    report = api.check_bytes(data, path, settings)
    return report, render(kind, report, data, settings.password, template)


def _render_filing(filing: Filing, kind: "Kind", settings: Settings, template: bytes | None, path: str) -> bytes:
    from rfcheck.present.documents import render_filing

    documents = ((entry.name, entry.data) for entry in (documents_in(path) if filing.documents else ()))
    return render_filing(kind, filing, documents, settings.password, template)


def extract_one(path: str, settings: Settings, seconds: float) -> Extraction:
    from rfcheck import api

    try:
        with Workers(1, seconds) as workers:
            return workers.submit(api.extract_file, path, settings).result()
    except WorkerFailed as error:
        raise UnreadableError(f"{path}: {error}") from error


def reports_in(results: Iterable[Result]) -> list[Report]:
    return [report for result in results for report in (result.reports if isinstance(result, Filing) else [result])]


def exit_status(results: Iterable[Result], fail_on: Severity) -> int:
    failing = SEVERITIES[: SEVERITIES.index(fail_on) + 1]
    results = list(results)
    statuses = (
        2 if result.status in _NOT_CHECKED else int(any(f.severity in failing for f in result.findings))
        for result in (*results, *reports_in(results))
    )
    return max(statuses, default=0)
