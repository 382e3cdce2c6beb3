"""What a lab sends, in two steps: reading, which is slow, and checking, which is repeated after each entry."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from rfcheck import api
from rfcheck.checks.pipeline import review
from rfcheck.checks.status import settle_status
from rfcheck.errors import UnreadableError, UsageError
from rfcheck.extract.entered_values import Solution
from rfcheck.extract.entries import apply_entries
from rfcheck.model.decisions import Entry, HandCheck, NewRadio, same_spot
from rfcheck.model.device import Device
from rfcheck.model.radio_rows import radio_rows
from rfcheck.model.report import Gap, Report
from rfcheck.model.revision import Reviewed
from rfcheck.model.settings import Settings
from rfcheck.solve.pipeline import solve
from rfcheck.solve.standing import Contradicted, Open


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
    entered = apply_entries(read.device or Device(gaps=[Gap(reason=read.problem)]), entries, _solution)
    if read.device or any(isinstance(entry, NewRadio) for entry in entries):
        report = review(entered.device, read.name, settings)
        close_by_hand(report, entries)
    else:
        report = api.unreadable(read.name, read.problem)
    report.sha256 = read.sha256
    radios = radio_rows(entered.device, report, entered.anchors)
    return Checked(Reviewed(path=path, report=report, radios=radios), entered.device, entered.problems)


def _solution(device: Device) -> Solution:
    sheet = solve(device)
    unconfirmed = (name for name, standing in sheet.standing.items() if isinstance(standing, Open | Contradicted))
    return Solution({figure.id: figure.kind for figure in device.figures()}, frozenset(unconfirmed))


def close_by_hand(report: Report, entries: Sequence[Entry]) -> None:
    """For what checking leaves open. It never makes up for an outcome that is not known."""
    by_hand = [entry for entry in entries if isinstance(entry, HandCheck)]
    if not by_hand or report.status != "incomplete":
        return
    closed = [entry.cell for entry in by_hand if entry.of == "gap"]
    if report.outcome != "unknown":
        report.gaps = [gap for gap in report.gaps if not any(same_spot(gap, cell) for cell in closed)]
    settle_status(report)
    if lacks_only_results(report) and any(entry.of == "results" for entry in by_hand):
        report.reason, report.status = "", "findings" if report.findings else "clean"


def lacks_only_results(report: Report) -> bool:
    return report.status == "incomplete" and report.outcome != "unknown" and not (report.checks or report.gaps)
