"""The stages, joined: read, extract, check. What only a filing needs is imported when there is one."""

from __future__ import annotations

import gc
import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rfcheck import caps
from rfcheck.checks.catalogue import resolve
from rfcheck.checks.pipeline import review
from rfcheck.errors import UnreadableError, UsageError
from rfcheck.extract.device_file import is_device_file, load_device
from rfcheck.extract.pipeline import extract
from rfcheck.extract.supplied import supplied_inputs, supply
from rfcheck.extract.vocabulary import load_vocabulary
from rfcheck.model.device import Device
from rfcheck.model.report import Report
from rfcheck.model.settings import Settings
from rfcheck.model.understanding import Extraction
from rfcheck.read.formats import read_document
from rfcheck.read.ocr.reader import ocr_available as ocr_available
from rfcheck.read.unpack import members_named, zip_of

if TYPE_CHECKING:
    from rfcheck.filing.folder import FilingFile
    from rfcheck.model.exhibit import Exhibit
    from rfcheck.model.filing import Filing

FilePath = str | os.PathLike[str]

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A check makes many objects that live to its end. Python's usual collections add a tenth to its time."""
    youngest, *older = gc.get_threshold()
    is_raised_here = 0 < youngest < _OBJECTS_BETWEEN_COLLECTIONS
    if is_raised_here:
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, *older)
    try:
        yield
    finally:
        if is_raised_here:
            gc.set_threshold(youngest, *older)


def check(path: FilePath, settings: Settings | None = None) -> Report:
    """Check a report or a device file. A file that cannot be read gives a report that says why."""
    try:
        data = read_file(path)
    except UnreadableError as error:
        return unreadable(os.fspath(path), str(error))
    return check_bytes(data, os.fspath(path), settings)


@_collecting_seldom()
def check_bytes(data: bytes, name: str, settings: Settings | None = None) -> Report:
    """Check a file's content. `name` is for the report, and for its suffix."""
    settings = settings or Settings()
    try:
        report = review(extract_bytes(data, name, settings).device, _valid_unicode(name), settings)
    except UnreadableError as error:
        report = unreadable(name, str(error))
    except (UsageError, MemoryError):
        raise
    except Exception as error:  # One strange file must not stop the rest, nor pass as checked.
        report = unreadable(name, own_fault(error))
    report.sha256 = hashlib.sha256(data).hexdigest()
    return report


def own_fault(error: Exception) -> str:
    if os.environ.get("RFCHECK_DEBUG"):
        raise error
    return f"rfcheck failed on it, which is a fault in rfcheck ({type(error).__name__}: {error})"


def check_filing(path: FilePath, settings: Settings | None = None) -> Filing:
    """Check a folder or a zip as one filing. One that cannot be read gives a filing that says why."""
    from rfcheck.filing.folder import documents_in

    name, settings = os.fspath(path), settings or Settings()
    try:
        exhibits = [read_exhibit(entry, settings) for entry in documents_in(name)]
    except UnreadableError as error:
        return unreadable_filing(name, str(error))
    return check_exhibits(name, exhibits, settings)


@_collecting_seldom()
def read_exhibit(entry: FilingFile, settings: Settings) -> Exhibit:
    """The slow step, for one document of a filing."""
    if entry.problem:
        return unreadable_exhibit(entry.name, entry.problem, settings)
    try:
        exhibit = _extract_exhibit(entry, settings)
    except UnreadableError as error:
        exhibit = unreadable_exhibit(entry.name, str(error), settings)
    except (UsageError, MemoryError):
        raise
    except Exception as error:
        exhibit = unreadable_exhibit(entry.name, own_fault(error), settings)
    exhibit.sha256 = hashlib.sha256(entry.data).hexdigest()
    return exhibit


