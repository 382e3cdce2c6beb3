"""Whether a filing is clean. Its status covers its exposure reports too."""

from rfcheck.model.filing import Filing


def settle_filing(filing: Filing) -> None:
    """Adds to the gaps that the filing has of its own."""
    filing.gaps += [f"{one.file}: {one.problem}" for one in filing.documents if one.is_gap]
    filing.gaps += [f"{one.file}: {report.reason}" for one, report in filing.evaluations if report.reason]
    has_findings = filing.findings or any(finding.severity != "note" for finding in filing.ignored)
    if not filing.documents:
        filing.status, filing.reason = "unreadable", "it holds no documents"
    elif filing.gaps:
        filing.status, filing.reason = "incomplete", filing.gaps[0]
    elif has_findings or any(report.status == "findings" for report in filing.reports):
        filing.status = "findings"
    elif filing.reports:
        filing.status = "clean"
    else:
        filing.status = "not-applicable"
        filing.reason = "none of its documents evaluates exposure or shows a transmitter"
