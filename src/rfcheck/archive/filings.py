"""A filing in a scan. Each document is a job under its own limits, and one more job holds them against each other."""

import hashlib
import json
import os
from collections.abc import Callable, Iterable, Iterator, Set
from dataclasses import dataclass, field, replace
from pathlib import Path

from rfcheck import api
from rfcheck.archive.flight import Flight
from rfcheck.archive.jobs import Job
from rfcheck.archive.results import FILING, Result, result_of_filing
from rfcheck.filing.folder import FilingFile, documents_in
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.settings import Settings
from rfcheck.read.walk import Root, Source, Walk
from rfcheck.workers import Cause

Read = tuple[Exhibit, Cause | None]


class FilingSource:
    """A folder or a zip. `skipped` are the database's own files, which may lie in the folder."""

    def __init__(self, source: Source, skipped: Set[Path]) -> None:
        real = Path(os.path.realpath(source.location))
        self._skipped = {path.relative_to(real).as_posix() for path in skipped if path.is_relative_to(real)}
        stamps = sorted((file.shown, file.stamp or "") for file in Walk([Root(real, Path())], skipped))
        is_settled = all(stamp for _, stamp in stamps)
        self.source = replace(source, stamp=hashlib.sha256(ascii(stamps).encode()).hexdigest() if is_settled else None)

    def documents(self) -> Iterator[FilingFile]:
        return (entry for entry in documents_in(self.source.location) if entry.name not in self._skipped)


class Digest:
    """Of the documents' names and contents, since a name tells a document's role."""

    def __init__(self, documents: Iterable[FilingFile]) -> None:
        listing = [(entry.name, hashlib.sha256(entry.data).hexdigest(), entry.problem) for entry in documents]
        self.sha256 = hashlib.sha256(json.dumps(listing).encode()).hexdigest()
        self.is_whole = not any(problem for *_, problem in listing)


@dataclass(frozen=True)
class DocumentJob(Job[Read]):
    entry: FilingFile = field(repr=False)
    settings: Settings

    @property
    def size(self) -> int:
        return len(self.entry.data)

    def work(self) -> Read:
        return api.read_exhibit(self.entry, self.settings), None

    def failed(self, reason: str, cause: Cause) -> Read:
        return api.unreadable_exhibit(self.entry.name, reason, self.settings), cause


@dataclass(frozen=True)
class FilingJob(Job[Result]):
    documents: list[Read] = field(repr=False)
    settings: Settings

    def work(self) -> Result:
        filing = api.check_exhibits(FILING, [exhibit for exhibit, _ in self.documents], self.settings)
        causes = [cause for _, cause in self.documents if cause]
        return result_of_filing(filing, "crash" if "crash" in causes else next(iter(causes), None))

    def failed(self, reason: str, cause: Cause) -> Result:
        return result_of_filing(api.unreadable_filing(FILING, reason), cause)


class FilingCheck:
    """Sends each document to be read, and the filing to be checked once all are back."""

    def __init__(self, flight: Flight, settings: Settings) -> None:
        self._flight = flight
        self._settings = settings
        self._sent = 0
        self._read: dict[int, Read] = {}
        self._receive: Callable[[Result], None] | None = None

    def read(self, entry: FilingFile) -> FilingFile:
        position, self._sent = self._sent, self._sent + 1

        def receive(read: Read) -> None:
            self._read[position] = read
            self._check_if_ready()

        self._flight.send(DocumentJob(entry, self._settings), receive)
        return entry

    def then(self, receive: Callable[[Result], None]) -> None:
        """To call after the last document."""
        self._receive = receive
        self._check_if_ready()

    def _check_if_ready(self) -> None:
        if self._receive and len(self._read) == self._sent:
            documents = [self._read[position] for position in range(self._sent)]
            self._flight.send(FilingJob(documents, self._settings), self._receive)
