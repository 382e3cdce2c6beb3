"""What a lab sends, in two steps: reading, which is slow, and checking, which is repeated after each entry."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from rfcheck import api
from rfcheck.checks.pipeline import review
from rfcheck.checks.status import settle_status
from rfcheck.errors import UnreadableError, UsageError
from rfcheck.extract.entered_values import Solution
from rfcheck.extract.entries import Entered, apply_entries
from rfcheck.filing.status import settle_filing
from rfcheck.model.decisions import Entry, HandCheck, NewRadio, NumberEntry, same_spot
from rfcheck.model.device import Device
from rfcheck.model.exhibit import Exhibit
from rfcheck.model.filing import Filing
from rfcheck.model.radio_rows import radio_rows
from rfcheck.model.report import Gap, Report
from rfcheck.model.revision import Reviewed, Submission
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
    """All by the path of a document within its filing, which is empty for a report on its own."""

    submission: Submission
    devices: dict[str, Device]
    """With the entries applied."""
    problems: dict[str, list[str]]
    """For each entry, why it could not be applied. Empty if it was."""


def read_report(data: bytes, name: str, settings: Settings) -> ReadReport:
    sha256 = hashlib.sha256(data).hexdigest()
    try:
        return ReadReport(name, sha256, api.extract_bytes(data, name, settings).device)
    except UnreadableError as error:
        return ReadReport(name, sha256, None, str(error))
    except (UsageError, MemoryError):
        raise
    except Exception as error:
        return ReadReport(name, sha256, None, api.own_fault(error))


def check_report(read: ReadReport, entries: Sequence[Entry], settings: Settings) -> Checked:
    """A file that cannot be read can still be checked from radios that the reviewer types in."""
    try:
        return _check_report(read, entries, settings)
    except (UsageError, MemoryError):
        raise
    except Exception as error:
        return failed_report(read, api.own_fault(error), entries)


def failed_report(read: ReadReport, reason: str, entries: Sequence[Entry] = ()) -> Checked:
    report = api.unreadable(read.name, reason).model_copy(update={"sha256": read.sha256})
    return Checked(Submission(reports=[Reviewed(report=report)]), {"": Device()}, {"": [reason] * len(entries)})


def _check_report(read: ReadReport, entries: Sequence[Entry], settings: Settings) -> Checked:
    entered = apply_entries(read.device or Device(gaps=[Gap(reason=read.problem)]), entries, _solution)
    if read.device or any(isinstance(entry, NewRadio) for entry in entries):
        report = review(entered.device, read.name, settings)
        _close_by_hand(report, entered.device, entries)
    else:
        report = api.unreadable(read.name, read.problem)
    report.sha256 = read.sha256
    reviewed = Reviewed(report=report, radios=radio_rows(entered.device, report, entered.anchors))
    return Checked(Submission(reports=[reviewed]), {"": entered.device}, {"": entered.problems})


def check_filing(
    name: str, exhibits: list[Exhibit], entries: Mapping[str, Sequence[Entry]], settings: Settings
) -> Checked:
    entered = {
        one.file: apply_entries(one.device, entries.get(one.file, ()), _solution) for one in exhibits if one.device
    }
    edited = [_edited(one, entries.get(one.file, ()), entered.get(one.file)) for one in exhibits]
    filing, reports = api.check_exhibits(name, edited, settings), []
    for document, report in filing.evaluations:
        own = entered[document.file]
        if own.device.kind == "calculation":
            solve(own.device)  # The filing settled only a copy of it.
        reports.append(Reviewed(path=document.file, report=report, radios=radio_rows(own.device, report, own.anchors)))
    devices = {each.path: entered[each.path].device for each in reports}
    _close_filing_by_hand(filing, devices, entries)
    return Checked(
        Submission(reports=reports, filing=filing), devices, {path: entered[path].problems for path in devices}
    )


def _edited(exhibit: Exhibit, entries: Sequence[Entry], entered: Entered | None) -> Exhibit:
    idle = [cell for each in entries if isinstance(each, NumberEntry) and each.meaning is None for cell in each.cells]
    facts, sweep = (
        [fact for fact in found if not any(same_spot(fact, cell) for cell in idle)]
        for found in (exhibit.facts, exhibit.sweep)
    )
    return replace(exhibit, facts=facts, sweep=sweep, device=entered.device if entered else None)


def _close_filing_by_hand(filing: Filing, devices: dict[str, Device], entries: Mapping[str, Sequence[Entry]]) -> None:
    by_hand = {file: [each for each in own if isinstance(each, HandCheck)] for file, own in entries.items()}
    if filing.status != "incomplete" or not any(by_hand.values()):
        return
    of_documents = tuple(f"{document.file}: " for document in filing.documents)
    filing.gaps, filing.reason = [gap for gap in filing.gaps if not gap.startswith(of_documents)], ""
    for document in filing.documents:
        document.is_gap &= not any(each.of == "document" for each in by_hand.get(document.file, ()))
    for document, report in filing.evaluations:
        _close_by_hand(report, devices[document.file], by_hand.get(document.file, ()))
    settle_filing(filing)


def _solution(device: Device) -> Solution:
    sheet = solve(device)
    unconfirmed = (name for name, standing in sheet.standing.items() if isinstance(standing, Open | Contradicted))
    return Solution({figure.id: figure.kind for figure in device.figures()}, frozenset(unconfirmed))


def _close_by_hand(report: Report, device: Device, entries: Sequence[Entry]) -> None:
    """For what checking leaves open. It never makes up for an outcome that is not known."""
    by_hand = [entry for entry in entries if isinstance(entry, HandCheck)]
    if not by_hand or report.status != "incomplete":
        return
    closed = [entry.cell for entry in by_hand if entry.of == "gap"]
    if may_close_gaps(report, device):
        report.gaps = [gap for gap in report.gaps if not any(same_spot(gap, cell) for cell in closed)]
    settle_status(report)
    if lacks_only_results(report) and any(entry.of == "results" for entry in by_hand):
        report.reason, report.status = "", "findings" if report.findings else "clean"


def may_close_gaps(report: Report, device: Device) -> bool:
    """A dish study has no one outcome to be known."""
    return report.outcome != "unknown" or bool(device.study)


def lacks_only_results(report: Report) -> bool:
    return report.status == "incomplete" and report.outcome != "unknown" and not (report.checks or report.gaps)
