"""Findings that a reviewer has set aside."""

import hashlib
from collections.abc import Collection

from rfcheck.model.report import Finding, Report


def finding_key(finding: Finding) -> str:
    """Changes with the finding's figures, so that a dismissal does not outlive what was dismissed."""
    return hashlib.sha256(ascii(finding.model_dump()).encode()).hexdigest()[:16]


def dismiss(report: Report, keys: Collection[str]) -> Report:
    """The status and the verdict stand: dismissing a finding does not make a report clean."""
    kept = [finding for finding in report.findings if finding_key(finding) not in keys]
    dismissed = [finding for finding in report.findings if finding_key(finding) in keys]
    return report.model_copy(update={"findings": kept, "ignored": report.ignored + dismissed})
