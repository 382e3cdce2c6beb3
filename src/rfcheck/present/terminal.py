"""A report for a reviewer to take in at a glance: the device, the verdict, the findings, and what was checked."""

from collections import Counter
from collections.abc import Iterable

from rfcheck.model.filing import Filing
from rfcheck.model.report import Report
from rfcheck.model.wording import counted
from rfcheck.present.console import Screen
from rfcheck.present.terminal_parts import STYLES, print_coverage, print_figures, print_finding


def print_reports(
    results: Iterable[Report | Filing], *, verbose: bool = False, capture: bool = False
) -> tuple[list[Report | Filing], str]:
    """Each as it arrives. Returns them, and the text if it was captured."""
    screen, shown = Screen(capture), list[Report | Filing]()
    for result in results:
        if shown and any(one.documents if isinstance(one, Filing) else one.checks for one in (result, shown[-1])):
            screen.line()
        if isinstance(result, Filing):
            from rfcheck.present.filing_terminal import print_filing

            print_filing(screen, result, verbose)
        else:
            _report(screen, result, verbose)
        shown.append(result)
    if len(shown) > 1:
        statuses = Counter(report.status.replace("-", " ") for report in shown)
        kinds = Counter("filing" if isinstance(one, Filing) else "file" for one in shown)
        screen.line()
        screen.line(
            (f"{' and '.join(counted(count, kind) for kind, count in kinds.items())}: ", "bold"),
            ", ".join(f"{count} {status.replace('findings', 'with findings')}" for status, count in statuses.items()),
        )
    return shown, screen.text


def _report(screen: Screen, report: Report, verbose: bool) -> None:
    if report.status in ("unreadable", "not-applicable"):
        status = (report.status.replace("-", " "), STYLES[report.status])
        screen.line((report.file, "bold"), ": ", status, f": {report.reason}", wrap=False)
        return
    screen.line((report.file, "bold"), wrap=False)
    labels = {
        "": report.product,
        "model ": report.model,
        "FCC ID ": report.fcc_id,
        "IC ": report.ic_id,
        "issued ": report.issued,
    }
    if device := " · ".join(f"{label}{value}" for label, value in labels.items() if value):
        screen.line(device, indent=2)
    as_of = f" (by the rules of {report.as_of})" if report.as_of else ""
    is_partial = report.status == "incomplete" and report.outcome == "pass"
    caveat = (" Not everything was checked." * is_partial, STYLES["incomplete"])
    screen.line((report.verdict, STYLES[report.outcome]), as_of, caveat, indent=2)
    for finding in report.findings:
        screen.line()
        print_finding(screen, finding, verbose)
    screen.line()
    if verbose:
        print_figures(screen, report)
    print_coverage(screen, report, verbose)
