"""Findings that a reviewer has set aside."""

import hashlib
import math
import re
from collections.abc import Collection
from decimal import Decimal

from rfcheck.model.decisions import Dismissal, cell_at, same_spot
from rfcheck.model.report import Finding, Report
from rfcheck.present import phrases

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d{1,3})?")
_SAME_VALUE = 1e-3


def finding_key(finding: Finding) -> str:
    """Names a finding from a page to the next request. It is never stored."""
    return hashlib.sha256(ascii(finding.model_dump(exclude={"item", "dismissal"})).encode()).hexdigest()[:16]


def dismissal_of(finding: Finding, report: Report | None, reason: str = "") -> Dismissal:
    """`report` is None for a conflict between documents."""
    checks = {check.id: check for check in report.checks} if report else {}
    worked = []
    for place in finding.places:
        check = checks.get(place.check)
        if check and check.status != "ok" and check.recomputed is not None:
            worked.append(check.recomputed)
        elif expected := _NUMBER.match(place.expected):
            worked.append(float(expected[0]))
    if report and report.assessments and finding.name in phrases.OF_THE_DEVICE:
        worked += _shares(finding, report)
    cells = [cell_at(place, place.stated) for place in finding.places]
    worked = sorted(filter(math.isfinite, worked))
    return Dismissal(code=finding.code, cells=cells, worked=worked, reason=reason, title=phrases.title(finding))


def _shares(finding: Finding, report: Report) -> list[float]:
    if finding.name == "wrong-verdict":
        return [each.ratio for each in report.assessments if not each.passes]
    return [sum(each.ratio for each in report.assessments)]


def covers(saved: Dismissal, now: Dismissal, *, moved: bool = False) -> bool:
    """Whether `now` is the same finding with the same figures. With `moved`, wherever they stand."""
    if (saved.code, len(saved.worked), _digits(saved)) != (now.code, len(now.worked), _digits(now)):
        return False
    if not all(math.isclose(a, b, rel_tol=_SAME_VALUE) for a, b in zip(saved.worked, now.worked, strict=True)):
        return False
    return moved or all(any(same_spot(cell, other) for other in saved.cells) for cell in now.cells)


def _digits(dismissal: Dismissal) -> list[Decimal]:
    return sorted(Decimal(number) for cell in dismissal.cells for number in _NUMBER.findall(cell.digits))


def dismiss(report: Report, keys: Collection[str]) -> Report:
    """The status and the verdict stand: dismissing a finding does not make a report clean."""
    kept = [finding for finding in report.findings if finding_key(finding) not in keys]
    gone = [finding.model_copy(update={"dismissal": ""}) for finding in report.findings if finding_key(finding) in keys]
    return report.model_copy(update={"findings": kept, "ignored": report.ignored + gone})


def as_sent(report: Report) -> Report:
    """For the lab. A verdict that was dismissed is not told in other words either."""
    report = report.model_copy(update={"verdict": phrases.for_the_lab(report.verdict)})
    gone = [finding.name for finding in report.ignored if finding.verdict_moves or finding.name == "wrong-verdict"]
    if not gone or ("wrong-verdict" not in gone and any(finding.verdict_moves for finding in report.findings)):
        return report
    findings = [
        finding.model_copy(update={"verdict_moves": False, "item": number})
        for number, finding in phrases.numbered(report)
    ]
    return report.model_copy(update={"findings": findings, "verdict": "", "outcome": "unknown"})
