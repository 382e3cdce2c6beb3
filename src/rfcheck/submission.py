"""What a lab sends, in two steps: reading, which is slow, and checking, which is repeated after each entry."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from rfcheck import api
from rfcheck.checks.pipeline import review
from rfcheck.errors import UnreadableError, UsageError
from rfcheck.extract.entries import apply_entries
from rfcheck.model.decisions import Entry, NewRadio
from rfcheck.model.device import Device
from rfcheck.model.radio_rows import radio_rows
from rfcheck.model.report import Gap
from rfcheck.model.revision import Reviewed
from rfcheck.model.settings import Settings


@dataclass(frozen=True)
class ReadReport:
    name: str
    sha256: str | None
    device: Device | None
    problem: str = ""
    """Why there is no device."""


@dataclass(frozen=True)
class Checked:
    reviewed: Reviewed
    device: Device
    """With the entries applied."""
    problems: list[str]
    """For each entry, why it could not be applied. Empty if it was."""


def read_report(data: bytes, name: str, settings: Settings) -> ReadReport:
    sha256 = hashlib.sha256(data).hexdigest()
    try:
        return ReadReport(name, sha256, api.extract_bytes(data, name, settings).device)
    except UnreadableError as error:
        return ReadReport(name, sha256, None, str(error))
    except (UsageError, MemoryError):
        raise
    except Exception:  # A fault in rfcheck, which `check_bytes` puts into words.
        return ReadReport(name, sha256, None, api.check_bytes(data, name, settings).reason)


def check_report(read: ReadReport, entries: Sequence[Entry], settings: Settings, path: str = "") -> Checked:
    """A file that cannot be read can still be checked from radios that the reviewer types in."""
    entered = apply_entries(read.device or Device(gaps=[Gap(reason=read.problem)]), entries)
    if read.device or any(isinstance(entry, NewRadio) for entry in entries):
        report = review(entered.device, read.name, settings)
    else:
        report = api.unreadable(read.name, read.problem)
    report.sha256 = read.sha256
    radios = radio_rows(entered.device, report, entered.anchors)
    return Checked(Reviewed(path=path, report=report, radios=radios), entered.device, entered.problems)
