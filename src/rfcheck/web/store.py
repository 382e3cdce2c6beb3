"""Saved reviews: one SQLite file that holds the decisions and a copy of every file."""

import hashlib
import secrets
import sqlite3
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import cached_property
from importlib.resources import files
from pathlib import Path

from rfcheck.errors import RfcheckError, UsageError
from rfcheck.model.decisions import Decision
from rfcheck.web.private_folder import private_file

FORMAT = 1
FILE_NAME = "reviews.db"
_APPLICATION_ID = 0x52465256  # "RFRV"
_SECONDS_TO_WAIT = 30


class StoreError(RfcheckError):
    """The store could not be read or written. Nothing was changed."""


class Gone(RfcheckError):
    """It was removed, perhaps in another tab."""


class Outdated(RfcheckError):
    """The review has moved on since the page was drawn."""


@dataclass(frozen=True)
class NewVersion:
    name: str
    is_filing: bool
    files: dict[str, bytes]
    earlier: str | None = None
    decisions: Sequence[Decision] = ()
    problems: dict[str, str] = field(default_factory=dict)

    @cached_property
    def hashes(self) -> dict[str, str]:
        return {path: hashlib.sha256(data).hexdigest() for path, data in self.files.items()}


@dataclass(frozen=True)
class Version:
    number: int
    name: str
    is_filing: bool
    earlier: str | None
    files: dict[str, str] = field(default_factory=dict)
    """The SHA-256 of each path."""
    decisions: dict[int, Decision] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)
    """Why a file could not be taken out of its zip, by its path."""


@dataclass(frozen=True)
class Review:
    id: str
    changes: int
    versions: list[Version]

    def version(self, number: int | None) -> Version:
        """The latest, if no number is given."""
        if number is not None and not 1 <= number <= len(self.versions):
            raise Gone("This version of the review has been removed.")
        return self.versions[(number or 0) - 1]


@dataclass(frozen=True)
class Listed:
    id: str
    added: str
    name: str
    versions: int
    is_filing: bool
    summary: str | None


