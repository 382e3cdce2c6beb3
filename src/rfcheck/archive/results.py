"""A report as the rows that the database keeps. Workers make these, so that the parent only has to write."""

import hashlib
import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from rfcheck.model.report import Finding, Occurrence, Report
from rfcheck.present.contract import report_json
from rfcheck.workers import Cause

Row = dict[str, Any]

# A table with fewer different numbers than this recurs by chance.
LEAST_NUMBERS_IN_A_TABLE = 6

_REPORT_FIELDS = {
    *("status", "reason", "kind", "fcc_id", "ic_id", "product", "model", "lab", "issued"),
    *("outcome", "stated_outcome", "verdict"),
}
_FINDING_FIELDS = {"code", "name", "severity", "message", "understates", "verdict_moves", "clause", "correction"}
_PLACE_FIELDS = {"page", "line", "stated", "expected"}
_ASSESSMENT_FIELDS = {
    *("transmitter", "method", "frequency_mhz", "power_dbm", "gain_dbi", "distance_mm"),
    *("ratio", "passes", "exemption"),
}


@dataclass(frozen=True)
class Result:
    summary: Row
    findings: list[Row]
    assessments: list[Row]
    report_json: str
    failure: Cause | None = None


def result_of(report: Report, failure: Cause | None = None) -> Result:
    return Result(
        _summary(report),
        [_finding(finding) for finding in report.findings],
        [assessment.model_dump(include=_ASSESSMENT_FIELDS) for assessment in report.assessments],
        report_json(report),
        failure,
    )


def _summary(report: Report) -> Row:
    severities = Counter(finding.severity for finding in report.findings)
    return {
        **report.model_dump(mode="json", include=_REPORT_FIELDS),
        "fcc_key": re.sub(r"[\W_]", "", report.fcc_id or "").upper() or None,
        "missed": _missed(report),
        "worst_ratio": report.closest.ratio if report.closest else None,
        "errors": severities["error"],
        "warnings": severities["warning"],
        "notes": severities["note"],
        "ignored": len(report.ignored),
        "figures": len(report.checks),
        "unverified": sum(check.status == "unverified" for check in report.checks),
        "gaps": len(report.gaps),
        "rules": " ".join(sorted({finding.code for finding in report.findings})),
        "methods": " ".join(report.methods),
        **_table_fingerprint(report),
    }


def _missed(report: Report) -> str | None:
    """A device that misses only an exemption needs evaluation; it is not known to be over a limit."""
    exemptions = [assessment.exemption for assessment in report.assessments if not assessment.passes]
    if report.outcome != "fail" or not exemptions:
        return None
    return "exemption" if all(exemptions) else "limit"


def _finding(finding: Finding) -> Row:
    first = finding.places[0] if finding.places else Occurrence()
    return {
        **finding.model_dump(include=_FINDING_FIELDS),
        **first.model_dump(include=_PLACE_FIELDS),
        "places": len(finding.places),
    }


def _table_fingerprint(report: Report) -> Row:
    """The printed results with their printed inputs, whatever their order, place and labels."""
    figures = {
        (check.quantity, check.stated, *sorted(given.stated for given in check.inputs if given.origin != "supplied"))
        for check in report.checks
    }
    numbers = len({number for figure in figures for number in figure[1:]})
    table_hash = hashlib.sha256(repr(sorted(figures)).encode()).hexdigest()[:16]
    return {"table_hash": table_hash if numbers >= LEAST_NUMBERS_IN_A_TABLE else None, "table_numbers": numbers}
