"""A review as one file, for a colleague to open: a zip of `review.json` and the files. A stored format."""

import hashlib
import io
import json
import zipfile
from collections.abc import Callable

from pydantic import Field, ValidationError

from rfcheck import caps
from rfcheck.errors import UnreadableError
from rfcheck.model.base import Strict, first_problem
from rfcheck.model.decisions import Decision
from rfcheck.model.revision import Submission
from rfcheck.web.store import NewVersion, Review

SUFFIX = ".rfreview"
FORMAT = 1
_INDEX = "review.json"
_INDEX_BYTES = 50 * caps.MEGABYTE
_UNPACKED_BYTES = 2048 * caps.MEGABYTE


class _Version(Strict):
    name: str
    is_filing: bool
    files: dict[str, str] = Field(min_length=1, description="The SHA-256 of each path, which names it in the zip")
    earlier: Submission | None = None
    decisions: list[Decision]
    problems: dict[str, str] = Field(default_factory=dict)


class _Index(Strict):
    format: int
    versions: list[_Version] = Field(min_length=1)


def packed(review: Review, content: Callable[[str], bytes]) -> bytes:
    versions = [
        _Version(
            name=version.name,
            is_filing=version.is_filing,
            files=version.files,
            earlier=Submission.model_validate_json(version.earlier) if version.earlier else None,
            decisions=list(version.decisions.values()),
            problems=version.problems,
        )
        for version in review.versions
    ]
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(_INDEX, _Index(format=FORMAT, versions=versions).model_dump_json(indent=1))
        for sha256 in {sha256 for version in versions for sha256 in version.files.values()}:
            archive.writestr(f"files/{sha256}", content(sha256))
    return saved.getvalue()


def unpacked(data: bytes, name: str) -> list[NewVersion]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            caps.require_within(sum(info.file_size for info in archive.infolist()), _UNPACKED_BYTES, "bytes unpacked")
            index = _index(_member(archive, _INDEX, _INDEX_BYTES))
            wanted = {sha256 for version in index.versions for sha256 in version.files.values()}
            contents = {sha256: _member(archive, f"files/{sha256}", caps.FILE_BYTES) for sha256 in wanted}
        if any(hashlib.sha256(content).hexdigest() != sha256 for sha256, content in contents.items()):
            raise UnreadableError("a file in it has been changed")
    except UnreadableError as error:
        raise UnreadableError(f"{name}: {error}") from error
    except Exception as error:  # Damage surfaces from zipfile, zlib or the JSON parser.
        raise UnreadableError(f"{name}: damaged, or not a review that rfcheck exported") from error
    return [
        NewVersion(
            version.name,
            version.is_filing,
            {path: contents[sha256] for path, sha256 in version.files.items()},
            version.earlier.model_dump_json() if version.earlier else None,
            version.decisions,
            version.problems,
        )
        for version in index.versions
    ]


def _index(text: bytes) -> _Index:
    if (number := json.loads(text)["format"]) != FORMAT:
        raise UnreadableError(f"a review of format {number}, from a later rfcheck; this one reads format {FORMAT}")
    try:
        return _Index.model_validate_json(text)
    except ValidationError as error:
        raise UnreadableError(f"not a valid review: {first_problem(error)}") from error


def _member(archive: zipfile.ZipFile, name: str, most_bytes: int) -> bytes:
    info = archive.getinfo(name)
    caps.require_within(info.file_size, most_bytes, "bytes in a file")
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableError("it was packed again by another program")
    with archive.open(info) as member:
        return member.read(info.file_size)