class Store:
    """Any thread may use it. Each change is one transaction, on disk before the call returns."""

    def __init__(self, folder: Path | None) -> None:
        """With no folder, all stays in memory."""
        self.path = folder and private_file(folder, FILE_NAME)
        self._lock = threading.RLock()
        try:
            self._db = sqlite3.connect(
                self.path or ":memory:", _SECONDS_TO_WAIT, isolation_level=None, check_same_thread=False
            )
            self._prepare()
        except (sqlite3.Error, StoreError) as error:
            raise UsageError(f"{self.path}: the saved reviews cannot be opened: {error.__cause__ or error}") from error

    def close(self) -> None:
        with self._lock:
            self._db.close()

    def _prepare(self) -> None:
        # What is deleted is overwritten and given back, and no log keeps a copy of it.
        for pragma in ("secure_delete = ON", "foreign_keys = ON", "synchronous = FULL", "temp_store = MEMORY"):
            self._db.execute(f"PRAGMA {pragma}")
        if not self._db.execute("PRAGMA page_count").fetchone()[0]:
            self._db.execute("PRAGMA auto_vacuum = FULL")
        with self._transaction(writes=True) as db:
            owner, number = (db.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version"))
            if not db.execute("SELECT 1 FROM sqlite_master").fetchone():
                schema = files("rfcheck.web").joinpath("schema.sql").read_text(encoding="utf-8")
                for statement in schema.split(";\n"):
                    db.execute(statement)
                db.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
                db.execute(f"PRAGMA user_version = {FORMAT}")
            elif owner != _APPLICATION_ID:
                raise UsageError(f"{self.path}: not a store of reviews; choose another --data-dir")
            elif number != FORMAT:
                raise UsageError(f"{self.path}: saved in format {number} by a later rfcheck; this one reads {FORMAT}")

    @contextmanager
    def _transaction(self, *, writes: bool = False) -> Iterator[sqlite3.Connection]:
        with self._lock:
            try:
                self._db.execute("BEGIN IMMEDIATE" if writes else "BEGIN")
                try:
                    yield self._db
                    self._db.execute("COMMIT")
                finally:
                    if self._db.in_transaction:
                        self._db.execute("ROLLBACK")
            except sqlite3.Error as error:
                cause = "the disk is full" if getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_FULL else error
                what = "This was not saved" if writes else "The saved reviews cannot be read"
                raise StoreError(f"{what}: {cause}. What was saved before is unchanged.") from error

    def create(self, versions: Sequence[NewVersion]) -> str:
        review, now = secrets.token_hex(8), datetime.now(UTC).isoformat(timespec="milliseconds")
        with self._transaction(writes=True) as db:
            db.execute("INSERT INTO review (id, added) VALUES (?, ?)", (review, now))
            for number, version in enumerate(versions, 1):
                _insert(db, review, number, version)
        return review

    def add_version(self, review: Review, version: NewVersion) -> None:
        """Refused if `review` is not as it now stands, since the new version was worked from it."""
        with self._changing(review.id, len(review.versions)) as db:
            if db.execute("SELECT changes FROM review WHERE id = ?", (review.id,)).fetchone()[0] != review.changes + 1:
                raise Outdated("The review was changed meanwhile in another tab. Add the revision again.")
            _insert(db, review.id, len(review.versions) + 1, version)

    def remove_version(self, review: str, number: int) -> None:
        if number == 1:
            raise UsageError("The first version goes only with the whole review.")
        with self._changing(review, number) as db:
            db.execute("DELETE FROM version WHERE review = ? AND number = ?", (review, number))
            _drop_unused_content(db)

    def remove(self, review: str) -> None:
        with self._transaction(writes=True) as db:
            db.execute("DELETE FROM review WHERE id = ?", (review,))
            _drop_unused_content(db)

    def decide(self, review: str, number: int, decisions: Sequence[Decision]) -> None:
        with self._changing(review, number) as db:
            _insert_decisions(db, review, number, decisions)

    def undo(self, review: str, number: int, decision: int) -> None:
        with self._changing(review, number) as db:
            db.execute("DELETE FROM decision WHERE review = ? AND version = ? AND id = ?", (review, number, decision))

    @contextmanager
    def _changing(self, review: str, number: int) -> Iterator[sqlite3.Connection]:
        with self._transaction(writes=True) as db:
            (latest,) = db.execute("SELECT max(number) FROM version WHERE review = ?", (review,)).fetchone()
            if latest is None:
                raise Gone("This review has been removed.")
            if latest != number:
                raise Outdated("This is no longer the latest version of the review, so it was not changed.")
            db.execute("UPDATE review SET changes = changes + 1, summary = NULL WHERE id = ?", (review,))
            yield db

    def review(self, review: str) -> Review:
        with self._transaction() as db:
            found = db.execute("SELECT changes FROM review WHERE id = ?", (review,)).fetchone()
            if not found:
                raise Gone("There is no such review. It may have been removed.")
            rows = db.execute(
                "SELECT number, name, is_filing, earlier FROM version WHERE review = ? ORDER BY 1", (review,)
            )
            versions = [Version(number, name, bool(is_filing), earlier) for number, name, is_filing, earlier in rows]
            query = "SELECT version, path, sha256, problem FROM file WHERE review = ? ORDER BY path"
            for number, path, sha256, problem in db.execute(query, (review,)):
                versions[number - 1].files[path] = sha256
                if problem:
                    versions[number - 1].problems[path] = problem
            query = "SELECT version, id, body FROM decision WHERE review = ? ORDER BY id"
            for number, decision, body in db.execute(query, (review,)):
                versions[number - 1].decisions[decision] = Decision.model_validate_json(body)
        return Review(review, found[0], versions)

    def content(self, sha256: str) -> bytes:
        with self._transaction() as db:
            found = db.execute("SELECT data FROM content WHERE sha256 = ?", (sha256,)).fetchone()
        if not found:
            raise Gone("This review has been removed.")
        return bytes(found[0])

    def listed(self) -> list[Listed]:
        query = """SELECT id, added, name, number, is_filing, summary FROM review JOIN version ON review = id
                   WHERE number = (SELECT max(number) FROM version WHERE review = id) ORDER BY added"""
        with self._transaction() as db:
            return [Listed(*row) for row in db.execute(query)]

    def summarise(self, review: Review, summary: str | None) -> None:
        """Does nothing if the review has changed since it was read."""
        with self._transaction(writes=True) as db:
            db.execute(
                "UPDATE review SET summary = ? WHERE id = ? AND changes = ?", (summary, review.id, review.changes)
            )

    def letterhead(self) -> tuple[str, bytes] | None:
        with self._transaction() as db:
            found: tuple[str, bytes] | None = db.execute("SELECT name, data FROM letterhead").fetchone()
        return found

    def set_letterhead(self, letterhead: tuple[str, bytes] | None) -> None:
        with self._transaction(writes=True) as db:
            db.execute("DELETE FROM letterhead")
            if letterhead:
                db.execute("INSERT INTO letterhead VALUES (?, ?)", letterhead)


def _insert(db: sqlite3.Connection, review: str, number: int, version: NewVersion) -> None:
    row = review, number, version.name, version.is_filing, version.earlier
    db.execute("INSERT INTO version VALUES (?, ?, ?, ?, ?)", row)
    for path, data in version.files.items():
        sha256 = version.hashes[path]
        db.execute("INSERT OR IGNORE INTO content VALUES (?, ?)", (sha256, data))
        db.execute(
            "INSERT INTO file VALUES (?, ?, ?, ?, ?)", (review, number, path, sha256, version.problems.get(path))
        )
    _insert_decisions(db, review, number, version.decisions)


def _insert_decisions(db: sqlite3.Connection, review: str, number: int, decisions: Sequence[Decision]) -> None:
    rows = [(review, number, decision.model_dump_json()) for decision in decisions]
    db.executemany("INSERT INTO decision (review, version, body) VALUES (?, ?, ?)", rows)


def _drop_unused_content(db: sqlite3.Connection) -> None:
    db.execute("DELETE FROM content WHERE sha256 NOT IN (SELECT sha256 FROM file)")
