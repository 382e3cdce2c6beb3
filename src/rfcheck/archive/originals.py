"""Fetch again the file or filing that a row of a scan stands for."""

import hashlib
import os
import sqlite3
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Self

from rfcheck.api import read_file
from rfcheck.archive.filings import Digest, FilingSource
from rfcheck.archive.results import FILING
from rfcheck.errors import UnreadableError
from rfcheck.filing.folder import FilingFile
from rfcheck.read.unpack import members_named
from rfcheck.read.walk import Source


@dataclass(frozen=True)
class Original:
    path: str
    location: str
    member: str
    sha256: str | None
    is_filing: bool

    @classmethod
    def of(cls, row: sqlite3.Row) -> Self:
        """An archive that has moved is looked for by the path that was given to the scan."""
        location = os.fsdecode(row["key"]) if os.path.lexists(row["key"]) else row["source"]
        return cls(row["path"], location, row["member"], row["sha256"], row["kind"] == FILING)

    @property
    def name(self) -> str:
        return PureWindowsPath(self.path).name

    def documents(self, skipped: set[Path]) -> list[FilingFile]:
        """Only as they were when they were scanned, so that the review is of what the row says."""
        try:
            if found := self._filing(skipped) if self.is_filing else self._report():
                return found
        except UnreadableError as error:
            raise UnreadableError(f"cannot open {self.path}: {error}") from error
        raise UnreadableError(f"cannot open {self.path}: it has changed since the scan; scan again")

    def _filing(self, skipped: set[Path]) -> list[FilingFile]:
        documents = list(FilingSource(Source(self.location, self.path), skipped).documents())
        if not documents:
            raise UnreadableError("it holds no documents")
        return documents if Digest(documents).sha256 == self.sha256 else []

    def _report(self) -> list[FilingFile]:
        contents = members_named(self.location, self.member) if self.member else [read_file(self.location)]
        return [FilingFile(self.name, data) for data in contents if hashlib.sha256(data).hexdigest() == self.sha256][:1]
