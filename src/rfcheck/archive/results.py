"""A report or a filing as the rows that the database keeps. Workers make these, so the parent only has to write."""

import hashlib
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from rfcheck.archive.packing import Packed, pack
from rfcheck.model.filing import Citation, Filing
from rfcheck.model.report import Assessment, Finding, Occurrence, Report
from rfcheck.present.contract import report_json
from rfcheck.present.filing_phrases import items
from rfcheck.workers import Cause

Columns = dict[str, Any]

FILING = "filing"
"""The `kind` of a filing's result. It also stands for its suffix and its path."""

# A table with fewer different numbers than this recurs by chance.
LEAST_NUMBERS_IN_A_TABLE = 6

_REPORT_FIELDS = {
    *("status", "reason", "kind", "fcc_id", "ic_id", "product", "model", "lab", "issued"),
    *("outcome", "stated_outcome", "verdict"),
}
_FINDING_FIELDS = {"code", "name", "severity", "message", "understates", "verdict_moves", "clause", "correction"}
_PLACE_FIELDS = {"page", "line", "stated", "expected", "working"}
_ASSESSMENT_FIELDS = {
    *("transmitter", "method", "frequency_mhz", "power_dbm", "gain_dbi", "distance_mm"),
    *("ratio", "passes", "exemption"),
}


@dataclass(frozen=True)
class Result:
    summary: Columns
    findings: list[Columns]
    assessments: list[Columns]
    json: Packed
    failure: Cause | None = None


def result_of(report: Report, failure: Cause | None = None) -> Result:
    findings = [_finding(finding, finding.places) for finding in report.findings]
    return Result(_summary(report), findings, _assessments(report), pack(report_json(report)), failure)


def result_of_filing(filing: Filing, failure: Cause | None = None) -> Result:
    """One result, which has the conflicts together with the findings of the exposure reports."""
    whole = _as_one_report(filing)
    summary = _summary(whole) | {"kind": FILING, "gaps": len(filing.gaps)}
    if filing.outcome == "fail" and not summary["missed"]:  # It fails only with the values of its other documents.
        kinds = {assessment.exemption for assessment in whole.assessments}
        summary["missed"] = "exemption" if kinds == {True} else "limit" if kinds == {False} else None
    findings = [_finding(item.finding, item.places) for item in items(filing)]
    text = f'{filing.model_dump_json()[:-1]},"reports":[{",".join(map(report_json, filing.reports))}]}}'
    return Result(summary, findings, _assessments(whole), pack(text), failure)


def _as_one_report(filing: Filing) -> Report:
    reports = filing.reports
    stated = {report.stated_outcome for report in reports}
    own = ("status", "reason", "fcc_id", "product", "model", "outcome", "verdict", "closest")
    fields: Columns = {name: getattr(filing, name) for name in own}
    for name in ("ic_id", "lab", "issued"):
        fields[name] = next(filter(None, (getattr(report, name) for report in reports)), None)
    for name in ("assessments", "checks", "findings", "ignored"):
        fields[name] = [one for part in (filing, *reports) for one in getattr(part, name, ())]
    return Report(
        file=filing.path,
        stated_outcome="fail" if "fail" in stated else "pass" if "pass" in stated else "unknown",
        methods=list(dict.fromkeys(method for report in reports for method in report.methods)),
        **fields,
    )


def _assessments(report: Report) -> list[Columns]:
    return [assessment.model_dump(include=_ASSESSMENT_FIELDS) for assessment in report.assessments]


def _summary(report: Report) -> Columns:
    severities = Counter(finding.severity for finding in report.findings)
    return {
        **report.model_dump(mode="json", include=_REPORT_FIELDS),
        "fcc_key": re.sub(r"[\W_]", "", report.fcc_id or "").upper() or None,
        "missed": _missed(report),
        "worst_ratio": report.closest.ratio if report.closest else None,
        "safe_distance_mm": None if report.closest or report.outcome != "pass" else _safe_distance(report.assessments),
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


def _safe_distance(assessments: list[Assessment]) -> float | None:
    """Of a report that only solves for the distance, and so is at its limit by construction."""
    passing = [one for one in assessments if one.passes]
    if not all(math.isclose(one.ratio, 1, abs_tol=1e-6) for one in passing):
        return None
    return max((one.distance_mm for one in passing if one.distance_mm), default=None)


def _finding(finding: Finding, places: Sequence[Occurrence]) -> Columns:
    first = places[0] if places else Occurrence()
    return {
        **finding.model_dump(include=_FINDING_FIELDS),
        **first.model_dump(include=_PLACE_FIELDS),
        "places": len(places),
        "document": first.file if isinstance(first, Citation) else None,
    }


def _table_fingerprint(report: Report) -> Columns:
    """The printed results with their printed inputs, whatever their order, place and labels."""
    figures = {
        (check.quantity, check.stated, *sorted(given.stated for given in check.inputs if given.origin != "supplied"))
        for check in report.checks
    }
    numbers = len({number for figure in figures for number in figure[1:]})
    table_hash = hashlib.sha256(repr(sorted(figures)).encode()).hexdigest()[:16]
    return {"table_hash": table_hash if numbers >= LEAST_NUMBERS_IN_A_TABLE else None, "table_numbers": numbers}
