"""Export a scan database to a file, which appears whole or not at all."""

import os
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Literal

from rfcheck.archive import database, queries, tables
from rfcheck.archive.queries import Selected
from rfcheck.archive.selection import Selection
from rfcheck.errors import UsageError

FORMATS = ("csv", "xlsx", "jsonl", "html")

RowKind = Literal["reports", "findings", "patterns"]

_COLUMNS = {"reports": queries.REPORT_COLUMNS, "findings": queries.FINDING_COLUMNS, "patterns": queries.PATTERN_COLUMNS}
_FLAGS = ("understates", "verdict_moves")


def export(
    database_path: Path,
    output: Path | None,
    output_format: str | None = None,
    kind: RowKind = "reports",
    selection: Selection | None = None,
) -> list[str]:
    """Writes to standard output if there is no `output`. Returns what the user should be warned of."""
    output_format = output_format or _format_of(output)
    if output is None and output_format in ("xlsx", "html"):
        raise UsageError(f"--format {output_format} needs a file to write: -o FILE")
    with database.reading(database_path) as connection:
        selected = Selected(connection, selection or Selection())
        if output is None:
            _write(selected, output_format, kind, sys.stdout.buffer)
        else:
            try:
                _require_expendable(output, database_path, connection)
                with _replacing(output) as file:
                    _write(selected, output_format, kind, file)
            except OSError as error:
                raise UsageError(f"{output}: {error.strerror or error}") from error
        return [f"the scan of {path} has not finished, so files may be missing" for path in selected.unfinished()]


def row_kind(findings: bool, patterns: bool) -> RowKind:
    if findings and patterns:
        raise UsageError("--findings and --patterns are different tables: export them one at a time")
    return "findings" if findings else "patterns" if patterns else "reports"


def _format_of(output: Path | None) -> str:
    suffix = output.suffix.lower().removeprefix(".") if output else "csv"
    if suffix not in FORMATS:
        raise UsageError(f"{output}: say which format it is with --format {'|'.join(FORMATS)}")
    return suffix


def _write(selected: Selected, output_format: str, kind: RowKind, file: IO[bytes]) -> None:
    if output_format == "html":
        from rfcheck.archive.dashboard import write_dashboard

        write_dashboard(selected, file)
    elif output_format == "jsonl":
        tables.write_jsonl(selected.report_objects() if kind == "reports" else _rows(selected, kind), file)
    elif output_format == "xlsx":
        tables.write_xlsx(kind, _COLUMNS[kind], _rows(selected, kind), file)
    else:
        tables.write_csv(_COLUMNS[kind], _rows(selected, kind), file)


def _rows(selected: Selected, kind: RowKind) -> tables.Rows:
    for row in getattr(selected, kind)():
        fields = {column: row[column] for column in _COLUMNS[kind]}
        yield fields | {flag: bool(fields[flag]) for flag in _FLAGS if fields.get(flag) is not None}


def _require_expendable(output: Path, database_path: Path, connection: sqlite3.Connection) -> None:
    if output.resolve() in database.own_files(database_path) or _same_file(output, database_path):
        raise UsageError(f"{output}: this is the database; export to another file")
    if output.is_file():
        # By size as well as by name, to find the same file under another name.
        query = "SELECT key FROM sources WHERE key = ? OR size = ?"
        candidates = connection.execute(query, (os.fsencode(output.resolve()), output.stat().st_size))
        if any(_same_file(output, Path(os.fsdecode(row["key"]))) for row in candidates):
            raise UsageError(f"{output}: this is one of the scanned files; export to another file")
        for folder in output.resolve().parents:
            if connection.execute("SELECT 1 FROM sources WHERE key = ?", (os.fsencode(folder),)).fetchone():
                raise UsageError(f"{output}: this is a document of a scanned filing; export to another file")


def _same_file(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one.samefile(other)
    return False


@contextmanager
def _replacing(output: Path) -> Iterator[IO[bytes]]:
    if output.exists() and not output.is_file():  # A pipe or a device must not be replaced.
        with output.open("wb") as file:
            yield file
        return
    target = output.resolve()
    partial = target.with_name(f".rfcheck-{os.urandom(4).hex()}.partial")
    try:
        with partial.open("xb") as file:
            if target.exists():
                partial.chmod(target.stat().st_mode)
            yield file
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
