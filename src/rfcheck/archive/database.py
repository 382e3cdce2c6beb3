"""Open a scan database, and refuse any file that is not one."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from rfcheck.archive import formats
from rfcheck.archive.formats import APPLICATION_ID, SCHEMA_VERSION
from rfcheck.errors import RfcheckError, UsageError

_READER_WAIT_SECONDS = 30
_MAGIC = b"SQLite format 3\0"


class DatabaseError(RfcheckError):
    """The database could not be read or written."""


def own_files(path: Path) -> set[Path]:
    """The database and the files that lie beside it while it is in use."""
    return {Path(f"{path.resolve()}{ending}") for ending in ("", "-wal", "-shm", "-journal", "-lock")}


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    """One snapshot, even while a scan writes. A database of an earlier format is left in it."""
    with _explained(path):
        if not path.exists():
            raise UsageError(f"{path}: no such database; make it with `rfcheck scan PATH --db {path}`")
        _require_our_header(path)
        with closing(_snapshot(path)) as database:
            if not (version := _schema_version(database, path)):
                raise UsageError(f"{path}: holds no scan yet")
            if version < SCHEMA_VERSION:
                formats.show_as_current(database)
            yield database


@contextmanager
def writing(path: Path) -> Iterator[sqlite3.Connection]:
    """Creates or migrates the database if need be. Whatever was not committed is rolled back."""
    with _explained(path, "; the same command carries on from what was saved"):
        if not path.parent.is_dir():
            raise UsageError(f"{path}: the folder {path.parent} does not exist")
        if path.exists():
            _require_our_header(path)
        with _only_writer(path), closing(_connect(path, "rwc")) as database:
            if not _schema_version(database, path):
                formats.create(database)
            _start_logging(database, path)
            if _schema_version(database, path) < SCHEMA_VERSION:
                formats.migrate(database)
            database.executescript("PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON")
            try:
                yield database
            finally:
                # This leaves everything in the one file, unless an open reader or a full disk prevents it.
                with suppress(sqlite3.Error):
                    database.rollback()
                    database.executescript("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)")


def _snapshot(path: Path) -> sqlite3.Connection:
    """Only a connection that may write removes the log's files as it closes."""
    try:
        return _begun(path, "rw")
    except sqlite3.OperationalError as error:
        log = Path(f"{path.resolve()}-wal")
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            raise
        if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_IOERR:
            # A full disk has no room for the log's index. A sole user keeps that in memory.
            database = _begun(path, "rw", "PRAGMA locking_mode = EXCLUSIVE")
            Path(f"{path.resolve()}-shm").unlink(missing_ok=True)
            return database
        if log.exists():
            raise
        return _begun(path, "ro&immutable=1")  # A read-only share.


def _begun(path: Path, mode: str, setting: str = "") -> sqlite3.Connection:
    database = _connect(path, mode)
    try:
        database.executescript(f"{setting}; PRAGMA query_only = ON; BEGIN; PRAGMA user_version")
    except sqlite3.Error:
        database.close()
        raise
    return database


def _start_logging(database: sqlite3.Connection, path: Path) -> None:
    """With a write-ahead log, no reader holds up a scan. A database that has none yet must be left alone to get one."""
    deadline = time.monotonic() + _READER_WAIT_SECONDS
    database.execute("PRAGMA busy_timeout = 200")  # Short waits, so that Ctrl-C is seen.
    while True:
        try:
            database.execute("PRAGMA journal_mode = WAL").fetchall()
            break
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            if time.monotonic() > deadline:
                raise DatabaseError(f"{path}: another program is reading it; close it there and scan again") from None
            time.sleep(0.1)
    database.execute("PRAGMA busy_timeout = 5000")


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    # SQLite takes no host in a URI, so a Windows share is written as a path that starts with two slashes.
    location = path.resolve().as_uri().removeprefix("file://")
    database = sqlite3.connect(f"file://{'' if location.startswith('/') else '//'}{location}?mode={mode}", uri=True)
    database.row_factory = sqlite3.Row
    return database


def _require_our_header(path: Path) -> None:
    """Reads the bytes itself, because SQLite may recover or checkpoint a database merely by opening it."""
    if not path.is_file():
        raise UsageError(f"{path}: not a file")
    with path.open("rb") as file:
        header = file.read(72)
    if header and not (header.startswith(_MAGIC) and int.from_bytes(header[68:72]) == APPLICATION_ID):
        raise UsageError(f"{path}: not an rfcheck database; it was left as it is")
    _require_known(int.from_bytes(header[60:64]), path)


def _schema_version(database: sqlite3.Connection, path: Path) -> int:
    version: int = database.execute("PRAGMA user_version").fetchone()[0]
    _require_known(version, path)
    return version


def _require_known(version: int, path: Path) -> None:
    if version > SCHEMA_VERSION:
        raise UsageError(
            f"{path}: made by a newer rfcheck (schema {version}; this one reads {SCHEMA_VERSION}); upgrade rfcheck"
        )


@contextmanager
def _only_writer(path: Path) -> Iterator[None]:
    """SQLite's lock on a second, empty file is portable and goes when the process does."""
    lock_path = Path(f"{path.resolve()}-lock")
    with closing(_connect(lock_path, "rwc")) as lock:
        try:
            lock.executescript("PRAGMA busy_timeout = 0; PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise UsageError(f"{path}: another scan is writing to it") from None
            raise
        try:
            yield
        finally:
            lock.close()
            with suppress(OSError):
                lock_path.unlink()


@contextmanager
def _explained(path: Path, advice: str = "") -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        passing = code in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_BUSY)
        raise DatabaseError(f"{path}: {error}{advice if passing else ''}") from error
    except PermissionError as error:
        raise DatabaseError(f"{error.filename or path}: {error.strerror}") from error
