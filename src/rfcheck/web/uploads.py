"""What was dropped on the page, as the versions of a review."""

from pathlib import PureWindowsPath

from fastapi import UploadFile

from rfcheck.errors import UnreadableError, UsageError
from rfcheck.filing.folder import FilingFile, documents_among
from rfcheck.model.safe_text import printable
from rfcheck.web import review_file
from rfcheck.web.guard import too_large
from rfcheck.web.reviews import Reviews
from rfcheck.web.store import NewVersion, Store, Version


def versions_of(files: list[UploadFile], upload_bytes: int, reviews: Reviews) -> list[NewVersion]:
    """Only an exported review has several. A folder's files come with their paths, which begin with its name."""
    folder, _, inner = (files[0].filename or "").partition("/")
    if inner:
        parts = [((file.filename or "").partition("/")[2], content_of(file, upload_bytes)) for file in files]
        return [_filing(printable(folder), parts, reviews)]
    name = printable(PureWindowsPath(folder).name) or "report"
    if len(files) > 1:
        raise UsageError("Send one file, or the files of one folder.")
    if name.lower().endswith(review_file.SUFFIX):
        return review_file.unpacked(files[0].file.read(), name)
    data = content_of(files[0], upload_bytes)
    if name.lower().endswith(".zip"):
        return [_filing(name, [(name, data)], reviews, is_zip=True)]
    return [NewVersion(name, False, {name: data})]


def _filing(name: str, parts: list[tuple[str, bytes]], reviews: Reviews, *, is_zip: bool = False) -> NewVersion:
    try:
        entries = reviews.run(_documents, sorted(parts), is_zip)
    except UnreadableError as error:
        raise UnreadableError(f"{name}: {error}") from error
    if not entries:
        raise UnreadableError(f"{name}: it holds no documents")
    return version_of_entries(name, entries, is_filing=True)


def version_of_entries(name: str, entries: list[FilingFile], *, is_filing: bool) -> NewVersion:
    files: dict[str, bytes] = {}
    problems: dict[str, str] = {}
    for entry in entries:
        path = entry.name
        while path in files:  # A zip can hold two members of one name.
            path = f"{path} (again)"
        files[path] = entry.data
        problems |= {path: entry.problem} if entry.problem else {}
    return NewVersion(name, is_filing, files, problems=problems)


def _documents(parts: list[tuple[str, bytes]], is_zip: bool) -> list[FilingFile]:
    return list(documents_among(parts, is_top=is_zip))


def split(version: Version, store: Store) -> list[NewVersion]:
    """Of a folder that is not one filing: a filing for each folder in it, and a report for each file."""
    paths = {tuple(path.split("/")): path for path in version.files}
    depth = 0
    while len({parts[depth] for parts in paths}) == 1 and all(len(parts) > depth + 1 for parts in paths):
        depth += 1
    found: dict[str, NewVersion] = {}
    for parts, path in paths.items():
        name, inner = parts[depth], "/".join(parts[depth + 1 :])
        own = found.setdefault(name, NewVersion(name, bool(inner), {}))
        own.files[inner or name] = store.content(version.files[path])
        if path in version.problems:
            own.problems[inner or name] = version.problems[path]
    return list(found.values())


def content_of(file: UploadFile, upload_bytes: int) -> bytes:
    if (file.size or 0) > upload_bytes:
        raise too_large(upload_bytes)
    return file.file.read()
