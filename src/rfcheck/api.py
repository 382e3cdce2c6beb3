"""The stages, joined: read, extract, check."""

import hashlib
import os
from pathlib import Path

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

FilePath = str | os.PathLike[str]


def check(path: FilePath, settings: Settings | None = None) -> Report:
    """Check a report or a device file. A file that cannot be read gives a report that says why."""
    try:
        data = read_file(path)
    except UnreadableError as error:
        return unreadable(os.fspath(path), str(error))
    return check_bytes(data, os.fspath(path), settings)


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
        if os.environ.get("RFCHECK_DEBUG"):
            raise
        report = unreadable(
            name, f"rfcheck failed on it, which is a fault in rfcheck ({type(error).__name__}: {error})"
        )
    report.sha256 = hashlib.sha256(data).hexdigest()
    return report


def read_device(path: FilePath, settings: Settings | None = None) -> Device:
    """The device model of a report. Raises `RfcheckError` if the file cannot be read."""
    return extract_file(path, settings or Settings()).device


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


def _valid_unicode(name: str) -> str:
    """A file name need not be valid Unicode, but JSON must."""
    return name.encode("utf-8", "replace").decode()