def _extract_exhibit(entry: FilingFile, settings: Settings) -> Exhibit:
    from rfcheck.extract.exhibits.pipeline import extract_exhibit
    from rfcheck.model.exhibit import Exhibit

    if is_device_file(entry.data, entry.name):
        is_a_device = b"transmitters" in entry.data.replace(b"\0", b"")  # Other programs keep JSON in folders too.
        exhibit = (
            Exhibit(entry.name, "exposure", device=load_device(entry.data)) if is_a_device else Exhibit(entry.name)
        )
    else:
        with read_document(entry.data, entry.name, settings.password) as document:
            exhibit = extract_exhibit(document, entry.name, load_vocabulary(settings.vocabularies), ocr=settings.ocr)
    if exhibit.device:
        supply(exhibit.device, settings)
    return exhibit


def check_exhibits(path: str, exhibits: list[Exhibit], settings: Settings) -> Filing:
    """The quick step, which leaves the exhibits as they are."""
    from rfcheck.filing.pipeline import review_filing

    try:
        return review_filing(_valid_unicode(path), exhibits, settings)
    except (UsageError, MemoryError):
        raise
    except Exception as error:
        return unreadable_filing(path, own_fault(error))


def read_device(path: FilePath, settings: Settings | None = None) -> Device:
    """The device model of a report. Raises `RfcheckError` if the file cannot be read."""
    return extract_file(path, settings or Settings()).device


@_collecting_seldom()
def check_device(device: Device, settings: Settings | None = None) -> Report:
    """Check a device model, which is left as it is."""
    settings, copy = settings or Settings(), Device.model_validate(device.model_dump())
    supply(copy, settings)
    return review(copy, device.source, settings)


def extract_file(path: FilePath, settings: Settings) -> Extraction:
    try:
        return extract_bytes(read_file(path), os.fspath(path), settings)
    except UnreadableError as error:
        raise UnreadableError(f"{_valid_unicode(os.fspath(path))}: {error}") from error


@_collecting_seldom()
def extract_bytes(data: bytes, name: str, settings: Settings) -> Extraction:
    if is_device_file(data, name):
        extraction = Extraction(load_device(data))
    else:
        with read_document(data, name, settings.password) as document:
            extraction = extract(document, load_vocabulary(settings.vocabularies), ocr=settings.ocr)
        extraction.device.source = _valid_unicode(Path(name).name)
    supply(extraction.device, settings)
    return extraction


def read_file(path: FilePath) -> bytes:
    """Also a zip's member, named as a scan names it."""
    if archive := zip_of(os.fspath(path)):
        return next(members_named(archive, os.fspath(path).removeprefix(archive)))
    file = Path(path)
    try:
        if file.is_dir():
            raise UnreadableError("it is a folder; `rfcheck scan` checks folders")
        caps.require_within(file.stat().st_size, caps.FILE_BYTES, "bytes in a file")
        with file.open("rb") as stream:
            return stream.read(caps.FILE_BYTES + 1)
    except FileNotFoundError as error:
        raise UnreadableError("no such file") from error
    except (OSError, ValueError) as error:
        raise UnreadableError(f"it cannot be opened: {getattr(error, 'strerror', None) or error}") from error


def validate(settings: Settings) -> None:
    """Raise `UsageError` for a setting that no file could be checked with."""
    resolve([*settings.select, *settings.ignore])
    supplied_inputs(settings)


def unreadable(name: str, reason: str) -> Report:
    return Report(file=_valid_unicode(name), status="unreadable", reason=_valid_unicode(reason))


def unreadable_exhibit(name: str, reason: str, settings: Settings) -> Exhibit:
    from rfcheck.extract.exhibits.pipeline import unread_exhibit

    return unread_exhibit(name, _valid_unicode(reason), load_vocabulary(settings.vocabularies))


def unreadable_filing(path: str, reason: str) -> Filing:
    from rfcheck.model.filing import Filing

    return Filing(path=_valid_unicode(path), status="unreadable", reason=_valid_unicode(reason))


def _valid_unicode(name: str) -> str:
    """A file name need not be valid Unicode, but JSON must."""
    return name.encode("utf-8", "replace").decode()
