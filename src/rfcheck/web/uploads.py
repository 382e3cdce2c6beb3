"""What was dropped on the page, as the versions of a review."""

from pathlib import PureWindowsPath

from fastapi import UploadFile

from rfcheck.model.safe_text import printable
from rfcheck.web import review_file
from rfcheck.web.guard import too_large
from rfcheck.web.store import NewVersion


def versions_of(files: list[UploadFile], upload_bytes: int) -> list[NewVersion]:
    """Only an exported review has several."""
    name = printable(PureWindowsPath(files[0].filename or "").name) or "report"
    if name.lower().endswith(review_file.SUFFIX):
        return review_file.unpacked(files[0].file.read(), name)
    return [NewVersion(name, False, {name: content_of(files[0], upload_bytes)})]


def content_of(file: UploadFile, upload_bytes: int) -> bytes:
    if (file.size or 0) > upload_bytes:
        raise too_large(upload_bytes)
    return file.file.read()
