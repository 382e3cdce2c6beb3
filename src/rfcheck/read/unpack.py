"""Turn a file on disk into the contents to check: itself, or the members of a zip. Nothing is written to disk."""

import io
import os
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.model.safe_text import printable
from rfcheck.read.walk import Source

ZIP_DEPTH = 4
ZIP_MEMBERS = 500_000
ZIP_GROWTH = 100
ZIP_LEAST_ALLOWANCE_BYTES = 1024 * caps.MEGABYTE

_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_PDF_START = b"%PDF-"
_OFFICE_SUFFIXES = (".docx", ".xlsx")
_ENCRYPTED = 0x1
_MEMBER_MARK = re.compile(r"![/\\]")


@dataclass(frozen=True)
class Content:
    """`member` continues the path of the file on disk: nothing for a plain file, else like `!/2019/report.pdf`."""

    member: str
    data: bytes
    suffix: str


@dataclass(frozen=True)
class Problem:
    """One that is `passing` comes from the system and not from the bytes, so the next scan tries again."""

    member: str
    reason: str
    passing: bool = False


@dataclass
class _Allowance:
    """What one file on disk may still unpack, over all the zips within it."""

    limit: int
    unpacked: int = 0
    members: int = 0

    def take(self, members: list[zipfile.ZipInfo]) -> None:
        size = sum(member.file_size for member in members if member.file_size <= caps.FILE_BYTES)
        caps.require_within(self.members + len(members), ZIP_MEMBERS, "members in a zip")
        caps.require_within(self.unpacked + size, self.limit, "bytes unpacked from this zip")
        self.members += len(members)
        self.unpacked += size


def entries_of(source: Source) -> Iterator[Content | Problem]:
    if source.problem:
        yield Problem("", source.problem, passing=True)
        return
    size = source.size or 0
    try:
        with Path(source.location).open("rb") as file:
            allowance = _Allowance(max(ZIP_LEAST_ALLOWANCE_BYTES, ZIP_GROWTH * size))
            yield from _entries(file, size, Path(source.shown).suffix.lower(), "", 0, allowance)
    except (OSError, UnreadableError) as error:
        yield _problem("", error)


def entries_in(data: bytes, name: str, most_bytes: int) -> Iterator[Content | Problem]:
    """The same for a file held in memory."""
    try:
        yield from _entries(io.BytesIO(data), len(data), Path(name).suffix.lower(), "", 0, _Allowance(most_bytes))
    except UnreadableError as error:
        yield Problem("", str(error))


def zip_of(path: str) -> str | None:
    """The file on disk, if `path` is no file itself and names a member as a scan does: `2019.zip!/report.pdf`."""
    if os.path.lexists(path):
        return None
    starts = (path[: mark.start()] for mark in _MEMBER_MARK.finditer(path))
    return next(filter(os.path.isfile, starts), None)


def members_named(location: str, member: str) -> Iterator[bytes]:
    """Unpacks only what leads to `member`. A zip can hold several of one name. Raises `UnreadableError` for none."""
    try:
        with Path(location).open("rb") as file:
            found = _members_named(file, member.replace("\\", "/"), ZIP_DEPTH)
            if (first := next(found, None)) is None:
                raise UnreadableError("the zip has no such member")
            yield first
            yield from found
    except OSError as error:
        raise UnreadableError(f"it cannot be opened: {error.strerror or error}") from error


def _members_named(file: IO[bytes], member: str, depth: int) -> Iterator[bytes]:
    with _open_zip(file) as archive:
        for info in _members(archive):
            name = "!/" + printable(info.filename).replace("\\", "/")
            if member == name:
                yield _unpacked(archive, info)
            elif member.startswith(f"{name}!/") and depth > 1:
                yield from _members_named(io.BytesIO(_unpacked(archive, info)), member.removeprefix(name), depth - 1)


def expected_entries(source: Source) -> int:
    """A quick guess, for the progress bar."""
    if source.problem or not source.shown.lower().endswith(".zip"):
        return 1
    try:
        with Path(source.location).open("rb") as file, _open_zip(file) as archive:
            return len(_members(archive))
    except (OSError, UnreadableError):
        return 1


def _entries(
    file: IO[bytes], size: int, suffix: str, member: str, depth: int, allowance: _Allowance
) -> Iterator[Content | Problem]:
    start = file.read(len(_PDF_START))
    if start == _PDF_START:
        suffix = ".pdf"
    elif suffix == ".zip" or (start.startswith(_ZIP_STARTS) and suffix not in _OFFICE_SUFFIXES):
        with _open_zip(file) as archive:
            if not _is_document(archive):
                yield from _walk_zip(archive, member, depth + 1, allowance)
                return
    caps.require_within(size, caps.FILE_BYTES, "bytes in a file")
    file.seek(0)
    yield Content(member, file.read(), printable(suffix))


def _walk_zip(archive: zipfile.ZipFile, path: str, depth: int, allowance: _Allowance) -> Iterator[Content | Problem]:
    if depth > ZIP_DEPTH:
        raise UnreadableError(f"over the limit of {ZIP_DEPTH} zips within one another")
    members = _members(archive)
    if not members:
        raise UnreadableError("an empty zip")
    allowance.take(members)
    for info in members:
        member = f"{path}!/{printable(info.filename)}"
        try:
            data = _unpacked(archive, info)
            suffix = PurePosixPath(info.filename).suffix.lower()
            yield from _entries(io.BytesIO(data), len(data), suffix, member, depth, allowance)
        except UnreadableError as error:
            yield _problem(member, error)


def _open_zip(file: IO[bytes]) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except Exception as error:  # zipfile lets struct, Unicode and value errors through.
        raise UnreadableError(f"a damaged zip: {error}") from error


def _members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [info for info in archive.infolist() if not info.filename.endswith("/")]


def _is_document(archive: zipfile.ZipFile) -> bool:
    """Office and OpenDocument files are zips too, whatever they are called."""
    names = set(archive.namelist())
    return {"[Content_Types].xml", "_rels/.rels"} <= names or {"mimetype", "META-INF/manifest.xml"} <= names


def _unpacked(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> bytes:
    if info.flag_bits & _ENCRYPTED:
        raise UnreadableError("an encrypted zip member; unpack it first")
    caps.require_within(info.file_size, caps.FILE_BYTES, "bytes in a file")
    # zipfile stops at the declared size, but only after it has expanded all that it read. That is unbounded for
    # bzip2 and LZMA, so they are fed in sips.
    sip = {zipfile.ZIP_BZIP2: 64, zipfile.ZIP_LZMA: 4096}.get(info.compress_type, caps.MEGABYTE)
    data = io.BytesIO()
    try:
        with archive.open(info) as packed:
            packed.MIN_READ_SIZE = sip  # type: ignore[attr-defined]
            while piece := packed.read(sip):
                data.write(piece)
    except NotImplementedError as error:
        raise UnreadableError("a zip member packed by an unsupported method; unpack it first") from error
    except Exception as error:  # Each codec has errors of its own.
        raise UnreadableError(f"a damaged zip member: {str(error) or 'it is cut short'}") from error
    return data.getvalue()


def _problem(member: str, error: OSError | UnreadableError) -> Problem:
    cause = error.__cause__ or error
    if isinstance(error, OSError):
        return Problem(member, error.strerror or str(error), passing=True)
    return Problem(member, printable(str(error)), passing=isinstance(cause, OSError) and cause.errno is not None)
