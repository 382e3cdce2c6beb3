"""The documents of a filing, from a folder or a zip, one at a time and within the limits."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.model.safe_text import printable
from rfcheck.read.unpack import Content, Problem, entries_in, entries_of, expected_entries
from rfcheck.read.walk import Root, Source, Walk

MOST_DOCUMENTS = 500
MOST_BYTES = 2048 * caps.MEGABYTE

_MOST_FILES_LISTED = 20 * MOST_DOCUMENTS
_CLUTTER = re.compile(r"(?i)(?:^|/)(?:\.[^/]+|__MACOSX|~\$[^/]*|thumbs\.db|desktop\.ini)(?:/|$)")


@dataclass(frozen=True)
class FilingFile:
    """`name` is relative to the filing. One with a `problem` has no data."""

    name: str
    data: bytes = b""
    problem: str = ""


def is_filing(path: str) -> bool:
    return os.path.isdir(path) or (path.lower().endswith(".zip") and os.path.isfile(path))  # noqa: PTH112, PTH113


def expected_documents(path: str) -> int:
    """A quick guess, for the progress bar."""
    return min(sum(map(expected_entries, _sources(path))), MOST_DOCUMENTS)


def documents_in(path: str) -> Iterator[FilingFile]:
    """In the order of their names. Raises `UnreadableError` if the folder or zip itself cannot be opened."""
    if not os.path.lexists(path):
        raise UnreadableError("no such folder or zip")
    top = "" if os.path.isdir(path) else Path(path).name  # noqa: PTH112
    return _within_limits(
        entry for source in _sources(path) for entry in _named(entries_of(source), _name(source), is_top=bool(top))
    )


def documents_among(files: Iterable[tuple[str, bytes]], *, is_top: bool = False) -> Iterator[FilingFile]:
    """The same for files held in memory. With `is_top`, the one file is a zip that is itself the filing."""
    return _within_limits(
        entry
        for name, data in files
        for entry in _named(entries_in(data, name, MOST_BYTES), printable(name), is_top=is_top)
    )


def _within_limits(entries: Iterable[FilingFile]) -> Iterator[FilingFile]:
    """Leaves out what systems and editors scatter in folders. Past a limit, one last entry says so."""
    count = size = 0
    for entry in entries:
        if _CLUTTER.search(entry.name):
            continue
        count, size = count + 1, size + len(entry.data)
        if count > MOST_DOCUMENTS or size > MOST_BYTES:
            limit = f"{MOST_DOCUMENTS} documents" if size <= MOST_BYTES else f"{MOST_BYTES // caps.MEGABYTE:,} MB"
            problem = f"a filing is limited to {limit}, so nothing from {entry.name} on was read"
            yield FilingFile("(the rest)", problem=f"{problem}; `rfcheck scan` checks archives")
            return
        yield entry


def _sources(path: str) -> list[Source]:
    location = Path(os.path.realpath(path))
    walk = Walk([Root(location, Path() if location.is_dir() else Path(Path(path).name))])
    wanted = (source for source in walk if not location.is_dir() or not _CLUTTER.search(_name(source)))
    return sorted((source for source, _ in zip(wanted, range(_MOST_FILES_LISTED), strict=False)), key=_name)


def _name(source: Source) -> str:
    return printable(source.shown.replace(os.sep, "/"))


def _named(found: Iterable[Content | Problem], name: str, *, is_top: bool) -> Iterator[FilingFile]:
    for one in found:
        member = one.member.replace("!/", "/").replace("\\", "/")
        if isinstance(one, Problem) and not member and (is_top or name == "."):
            raise UnreadableError(one.reason)
        inner = member.lstrip("/") if is_top and member else name + member
        yield FilingFile(inner, problem=one.reason) if isinstance(one, Problem) else FilingFile(inner, one.data)
